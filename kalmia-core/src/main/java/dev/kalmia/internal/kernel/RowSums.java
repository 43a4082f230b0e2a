package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.MultiplyAdd;

/**
 * The core of a dense product: a row plus multiples of other rows. Each row is an array of its own, because HotSpot
 * vectorises a short loop only where every array in it has the same index.
 */
final class RowSums {
    private RowSums() {}

    /** Adds to the first entries of a row the first few of some others, each times its weight from an offset on. */
    static void add(double[] sum, int width, double[] weights, int at, double[][] rows, int count) {
        int k = 0;
        for (; k + 6 <= count; k += 6) {
            addSix(sum, width, weights, at + k, rows, k);
        }
        for (; k + 2 <= count; k += 2) {
            addTwo(sum, width, weights[at + k], rows[k], weights[at + k + 1], rows[k + 1]);
        }
        for (; k < count; k++) {
            addOne(sum, width, weights[at + k], rows[k]);
        }
    }

    /** Does the same for two rows, whose weights lie a stride apart. They share their loads, which are what takes the time. */
    static void addToBoth(
            double[] first,
            double[] second,
            int width,
            double[] weights,
            int at,
            int stride,
            double[][] rows,
            int count) {
        int k = 0;
        for (; k + 3 <= count; k += 3) {
            addThreeToBoth(first, second, width, weights, at + k, stride, rows, k);
        }
        for (; k < count; k++) {
            addOne(first, width, weights[at + k], rows[k]);
            addOne(second, width, weights[at + stride + k], rows[k]);
        }
    }

    // HotSpot does not vectorise a body that is any larger than these two.

    private static void addThreeToBoth(
            double[] first, double[] second, int width, double[] w, int at, int stride, double[][] rows, int k) {
        double w0 = w[at], w1 = w[at + 1], w2 = w[at + 2];
        double v0 = w[at + stride], v1 = w[at + stride + 1], v2 = w[at + stride + 2];
        double[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2];
        for (int j = 0; j < width; j++) {
            double a = r0[j], b = r1[j], c = r2[j], x = first[j], y = second[j];
            first[j] = fma(w2, c, fma(w1, b, fma(w0, a, x)));
            second[j] = fma(v2, c, fma(v1, b, fma(v0, a, y)));
        }
    }

    private static void addSix(double[] sum, int width, double[] w, int at, double[][] rows, int k) {
        double w0 = w[at], w1 = w[at + 1], w2 = w[at + 2], w3 = w[at + 3], w4 = w[at + 4], w5 = w[at + 5];
        double[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2], r3 = rows[k + 3], r4 = rows[k + 4], r5 = rows[k + 5];
        for (int j = 0; j < width; j++) {
            sum[j] = fma(
                    w5, r5[j], fma(w4, r4[j], fma(w3, r3[j], fma(w2, r2[j], fma(w1, r1[j], fma(w0, r0[j], sum[j]))))));
        }
    }

    private static void addTwo(double[] sum, int width, double w0, double[] r0, double w1, double[] r1) {
        for (int j = 0; j < width; j++) {
            sum[j] = fma(w1, r1[j], fma(w0, r0[j], sum[j]));
        }
    }

    static void addOne(double[] sum, int width, double weight, double[] row) {
        for (int j = 0; j < width; j++) {
            sum[j] = fma(weight, row[j], sum[j]);
        }
    }

    private static double fma(double a, double b, double c) {
        return MultiplyAdd.of(a, b, c);
    }
}
