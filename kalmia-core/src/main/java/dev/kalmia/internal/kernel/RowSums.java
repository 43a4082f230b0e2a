package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.MultiplyAdd;
import java.util.Arrays;

/**
 * The core of a dense product: a row plus multiples of other rows. Each row is an array of its own, because HotSpot
 * vectorises a short loop only where every array in it has the same index.
 *
 * <p>Two more things keep Java 17 from giving up. A bound on the width lets all rows share one address calculation. And
 * where two sums use one entry, it is the first factor in one and the second in the other, so that they cannot be mixed up.
 */
final class RowSums {
    private static final int WIDEST = 1 << 20;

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

    /** Sets a row and the next, if there is one, to such sums. Their weights lie a stride apart. */
    static void setPair(
            double[][] sums, int i, int width, double[] weights, int at, int stride, double[][] rows, int count) {
        Arrays.fill(sums[i], 0);
        if (i + 1 < sums.length) {
            Arrays.fill(sums[i + 1], 0);
        }
        addToPair(sums, i, width, weights, at, stride, rows, count);
    }

    /** Adds to a row and the next, if there is one. They share their loads, which are what takes the time. */
    static void addToPair(
            double[][] sums, int i, int width, double[] weights, int at, int stride, double[][] rows, int count) {
        double[] first = sums[i];
        if (i + 1 == sums.length) {
            add(first, width, weights, at, rows, count);
            return;
        }
        double[] second = sums[i + 1];
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            addFourToBoth(first, second, width, weights, at + k, stride, rows, k);
        }
        for (; k < count; k++) {
            addOne(first, width, weights[at + k], rows[k]);
            addOne(second, width, weights[at + stride + k], rows[k]);
        }
    }

    // A larger body runs out of registers without AVX-512.
    private static void addFourToBoth(
            double[] first, double[] second, int width, double[] w, int at, int stride, double[][] rows, int k) {
        double[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2], r3 = rows[k + 3];
        double w0 = w[at], w1 = w[at + 1], w2 = w[at + 2], w3 = w[at + 3];
        double v0 = w[at + stride], v1 = w[at + stride + 1], v2 = w[at + stride + 2], v3 = w[at + stride + 3];
        for (int j = 0, end = Math.min(width, WIDEST); j < end; j++) {
            double a = r0[j], b = r1[j], c = r2[j], d = r3[j];
            double x = first[j], y = second[j];
            first[j] = fma(w3, d, fma(w2, c, fma(w1, b, fma(w0, a, x))));
            second[j] = fma(d, v3, fma(c, v2, fma(b, v1, fma(a, v0, y))));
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
