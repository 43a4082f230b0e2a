package dev.kalmia.filter;

import static dev.kalmia.oracle.Examples.diagonal;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Tolerance;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each closed form, and the general exponential, against a 200-digit series, from tiny intervals to long ones. */
class DiscretisationTest {
    static Stream<Arguments> motions() {
        return Stream.of(
                arguments("random walk", new double[][] {{0}}, diagonal(3)),
                arguments("decay", new double[][] {{-0.7}}, diagonal(3)),
                arguments("growth", new double[][] {{0.05}}, diagonal(3)),
                arguments("rotation", new double[][] {{0, 2}, {-2, 0}}, diagonal(3, 3)),
                arguments("rotation with uneven noise", new double[][] {{0, 2}, {-2, 0}}, diagonal(0, 3)),
                arguments("velocity", new double[][] {{0, 1}, {0, 0}}, new double[][] {{2, 1}, {1, 3}}),
                arguments("damped velocity", new double[][] {{0, 1}, {0, -0.8}}, diagonal(0, 3)),
                arguments("barely damped velocity", new double[][] {{0, 1}, {0, -1e-7}}, diagonal(2, 3)),
                arguments("jerk", new double[][] {{0, 1, 0}, {0, 0, 1}, {0, 0, 0}}, diagonal(0, 0, 3)),
                arguments("stiff", new double[][] {{-5, 4}, {0, -1e-4}}, diagonal(1, 1e-6)),
                arguments(
                        "interleaved groups",
                        new double[][] {{0, 0, 1}, {0, -2, 0}, {-4, 0, -0.3}},
                        diagonal(0, 1, 2)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("motions")
    void aPredictionFromAKnownState(String name, double[][] drift, double[][] diffusion) {
        int n = drift.length;
        Model model = Model.builder()
                .drift(drift)
                .diffusion(diffusion)
                .observation(new double[1][n])
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(Examples.noise(n), new double[n][n]))
                .build();
        KalmanFilter filter = KalmanFilter.of(model);
        for (double interval : new double[] {1e-9, 1e-4, 0.03, 0.3, 0.7, 1.3, 4, 90}) {
            filter.reset();
            filter.predictAfter(interval);

            JointGaussian truth = JointGaussian.of(model, Series.of(0, 0).withTimes(0, interval));
            new Tolerance(1e-12).check(name + " over " + interval, filter, truth.state(1, 1));
        }
    }
}
