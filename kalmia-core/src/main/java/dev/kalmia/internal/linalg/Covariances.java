package dev.kalmia.internal.linalg;

import org.jspecify.annotations.Nullable;

/** Checks that a matrix is a covariance. Every test is on correlations, so units do not matter. */
public final class Covariances {
    /** How far rounding in the user's own arithmetic may have moved a correlation. */
    private static final double ROUNDING = 1e-10;

    private Covariances() {}

    /**
     * Says what is wrong with the finite n by n matrix at an offset, as the rest of a sentence that starts with its
     * name, or returns null. It needs n² + n of work, and allocates only the message.
     */
    public static @Nullable String problem(double[] matrix, int offset, int n, double[] work) {
        int scales = n * n;
        for (int i = 0; i < n; i++) {
            double variance = matrix[offset + i * n + i];
            if (variance < 0) {
                return "has the negative variance " + variance + " at place " + (i + 1)
                        + " of its diagonal, so it is not positive semi-definite; a variance must be 0 or more";
            }
            work[scales + i] = Math.sqrt(variance);
        }
        boolean diagonal = true;
        for (int i = 0; i < n; i++) {
            // A matrix that is semi-definite up to rounding is definite once this is added. Only the test sees it.
            work[i * n + i] = 1 + ROUNDING * n;
            for (int j = 0; j < i; j++) {
                double lower = matrix[offset + i * n + j];
                double upper = matrix[offset + j * n + i];
                double scale = work[scales + i] * work[scales + j];
                if (Math.abs(lower - upper) > ROUNDING * scale) {
                    return "is not symmetric: row " + (i + 1) + ", column " + (j + 1) + " is " + lower + ", but row "
                            + (j + 1) + ", column " + (i + 1) + " is " + upper + "; make them equal";
                }
                if (Math.abs(lower) > (1 + ROUNDING) * scale) {
                    return "is not positive semi-definite: " + lower + " in row " + (i + 1) + ", column " + (j + 1)
                            + " means a correlation beyond 1; reduce it to " + scale + " or less in size";
                }
                work[i * n + j] = lower == 0 ? 0 : lower / scale;
                diagonal &= lower == 0;
            }
        }
        int failed = diagonal ? -1 : firstBadPivot(work, n);
        return failed < 0
                ? null
                : "is not positive semi-definite: the correlations among its first " + (failed + 1)
                        + " rows cannot all hold; reduce them, or give them with more digits";
    }

    private static int firstBadPivot(double[] lower, int n) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = lower[i * n + j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i * n + k] * lower[j * n + k];
                }
                if (j == i && !(rest > 0)) {
                    return i;
                }
                lower[i * n + j] = j == i ? Math.sqrt(rest) : rest / lower[j * n + j];
            }
        }
        return -1;
    }

    /** Removes asymmetry at the level of rounding, in place. */
    public static void symmetrise(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] += (matrix[j][i] - matrix[i][j]) / 2;
                matrix[j][i] = matrix[i][j];
            }
        }
    }
}
