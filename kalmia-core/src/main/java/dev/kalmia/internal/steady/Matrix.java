package dev.kalmia.internal.steady;

import java.util.Arrays;

/** An immutable matrix, of plain doubles or wide ones (see {@link MatrixRow}). A result is wide if either operand is. */
public final class Matrix {
    /** How many digits a matrix carries. */
    public enum Precision {
        PLAIN,
        WIDE
    }

    final MatrixRow[] rows;
    private final int width;
    private final Precision precision;

    private Matrix(int height, int width, Precision precision) {
        this.width = width;
        this.precision = precision;
        rows = new MatrixRow[height];
        for (int i = 0; i < height; i++) {
            rows[i] = precision == Precision.WIDE
                    ? MatrixRow.wide(new double[width])
                    : MatrixRow.plain(new double[width]);
        }
    }

    /** Returns a wide copy. */
    public static Matrix of(double[][] values) {
        Matrix matrix = new Matrix(values.length, values.length == 0 ? 0 : values[0].length, Precision.WIDE);
        for (int i = 0; i < values.length; i++) {
            System.arraycopy(values[i], 0, matrix.rows[i].high, 0, matrix.width);
        }
        return matrix;
    }

    public static Matrix zeros(int height, int width) {
        return new Matrix(height, width, Precision.PLAIN);
    }

    public static Matrix diagonal(double[] values) {
        Matrix matrix = zeros(values.length, values.length);
        for (int i = 0; i < values.length; i++) {
            matrix.rows[i].high[i] = values[i];
        }
        return matrix;
    }

    public static Matrix identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return diagonal(ones);
    }

    public int height() {
        return rows.length;
    }

    public int width() {
        return width;
    }

    public double get(int row, int column) {
        return rows[row].high[column];
    }

    public double[][] toArray() {
        double[][] values = new double[height()][width];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < width; j++) {
                values[i][j] = get(i, j) + 0.0; // never a negative zero
            }
        }
        return values;
    }

    /** Returns a symmetric matrix as a covariance: a variance that rounding left below zero is none. */
    public double[][] toCovariance() {
        double[][] values = symmetric().toArray();
        for (int i = 0; i < width; i++) {
            if (values[i][i] <= 0) {
                for (int j = 0; j < width; j++) {
                    values[i][j] = 0;
                    values[j][i] = 0;
                }
            }
        }
        return values;
    }

    /** Returns the largest entry's size, or NaN if there is one. */
    public double largest() {
        double largest = 0;
        for (MatrixRow row : rows) {
            for (double value : row.high) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return largest;
    }

    public Matrix in(Precision wanted) {
        return wanted == precision ? this : copy(wanted);
    }

    private Matrix copy(Precision wanted) {
        return new Matrix(height(), width, wanted).place(this, 0, 0);
    }

    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    public Matrix plus(double weight, Matrix other) {
        Matrix sum = copy(wider(other));
        for (int i = 0; i < rows.length; i++) {
            sum.rows[i].add(weight, 0, other.rows[i]);
            sum.rows[i].normalise();
        }
        return sum;
    }

    public Matrix times(Matrix other) {
        Matrix product = new Matrix(height(), other.width, wider(other));
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < width; k++) {
                product.rows[i].add(rows[i].high[k], rows[i].low(k), other.rows[k]);
            }
            product.rows[i].normalise();
        }
        return product;
    }

    /** Returns this X this' for a symmetric X. A sparse factor stays on the left, where its zeros are skipped. */
    public Matrix around(Matrix symmetric) {
        return times(times(symmetric).transposed()).symmetric();
    }

    public Matrix symmetric() {
        Matrix mean = transposed();
        for (int i = 0; i < width; i++) {
            mean.rows[i].add(1, 0, rows[i]);
            mean.rows[i].normalise().halve();
        }
        return mean;
    }

    public Matrix transposed() {
        Matrix result = new Matrix(width, height(), precision);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < width; j++) {
                result.rows[j].set(i, rows[i], j);
            }
        }
        return result;
    }

    /** Multiplies each row and each column by its own factor. */
    public Matrix scaled(double[] rowFactors, double[] columnFactors) {
        return diagonal(rowFactors)
                .times(diagonal(columnFactors).times(transposed()).transposed());
    }

    public Matrix beside(Matrix right) {
        return new Matrix(height(), width + right.width, wider(right))
                .place(this, 0, 0)
                .place(right, 0, width);
    }

    public Matrix above(Matrix below) {
        return new Matrix(height() + below.height(), width, wider(below))
                .place(this, 0, 0)
                .place(below, height(), 0);
    }

    /** Returns the columns from one index up to, but without, another. */
    public Matrix columns(int from, int to) {
        return select(range(0, height()), range(from, to));
    }

    public Matrix select(int[] rowIndices, int[] columnIndices) {
        Matrix result = new Matrix(rowIndices.length, columnIndices.length, precision);
        for (int i = 0; i < rowIndices.length; i++) {
            for (int j = 0; j < columnIndices.length; j++) {
                result.rows[i].set(j, rows[rowIndices[i]], columnIndices[j]);
            }
        }
        return result;
    }

    public static int[] range(int from, int to) {
        int[] indices = new int[to - from];
        Arrays.setAll(indices, i -> from + i);
        return indices;
    }

    private Matrix place(Matrix part, int top, int left) {
        for (int i = 0; i < part.rows.length; i++) {
            MatrixRow from = part.rows[i];
            MatrixRow to = rows[top + i];
            System.arraycopy(from.high, 0, to.high, left, part.width);
            if (from.low != null && to.low != null) {
                System.arraycopy(from.low, 0, to.low, left, part.width);
            }
        }
        return this;
    }

    private Precision wider(Matrix other) {
        return precision == Precision.WIDE ? precision : other.precision;
    }
}
