package dev.kalmia.internal.kernel;

import java.util.Arrays;

/** The guarded update as plain loops, for any number of sensors. */
public final class LoopUpdate {
    private final Layout layout;
    private final int n;
    private final double[] column;

    public LoopUpdate(Layout layout) {
        this.layout = layout;
        n = layout.n();
        column = new double[n];
    }

    /** Updates the moments in place, one sensor at a time. See {@link Kernel} for the guard. */
    public boolean apply(double[] moments, double[] sensors, int count, double[] z, double[] outcome) {
        if (!begin(moments, sensors, count, z, outcome)) {
            return false;
        }
        for (int s = 0; s < count; s++) {
            if (!Double.isNaN(z[s]) && !observe(moments, sensors, s, outcome)) {
                return false;
            }
        }
        return outcome[Layout.SQUARES] < Double.POSITIVE_INFINITY;
    }

    private boolean begin(double[] moments, double[] sensors, int count, double[] z, double[] outcome) {
        clearTotals(outcome);
        for (int s = 0; s < count; s++) {
            double spread = 0;
            for (int j = 0, row = layout.row(s); j < n; j++) {
                double c = sensors[row + j];
                spread += c == 0 ? 0 : c * c * moments[n + j * n + j];
            }
            if (!admit(layout, sensors, s, z[s], spread, outcome)) {
                return false;
            }
        }
        return true;
    }

    /** Starts a sensor's outcome, and holds its spread to its limit. */
    static boolean admit(Layout layout, double[] sensors, int s, double value, double spread, double[] outcome) {
        outcome[layout.value(s)] = value;
        outcome[layout.spread(s)] = Math.abs(spread);
        outcome[layout.noiseUsed(s)] = sensors[layout.noise(s)];
        if (Double.isNaN(value)) {
            clearSensor(layout, outcome, s);
        }
        return Math.abs(spread) < sensors[layout.limit(s)];
    }

    public static void clearTotals(double[] outcome) {
        outcome[Layout.SQUARES] = 0;
        outcome[Layout.PRODUCT] = 1;
        outcome[Layout.LOG_PART] = 0;
        outcome[Layout.COUNT] = 0;
    }

    /** Records that a sensor changed nothing. */
    public static void clearSensor(Layout layout, double[] outcome, int s) {
        Arrays.fill(outcome, layout.precision(s), layout.value(s + 1), 0);
    }

    private boolean observe(double[] moments, double[] sensors, int s, double[] outcome) {
        int row = layout.row(s);
        int only = gather(moments, sensors, row);
        if (!applyGain(moments, sensors, s, outcome)) {
            return false;
        }
        LowerTriangle.subtractOuter(moments, n, outcome, layout.gain(s), column);
        if (only >= 0) {
            // A sensor of one state scales that state's covariances by r / F, with nothing to cancel.
            double scale = sensors[layout.noise(s)] * outcome[layout.precision(s)] / sensors[row + only];
            for (int j = 0; j < n; j++) {
                moments[layout.covariance(only, j)] = column[j] * scale;
            }
        }
        return true;
    }

    /** Sets the column to P c. Returns the one state that c reads, or a negative number. */
    private int gather(double[] moments, double[] sensors, int row) {
        Arrays.fill(column, 0);
        int only = -1;
        for (int i = 0; i < n; i++) {
            double c = sensors[row + i];
            if (c != 0) {
                only = only == -1 ? i : -2;
                LowerTriangle.addRow(moments, n, i, c, column);
            }
        }
        return only;
    }

    /** Given P c, finds F and the gain, moves the mean, and adds to the outcome. */
    private boolean applyGain(double[] mean, double[] sensors, int s, double[] outcome) {
        double variance = sensors[layout.noise(s)];
        double innovation = outcome[layout.value(s)];
        for (int j = 0, row = layout.row(s); j < n; j++) {
            double c = sensors[row + j];
            if (c != 0) {
                variance += c * column[j];
                innovation -= c * mean[j];
            }
        }
        double precision = 1 / variance;
        for (int i = 0, gain = layout.gain(s); i < n; i++) {
            outcome[gain + i] = column[i] * precision;
            mean[i] += outcome[gain + i] * innovation;
        }
        return record(layout, s, variance, innovation, outcome);
    }

    /** Adds a sensor's F and e to the outcome, and holds its spread to T F. */
    static boolean record(Layout layout, int s, double variance, double innovation, double[] outcome) {
        double precision = 1 / variance;
        outcome[layout.precision(s)] = precision;
        outcome[layout.innovation(s)] = innovation;
        outcome[Layout.SQUARES] += innovation * innovation * precision;
        outcome[Layout.PRODUCT] *= variance;
        outcome[Layout.COUNT]++;
        return outcome[layout.spread(s)] < Layout.CANCELLATION * variance;
    }
}
