package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.Tolerance;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What shows only after many rows: a covariance that settles, and the return from the square-root form. */
class LongRunTest {
    @Test
    void settlingSurvivesGapsNewIntervalsAndChangedCoefficients() {
        Family.ORDINARY.forEach(problem -> isStable(problem.model()), problem -> {
            Model model = problem.model();
            KalmanFilter filter = KalmanFilter.of(model);
            Engine reference = new Engine(model, Structure.of(model), Route.SQUARE_ROOT);
            Random random = problem.random();
            double[] inputs = problem.inputs(0);
            for (int row = 1; row <= 1300; row++) {
                double[] values = random.doubles(model.observationCount()).toArray();
                if (row == 300) {
                    values[0] = Double.NaN;
                } else if (row == 600) {
                    inputs = problem.inputs(1);
                }
                double interval = row == 900 ? 3 : 1;
                filter.stepAfter(interval, values, inputs);
                reference.step(interval, values, inputs);
                if (row % 300 < 3 || row % 300 == 299) {
                    Tolerance.TIGHT.check("row " + row, filter, reference);
                    Tolerance.TIGHT.check(
                            "predicted " + row,
                            filter.lastUpdate().predicted(),
                            reference.lastUpdate().predicted());
                }
            }
            Tolerance.TIGHT.check("likelihood", filter.logLikelihood(), reference.logLikelihood());
        });
    }

    @Test
    void aCovarianceThatCreepsIsNotTakenForSettled() {
        // The variance starts 1e-7 from its limit and closes 2e-6 of that distance a row.
        double q = 1e-12;
        double limit = (Math.sqrt(q * q + 4 * q) - q) / 2;
        double variance = limit * (1 + 1e-7);
        KalmanFilter filter = KalmanFilter.of(Examples.walkSeenBy(1)
                .processCovariance(q)
                .prior(Prior.beforeFirstObservation(0, variance))
                .build());
        for (int row = 0; row < 300_000; row++) {
            filter.step(0);
            variance = 1 / (1 / (variance + q) + 1);
        }

        Tolerance.TIGHT.check("variance", filter.variance(), variance, variance);
    }

    @Test
    void aSecondSensorUnsettlesTheCovariance() {
        KalmanFilter filter = KalmanFilter.of(Model.randomWalk(1, 2));
        Arrays.stream(Examples.noise(500)).forEach(filter::step);
        Tolerance.TIGHT.check("settled", filter.variance(), 1);

        filter.update(new double[1], new double[][] {{1}}, new double[][] {{1}});
        filter.step(0);

        Tolerance.TIGHT.check("disturbed", filter.variance(), 1.5 * 2 / (1.5 + 2));
    }

    static Stream<Model> modelsThatStartOnTheSlowPath() {
        Model.Builder arma = Model.builder()
                .transition(new double[][] {{0.5, 1}, {0, 0}})
                .processCovariance(new double[][] {{1, 0.4}, {0.4, 0.16}})
                .observation(new double[][] {{1, 0}})
                .observationCovariance(0)
                .prior(Prior.stationary());
        return Stream.of(
                Examples.target().prior(Prior.diffuse()).build(),
                Examples.target()
                        .prior(Prior.atFirstObservation(new double[2], Examples.diagonal(1e20, 1e20)))
                        .build(),
                Examples.target().observationCovariance(0).build(),
                arma.build(),
                Examples.arima().build());
    }

    @ParameterizedTest
    @MethodSource("modelsThatStartOnTheSlowPath")
    void theFilterComesBackToTheFastForm(Model model) {
        double[] values = Examples.noise(5000);
        Arrays.setAll(values, row -> row % 100 == 99 ? Double.NaN : values[row]);

        assertThat(BatchFilter.filter(model, Series.of(values)).squareRootRowCount())
                .isLessThan(20);
    }

    /** Growth that no sensor sees would overflow. */
    private static boolean isStable(Model model) {
        return !model.varies(Coefficient.TRANSITION)
                && Arrays.stream(model.matrix(Coefficient.TRANSITION))
                        .allMatch(row -> Arrays.stream(row).map(Math::abs).sum() <= 1);
    }
}
