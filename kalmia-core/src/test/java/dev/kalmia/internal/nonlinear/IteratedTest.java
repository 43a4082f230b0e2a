package dev.kalmia.internal.nonlinear;

import static dev.kalmia.internal.nonlinear.Nonlinears.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The iterated results are held to what they claim to be: places where the posterior is highest. */
class IteratedTest {
    @ParameterizedTest
    @CsvSource({
        "1, x^2, 4, 1", // the plain case
        "1, x^2, -4, 1", // whole steps swing ever wider
        "3, atan(x), 0, 0.0001", // the first step overshoots far
        "0, exp(x), 60, 0.01",
        "2, log(x), -5, 0.01", // the first step leaves the domain
        "1, abs(x), -1, 0.1" // the mode is on a corner
    })
    void theUpdateGoesToTheMode(double mean, String formula, double y, double variance) {
        Map<String, DoubleUnaryOperator> sensors = Map.of(
                "x^2",
                x -> x * x,
                "atan(x)",
                Math::atan,
                "exp(x)",
                Math::exp,
                "log(x)",
                Math::log,
                "abs(x)",
                Math::abs);
        double best = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (double x = -6; x < 6; x += 1e-5) {
            double cost =
                    (x - mean) * (x - mean) + Math.pow(y - sensors.get(formula).applyAsDouble(x), 2) / variance;
            best = cost < least ? x : best;
            least = cost < least ? cost : least;
        }
        KalmanFilter filter = KalmanFilter.of(
                scalar(mean, formula, variance).method(FilterMethod.ITERATED).build());
        KalmanFilter extended = KalmanFilter.of(scalar(mean, formula, variance).build());
        filter.step(y);
        extended.step(y);

        assertThat(filter.mean()).isCloseTo(best, within(1e-5));
        assertThat(filter.logLikelihood()).isCloseTo(extended.logLikelihood(), within(1e-9));
        assertThat(filter.remark()).isEmpty();
    }

    @Test
    void aNoiselessSensorIsMetExactly() {
        KalmanFilter filter = KalmanFilter.of(
                scalar(1, "x^3", 0).method(FilterMethod.ITERATED).build());
        filter.step(8);
        assertThat(filter.mean()).isCloseTo(2, within(1e-12));
    }

    @Test
    void anUpdateThatCannotSettleEndsAndSaysSo() {
        // Newton's method has no root to find.
        KalmanFilter filter = KalmanFilter.of(
                scalar(0.7, "x^2", 0).method(FilterMethod.ITERATED).build());
        filter.step(-1);
        assertThat(filter.remark().orElseThrow()).contains("did not converge");
    }

    /** The noise goes through a curve, with a gain that depends on the state, so each step's w follows from the path. */
    private static double cost(double[] path, double[] y) {
        double cost = Math.pow(path[0] - 1, 2);
        for (int t = 0; t < y.length; t++) {
            double w = t == 0 ? 0 : Math.log(path[t] / (0.5 + Math.sqrt(path[t - 1])));
            cost += w * w / 0.04 + (Double.isNaN(y[t]) ? 0 : Math.pow(y[t] - path[t] * path[t], 2) / 0.25);
        }
        return cost;
    }

    @Test
    void theSmootherFindsTheMostProbablePathThroughNoiseInsideTheDynamics() {
        Model model = scalar(1, "x^2", 0.25)
                .transition("x", "(0.5 + sqrt(x)) * exp(w)")
                .noise("w", "0.04")
                .processCovariance(0)
                .method(FilterMethod.ITERATED)
                .build();
        double[] y = {2, 5, Double.NaN, 1.5, 6, 3};
        SmoothedSeries smoothed = Smoother.smooth(model, Series.of(y));
        double[] path = new double[y.length];
        Arrays.setAll(path, t -> smoothed.state(t).mean());

        assertThat(smoothed.remarks()).isEmpty();
        for (int t = 0; t < y.length; t++) {
            double[] above = path.clone();
            double[] below = path.clone();
            above[t] += 1e-5;
            below[t] -= 1e-5;
            assertThat((cost(above, y) - cost(below, y)) / 2e-5).isCloseTo(0, within(1e-5));
            assertThat(cost(above, y)).isGreaterThan(cost(path, y));
        }
    }

    @Test
    void aPathOnAUnitCircleSettlesThoughItsCovarianceIsSingular() {
        Model model = Model.builder()
                .states("c", "s", "z")
                .noise("w", "0.0004")
                .let("length", "hypot(c, s) * hypot(1, 0.05 + w)")
                .transition("c", "(c - s * (0.05 + w)) / length")
                .transition("s", "(s + c * (0.05 + w)) / length")
                .observation("y", "s + z")
                .observationCovariance(0.01)
                .prior(Prior.atFirstObservation(new double[] {1, 0, 0}, Examples.diagonal(0, 0.01, 0.01)))
                .method(FilterMethod.ITERATED)
                .build();
        SmoothedSeries smoothed = Smoother.smooth(model, Series.ofRows(Nonlinears.rows(model, 4, 60, 1)));
        assertThat(smoothed.remarks()).isEmpty();
        for (int t = 1; t < 60; t++) {
            assertThat(Math.hypot(smoothed.state(t).mean(0), smoothed.state(t).mean(1)))
                    .isCloseTo(1, within(1e-9));
        }
    }
}
