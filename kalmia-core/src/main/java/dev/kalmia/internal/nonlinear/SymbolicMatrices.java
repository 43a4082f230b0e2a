package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.formula.Builtin;
import dev.kalmia.internal.kernel.Layout;

/** Small symmetric matrices whose entries are values of a program. */
final class SymbolicMatrices {
    /** How far rounding in a user's formulas may have moved a correlation, as {@link Covariances} allows. */
    private static final double ROUNDING = 1e-10;

    private final Program p;

    /** Added to a pivot so that a variance of exactly 0 passes, and divides nothing by 0. */
    private final int tiny;

    SymbolicMatrices(Program p) {
        this.p = p;
        tiny = p.number(1e-300);
    }

    /** Loads a matrix from its lower triangle. */
    int[][] loadSymmetric(int array, int start, int n) {
        int[][] matrix = new int[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] = p.load(array, start + Math.max(i, j) * n + Math.min(i, j));
            }
        }
        return matrix;
    }

    int[][] add(int[][] a, int[][] b) {
        int[][] sum = new int[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                sum[i][j] = p.add(a[i][j], b[i][j]);
            }
        }
        return sum;
    }

    /** Returns the matrix of dot products of two lists of rows, which must come out symmetric. */
    int[][] products(int[][] left, int[][] right) {
        int[][] result = new int[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j <= i; j++) {
                result[i][j] = p.dot(left[i], right[j]);
                result[j][i] = result[i][j];
            }
        }
        return result;
    }

    int wrap(int angle, double turn) {
        return turn == 0 ? angle : p.call(Builtin.WRAP, angle, p.number(turn));
    }

    /** Returns L D L' with D on the diagonal and L below it. */
    int[][] factor(int[][] matrix) {
        int n = matrix.length;
        int[][] factor = new int[n][n];
        for (int i = 0; i < n; i++) {
            int[] scaled = new int[n];
            for (int j = 0; j <= i; j++) {
                int rest = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    rest = p.subtract(rest, p.multiply(scaled[k], factor[j][k]));
                }
                scaled[j] = rest;
                factor[i][j] = j == i ? rest : p.multiply(rest, p.divide(Program.ONE, factor[j][j]));
            }
        }
        return factor;
    }

    private int[][] padded(int[][] matrix, double growth) {
        int[][] padded = new int[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            padded[i] = matrix[i].clone();
            padded[i][i] = p.add(p.multiply(matrix[i][i], p.number(1 + growth)), tiny);
        }
        return padded;
    }

    /** Requires a matrix to be positive semi-definite. */
    void requireCovariance(int[][] matrix) {
        int[][] factor = factor(padded(matrix, ROUNDING));
        for (int i = 0; i < matrix.length; i++) {
            p.requireLess(Program.ZERO, factor[i][i]);
        }
    }

    /** Requires that no quantity is so nearly fixed by those before it that the covariance form would lose it. */
    void requireWellConditioned(int[][] matrix) {
        requireSound(matrix, factor(padded(matrix, 0)));
    }

    /** Returns the factors, and requires the same, and that no variance is 0. */
    int[][] factorSoundly(int[][] matrix) {
        int[][] factor = factor(matrix);
        requireSound(matrix, factor);
        return factor;
    }

    private void requireSound(int[][] matrix, int[][] factor) {
        for (int i = 0; i < matrix.length; i++) {
            p.requireLess(matrix[i][i], p.multiply(p.number(Layout.CANCELLATION), factor[i][i]));
        }
    }
}
