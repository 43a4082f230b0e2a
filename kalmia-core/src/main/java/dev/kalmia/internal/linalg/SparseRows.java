package dev.kalmia.internal.linalg;

/** The non-zero entries of a square matrix, row by row. Refilling it allocates nothing. */
public final class SparseRows {
    /** Row i has the entries from {@code starts[i]} up to {@code starts[i + 1]}. */
    public final int[] starts;

    public final int[] columns;
    public final double[] values;
    private final int n;

    public SparseRows(int n) {
        this.n = n;
        starts = new int[n + 1];
        columns = new int[n * n];
        values = new double[n * n];
    }

    /** Reads the matrix at the start of an array. */
    public void fill(double[] matrix) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (matrix[i * n + j] != 0) {
                    columns[count] = j;
                    values[count++] = matrix[i * n + j];
                }
            }
            starts[i + 1] = count;
        }
    }

    /** Writes A v for the v at an offset, and the size of the terms in each entry. */
    public void multiply(double[] v, int at, double[] out, double[] sizes) {
        for (int i = 0; i < n; i++) {
            double sum = 0;
            double size = 0;
            for (int e = starts[i]; e < starts[i + 1]; e++) {
                double term = values[e] * v[at + columns[e]];
                sum += term;
                size += Math.abs(term);
            }
            out[i] = sum;
            sizes[i] = size;
        }
    }

    /** Writes A' v for the v at an offset. */
    public void multiplyTransposed(double[] v, int at, double[] out, int outAt) {
        for (int j = 0; j < n; j++) {
            out[outAt + j] = 0;
        }
        for (int i = 0; i < n; i++) {
            double weight = v[at + i];
            for (int e = starts[i]; weight != 0 && e < starts[i + 1]; e++) {
                out[outAt + columns[e]] += weight * values[e];
            }
        }
    }
}
