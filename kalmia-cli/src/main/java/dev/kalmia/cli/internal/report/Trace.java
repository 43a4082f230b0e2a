package dev.kalmia.cli.internal.report;

import java.util.Arrays;

/**
 * The rows of one plot, in bounded memory. When there are too many, they are cut into buckets, and each keeps only its
 * ends and the rows where a watched column is lowest or highest. So spikes survive, and every point is a real row.
 *
 * <p>A bucket ends at a multiple of a power of two, both in rows and in time. Wider buckets are then unions of earlier
 * ones, and a sparse stretch of an uneven series is not swallowed by a dense one.
 */
final class Trace {
    static final int FULL_SIZE = 1 << 15;

    private static final int INDEX = 0;
    private static final int TIME = 1;
    private static final int VALUES = 2;

    private final String[] names;
    private final int watched;
    private final int capacity;
    private final int width;
    private double[] cells = {};
    private int size;
    private long added;

    /** Names the columns, of which the first few are watched. A capacity of 0 keeps nothing. */
    Trace(int capacity, int watched, String... names) {
        this.names = names;
        this.watched = watched;
        this.capacity = capacity;
        width = VALUES + names.length;
    }

    void add(double time, double... values) {
        if (capacity == 0 || !Double.isFinite(time)) {
            return;
        }
        if (size == capacity) {
            thinTo(capacity / 2);
        }
        int at = size++ * width;
        if (at == cells.length) {
            cells = Arrays.copyOf(cells, Math.min(capacity, 2 * size) * width);
        }
        cells[at + INDEX] = (double) added++;
        cells[at + TIME] = time;
        for (int j = 0; j < values.length; j++) {
            cells[at + VALUES + j] = Double.isFinite(values[j]) ? values[j] : Double.NaN;
        }
    }

    int size() {
        return size;
    }

    /** Writes the columns that hold anything as members of a JSON object, in at most about this many rows. */
    void write(Json json, int mostRows) {
        thinTo(mostRows);
        json.member("rows", (double) added).member("thinned", size < added ? 1 : 0);
        double[] times = column(TIME);
        json.member("time", times, Digits.ofSteps(times));
        for (int j = 0; j < names.length; j++) {
            double[] values = column(VALUES + j);
            if (Digits.finite(values).length > 0) {
                json.member(names[j], values, Digits.ofSteps(values));
            }
        }
    }

    private double[] column(int column) {
        double[] values = new double[size];
        for (int row = 0; row < size; row++) {
            values[row] = cells[row * width + column];
        }
        return values;
    }

    private void thinTo(int mostRows) {
        for (int buckets = mostRows / 2; size > mostRows && buckets > 0; buckets /= 2) {
            double rowsWide = powerOfTwoAbove((double) added / buckets);
            double timeWide = powerOfTwoAbove(Math.abs(cells[(size - 1) * width + TIME] - cells[TIME]) / buckets);
            boolean[] kept = new boolean[size];
            int start = 0;
            for (int row = 1; row <= size; row++) {
                if (row == size || crosses(row, INDEX, rowsWide) || (buckets > 1 && crosses(row, TIME, timeWide))) {
                    markExtremes(start, row, kept);
                    start = row;
                }
            }
            kept[size - 1] = true;
            keep(kept);
        }
    }

    private static double powerOfTwoAbove(double value) {
        return Math.scalb(2.0, Math.getExponent(value));
    }

    private boolean crosses(int row, int column, double bucketWidth) {
        double origin = cells[column];
        return Math.floor((cells[row * width + column] - origin) / bucketWidth)
                != Math.floor((cells[(row - 1) * width + column] - origin) / bucketWidth);
    }

    private void markExtremes(int from, int to, boolean[] kept) {
        kept[from] = true;
        for (int column = VALUES; column < VALUES + watched; column++) {
            int lowest = from;
            int highest = from;
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int row = from; row < to; row++) {
                double value = cells[row * width + column];
                if (value < low) {
                    low = value;
                    lowest = row;
                }
                if (value > high) {
                    high = value;
                    highest = row;
                }
            }
            kept[lowest] = true;
            kept[highest] = true;
        }
    }

    private void keep(boolean[] kept) {
        size = 0;
        for (int row = 0; row < kept.length; row++) {
            if (kept[row]) {
                System.arraycopy(cells, row * width, cells, size++ * width, width);
            }
        }
    }
}
