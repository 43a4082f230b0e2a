package dev.kalmia.fit;

import dev.kalmia.model.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** The example series, and simulated ones. */
final class Data {
    static final double[] NILE = column("nile.csv");
    static final double[] CO2 = column("co2.csv");

    private Data() {}

    private static double[] column(String file) {
        try {
            return Files.readAllLines(Path.of("..", "examples", file)).stream()
                    .skip(1)
                    .map(line -> line.substring(line.indexOf(',') + 1))
                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double[] noise(long seed, int rows) {
        Random random = new Random(seed);
        double[] values = new double[rows];
        Arrays.setAll(values, t -> random.nextGaussian());
        return values;
    }

    /** Returns a local linear trend with these standard deviations. */
    static double[] trend(long seed, int rows, double observation, double level, double slope) {
        Random random = new Random(seed);
        double[] values = new double[rows];
        double position = 0;
        double rate = 0;
        for (int t = 0; t < rows; t++) {
            values[t] = position + observation * random.nextGaussian();
            position += rate + level * random.nextGaussian();
            rate += slope * random.nextGaussian();
        }
        return values;
    }

    static double[] arma(long seed, int rows, double ar, double ma) {
        double[] shocks = noise(seed, rows);
        double[] values = shocks.clone();
        for (int t = 1; t < rows; t++) {
            values[t] += ar * values[t - 1] + ma * shocks[t - 1];
        }
        return values;
    }

    /** Adds a function of the row's index. */
    static double[] plus(double[] values, DoubleUnaryOperator term) {
        double[] sum = new double[values.length];
        Arrays.setAll(sum, t -> values[t] + term.applyAsDouble(t));
        return sum;
    }

    static Series mapped(double[] values, DoubleUnaryOperator function) {
        return Series.of(Arrays.stream(values).map(function).toArray());
    }

    static double sampleCovariance(double[] a, double[] b) {
        double meanA = Arrays.stream(a).average().orElseThrow();
        double meanB = Arrays.stream(b).average().orElseThrow();
        double sum = 0;
        for (int t = 0; t < a.length; t++) {
            sum += (a[t] - meanA) * (b[t] - meanB);
        }
        return sum / (a.length - 1);
    }
}
