package dev.kalmia.bench.speed;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;

/** The benchmarks' models and data. A model's name is its kind and its number of states. */
public final class Models {
    /** The models of the main table. */
    public static final List<String> STANDARD = List.of("level1", "cv4", "dense6", "ca9", "bsm13", "bsm53", "dense48");

    /** One row in this many is missing, so that no covariance settles. */
    public static final int GAP_PERIOD = 16;

    private static final double INTERVAL = 0.1;

    private Models() {}

    /** Returns level1, cvN or caN (constant velocity or acceleration), bsmN (trend and season), or denseN. */
    public static Model named(String name) {
        String kind = name.replaceAll("\\d+$", "");
        int n = Integer.parseInt(name.substring(kind.length()));
        Model.Builder builder = switch (kind) {
            case "level" -> Model.randomWalk(0.1, 2).toBuilder();
            case "cv" -> kinematic(n / 2, 2);
            case "ca" -> kinematic(n / 3, 3);
            case "bsm" -> structural(n);
            case "dense" -> dense(n, n <= 6 ? (n + 1) / 2 : n / 3);
            default -> throw new IllegalArgumentException("no model is called " + name);
        };
        return builder.prior(Prior.beforeFirstObservation(new double[n], diagonal(n, 1)))
                .build();
    }

    /** Returns rows of standard normal numbers, the same each time. */
    public static double[][] fullRows(int count, int width) {
        Random random = new Random(1);
        double[][] rows = new double[count][width];
        for (double[] row : rows) {
            Arrays.setAll(row, j -> random.nextGaussian());
        }
        return rows;
    }

    /** Returns the same rows with every 16th missing. */
    public static double[][] rowsWithGaps(int count, int width) {
        double[][] rows = fullRows(count, width);
        for (int row = GAP_PERIOD / 2; row < count; row += GAP_PERIOD) {
            Arrays.fill(rows[row], Double.NaN);
        }
        return rows;
    }

    /** Independent axes, each a position and its derivatives, with white noise on the last. */
    private static Model.Builder kinematic(int axes, int order) {
        int n = axes * order;
        double[][] a = new double[n][n];
        double[][] q = new double[n][n];
        double[][] c = new double[axes][n];
        for (int axis = 0; axis < axes; axis++) {
            int first = axis * order;
            c[axis][first] = 1;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < order; j++) {
                    a[first + i][first + j] = j < i ? 0 : taylor(j - i);
                    q[first + i][first + j] =
                            taylor(order - 1 - i) * taylor(order - 1 - j) * INTERVAL / (2 * order - 1 - i - j);
                }
            }
        }
        return Model.builder()
                .transition(a)
                .processCovariance(q)
                .observation(c)
                .observationCovariance(diagonal(axes, 4));
    }

    private static double taylor(int power) {
        return power == 0 ? 1 : taylor(power - 1) * INTERVAL / power;
    }

    /** A level, a slope and n − 1 seasons that sum to noise. */
    private static Model.Builder structural(int n) {
        double[][] a = new double[n][n];
        double[][] q = new double[n][n];
        double[][] c = new double[1][n];
        a[0][0] = 1;
        a[0][1] = 1;
        a[1][1] = 1;
        q[0][0] = 0.1;
        q[1][1] = 0.01;
        c[0][0] = 1;
        if (n > 2) {
            Arrays.fill(a[2], 2, n, -1);
            q[2][2] = 0.05;
            c[0][2] = 1;
        }
        for (int i = 3; i < n; i++) {
            a[i][i - 1] = 1;
        }
        return Model.builder().transition(a).processCovariance(q).observation(c).observationCovariance(2);
    }

    /** Independent sensors, no zero in A, Q or C, and a spectral radius of 0.95. */
    private static Model.Builder dense(int n, int m) {
        Random random = new Random(n);
        SimpleMatrix a = gaussian(random, n, n);
        double radius = a.eig().getEigenvalues().stream()
                .mapToDouble(value -> value.getMagnitude())
                .max()
                .orElseThrow();
        return Model.builder()
                .transition(a.scale(0.95 / radius).toArray2())
                .processCovariance(covariance(random, n).toArray2())
                .observation(gaussian(random, m, n).toArray2())
                .observationCovariance(
                        SimpleMatrix.diag(random.doubles(m, 0.5, 1.5).toArray()).toArray2());
    }

    private static SimpleMatrix covariance(Random random, int size) {
        SimpleMatrix factor = gaussian(random, size, size);
        return factor.mult(factor.transpose()).divide(size);
    }

    private static SimpleMatrix gaussian(Random random, int height, int width) {
        double[] entries = new double[height * width];
        Arrays.setAll(entries, i -> random.nextGaussian());
        return new SimpleMatrix(height, width, true, entries);
    }

    /** Returns a multiple of the identity. */
    public static double[][] diagonal(int size, double value) {
        return SimpleMatrix.identity(size).scale(value).toArray2();
    }
}
