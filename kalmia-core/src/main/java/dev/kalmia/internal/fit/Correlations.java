package dev.kalmia.internal.fit;

import dev.kalmia.internal.fit.ParameterRoles.Role;
import dev.kalmia.internal.linalg.Matrices;
import java.util.Arrays;

/**
 * Turns unknown covariances into partial correlations and back, along a Cholesky factorisation. Any correlations from
 * −1 to 1 make a full matrix positive semi-definite, so the search can slide along that edge instead of stalling at it.
 *
 * <p>Source: Lewandowski, Kurowicka and Joe (2009).
 */
final class Correlations {
    private final ParameterRoles roles;

    /** For each of the two noises, the parameter in each entry below the diagonal, or −1. */
    private final int[][][] owners = new int[2][][];

    private final Entries typical;
    private final boolean empty;

    Correlations(ParameterRoles roles) {
        this.roles = roles;
        typical = Entries.of(roles.model);
        for (int m = 0; m < owners.length; m++) {
            owners[m] = new int[typical.matrix(m).length][typical.matrix(m).length];
            for (int[] row : owners[m]) {
                Arrays.fill(row, -1);
            }
        }
        boolean none = true;
        for (int i = 0; i < roles.kinds.length; i++) {
            if (roles.kinds[i] == Role.COVARIANCE) {
                int[] pair = roles.slopes[i].onlyPair();
                owners[pair[0]][pair[1]][pair[2]] = i;
                none = false;
            }
        }
        empty = none;
    }

    boolean isEmpty() {
        return empty;
    }

    void toCovariances(double[] values) {
        convert(values, true);
    }

    void toCorrelations(double[] values) {
        convert(values, false);
    }

    private void convert(double[] values, boolean toCovariances) {
        for (int m = 0; m < owners.length && !empty; m++) {
            // Elimination leaves in `rest` the covariances given the earlier columns, less the entries still unknown.
            double[][] rest = knownPart(m, values);
            for (int column = 0; column < rest.length; column++) {
                for (int row = column + 1; row < rest.length; row++) {
                    int i = owners[m][row][column];
                    if (i < 0) {
                        continue;
                    }
                    double room = Math.sqrt(Math.max(0, rest[row][row])) * Math.sqrt(Math.max(0, rest[column][column]));
                    double covariance = toCovariances ? values[i] * room - rest[row][column] : values[i];
                    covariance = Math.max(roles.min(i), Math.min(roles.max(i), covariance));
                    rest[row][column] += covariance;
                    values[i] = toCovariances ? covariance : room > 0 ? rest[row][column] / room : 0;
                }
                eliminate(rest, column);
            }
        }
    }

    private static void eliminate(double[][] lower, int column) {
        for (int row = column + 1; row < lower.length && lower[column][column] > 0; row++) {
            for (int j = column + 1; j <= row; j++) {
                lower[row][j] -= lower[row][column] * (lower[j][column] / lower[column][column]);
            }
        }
    }

    /** Returns a noise matrix at these variances, with 0 for the unknown covariances. */
    private double[][] knownPart(int m, double[] values) {
        double[][] matrix = Matrices.copy(typical.matrix(m));
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column <= row; column++) {
                double fixed = matrix[row][column];
                double free = 0;
                for (int i = 0; i < values.length; i++) {
                    double slope =
                            roles.kinds[i] == Role.VARIANCE ? roles.slopes[i].matrix(m)[row][column] : 0;
                    fixed -= slope * roles.typical[i];
                    free += slope * values[i];
                }
                boolean rounding = Math.abs(fixed) <= 1e-12 * Math.abs(matrix[row][column]);
                matrix[row][column] = owners[m][row][column] >= 0 ? 0 : rounding ? free : fixed + free;
            }
        }
        return matrix;
    }
}
