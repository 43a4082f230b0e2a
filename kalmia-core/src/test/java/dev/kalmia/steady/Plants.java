package dev.kalmia.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.Arrays;

/** Models and comparisons that the steady-state tests share. */
final class Plants {
    private Plants() {}

    static Model scalar(double a, double c, double q, double r) {
        return of(new double[][] {{a}}, new double[][] {{c}}, new double[][] {{q}}, new double[][] {{r}});
    }

    static Model of(double[][] a, double[][] c, double[][] q, double[][] r) {
        return Model.builder()
                .transition(a)
                .observation(c)
                .processCovariance(q)
                .observationCovariance(r)
                .prior(Prior.diffuse())
                .build();
    }

    /** Position and velocity, with a random acceleration of this variance on each step. */
    static Model target(double acceleration, double noise) {
        double[][] q = {{acceleration / 4, acceleration / 2}, {acceleration / 2, acceleration}};
        return of(new double[][] {{1, 1}, {0, 1}}, new double[][] {{1, 0}}, q, diagonal(noise));
    }

    /** Stable and dense, with two correlated sensors whose noise is correlated with the state's. */
    static Model correlated() {
        return Model.builder()
                .transition(new double[][] {{0.5, -0.6, 0.1}, {0.4, 0.7, 0}, {0.2, 0.1, -0.8}})
                .observation(new double[][] {{1, 0.5, 0}, {-0.3, 1, 2}})
                .processCovariance(new double[][] {{2, 0.5, 0}, {0.5, 1, 0.2}, {0, 0.2, 3}})
                .observationCovariance(new double[][] {{2, 0.8}, {0.8, 4}})
                .crossCovariance(new double[][] {{0.9, 0}, {0.3, -0.5}, {0, 1.5}})
                .prior(Prior.stationary())
                .build();
    }

    static double[][] diagonal(double... values) {
        double[][] matrix = new double[values.length][values.length];
        for (int i = 0; i < values.length; i++) {
            matrix[i][i] = values[i];
        }
        return matrix;
    }

    static double[][] identity(int n) {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return diagonal(ones);
    }

    /** Holds each entry to the standard deviations of its own row and column. */
    static void assertCovariance(double[][] actual, double[][] expected, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            for (int j = 0; j < expected.length; j++) {
                double allowed = tolerance * Math.sqrt(expected[i][i]) * Math.sqrt(expected[j][j]);
                assertThat(actual[i][j]).as("entry %d, %d", i, j).isCloseTo(expected[i][j], within(allowed));
            }
        }
    }

    /** Returns the ordinary filter after many rows. */
    static KalmanFilter settled(Model model, int rows, double interval) {
        KalmanFilter filter = KalmanFilter.of(model);
        for (int row = 0; row < rows; row++) {
            filter.stepAfter(interval, new double[model.observationCount()]);
        }
        return filter;
    }
}
