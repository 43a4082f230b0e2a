package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.MultiplyAdd;

/** Loops over the P in an array of moments. Those over all of it take two rows at once, which halves their loads. */
final class LowerTriangle {
    private LowerTriangle() {}

    /** Adds a multiple of row k of P to a vector. */
    static void addRow(double[] moments, int n, int k, double weight, double[] sum) {
        int row = n + k * n;
        for (int j = 0; j < k; j++) {
            sum[j] = MultiplyAdd.of(weight, moments[row + j], sum[j]);
        }
        for (int j = k, at = row + k; j < n; j++, at += n) {
            sum[j] = MultiplyAdd.of(weight, moments[at], sum[j]);
        }
    }

    /** Adds P v to a vector, where v is at an offset. */
    static void addProduct(double[] moments, int n, double[] v, int at, double[] sum) {
        if (n % 2 == 1) {
            sum[0] += moments[n] * v[at];
        }
        for (int i = n % 2; i < n; i += 2) {
            int upper = n + i * n;
            int lower = upper + n;
            double first = v[at + i];
            double second = v[at + i + 1];
            double upperSum = moments[upper + i] * first + moments[lower + i] * second;
            double lowerSum = moments[lower + i] * first + moments[lower + i + 1] * second;
            for (int j = 0; j < i; j++) {
                double above = moments[upper + j];
                double below = moments[lower + j];
                upperSum += above * v[at + j];
                lowerSum += below * v[at + j];
                sum[j] = MultiplyAdd.of(above, first, MultiplyAdd.of(below, second, sum[j]));
            }
            sum[i] += upperSum;
            sum[i + 1] += lowerSum;
        }
    }

    /** Subtracts a b' from P, where a is at an offset. */
    static void subtractOuter(double[] moments, int n, double[] a, int at, double[] b) {
        if (n % 2 == 1) {
            moments[n] = MultiplyAdd.of(-a[at], b[0], moments[n]);
        }
        for (int i = n % 2; i < n; i += 2) {
            int upper = n + i * n;
            int lower = upper + n;
            double first = -a[at + i];
            double second = -a[at + i + 1];
            if (first == 0 && second == 0) {
                continue;
            }
            for (int j = 0; j <= i; j++) {
                double entry = b[j];
                moments[upper + j] = MultiplyAdd.of(first, entry, moments[upper + j]);
                moments[lower + j] = MultiplyAdd.of(second, entry, moments[lower + j]);
            }
            moments[lower + i + 1] = MultiplyAdd.of(second, b[i + 1], moments[lower + i + 1]);
        }
    }
}
