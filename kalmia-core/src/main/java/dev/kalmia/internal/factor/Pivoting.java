package dev.kalmia.internal.factor;

/**
 * Takes a covariance apart into terms d v v', soundest pivot first, so that the rounding in a singular matrix stays
 * where it is. The matrix is a lower triangle at an offset, and {@code rest} is what the terms so far leave of it.
 *
 * <p>Cholesky with diagonal pivoting: Higham (2002), section 10.3.
 */
public final class Pivoting {
    /** A pivot this small beside its own diagonal entry is what rounding leaves of zero. */
    public static final double SINGULAR = 1e-13;

    private Pivoting() {}

    public static void start(double[] matrix, int at, int n, double[] rest) {
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix, at + i * n, rest, i * n, i + 1);
        }
    }

    /** Returns the index of the next pivot, or −1 if only rounding is left. */
    public static int next(double[] matrix, int at, int n, double[] rest) {
        int best = -1;
        double merit = 0;
        for (int i = 0; i < n; i++) {
            double left = rest[i * n + i];
            double share = left / matrix[at + i * n + i];
            if (left > 0 && share > SINGULAR && left * share > merit) {
                best = i;
                merit = left * share;
            }
        }
        return best;
    }

    /** Removes the term of pivot p from the rest. Writes its v, which is 1 at p, and returns its d. */
    public static double eliminate(double[] matrix, int at, int n, double[] rest, int p, double[] v) {
        double pivot = rest[p * n + p];
        for (int i = 0; i < n; i++) {
            double entry = rest[Math.max(i, p) * n + Math.min(i, p)];
            double scale = Math.sqrt(Math.max(0, matrix[at + i * n + i])) * Math.sqrt(matrix[at + p * n + p]);
            boolean untouched = entry == matrix[at + Math.max(i, p) * n + Math.min(i, p)];
            // Beside a variance that is itself rounding, a covariance can be far past what a correlation of 1 allows.
            double left = Math.max(0, rest[i * n + i]) + SINGULAR * Math.max(0, matrix[at + i * n + i]);
            double most = Math.sqrt(left) * Math.sqrt(pivot);
            entry = untouched ? entry : Rounding.snap(entry, scale);
            v[i] = Math.max(-most, Math.min(most, entry)) / pivot;
        }
        v[p] = 1;
        for (int i = 0; i < n; i++) {
            double weight = pivot * v[i];
            for (int j = 0; weight != 0 && j <= i; j++) {
                rest[i * n + j] -= weight * v[j];
            }
        }
        for (int i = 0; i < n; i++) {
            rest[Math.max(i, p) * n + Math.min(i, p)] = 0;
        }
        return pivot;
    }
}
