package dev.kalmia.internal.fit;

import dev.kalmia.internal.linalg.Matrices;

/**
 * The inverse of part of a small symmetric matrix, by Goodnight's sweep, which can pass over dependent rows.
 *
 * <p>Source: Goodnight (1979).
 */
final class Sweep {
    private final double[][] original;
    private final double[][] swept;
    private final boolean[] omitted;
    private final boolean[] inverted;

    /** A row is dependent if the earlier ones leave no more than the fraction {@code tolerance} of its diagonal. */
    Sweep(double[][] matrix, boolean[] omitted, double tolerance) {
        this.omitted = omitted;
        original = matrix;
        swept = Matrices.copy(matrix);
        inverted = new boolean[matrix.length];
        for (int p = 0; p < matrix.length; p++) {
            inverted[p] = !omitted[p] && swept[p][p] > tolerance * Math.abs(matrix[p][p]);
            if (inverted[p]) {
                sweep(p);
            }
        }
    }

    private void sweep(int p) {
        double pivot = swept[p][p];
        swept[p][p] = 1;
        for (int j = 0; j < swept.length; j++) {
            swept[p][j] /= pivot;
        }
        for (int i = 0; i < swept.length; i++) {
            double factor = swept[i][p];
            if (i != p) {
                swept[i][p] = 0;
                for (int j = 0; j < swept.length; j++) {
                    swept[i][j] -= factor * swept[p][j];
                }
            }
        }
    }

    /** Returns an entry of the inverse, or 0 in a row or column that is omitted or dependent. */
    double entry(int i, int j) {
        return inverted[i] && inverted[j] ? swept[i][j] : 0;
    }

    /** Tells whether a row takes part in a dependence, whether or not it was the one passed over. */
    boolean isEntangled(int i) {
        for (int j = 0; j < swept.length && inverted[i]; j++) {
            double share = swept[i][j] * swept[i][j] * original[i][i];
            if (!omitted[j] && !inverted[j] && share > 1e-4 * Math.abs(original[j][j])) {
                return true;
            }
        }
        return !omitted[i] && !inverted[i];
    }
}
