package dev.kalmia.internal.linalg;

import java.util.Arrays;

/** Copies, conversions and a plain product. */
public final class Matrices {
    private Matrices() {}

    public static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            copy[i] = matrix[i].clone();
        }
        return copy;
    }

    public static double[] flatten(double[][] matrix) {
        int width = matrix.length == 0 ? 0 : matrix[0].length;
        double[] flat = new double[matrix.length * width];
        for (int i = 0; i < matrix.length; i++) {
            System.arraycopy(matrix[i], 0, flat, i * width, width);
        }
        return flat;
    }

    public static double[][] rows(double[] flat, int height, int width) {
        double[][] matrix = new double[height][];
        for (int i = 0; i < height; i++) {
            matrix[i] = Arrays.copyOfRange(flat, i * width, (i + 1) * width);
        }
        return matrix;
    }

    public static boolean isZero(double[][] matrix) {
        for (double[] row : matrix) {
            for (double value : row) {
                if (value != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    public static void setIdentity(double[] matrix, int n) {
        Arrays.fill(matrix, 0, n * n, 0);
        for (int i = 0; i < n; i++) {
            matrix[i * n + i] = 1;
        }
    }

    /** out = a b for n by n matrices, skipping the zeros of a. It allocates nothing. */
    public static void multiply(double[] a, double[] b, double[] out, int n) {
        Arrays.fill(out, 0, n * n, 0);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                double weight = a[i * n + k];
                if (weight != 0) {
                    for (int j = 0; j < n; j++) {
                        out[i * n + j] += weight * b[k * n + j];
                    }
                }
            }
        }
    }

    /** p += a p a' for a symmetric p, which stays exactly symmetric. */
    public static void addCongruence(double[] a, double[] p, double[] work, int n) {
        multiply(a, p, work, n);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                double weight = a[i * n + k];
                if (weight != 0) {
                    for (int j = 0; j <= i; j++) {
                        p[i * n + j] += weight * work[j * n + k];
                    }
                }
            }
            for (int j = 0; j < i; j++) {
                p[j * n + i] = p[i * n + j];
            }
        }
    }

    /** Returns the product of a vector's first n entries with the row of a flat matrix that starts at an offset. */
    public static double dot(double[] matrix, int at, double[] vector, int n) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += matrix[at + j] * vector[j];
        }
        return sum;
    }
}
