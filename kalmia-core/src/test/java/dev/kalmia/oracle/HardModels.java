package dev.kalmia.oracle;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Draws problems on which the textbook covariance recursion loses most of its digits, or all. */
final class HardModels {
    private HardModels() {}

    static Design hugePrior(Random random) {
        int n = 1 + random.nextInt(3);
        double[][] vague = diagonal(n, i -> power(random, 10, 20));
        Model model = integrators(n, 0.5 + random.nextDouble())
                .processCovariance(diagonal(n, i -> power(random, -3, 0)))
                .observationCovariance(power(random, -1, 1))
                .prior(
                        random.nextBoolean()
                                ? Prior.atFirstObservation(new double[n], vague)
                                : Prior.beforeFirstObservation(new double[n], vague))
                .build();
        return new Design(model, someGaps(random, 10));
    }

    static Design preciseSensor(Random random) {
        int n = 2 + random.nextInt(2);
        double vague = power(random, 6, 10);
        Model model = integrators(n, 1)
                .processCovariance(diagonal(n, i -> i == n - 1 ? power(random, -14, -10) : 0))
                .observationCovariance(power(random, -9, -6))
                .prior(Prior.atFirstObservation(new double[n], diagonal(n, i -> vague)))
                .build();
        return new Design(model, someGaps(random, 14));
    }

    static Design parallelSensors(Random random) {
        int n = 2 + random.nextInt(3);
        double difference = power(random, -8, -4);
        double[] first = random.doubles(n, 0.5, 1.5).toArray();
        double[] second = first.clone();
        second[random.nextInt(n)] += difference;
        double wander = random.nextBoolean() ? 0 : power(random, -6, 0);
        Model model = Model.builder()
                .transition(diagonal(n, i -> 1))
                .processCovariance(diagonal(n, i -> wander))
                .observation(new double[][] {first, second})
                .observationCovariance(diagonal(2, i -> difference * difference))
                .prior(Prior.atFirstObservation(new double[n], diagonal(n, i -> 1)))
                .build();
        return new Design(model, Series.ofRows(new double[4][2]));
    }

    static Design growthAcrossAGap(Random random) {
        double growth = 1.3 + 0.3 * random.nextDouble();
        Model model = Model.builder()
                .transition(new double[][] {{growth, random.nextDouble()}, {0, 0.5 + 0.5 * random.nextDouble()}})
                .processCovariance(diagonal(2, i -> power(random, -1, 1)))
                .observation(new double[][] {{1, random.nextBoolean() ? 1 : -0.7}})
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(new double[2], diagonal(2, i -> 1)))
                .build();
        int gap = (int) (Math.log(power(random, 5, 9)) / Math.log(growth));
        if (random.nextBoolean()) {
            return new Design(model, Series.of(new double[8]).withIntervals(1, 1, 1, gap, 1, 1, 1, 1));
        }
        double[] values = new double[gap + 8];
        Arrays.fill(values, 3, 3 + gap, Double.NaN);
        return new Design(model, Series.of(values));
    }

    /** Least squares on regressors that are large, in mixed units, and nearly proportional to a common trend. */
    static Design collinearRegression(Random random) {
        int n = 3 + random.nextInt(4);
        int rows = n + 6;
        Model.Builder builder = Model.builder()
                .transition(diagonal(n, i -> 1))
                .processCovariance(new double[n][n])
                .observation(new double[][] {Arrays.copyOf(new double[] {1}, n)})
                .observationCovariance(power(random, 0, 3))
                .prior(Prior.diffuse());
        double[][] regressors = new double[n - 1][rows];
        for (int j = 1; j < n; j++) {
            double unit = power(random, 0, 6);
            double slope = power(random, -3, -1);
            Arrays.setAll(regressors[j - 1], row -> unit * (1 + slope * (row + 0.3 * random.nextGaussian())));
            builder.varying(Coefficient.OBSERVATION, 0, j, "z" + j);
        }
        return new Design(builder.build(), Series.of(new double[rows]).withInputColumns(regressors));
    }

    /** A diffuse trend and harmonics of a long period, which the first rows can barely tell apart. */
    static Design slowHarmonics(Random random) {
        int harmonics = 1 + random.nextInt(3);
        int n = 2 + 2 * harmonics;
        double period = 20 + 40 * random.nextDouble();
        double[][] a = diagonal(n, i -> 1);
        double[][] c = new double[1][n];
        a[0][1] = 1;
        c[0][0] = 1;
        for (int k = 1; k <= harmonics; k++) {
            double angle = 2 * Math.PI * k / period;
            a[2 * k][2 * k] = Math.cos(angle);
            a[2 * k][2 * k + 1] = Math.sin(angle);
            a[2 * k + 1][2 * k] = -Math.sin(angle);
            a[2 * k + 1][2 * k + 1] = Math.cos(angle);
            c[0][2 * k] = 1;
        }
        Model model = Model.builder()
                .transition(a)
                .processCovariance(diagonal(n, i -> power(random, -5, -2)))
                .observation(c)
                .observationCovariance(0.1)
                .prior(Prior.diffuse())
                .build();
        return new Design(model, someGaps(random, n + 8));
    }

    /** A position and its derivatives, of which the position is seen. */
    private static Model.Builder integrators(int n, double interval) {
        double[][] a = diagonal(n, i -> 1);
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                a[i][j] = a[i][j - 1] * interval / (j - i);
            }
        }
        return Model.builder().transition(a).observation(new double[][] {Arrays.copyOf(new double[] {1}, n)});
    }

    private static Series someGaps(Random random, int rows) {
        return Series.of(
                random.doubles(rows).map(u -> u < 0.15 ? Double.NaN : 0).toArray());
    }

    private static double[][] diagonal(int size, IntToDoubleFunction entry) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            matrix[i][i] = entry.applyAsDouble(i);
        }
        return matrix;
    }

    private static double power(Random random, double from, double to) {
        return Math.pow(10, from + (to - from) * random.nextDouble());
    }
}
