package dev.kalmia.internal.steady;

import org.jspecify.annotations.Nullable;

/**
 * A row of a matrix. In a wide row each value is the sum of two doubles, which gives about 32 digits. All arithmetic
 * on matrices comes down to {@link #add}.
 *
 * <p>Double-double arithmetic: Dekker (1971).
 */
final class MatrixRow {
    /** 2^27 + 1 splits a double into halves whose products are exact (Dekker); Math.fma crawls on some processors. */
    private static final double SPLITTER = 134_217_729;

    final double[] high;
    final double @Nullable [] low;

    private MatrixRow(double[] high, double @Nullable [] low) {
        this.high = high;
        this.low = low;
    }

    static MatrixRow plain(double[] values) {
        return new MatrixRow(values, null);
    }

    static MatrixRow wide(double[] values) {
        return new MatrixRow(values, new double[values.length]);
    }

    double low(int column) {
        return low == null ? 0 : low[column];
    }

    void set(int column, MatrixRow source, int sourceColumn) {
        high[column] = source.high[sourceColumn];
        if (low != null) {
            low[column] = source.low(sourceColumn);
        }
    }

    /** Adds (weight + weightLow) times another row, in this row's precision. */
    void add(double weight, double weightLow, MatrixRow source) {
        if (weight == 0) {
            return;
        }
        double[] values = source.high;
        double[] rest = low;
        if (rest == null) {
            addScaled(high, weight, values);
            return;
        }
        if (source.low != null) {
            addScaled(rest, weight, source.low);
        }
        for (int j = 0; j < values.length; j++) {
            double product = weight * values[j];
            double sum = high[j] + product;
            rest[j] +=
                    sumError(high[j], product, sum) + productError(weight, values[j], product) + weightLow * values[j];
            high[j] = sum;
        }
    }

    private static void addScaled(double[] to, double weight, double[] values) {
        for (int j = 0; j < values.length; j++) {
            to[j] += weight * values[j];
        }
    }

    /** After some additions, makes each high part the nearest double again. */
    MatrixRow normalise() {
        double[] rest = low;
        for (int j = 0; rest != null && j < high.length; j++) {
            double sum = high[j] + rest[j];
            rest[j] = sumError(high[j], rest[j], sum);
            high[j] = sum;
        }
        return this;
    }

    void halve() {
        addScaled(high, -0.5, high);
        if (low != null) {
            addScaled(low, -0.5, low);
        }
    }

    /** Returns this row divided by one of its entries. */
    MatrixRow dividedBy(int column) {
        double reciprocal = 1 / high[column];
        double one = reciprocal * high[column];
        double shortfall = 1 - one - productError(reciprocal, high[column], one) - reciprocal * low(column);
        MatrixRow quotient = zeros(high.length);
        quotient.add(reciprocal, reciprocal * shortfall, this);
        return quotient.normalise();
    }

    /** Returns a row of zeros in this row's precision. */
    MatrixRow zeros(int length) {
        return low == null ? plain(new double[length]) : wide(new double[length]);
    }

    private static double sumError(double a, double b, double sum) {
        double share = sum - a;
        return (a - (sum - share)) + (b - share);
    }

    private static double productError(double a, double b, double product) {
        double aHead = head(a);
        double bHead = head(b);
        double aTail = a - aHead;
        double bTail = b - bHead;
        return aHead * bHead - product + aHead * bTail + aTail * bHead + aTail * bTail;
    }

    private static double head(double value) {
        double spread = SPLITTER * value;
        return spread - (spread - value);
    }
}
