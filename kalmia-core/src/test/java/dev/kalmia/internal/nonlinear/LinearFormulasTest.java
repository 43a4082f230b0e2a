package dev.kalmia.internal.nonlinear;

import static dev.kalmia.internal.nonlinear.Nonlinears.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.FilteredSeries;
import dev.kalmia.filter.Forecast;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.GaussianFilter;
import dev.kalmia.internal.road.Linearisation;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Formulas that happen to be linear give the linear filter's result, by every method. */
class LinearFormulasTest {
    /** An output makes a model nonlinear, and leaves all its numbers as they are. */
    private static Model asNonlinear(Model linear, FilterMethod method) {
        return linear.toBuilder().output("nothing", "0").method(method).build();
    }

    private static void assertSame(Model model, Model linear, Series series, double tolerance) {
        assertThat(model.isLinear()).isFalse();
        FilteredSeries filtered = BatchFilter.filter(model, series);
        FilteredSeries expected = BatchFilter.filter(linear, series);
        SmoothedSeries smoothed = Smoother.smooth(model, series);
        SmoothedSeries expectedSmoothed = Smoother.smooth(linear, series);
        for (int t = 0; t < series.rowCount(); t++) {
            assertClose(filtered.state(t), expected.state(t), tolerance);
            assertClose(filtered.signal(t), expected.signal(t), tolerance);
            assertClose(
                    filtered.update(t).predictedObservation(),
                    expected.update(t).predictedObservation(),
                    tolerance);
            assertClose(smoothed.state(t), expectedSmoothed.state(t), tolerance);
            assertClose(smoothed.signal(t), expectedSmoothed.signal(t), tolerance);
        }
        assertThat(filtered.logLikelihood()).isCloseTo(expected.logLikelihood(), within(tolerance * series.rowCount()));
        assertThat(smoothed.remarks()).isEmpty();
    }

    private static Model.Builder cart() {
        return Model.builder()
                .states("x", "v")
                .observations("a", "b")
                .observation(new double[][] {{1, 0}, {2, -1}})
                .observationCovariance(new double[][] {{1, 0.3}, {0.3, 2}})
                .prior(Prior.atFirstObservation(new double[] {1, 0}, Examples.diagonal(4, 1)));
    }

