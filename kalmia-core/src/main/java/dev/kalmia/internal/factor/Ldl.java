package dev.kalmia.internal.factor;

import dev.kalmia.internal.linalg.SparseRows;
import java.util.Arrays;

/**
 * A covariance as L D L', with L unit lower triangular: a square-root form that takes no square roots. Variances are
 * only ever added and scaled, so none turns negative, and an exact zero stays one.
 *
 * <p>Updates as in Bierman (1977) and Gentleman (1973).
 */
public final class Ldl {
    public final int n;

    /** Column j of L starts at j n. */
    public final double[] columns;

    /** D. */
    public final double[] pivots;

    private final double[] vector;
    private final double[] sizes;

    public Ldl(int n) {
        this.n = n;
        columns = new double[n * n];
        pivots = new double[n];
        vector = new double[n];
        sizes = new double[n];
        clear();
    }

    public void clear() {
        Arrays.fill(columns, 0);
        Arrays.fill(pivots, 0);
        for (int j = 0; j < n; j++) {
            columns[j * n + j] = 1;
        }
    }

    public void copyFrom(Ldl other) {
        System.arraycopy(other.columns, 0, columns, 0, n * n);
        System.arraycopy(other.pivots, 0, pivots, 0, n);
    }

    /** Factors the matrix whose lower triangle is at an offset, with n² of work. */
    public void factor(double[] matrix, int at, double[] rest) {
        clear();
        Pivoting.start(matrix, at, n, rest);
        for (int p = Pivoting.next(matrix, at, n, rest); p >= 0; p = Pivoting.next(matrix, at, n, rest)) {
            double pivot = Pivoting.eliminate(matrix, at, n, rest, p, vector);
            for (int i = 0; i < n; i++) {
                sizes[i] = Math.abs(vector[i]);
            }
            add(vector, sizes, pivot);
        }
    }

    /**
     * Adds weight · v v' by Gentleman's rotations. {@code sizes} holds the size of the terms that made each entry of v.
     * Both arrays are used up.
     */
    public void add(double[] v, double[] sizes, double weight) {
        double left = weight;
        for (int j = 0; j < n && left > 0; j++) {
            double lead = Rounding.snap(v[j], sizes[j]);
            double pivot = pivots[j] + left * lead * lead;
            if (lead == 0 || pivot < Double.MIN_NORMAL) {
                continue;
            }
            double keep = pivots[j] / pivot;
            double take = left * lead / pivot;
            for (int i = j + 1; i < n; i++) {
                double old = columns[j * n + i];
                double entry = Rounding.snap(v[i], sizes[i]);
                columns[j * n + i] = keep * old + take * entry;
                v[i] = entry - lead * old;
                sizes[i] += Math.abs(lead * old);
            }
            pivots[j] = pivot;
            left *= keep;
        }
    }

    /** Becomes A P A' + Q, for another covariance P. */
    public void predict(Ldl from, SparseRows transition, Ldl noise) {
        copyFrom(noise);
        for (int j = 0; j < n; j++) {
            if (from.pivots[j] > 0) {
                transition.multiply(from.columns, j * n, vector, sizes);
                add(vector, sizes, from.pivots[j]);
            }
        }
    }

    /** Adds to one diagonal entry of L D L'. */
    void addVariance(int i, double variance) {
        Arrays.fill(vector, 0);
        Arrays.fill(sizes, 0);
        vector[i] = 1;
        add(vector, sizes, variance);
    }

    /** Tells whether each variance is under a limit times what the earlier quantities leave of it, unless that is 0. */
    public boolean isWellConditioned(double limit) {
        for (int j = 0; j < n; j++) {
            if (pivots[j] != 0 && !(variance(j) < limit * pivots[j])) {
                return false;
            }
        }
        return true;
    }

    public int rank() {
        int rank = 0;
        for (double pivot : pivots) {
            rank += pivot > 0 ? 1 : 0;
        }
        return rank;
    }

    /** Writes L' c, where c is at an offset, clearing the entries that cancel to within a tolerance. */
    void project(double[] c, int at, double tolerance, double[] out, int outAt) {
        Arrays.fill(out, outAt, outAt + n, 0);
        Arrays.fill(sizes, 0);
        for (int i = 0; i < n; i++) {
            double weight = c[at + i];
            for (int j = 0; weight != 0 && j <= i; j++) {
                double term = weight * columns[j * n + i];
                out[outAt + j] += term;
                sizes[j] += Math.abs(term);
            }
        }
        for (int j = 0; j < n; j++) {
            out[outAt + j] = Rounding.snap(out[outAt + j], sizes[j], tolerance);
        }
    }

    /**
     * Conditions on c' x seen in noise, by Bierman's update. Returns the innovation's variance, and writes the gain,
     * which is zero if that variance is.
     */
    public double observe(double[] c, int at, double noise, double[] gain) {
        return observe(c, at, noise, 0, gain);
    }

    /** Adds the variance of the reading's rounding to its noise. A reading with no other noise still decides a rank. */
    double observe(double[] c, int at, double noise, double rounding, double[] gain) {
        double tolerance = noise == 0 ? Rounding.RANK : Rounding.NOISE;
        project(c, at, tolerance, vector, 0);
        Arrays.fill(gain, 0, n, 0);
        double variance = noise + rounding;
        for (int j = n - 1; j >= 0; j--) {
            if (vector[j] == 0) {
                continue;
            }
            double weight = pivots[j] * vector[j];
            double pull = variance == 0 ? 0 : vector[j] / variance;
            for (int i = j + 1; i < n; i++) {
                double old = columns[j * n + i];
                // A variance that fades row by row ends too small to invert.
                double change = Double.isFinite(pull) ? pull * gain[i] : gain[i] / variance * vector[j];
                columns[j * n + i] = Rounding.snap(old - change, Math.abs(old), tolerance);
                gain[i] = Rounding.snap(gain[i] + old * weight, Math.abs(gain[i]));
            }
            gain[j] = weight;
            double total = variance + weight * vector[j];
            if (total > 0) {
                pivots[j] *= variance / total;
            }
            variance = total;
        }
        for (int i = 0; i < n; i++) {
            gain[i] = variance == 0 ? 0 : gain[i] / variance;
        }
        return variance;
    }

    /** Returns a diagonal entry of L D L'. */
    public double variance(int i) {
        double sum = 0;
        for (int j = 0; j <= i; j++) {
            sum += pivots[j] * columns[j * n + i] * columns[j * n + i];
        }
        return sum;
    }

    /** Writes the lower triangle of L D L' at an offset. */
    public void expand(double[] matrix, int at) {
        Arrays.fill(matrix, at, at + n * n, 0);
        for (int k = 0; k < n; k++) {
            for (int i = k; i < n; i++) {
                double weight = pivots[k] * columns[k * n + i];
                for (int j = k; weight != 0 && j <= i; j++) {
                    matrix[at + i * n + j] += weight * columns[k * n + j];
                }
            }
        }
    }

    int save(double[] to, int start) {
        return Triangles.pack(columns, pivots, n, to, start);
    }

    int load(double[] from, int start) {
        return Triangles.unpack(from, start, columns, pivots, n);
    }
}
