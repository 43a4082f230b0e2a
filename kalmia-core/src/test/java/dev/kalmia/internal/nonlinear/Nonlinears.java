package dev.kalmia.internal.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.simulate.Simulator;
import java.util.Arrays;

/** Models, data and comparisons that the tests of nonlinear models share. */
final class Nonlinears {
    private Nonlinears() {}

    /** One state x with a prior of variance 1, that stays as it is but for noise of variance 1. */
    static Model.Builder scalar(double mean, String observation, double variance) {
        return Model.builder()
                .states("x")
                .transition(1)
                .processCovariance(1)
                .observation("y", observation)
                .observationCovariance(variance)
                .prior(Prior.atFirstObservation(mean, 1));
    }

    static Model.Builder pendulum() {
        return Model.builder()
                .states("angle", "rate")
                .transition("angle", "angle + rate * dt")
                .transition("rate", "rate - g * sin(angle) * dt")
                .parameter("g", 9.81)
                .processCovariance(Examples.diagonal(0.001, 0.01))
                .observation("offset", "sin(angle)")
                .observationCovariance(0.01)
                .output("energy", "rate^2 / 2 - g * cos(angle)")
                .prior(Prior.atFirstObservation(new double[] {0.4, 0}, Examples.diagonal(0.02, 0.1)));
    }

    /** Draws rows an interval apart. Every third lacks one value, and every seventh all. */
    static double[][] rows(Model model, long seed, int count, double interval) {
        Simulator simulator = Simulator.of(model, seed);
        double[][] rows = new double[count][];
        for (int t = 0; t < count; t++) {
            simulator.stepAfter(interval);
            rows[t] = simulator.observations();
            if (t % 7 == 4) {
                Arrays.fill(rows[t], Double.NaN);
            } else if (t % 3 == 2 && rows[t].length > 1) {
                rows[t][t % 2] = Double.NaN;
            }
        }
        return rows;
    }

    static Series series(double[][] rows, double interval) {
        double[] intervals = new double[rows.length];
        Arrays.fill(intervals, interval);
        return Series.ofRows(rows).withIntervals(intervals);
    }

    /** The tolerance is a share of the standard deviations. */
    static void assertClose(Estimate actual, Estimate expected, double tolerance) {
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.isDetermined(i)).isEqualTo(expected.isDetermined(i));
            if (!expected.isDetermined(i)) {
                continue;
            }
            double deviation = expected.standardDeviation(i) + 1e-5;
            assertThat(actual.mean(i)).isCloseTo(expected.mean(i), within(tolerance * deviation));
            for (int j = 0; j <= i; j++) {
                if (expected.isDetermined(j)) {
                    assertThat(actual.covariance(i, j))
                            .isCloseTo(
                                    expected.covariance(i, j),
                                    within(tolerance * deviation * (expected.standardDeviation(j) + 1e-5)));
                }
            }
        }
    }
}
