package dev.kalmia.internal.fit;

import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Measures series, and makes new ones from their parts. */
public final class Slices {
    private Slices() {}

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

    public static long count(List<Series> data) {
        long rows = 0;
        for (Series series : data) {
            rows += series.rowCount();
        }
        return rows;
    }

    /** Returns the number of observed values that are not missing. */
    public static long present(List<Series> data) {
        long present = 0;
        for (Series series : data) {
            for (int row = 0; row < series.rowCount(); row++) {
                for (int j = 0; j < series.observationCount(); j++) {
                    present += Double.isNaN(series.observation(row, j)) ? 0 : 1;
                }
            }
        }
        return present;
    }

    public static Series longest(List<Series> data) {
        Series longest = data.get(0);
        for (Series series : data) {
            longest = series.rowCount() > longest.rowCount() ? series : longest;
        }
        return longest;
    }

    /** Returns the time from the first row to the last. */
    public static double span(Series series) {
        double span = 0;
        for (int row = 1; row < series.rowCount(); row++) {
            span += series.interval(row);
        }
        return span;
    }

    /** Returns the median of up to a few hundred positive intervals spread over the series, or 1 if there are none. */
    static double medianInterval(Series series) {
        double[] intervals = new double[512];
        int count = 0;
        int stride = series.rowCount() / intervals.length + 1;
        for (int row = 1; row < series.rowCount(); row += series.interval(row) > 0 ? stride : 1) {
            if (series.interval(row) > 0) {
                intervals[count++] = series.interval(row);
            }
        }
        Arrays.sort(intervals, 0, count);
        return count == 0 ? 1 : intervals[count / 2];
    }

    /** Returns about so many rows: the middles of series spread over the list, or all the data if it has no more. */
    public static List<Series> sample(List<Series> data, int rows) {
        long total = count(data);
        if (total <= rows) {
            return data;
        }
        List<Series> sample = new ArrayList<>();
        double allowance = 0;
        for (Series series : data) {
            allowance += (double) rows * series.rowCount() / total;
            int length = Math.min(series.rowCount(), rows);
            if (allowance >= length / 2.0) {
                int from = (series.rowCount() - length) / 2;
                sample.add(length == series.rowCount() ? series : slice(series, from, from + length));
                allowance -= length;
            }
        }
        return sample.isEmpty() ? sample(List.of(longest(data)), rows) : sample;
    }
}
