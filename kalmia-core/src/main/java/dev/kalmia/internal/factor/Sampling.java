package dev.kalmia.internal.factor;

import java.util.function.DoubleSupplier;

/** Draws from a covariance in square-root form. */
public final class Sampling {
    private Sampling() {}

    /** Adds a draw of covariance L D L' to a vector, from independent draws of variance 1. */
    public static void add(Ldl covariance, DoubleSupplier standard, double[] to) {
        int n = covariance.n;
        for (int j = 0; j < n; j++) {
            if (covariance.pivots[j] > 0) {
                double draw = Math.sqrt(covariance.pivots[j]) * standard.getAsDouble();
                for (int i = j; i < n; i++) {
                    to[i] += covariance.columns[j * n + i] * draw;
                }
            }
        }
    }
}