    private static Model stepping() {
        return cart().transition(new double[][] {{1, 0.5}, {0, 0.9}})
                .processCovariance(new double[][] {{0.1, 0.05}, {0.05, 0.2}})
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void fromEveryKindOfPriorAndOverGapsOfSeveralSteps(FilterMethod method) {
        Series series =
                Series.ofRows(Nonlinears.rows(stepping(), 1, 12, 1)).withIntervals(1, 1, 3, 0, 1, 1, 2, 1, 1, 1, 40, 1);
        for (Prior prior : List.of(
                stepping().prior(),
                Prior.diffuse(),
                Prior.beforeFirstObservation(new double[] {1, 2}, Examples.diagonal(0, 1)),
                Prior.atFirstObservation(new double[2], Examples.diagonal(1, Double.POSITIVE_INFINITY)),
                Prior.atFirstObservation(new double[2], Examples.diagonal(1e10, 1e12)))) {
            Model linear = stepping().toBuilder().prior(prior).build();
            assertSame(asNonlinear(linear, method), linear, series, 1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void withANoiselessSensorOrAStationaryStart(FilterMethod method) {
        Model linear = stepping().toBuilder()
                .transition(new double[][] {{0.5, 0.5}, {0, 0.9}})
                .observationCovariance(Examples.diagonal(0, 2))
                .prior(Prior.stationary())
                .build();
        assertSame(asNonlinear(linear, method), linear, Series.ofRows(Nonlinears.rows(linear, 2, 12, 1)), 1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void underADriftWithAnInput(FilterMethod method) {
        Model linear = cart().drift(new double[][] {{0, 1}, {-2, -0.3}})
                .inputs("force")
                .inputGain(new double[][] {{0}, {1}})
                .diffusion(Examples.diagonal(0, 0.5))
                .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                .build();
        Series series = Series.ofRows(Nonlinears.rows(stepping(), 3, 6, 1))
                .withInputColumns(new double[] {1, -1, 0, 2, 3, 1})
                .withIntervals(1, 0.3, 0, 7, 0.01, 1);
        for (String position : List.of("x", "max(x, x - 1)")) { // the second is integrated, as any curve is
            Model model = cart().drift("x", "v")
                    .drift("v", "-2 * " + position + " - 0.3 * v + $force + shake")
                    .noise("shake", "0.5")
                    .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                    .method(method)
                    .build();
            assertSame(model, linear, series, 1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void predictingUpdatingAndScoringApart(FilterMethod method) {
        KalmanFilter expected = KalmanFilter.of(stepping());
        KalmanFilter filter = KalmanFilter.of(asNonlinear(stepping(), method));
        for (KalmanFilter each : List.of(expected, filter)) {
            each.step(new double[] {1, 2});
            each.predict();
            each.update(new double[] {0.5}, new double[][] {{0, 1}}, new double[][] {{0.1}});
            each.predictAfter(2);
            each.update(new double[] {2, 3});
        }
        assertClose(filter, expected, 1e-10);
        assertThat(filter.lastUpdate().gain(1, 0))
                .isCloseTo(expected.lastUpdate().gain(1, 0), within(1e-12));
        assertThat(filter.lastUpdate().predictorGain(0, 1))
                .isCloseTo(expected.lastUpdate().predictorGain(0, 1), within(1e-12));
        assertThat(filter.score(new double[] {3, 3}).logLikelihood())
                .isCloseTo(expected.score(new double[] {3, 3}).logLikelihood(), within(1e-12));
        assertThat(filter.rowCount()).isEqualTo(3);
        assertClose(
                Forecast.of(filter, 3).observation(2), Forecast.of(expected, 3).observation(2), 1e-10);
    }

    @Test
    void bothKindsOfFilterShowTheSameRowAndTakeTheSameMoments() {
        List<Linearisation> rows = new ArrayList<>();
        List<double[]> moments = new ArrayList<>();
        for (Model model : List.of(stepping(), asNonlinear(stepping(), FilterMethod.UNSCENTED))) {
            GaussianFilter filter = (GaussianFilter) Estimators.of(model).filter();
            filter.step(1, new double[] {1, 2}, new double[0]);
            filter.setMoments(new double[] {3, -1, 2, 0, 0.5, 1});
            filter.step(2, new double[] {2, 4}, new double[0]);
            rows.add(new Linearisation(2, 2));
            filter.linearise(rows.get(rows.size() - 1));
            moments.add(new double[6]);
            assertThat(filter.readMoments(moments.get(moments.size() - 1))).isTrue();
        }
        for (Linearisation row : rows) {
            assertThat(row.transition).containsExactly(new double[] {1, 0.95, 0, 0.81}, within(1e-14));
            assertThat(row.processNoise).containsExactly(new double[] {0.3, 0.185, 0.185, 0.362}, within(1e-14));
            assertThat(row.observation).containsExactly(1, 0, 2, -1);
            assertThat(row.offset).containsExactly(new double[2], within(1e-14));
        }
        assertThat(moments.get(1)).containsExactly(moments.get(0), within(1e-12));
    }

    @Test
    void anEntryThatIsTheSameOnEveryRowLeavesAModelLinear() {
        Model model = stepping().toBuilder()
                .formula(Coefficient.OBSERVATION_COVARIANCE, 1, 1, "sigma^2")
                .parameter("sigma", 3)
                .build();
        assertThat(model.matrix(Coefficient.OBSERVATION_COVARIANCE)[1][1]).isEqualTo(9);
    }
}
