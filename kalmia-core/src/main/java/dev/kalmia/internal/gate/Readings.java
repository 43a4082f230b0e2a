package dev.kalmia.internal.gate;

import dev.kalmia.model.Series;
import java.util.Arrays;

/** The values that are present in a series of one observation, and how far they usually move. It assumes no model. */
public final class Readings {
    /** High enough to cover rounded readings that often repeat, and low enough that glitches and edges lie beyond it. */
    private static final double QUANTILE = 0.8;

    /** That quantile of the size of a standard normal value. */
    private static final double NORMAL_QUANTILE = 1.2816;

    /** A change of this many usual ones is a jump: twelve standard deviations of white noise. */
    static final double FAR = 6.5;

    /** The coarsest instrument still resolves this share of its reading, or else its last digit. */
    private static final double COARSEST = 0.05;

    final int count;
    final double[] values;
    final int[] rows;

    /** Each value's time in steps. */
    final double[] times;

    /** The median change from one value to the next. */
    final double slope;

    /** The least change that the instrument can show. */
    final double resolution;

    private final double usualChange;

    public Readings(Series series) {
        double[] kept = new double[series.rowCount()];
        rows = new int[kept.length];
        times = new double[kept.length];
        int n = 0;
        double time = 0;
        for (int row = 0; row < kept.length; row++) {
            time += series.interval(row);
            kept[n] = series.observation(row, 0);
            rows[n] = row;
            times[n] = time;
            n += Double.isNaN(kept[n]) ? 0 : 1;
        }
        count = n;
        values = Arrays.copyOf(kept, n);
        double[] changes = new double[Math.max(0, n - 1)];
        for (int i = 0; i < changes.length; i++) {
            changes[i] = values[i + 1] - values[i];
        }
        slope = quantile(changes, 0.5);
        double size = Math.abs(quantile(values.clone(), 0.5));
        double least = Math.max(lastDigit(), COARSEST * size);
        for (int i = 0; i < changes.length; i++) {
            changes[i] = Math.abs(changes[i] - slope);
            least = changes[i] > 1e-9 * size ? Math.min(least, changes[i]) : least;
        }
        resolution = least;
        usualChange = quantile(changes, QUANTILE);
    }

    /** Sorts the numbers, and returns one of them, or 0 if there are none. */
    static double quantile(double[] numbers, double share) {
        Arrays.sort(numbers);
        return numbers.length == 0 ? 0 : numbers[(int) (share * (numbers.length - 1) + 0.5)];
    }

    private double lastDigit() {
        double perUnit = 1;
        for (double value : values) {
            while (perUnit < 1e12 && Math.abs(Math.IEEEremainder(value * perUnit, 1)) > 1e-3) {
                perUnit *= 10;
            }
        }
        return 1 / perUnit;
    }

    /** Returns how far one value lies above another, beyond what the slope explains. */
    double rise(int from, int to) {
        return values[to] - values[from] - slope * (to - from);
    }

    boolean jumps(int from, int to) {
        return Math.abs(rise(from, to)) > FAR * usualChange();
    }

    double usualChange() {
        return Math.max(usualChange, resolution);
    }

    /** Returns the variance of a noise that would account for all the usual changes by itself. */
    public double mostNoiseVariance() {
        double deviation = usualChange() / NORMAL_QUANTILE;
        return deviation * deviation / 2;
    }

    /** Tells whether readings rest at 0 and rise from it, as rain and sales of a rare item do. */
    boolean isIntermittent() {
        int zeros = 0;
        for (double value : values) {
            zeros += value == 0 ? 1 : 0;
        }
        return zeros > count / 4;
    }
}
