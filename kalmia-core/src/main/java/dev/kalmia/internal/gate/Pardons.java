package dev.kalmia.internal.gate;

import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Takes back the rows that a gate left out only because real noise is not normal: a flicker of the last digit, and a
 * jump to a level that the series holds at other times, as at a heater's edges.
 */
final class Pardons {
    private static final int NEAR = 4;

    /** An instrument's least step shows at least this often. */
    private static final int FLICKERS = 5;

    private Pardons() {}

    /** A level counts once it has been held for so many readings. */
    static void apply(Series series, Anomalies found, int confirmations) {
        if (series.observationCount() != 1
                || series.inputCount() != 0
                || found.outliers().isEmpty()) {
            return;
        }
        Readings readings = new Readings(series);
        Plateaus plateaus = new Plateaus(readings, new BitSet(), confirmations);
        double step = flicker(readings);
        int start = 0;
        boolean onPlateau = false;
        for (int i = 0; i < readings.count; i++) {
            if (i > 0 && readings.jumps(i - 1, i)) {
                start = i;
                onPlateau = plateaus.confirmTwice(readings.values[i], readings.rise(i - 1, i));
            }
            int row = readings.rows[i];
            if (!found.outliers().get(row)) {
                onPlateau = false; // the filter is there, so what it rejects from here on is no edge
            } else if (onPlateau) {
                found.outliers().clear(row);
                found.jumps().set(readings.rows[start]);
            } else if (isFlicker(readings, i, step) || staysAtLevel(readings, i, plateaus)) {
                found.outliers().clear(row);
            }
        }
    }

    private static boolean isFlicker(Readings readings, int i, double step) {
        return Math.abs(readings.values[i] - medianNear(readings, i)) < 1.01 * step;
    }

    /** The model may expect an edge that does not come, as on a day off. */
    private static boolean staysAtLevel(Readings readings, int i, Plateaus plateaus) {
        double usual = readings.usualChange();
        return Math.abs(readings.values[i] - medianNear(readings, i)) < 1.5 * usual
                && plateaus.confirmTwice(readings.values[i], Readings.FAR * usual);
    }

    /** Returns the least step if the readings are seen to move by it, and else 0. */
    private static double flicker(Readings readings) {
        int count = 0;
        for (int i = 1; i < readings.count; i++) {
            count += Math.abs(Math.abs(readings.rise(i - 1, i)) / readings.resolution - 1) < 0.01 ? 1 : 0;
        }
        return count >= FLICKERS ? readings.resolution : 0;
    }

    private static double medianNear(Readings readings, int i) {
        return Readings.quantile(
                Arrays.copyOfRange(readings.values, Math.max(0, i - NEAR), Math.min(readings.count, i + NEAR + 1)),
                0.5);
    }
}
