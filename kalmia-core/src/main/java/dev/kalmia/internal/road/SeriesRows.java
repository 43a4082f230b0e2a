package dev.kalmia.internal.road;

import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Reads, blanks and cuts the rows of a series. */
public final class SeriesRows {
    private SeriesRows() {}

    /** Copies a row's observations and inputs. */
    public static void read(Series series, int row, double[] y, double[] u) {
        for (int s = 0; s < y.length; s++) {
            y[s] = series.observation(row, s);
        }
        for (int j = 0; j < u.length; j++) {
            u[j] = series.input(row, j);
        }
    }

    /** Gives a filter a range of rows, one step each, and adds their e' F⁻¹ e and their counts to two totals. */
    public static void step(Filter filter, Series series, int from, int to, double[] totals) {
        double[] y = new double[series.observationCount()];
        double[] u = new double[series.inputCount()];
        for (int row = from; row < to; row++) {
            read(series, row, y, u);
            filter.step(series.interval(row), y, u);
            totals[0] += filter.lastSquares();
            totals[1] += filter.lastCount();
        }
    }

    /** Returns a series in which some rows are missing. */
    public static Series without(Series series, BitSet rows) {
        return rows.isEmpty() ? series : copy(series, 0, series.rowCount(), row -> rows.get(row) ? Double.NaN : 1);
    }

    /** Returns the rows from one up to, but not including, another. */
    public static Series between(Series series, int from, int to) {
        return from == 0 && to == series.rowCount() ? series : copy(series, from, to, row -> 1);
    }

    /** Returns a continuous series without the rows whose first observation is missing. */
    public static Series present(Series series) {
        List<double[]> observations = new ArrayList<>();
        List<double[]> inputs = new ArrayList<>();
        double[] intervals = new double[series.rowCount()];
        for (int row = 0; row < series.rowCount(); row++) {
            double[] y = new double[series.observationCount()];
            double[] u = new double[series.inputCount()];
            read(series, row, y, u);
            intervals[observations.size()] += series.interval(row);
            if (!Double.isNaN(y[0])) {
                observations.add(y);
                inputs.add(u);
            }
        }
        return Series.ofRows(observations.toArray(new double[0][]))
                .withInputRows(inputs.toArray(new double[0][]))
                .withIntervals(Arrays.copyOf(intervals, observations.size()));
    }

    private static Series copy(Series series, int from, int to, IntToDoubleFunction factors) {
        double[][] observations = new double[series.observationCount()][to - from];
        double[][] inputs = new double[series.inputCount()][to - from];
        double[] intervals = new double[to - from];
        for (int row = from; row < to; row++) {
            for (int i = 0; i < observations.length; i++) {
                observations[i][row - from] = factors.applyAsDouble(row) * series.observation(row, i);
            }
            for (int i = 0; i < inputs.length; i++) {
                inputs[i][row - from] = series.input(row, i);
            }
            intervals[row - from] = series.interval(row);
        }
        return Series.ofColumns(observations).withInputColumns(inputs).withIntervals(intervals);
    }

    /** Returns a series of one observation with other values, and the same inputs and intervals. */
    public static Series withValues(Series series, double[] values) {
        return withColumns(series, new double[][] {values});
    }

    /** Returns a series with other observations, and the same inputs and intervals. */
    public static Series withColumns(Series series, double[][] columns) {
        double[] intervals = new double[columns[0].length];
        Arrays.setAll(intervals, series::interval);
        double[][] inputs = new double[series.inputCount()][intervals.length];
        for (int i = 0; i < inputs.length; i++) {
            int input = i;
            Arrays.setAll(inputs[i], row -> series.input(row, input));
        }
        return Series.ofColumns(columns).withInputColumns(inputs).withIntervals(intervals);
    }

    /** Returns one of a series' observations, without its inputs. */
    public static Series column(Series series, int observation) {
        double[] values = new double[series.rowCount()];
        Arrays.setAll(values, row -> series.observation(row, observation));
        return withValues(series, values).withInputColumns();
    }

    /** Returns a series with its observations multiplied by a factor. */
    public static Series times(Series series, double factor) {
        return copy(series, 0, series.rowCount(), row -> factor);
    }
}
