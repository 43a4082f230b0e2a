package dev.kalmia.model;

import dev.kalmia.KalmiaException;
import java.util.Arrays;
import java.util.Objects;

/**
 * Rows of observations in time order, with their inputs and intervals. NaN marks a missing observation. Immutable: the
 * arrays given are copied.
 */
public final class Series {
    private static final double[] NONE = {};

    private final int rows;
    private final int observationCount;
    private final double[] observations;
    private final int inputCount;
    private final double[] inputs;
    private final double[] intervals;

    private Series(
            int rows,
            int observationCount,
            double[] observations,
            int inputCount,
            double[] inputs,
            double[] intervals) {
        this.rows = rows;
        this.observationCount = observationCount;
        this.observations = observations;
        this.inputCount = inputCount;
        this.inputs = inputs;
        this.intervals = intervals;
    }

    /** Returns a series with one observation a row. */
    public static Series of(double... values) {
        return ofColumns(values);
    }

    /** Returns a series from {@code rows[row][observation]}. */
    public static Series ofRows(double[][] rows) {
        return checked(rows.length, width(rows), joinRows(rows, "observations"));
    }

    /** Returns a series from {@code columns[observation][row]}. */
    public static Series ofColumns(double[]... columns) {
        return checked(width(columns), columns.length, joinColumns(columns, width(columns), "observation"));
    }

    private static Series checked(int rows, int width, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i])) {
                throw new RowException(
                        i / width, "observation " + i % width + " is infinite; give NaN if it is missing");
            }
        }
        return new Series(rows, width, values, 0, NONE, NONE);
    }

    /** Returns this series with {@code values[row][input]}, in the order of {@link Model#inputNames()}. */
    public Series withInputRows(double[][] values) {
        requireRows("the inputs", values.length);
        return new Series(rows, observationCount, observations, width(values), joinRows(values, "inputs"), intervals);
    }

    /** Returns this series with {@code columns[input][row]}, in the order of {@link Model#inputNames()}. */
    public Series withInputColumns(double[]... columns) {
        double[] joined = joinColumns(columns, rows, "input");
        return new Series(rows, observationCount, observations, columns.length, joined, intervals);
    }

    /**
     * Returns this series with each row's time since the row before: in a continuous model's unit of time, or in whole
     * steps of a discrete one. 0 is a second reading at the same instant, and the first value is not used. Without
     * intervals, each is 1.
     */
    public Series withIntervals(double... values) {
        requireRows("the intervals", values.length);
        double[] copy = values.clone();
        Arrays.fill(copy, 0, Math.min(1, rows), 1);
        for (int row = 1; row < rows; row++) {
            if (!(copy[row] >= 0 && copy[row] < Double.POSITIVE_INFINITY)) {
                throw new RowException(
                        row, "the time since the row before is " + copy[row] + "; give finite times, in order");
            }
        }
        return new Series(rows, observationCount, observations, inputCount, inputs, copy);
    }

    /** Returns this series with the intervals between these times, which must not decrease. */
    public Series withTimes(double... times) {
        requireRows("the times", times.length);
        double[] differences = new double[rows];
        for (int row = 1; row < rows; row++) {
            differences[row] = times[row] - times[row - 1];
        }
        return withIntervals(differences);
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rows;
    }

    /** Returns the number of observations in a row. */
    public int observationCount() {
        return observationCount;
    }

    /** Returns the number of inputs in a row. */
    public int inputCount() {
        return inputCount;
    }

    /** Returns an observation, or NaN if it is missing. */
    public double observation(int row, int observation) {
        return observations[
                Objects.checkIndex(row, rows) * observationCount + Objects.checkIndex(observation, observationCount)];
    }

    /** Returns an input. */
    public double input(int row, int input) {
        return inputs[Objects.checkIndex(row, rows) * inputCount + Objects.checkIndex(input, inputCount)];
    }

    /** Returns the time since the row before, or 1 for the first row. */
    public double interval(int row) {
        Objects.checkIndex(row, rows);
        return intervals.length == 0 ? 1 : intervals[row];
    }

    private void requireRows(String what, int count) {
        if (count != rows) {
            throw new KalmiaException(
                    what + " have " + count + " rows, but the series has " + rows + "; give one for each");
        }
    }

    private static int width(double[][] table) {
        return table.length == 0 ? 0 : table[0].length;
    }

    private static double[] joinRows(double[][] table, String what) {
        int width = width(table);
        double[] joined = new double[Math.multiplyExact(table.length, width)];
        for (int row = 0; row < table.length; row++) {
            if (table[row].length != width) {
                throw new RowException(
                        row,
                        "it has " + table[row].length + " " + what + ", but the first row has " + width
                                + "; give NaN for one that is missing");
            }
            System.arraycopy(table[row], 0, joined, row * width, width);
        }
        return joined;
    }

    private static double[] joinColumns(double[][] columns, int rows, String what) {
        double[] joined = new double[Math.multiplyExact(rows, columns.length)];
        for (int j = 0; j < columns.length; j++) {
            if (columns[j].length != rows) {
                throw new KalmiaException(what + " " + j + " has " + columns[j].length + " rows, but the series has "
                        + rows + "; give columns of one length");
            }
            for (int row = 0; row < rows; row++) {
                joined[row * columns.length + j] = columns[j][row];
            }
        }
        return joined;
    }
}
