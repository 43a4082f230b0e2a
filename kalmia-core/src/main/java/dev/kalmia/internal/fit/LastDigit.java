package dev.kalmia.internal.fit;

import dev.kalmia.model.Series;

/**
 * The noise that rounding adds to readings. Under modes it is the least that a sensor may be fitted, since a mode with
 * none would explain repeated readings infinitely well, as a part of any Gaussian mixture can.
 */
final class LastDigit {
    private static final int MOST_DECIMALS = 9;

    private LastDigit() {}

    /** Returns the least value of a parameter that adds a matrix to R, or 0 if no reading that it affects repeats. */
    static double leastVariance(double[][] slope, Series series) {
        double least = 0;
        for (int j = 0; j < slope.length; j++) {
            if (slope[j][j] > 0 && repeats(series, j)) {
                double digit = of(series, j);
                least = least > 0 ? Math.min(least, digit * digit / 12) : digit * digit / 12;
            }
        }
        return least;
    }

    private static boolean repeats(Series series, int observation) {
        for (int row = 1; row < series.rowCount(); row++) {
            if (series.observation(row, observation) == series.observation(row - 1, observation)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the place value of the last decimal that any reading has, and at most 1. */
    private static double of(Series series, int observation) {
        double scale = 1;
        for (int row = 0, decimals = 0; row < series.rowCount() && decimals < MOST_DECIMALS; ) {
            double value = series.observation(row, observation) * scale;
            if (Math.abs(value - Math.rint(value)) > 4 * Math.ulp(value)) {
                scale *= 10;
                decimals++;
            } else {
                row++;
            }
        }
        return 1 / scale;
    }
}
