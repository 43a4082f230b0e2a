package dev.kalmia.oracle;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Matrix arithmetic in 200 digits. */
final class Exact {
    static final MathContext DIGITS = new MathContext(200);

    private Exact() {}

    static BigDecimal[][] matrix(int rows, int columns, BiFunction<Integer, Integer, BigDecimal> entry) {
        BigDecimal[][] matrix = new BigDecimal[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                matrix[i][j] = entry.apply(i, j);
            }
        }
        return matrix;
    }

    static BigDecimal[][] of(double[][] values) {
        return matrix(values.length, values[0].length, (i, j) -> new BigDecimal(values[i][j]));
    }

    static BigDecimal[][] identity(int size) {
        return matrix(size, size, (i, j) -> i.equals(j) ? ONE : ZERO);
    }

    static BigDecimal[][] transpose(BigDecimal[][] a) {
        return matrix(a[0].length, a.length, (i, j) -> a[j][i]);
    }

    static BigDecimal[][] plus(BigDecimal[][] a, BigDecimal[][] b) {
        return matrix(a.length, a[0].length, (i, j) -> a[i][j].add(b[i][j], DIGITS));
    }

    static BigDecimal[][] times(BigDecimal[][] a, BigDecimal factor) {
        return matrix(a.length, a[0].length, (i, j) -> a[i][j].multiply(factor, DIGITS));
    }

    static BigDecimal[][] times(BigDecimal[][] a, BigDecimal[][] b) {
        BigDecimal[][] columns = transpose(b);
        return matrix(a.length, columns.length, (i, j) -> dot(a[i], columns[j], 0, b.length));
    }

    static BigDecimal dot(BigDecimal[] a, BigDecimal[] b, int from, int to) {
        BigDecimal sum = ZERO;
        for (int k = from; k < to; k++) {
            if (a[k].signum() != 0 && b[k].signum() != 0) {
                sum = sum.add(a[k].multiply(b[k]));
            }
        }
        return sum.signum() == 0 ? ZERO : sum.round(DIGITS);
    }

    static double norm(BigDecimal[][] a) {
        return Arrays.stream(a)
                .flatMap(Arrays::stream)
                .mapToDouble(entry -> Math.abs(toDouble(entry)))
                .sum();
    }

    /** Rounding first spares Java 17 a trip through a 200-digit string. */
    static double toDouble(BigDecimal value) {
        return value.round(MathContext.DECIMAL128).doubleValue();
    }

    /** Solves a square system whose last column is its right-hand side, by Gauss-Jordan elimination in place. */
    static BigDecimal[] solve(BigDecimal[][] system) {
        int size = system.length;
        for (int k = 0; k < size; k++) {
            for (int i = k + 1; i < size; i++) {
                if (system[i][k].abs().compareTo(system[k][k].abs()) > 0) {
                    BigDecimal[] larger = system[i];
                    system[i] = system[k];
                    system[k] = larger;
                }
            }
            for (int i = 0; i < size; i++) {
                if (i != k && system[i][k].signum() != 0) {
                    BigDecimal ratio = system[i][k].divide(system[k][k], DIGITS);
                    for (int j = k; j <= size; j++) {
                        system[i][j] = system[i][j].subtract(ratio.multiply(system[k][j]), DIGITS);
                    }
                }
            }
        }
        BigDecimal[] solution = new BigDecimal[size];
        Arrays.setAll(solution, i -> system[i][size].divide(system[i][i], DIGITS));
        return solution;
    }
}
