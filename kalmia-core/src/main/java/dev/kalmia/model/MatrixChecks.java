package dev.kalmia.model;

import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.internal.linalg.Matrices;

/** Checks of one matrix, with messages that count rows and columns from 1. */
final class MatrixChecks {
    private MatrixChecks() {}

    static void requireFinite(String key, String name, double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix[i].length; j++) {
                if (!Double.isFinite(matrix[i][j])) {
                    throw new ModelException(
                            key,
                            name + " has " + matrix[i][j] + " in row " + (i + 1) + ", column " + (j + 1)
                                    + "; give a finite number");
                }
            }
        }
    }

    static void requireCovariance(String key, String name, double[][] matrix) {
        int n = matrix.length;
        String problem = Covariances.problem(Matrices.flatten(matrix), 0, n, new double[n * n + n]);
        if (problem != null) {
            throw new ModelException(key, name + " " + problem);
        }
    }
}
