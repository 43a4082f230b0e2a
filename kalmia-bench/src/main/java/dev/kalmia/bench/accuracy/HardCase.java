package dev.kalmia.bench.accuracy;

import dev.kalmia.bench.speed.Models;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** A problem of a kind that troubles Kalman filters, with seeded data. */
record HardCase(String name, String about, Model model, Series series) {
    static List<HardCase> all() {
        return List.of(
                new HardCase("Ordinary", "level and slope, prior variance 1", trend(1), noisy(12, 1, row -> 0.3 * row)),
                new HardCase(
                        "Huge prior", "the same, prior variance 1e20", trend(1e20), noisy(12, 1, row -> 0.3 * row)),
                preciseSensor(),
                parallelSensors(),
                growthAcrossAGap(),
                mixedUnits(),
                tinyUnits(),
                collinearRegression(),
                slowHarmonics());
    }

    private static Model trend(double priorVariance) {
        return model(new double[][] {{1, 1}, {0, 1}}, diagonal(0.1, 0.01), new double[][] {{1, 0}}, 1)
                .prior(Prior.beforeFirstObservation(new double[2], Models.diagonal(2, priorVariance)))
                .build();
    }

    private static HardCase preciseSensor() {
        double[][] a = {{1, 1, 0.5}, {0, 1, 1}, {0, 0, 1}};
        return new HardCase(
                "Precise sensor",
                "constant acceleration; prior 1e10, R = 1e-8, Q = 1e-12",
                from(model(a, diagonal(0, 0, 1e-12), new double[][] {{1, 0, 0}}, 1e-8), Models.diagonal(3, 1e10)),
                noisy(25, 1e-4, row -> 0.01 * row * row));
    }

    private static HardCase parallelSensors() {
        double[][] c = {{1, 1, 1}, {1, 1, 1 + 1e-8}};
        double[][] rows = Models.fullRows(4, 2);
        for (double[] row : rows) {
            Arrays.setAll(row, j -> 1 + 1e-8 * row[j]);
        }
        return new HardCase(
                "Nearly parallel sensors",
                "two rows of C that differ by 1e-8; R = 1e-16",
                from(model(diagonal(1, 1, 1), new double[3][3], c, 1e-16), diagonal(1, 1, 1)),
                Series.ofRows(rows));
    }

    private static HardCase growthAcrossAGap() {
        double[][] a = {{1.4, 0.5}, {0, 0.9}};
        return new HardCase(
                "Growth across a gap",
                "a state that grows 1.4 times a row, unseen for 60 rows",
                from(model(a, diagonal(1, 1), new double[][] {{1, 1}}, 1), diagonal(1, 1)),
                noisy(90, 1, row -> row >= 15 && row < 75 ? Double.NaN : 0));
    }

    private static HardCase mixedUnits() {
        double[][] a = {{0.9, 1e17}, {0, 0.8}};
        return new HardCase(
                "Mixed units",
                "coupled states with variances 1e18 and 1e-18",
                from(model(a, diagonal(1e18, 1e-18), new double[][] {{1, 0}}, 1e18), diagonal(1e18, 1e-18)),
                noisy(15, 2e9, row -> 0));
    }

    private static HardCase tinyUnits() {
        return new HardCase(
                "Tiny units",
                "a random walk with every variance 1e-12",
                from(model(diagonal(1), diagonal(1e-12), diagonal(1), 1e-12), diagonal(1e-12)),
                noisy(60, 2e-6, row -> 0));
    }

    private static HardCase collinearRegression() {
        double[][] regressors = new double[2][16];
        Arrays.setAll(regressors[0], row -> 1947.0 + row);
        Arrays.setAll(regressors[1], row -> regressors[0][row] * regressors[0][row]);
        return new HardCase(
                "Collinear regression",
                "a quadratic in the years 1947 to 1962; diffuse",
                model(diagonal(1, 1, 1), new double[3][3], new double[][] {{1, 0, 0}}, 1)
                        .varying(Coefficient.OBSERVATION, 0, 1, "year")
                        .varying(Coefficient.OBSERVATION, 0, 2, "square")
                        .prior(Prior.diffuse())
                        .build(),
                noisy(16, 1, row -> 600 + 0.4 * row * row).withInputColumns(regressors));
    }

    private static HardCase slowHarmonics() {
        double[][] a = Models.diagonal(8, 1);
        a[0][1] = 1;
        for (int k = 2; k < 8; k += 2) {
            double angle = Math.PI * k / 52.18;
            a[k][k] = StrictMath.cos(angle);
            a[k][k + 1] = StrictMath.sin(angle);
            a[k + 1][k] = -a[k][k + 1];
            a[k + 1][k + 1] = a[k][k];
        }
        return new HardCase(
                "Slow harmonics",
                "a trend and three harmonics of 52.18 rows; diffuse",
                model(a, Models.diagonal(8, 1e-4), new double[][] {{1, 0, 1, 0, 1, 0, 1, 0}}, 0.1)
                        .prior(Prior.diffuse())
                        .build(),
                noisy(30, 0.3, row -> 315 + 3 * StrictMath.sin(row / 8.3)));
    }

    private static Model.Builder model(double[][] a, double[][] q, double[][] c, double r) {
        return Model.builder()
                .transition(a)
                .processCovariance(q)
                .observation(c)
                .observationCovariance(Models.diagonal(c.length, r));
    }

    private static Model from(Model.Builder builder, double[][] priorCovariance) {
        return builder.prior(Prior.atFirstObservation(new double[priorCovariance.length], priorCovariance))
                .build();
    }

    private static Series noisy(int rows, double deviation, IntToDoubleFunction signal) {
        Random random = new Random(1);
        double[] values = new double[rows];
        Arrays.setAll(values, row -> signal.applyAsDouble(row) + deviation * random.nextGaussian());
        return Series.of(values);
    }

    private static double[][] diagonal(double... entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            matrix[i][i] = entries[i];
        }
        return matrix;
    }
}
