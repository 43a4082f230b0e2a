package dev.kalmia.oracle;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.Arrays;
import java.util.Random;

/** Small fixed models that several tests use. */
public final class Examples {
    private Examples() {}

    /** A position and a velocity, of which the position is seen. */
    public static Model.Builder target() {
        return Model.builder()
                .states("position", "velocity")
                .transition(new double[][] {{1, 1}, {0, 1}})
                .processCovariance(new double[][] {{0.1, 0.05}, {0.05, 0.1}})
                .observation(new double[][] {{1, 0}})
                .observationCovariance(4)
                .prior(Prior.atFirstObservation(new double[2], diagonal(10, 10)));
    }

    /** A random walk of unit steps, read directly by sensors with these variances. */
    public static Model.Builder walkSeenBy(double... variances) {
        double[][] ones = new double[variances.length][];
        Arrays.setAll(ones, i -> new double[] {1});
        return Model.builder()
                .transition(1)
                .processCovariance(1)
                .observation(ones)
                .observationCovariance(diagonal(variances))
                .prior(Prior.atFirstObservation(0, 1));
    }

    /** An ARIMA(1,1,1): no observation noise, a singular Q, and one diffuse state. */
    public static Model.Builder arima() {
        return Model.builder()
                .transition(new double[][] {{1, 1, 0}, {0, 0.5, 1}, {0, 0, 0}})
                .processCovariance(new double[][] {{0, 0, 0}, {0, 1, -0.75}, {0, -0.75, 0.5625}})
                .observation(new double[][] {{1, 1, 0}})
                .observationCovariance(0)
                .prior(Prior.atFirstObservation(new double[3], diagonal(Double.POSITIVE_INFINITY, 1, 1)));
    }

    /** A stable model with no zero in A, C, Q or R. */
    public static Model dense(int n, int m) {
        Random random = new Random(100L * n + m);
        return Model.builder()
                .transition(uniform(random, n, n, 1 / Math.sqrt(n)))
                .processCovariance(correlated(random, n))
                .observation(uniform(random, m, n, 1))
                .observationCovariance(correlated(random, m))
                .prior(Prior.beforeFirstObservation(uniform(random, 1, n, 1)[0], correlated(random, n)))
                .build();
    }

    private static double[][] uniform(Random random, int height, int width, double limit) {
        double[][] matrix = new double[height][];
        Arrays.setAll(matrix, i -> random.doubles(width, -limit, limit).toArray());
        return matrix;
    }

    private static double[][] correlated(Random random, int size) {
        double[] common = uniform(random, 1, size, 1)[0];
        double[][] matrix = diagonal(random.doubles(size, 0.5, 1.5).toArray());
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] += common[i] * common[j];
            }
        }
        return matrix;
    }

    public static double[][] diagonal(double... entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            matrix[i][i] = entries[i];
        }
        return matrix;
    }

    /** Returns standard normal numbers, the same each time. */
    public static double[] noise(int count) {
        Random random = new Random(count);
        double[] values = new double[count];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    /** Effects that sum to noise, each of which is copied to the state a spacing on. The spacing must be prime to n. */
    public static Model.Builder seasonal(int n, int spacing) {
        double[][] a = new double[n][n];
        double[][] q = new double[n][n];
        double[][] c = new double[1][n];
        double[][] prior = new double[n][n];
        Arrays.fill(a[0], -1);
        for (int k = 0; k < n; k++) {
            prior[k][k] = 1 + 0.1 * k;
            if (k > 0) {
                a[k * spacing % n][(k - 1) * spacing % n] = 1;
            }
        }
        q[0][0] = 0.5;
        c[0][0] = 1;
        return Model.builder()
                .transition(a)
                .processCovariance(q)
                .observation(c)
                .observationCovariance(2)
                .prior(Prior.atFirstObservation(new double[n], prior));
    }
}
