package dev.kalmia.internal.fit;

import dev.kalmia.model.Series;

/** Makes series from parts of others. */
public final class Rows {
    private Rows() {}

    /** Returns {@code [observation][row]} for a range of rows. */
    public static double[][] observations(Series series, int from, int to) {
        double[][] columns = new double[series.observationCount()][to - from];
        for (int j = 0; j < columns.length; j++) {
            for (int row = from; row < to; row++) {
                columns[j][row - from] = series.observation(row, j);
            }
        }
        return columns;
    }

    /** Returns these observations with the inputs and intervals that a series has from a row on. */
    public static Series withObservations(Series series, int from, double[][] columns) {
        int rows = columns.length == 0 ? 0 : columns[0].length;
        double[][] inputs = new double[series.inputCount()][rows];
        double[] intervals = new double[rows];
        boolean even = true;
        for (int row = 0; row < rows; row++) {
            intervals[row] = series.interval(from + row);
            even &= intervals[row] == 1;
            for (int j = 0; j < inputs.length; j++) {
                inputs[j][row] = series.input(from + row, j);
            }
        }
        Series result = Series.ofColumns(columns).withInputColumns(inputs);
        return even ? result : result.withIntervals(intervals);
    }

    public static Series slice(Series series, int from, int to) {
        return withObservations(series, from, observations(series, from, to));
    }
}
