package dev.kalmia.bench.accuracy;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.model.VaryingEntry;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * The textbook covariance filter and Rauch-Tung-Striebel smoother, with each operation rounded to a chosen precision.
 * In 200 digits it is the reference, and in doubles the baseline. A singular matrix is an ArithmeticException. It takes
 * discrete models without B, D or S, whose rows are whole or wholly missing.
 */
final class PlainForm {
    private static final MathContext DIGITS = new MathContext(200);

    /** Exact for every purpose here, with a prior variance that makes a state diffuse to 70 digits. */
    static final PlainForm REFERENCE = new PlainForm(value -> value.round(DIGITS), 1e70);

    /** IEEE doubles, with the customary large variance in place of a diffuse prior. */
    static final PlainForm DOUBLES = new PlainForm(value -> new BigDecimal(value.doubleValue()), 1e7);

    private final UnaryOperator<BigDecimal> rounding;
    private final double diffuseVariance;

    /** A mean, as a column, and a covariance. */
    static final class State {
        private final BigDecimal[][] x;
        private final BigDecimal[][] p;

        private State(BigDecimal[][] x, BigDecimal[][] p) {
            this.x = x;
            this.p = p;
        }

        double mean(int state) {
            return x[state][0].doubleValue();
        }

        double covariance(int first, int second) {
            return p[first][second].doubleValue();
        }
    }

    private PlainForm(UnaryOperator<BigDecimal> rounding, double diffuseVariance) {
        this.rounding = rounding;
        this.diffuseVariance = diffuseVariance;
    }

    List<State> filter(Model model, Series series) {
        List<State> filtered = new ArrayList<>();
        State state = prior(model);
        for (int row = 0; row < series.rowCount(); row++) {
            if (row > 0 || model.prior().kind() == Prior.Kind.BEFORE_FIRST_OBSERVATION) {
                state = predict(model, state);
            }
            if (!Double.isNaN(series.observation(row, 0))) {
                state = update(model, state, series, row);
            }
            filtered.add(state);
        }
        return filtered;
    }

    List<State> smooth(Model model, Series series) {
        List<State> states = filter(model, series);
        BigDecimal[][] a = exact(model.matrix(Coefficient.TRANSITION));
        for (int row = states.size() - 2; row >= 0; row--) {
            State now = states.get(row);
            State next = states.get(row + 1);
            State predicted = predict(model, now);
            BigDecimal[][] j = transpose(solve(predicted.p, times(a, now.p)));
            states.set(
                    row,
                    new State(
                            plus(now.x, times(j, minus(next.x, predicted.x))),
                            plus(now.p, times(times(j, minus(next.p, predicted.p)), transpose(j)))));
        }
        return states;
    }

    private State prior(Model model) {
        int n = model.stateCount();
        double[] mean = Arrays.copyOf(model.prior().mean(), n);
        return new State(
                matrix(n, 1, (i, j) -> new BigDecimal(mean[i])),
                model.prior().kind() == Prior.Kind.DIFFUSE
                        ? matrix(n, n, (i, j) -> i.equals(j) ? new BigDecimal(diffuseVariance) : ZERO)
                        : exact(model.prior().covariance()));
    }

    private State predict(Model model, State state) {
        BigDecimal[][] a = exact(model.matrix(Coefficient.TRANSITION));
        BigDecimal[][] q = exact(model.matrix(Coefficient.PROCESS_COVARIANCE));
        return new State(times(a, state.x), plus(times(times(a, state.p), transpose(a)), q));
    }

    private State update(Model model, State state, Series series, int row) {
        double[][] sensor = model.matrix(Coefficient.OBSERVATION);
        for (VaryingEntry entry : model.varyingEntries()) {
            sensor[entry.row()][entry.column()] =
                    series.input(row, model.inputNames().indexOf(entry.input()));
        }
        BigDecimal[][] c = exact(sensor);
        BigDecimal[][] y = matrix(c.length, 1, (i, j) -> new BigDecimal(series.observation(row, i)));
        BigDecimal[][] cp = times(c, state.p);
        BigDecimal[][] f = plus(times(cp, transpose(c)), exact(model.matrix(Coefficient.OBSERVATION_COVARIANCE)));
        BigDecimal[][] k = transpose(solve(transpose(f), times(c, transpose(state.p))));
        return new State(plus(state.x, times(k, minus(y, times(c, state.x)))), minus(state.p, times(k, cp)));
    }

    /** Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix. */
    private BigDecimal[][] solve(BigDecimal[][] a, BigDecimal[][] b) {
        int n = a.length;
        BigDecimal[][] both = matrix(n, n + b[0].length, (i, j) -> j < n ? a[i][j] : b[i][j - n]);
        for (int k = 0; k < n; k++) {
            BigDecimal[] pivotRow = both[k];
            BigDecimal pivot = pivotRow[k];
            Arrays.setAll(pivotRow, j -> rounding.apply(pivotRow[j].divide(pivot, DIGITS)));
            for (BigDecimal[] other : both) {
                BigDecimal ratio = other[k].negate();
                if (other != pivotRow) {
                    Arrays.setAll(other, j -> addProduct(other[j], ratio, pivotRow[j]));
                }
            }
        }
        return matrix(n, b[0].length, (i, j) -> both[i][n + j]);
    }

    private BigDecimal[][] times(BigDecimal[][] a, BigDecimal[][] b) {
        return matrix(a.length, b[0].length, (i, j) -> {
            BigDecimal sum = ZERO;
            for (int k = 0; k < b.length; k++) {
                sum = addProduct(sum, a[i][k], b[k][j]);
            }
            return sum;
        });
    }

    private BigDecimal[][] plus(BigDecimal[][] a, BigDecimal[][] b) {
        return matrix(a.length, a[0].length, (i, j) -> addProduct(a[i][j], ONE, b[i][j]));
    }

    private BigDecimal[][] minus(BigDecimal[][] a, BigDecimal[][] b) {
        return matrix(a.length, a[0].length, (i, j) -> addProduct(a[i][j], ONE.negate(), b[i][j]));
    }

    private BigDecimal addProduct(BigDecimal sum, BigDecimal first, BigDecimal second) {
        return first.signum() == 0 || second.signum() == 0
                ? sum
                : rounding.apply(sum.add(rounding.apply(first.multiply(second))));
    }

    private static BigDecimal[][] transpose(BigDecimal[][] a) {
        return matrix(a[0].length, a.length, (i, j) -> a[j][i]);
    }

    private static BigDecimal[][] exact(double[][] values) {
        return matrix(values.length, values[0].length, (i, j) -> new BigDecimal(values[i][j]));
    }

    private static BigDecimal[][] matrix(int rows, int columns, BiFunction<Integer, Integer, BigDecimal> entry) {
        BigDecimal[][] matrix = new BigDecimal[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                matrix[i][j] = entry.apply(i, j);
            }
        }
        return matrix;
    }
}
