package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Transform;
import dev.kalmia.model.Series;
import java.util.Arrays;

/** Forecasts a series' own past from some rows within it, and holds the forecasts against what then came. */
public final class Backtest {
    private static final int ORIGINS = 10;

    private final Series series;
    private final Transform transform;
    private final boolean wantsWidths;
    private double[] misses = new double[16];
    private double errors;
    private int count;

    private Backtest(Series series, Transform transform, boolean wantsWidths) {
        this.series = series;
        this.transform = transform;
        this.wantsWidths = wantsWidths;
    }

    /**
     * Returns the mean absolute error in the data's units, over some rows ahead from origins spread through the later
     * half of a series that is on the model's scale. It is infinite if the model cannot forecast them.
     */
    public static double rollingError(Estimator estimator, Series series, Transform transform, int horizon) {
        return new Backtest(series, transform, false)
                .rolling(estimator, horizon)
                .meanError();
    }

    /** Returns the size, in the forecasts' own standard deviations, that a share of those errors stay within. */
    public static double rollingQuantile(Estimator estimator, Series series, int horizon, double share) {
        Backtest test = new Backtest(series, Transform.NONE, true).rolling(estimator, horizon);
        Arrays.sort(test.misses, 0, test.count);
        return test.count == 0 ? Double.NaN : test.misses[(int) (share * (test.count - 1))];
    }

    /** Returns the mean absolute error of one forecast, of all the rows from an origin on. */
    static double lastError(Estimator estimator, Series series, Transform transform, int origin) {
        return new Backtest(series, transform, true)
                .run(estimator, origin, series.rowCount(), series.rowCount())
                .meanError();
    }

    /** An odd stride keeps the origins from all falling at one time of the day. */
    private Backtest rolling(Estimator estimator, int horizon) {
        int rows = series.rowCount();
        return run(estimator, rows / 2, rows / 2 / ORIGINS | 1, horizon);
    }

    private Backtest run(Estimator estimator, int first, int stride, int horizon) {
        Filter filter = estimator.filter();
        Filter ahead = estimator.filter();
        double[] y = new double[1];
        double[] u = new double[series.inputCount()];
        try {
            for (int row = 0, origin = first; origin < series.rowCount(); origin += stride) {
                for (; row < origin; row++) {
                    SeriesRows.read(series, row, y, u);
                    filter.step(series.interval(row), y, u);
                }
                ahead.copyFrom(filter);
                for (int later = origin; later < Math.min(series.rowCount(), (long) origin + horizon); later++) {
                    SeriesRows.read(series, later, y, u);
                    double value = y[0];
                    y[0] = Double.NaN;
                    ahead.step(series.interval(later), y, u);
                    add(value, wantsWidths ? ahead.forecast().signal() : ahead.signal());
                }
            }
        } catch (KalmiaException cannotFollow) {
            count = 0;
        }
        return this;
    }

    private void add(double value, Estimate forecast) {
        if (Double.isNaN(value) || !forecast.isDetermined(0)) {
            return;
        }
        errors += Math.abs(transform.invert(value) - transform.invert(forecast.mean(0)));
        if (wantsWidths) {
            misses = count < misses.length ? misses : Arrays.copyOf(misses, 2 * count);
            misses[count] = Math.abs(value - forecast.mean(0)) / forecast.standardDeviation(0);
        }
        count++;
    }

    private double meanError() {
        return count == 0 ? Double.POSITIVE_INFINITY : errors / count;
    }
}
