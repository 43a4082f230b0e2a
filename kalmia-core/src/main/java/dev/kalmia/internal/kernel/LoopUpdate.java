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
        if (!begin(layout, moments, sensors, count, z, outcome)) {
            return false;
        }
        for (int s = 0; s < count; s++) {
            if (!Double.isNaN(z[s]) && !observe(moments, sensors, s, outcome)) {
                return false;
            }
        }
        return outcome[Layout.SQUARES] < Double.POSITIVE_INFINITY;
    }

    /** Starts an outcome, and holds each sensor's spread to its limit. */
    static boolean begin(Layout layout, double[] moments, double[] sensors, int count, double[] z, double[] outcome) {
        int n = layout.n();
        clearTotals(outcome);
        for (int s = 0; s < count; s++) {
            double spread = 0;
            for (int j = 0, row = layout.row(s); j < n; j++) {
                double c = sensors[row + j];
                spread += c == 0 ? 0 : c * c * moments[n + j * n + j];
            }
            outcome[layout.value(s)] = z[s];
            outcome[layout.spread(s)] = Math.abs(spread);
            outcome[layout.noiseUsed(s)] = sensors[layout.noise(s)];
            if (Double.isNaN(z[s])) {
                clearSensor(layout, outcome, s);
            }
            if (!(Math.abs(spread) < sensors[layout.limit(s)])) {
                return false;
            }
        }
        return true;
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
        if (!applyGain(layout, moments, sensors, s, column, outcome)) {
            return false;
        }
        int gain = layout.gain(s);
        for (int i = 0; i < n; i++) {
            double weight = outcome[gain + i];
            for (int j = 0, line = n + i * n; weight != 0 && j <= i; j++) {
                moments[line + j] -= weight * column[j];
            }
        }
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
                for (int j = 0; j < i; j++) {
                    column[j] += c * moments[n + i * n + j];
                }
                for (int j = i; j < n; j++) {
                    column[j] += c * moments[n + j * n + i];
                }
            }
        }
        return only;
    }

    /** Given P c, finds F and the gain, moves the mean, and adds to the outcome. */
    static boolean applyGain(Layout layout, double[] mean, double[] sensors, int s, double[] column, double[] outcome) {
        int n = layout.n();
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
        outcome[layout.precision(s)] = precision;
        outcome[layout.innovation(s)] = innovation;
        outcome[Layout.SQUARES] += innovation * innovation * precision;
        outcome[Layout.PRODUCT] *= variance;
        outcome[Layout.COUNT]++;
        return outcome[layout.spread(s)] < Layout.CANCELLATION * variance;
    }
}
