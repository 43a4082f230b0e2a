package dev.kalmia.internal.road;

import dev.kalmia.fit.Transform;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.Optional;

/**
 * A forecast of a series' own last rows from those before them, beside the seasonal naive forecast, which repeats the
 * last cycle. Errors are mean absolute ones, in the data's units.
 *
 * @param period the naive forecast's, in steps: whichever of the calendar's does best, or 1 if there is none
 * @param usualError the naive forecast's error one cycle ahead, over the whole history
 */
public record Holdout(int rows, double error, double period, double naiveError, double usualError) {
    /** A sound model seldom misses by this many times as much as the naive forecast. */
    private static final double BADLY = 4;

    private static final int FEWEST_ROWS = 12;

    /** Withholds as many rows as the forecast has steps, up to a quarter of the series. Intervals are in steps. */
    static Optional<Holdout> of(Estimator estimator, Series series, Transform transform, int steps, double[] periods) {
        int rows = Math.min(steps, series.rowCount() / 4);
        int origin = series.rowCount() - rows;
        if (series.rowCount() < FEWEST_ROWS || series.observationCount() != 1) {
            return Optional.empty();
        }
        double error = Backtest.lastError(estimator, series, transform, origin);
        double[] times = new double[series.rowCount()];
        double[] values = new double[times.length];
        for (int row = 0; row < times.length; row++) {
            times[row] = row == 0 ? 0 : times[row - 1] + series.interval(row);
            values[row] = transform.invert(series.observation(row, 0));
        }
        Holdout best = null;
        for (int i = 0; i <= periods.length && (i < periods.length || best == null); i++) {
            double period = i < periods.length ? periods[i] : 1;
            double naive = naiveError(times, values, period, origin, origin);
            if (period <= times[origin] && naive < (best == null ? Double.POSITIVE_INFINITY : best.naiveError)) {
                best = new Holdout(rows, error, period, naive, naiveError(times, values, period, 1, times.length));
            }
        }
        return Double.isFinite(error) ? Optional.ofNullable(best) : Optional.empty();
    }

    /** Forecasts each row from the first on by the value whole periods earlier, before the origin. */
    private static double naiveError(double[] times, double[] values, double period, int first, int origin) {
        double errors = 0;
        int count = 0;
        for (int row = first; row < times.length; row++) {
            int known = Math.min(row, origin);
            double cycles = Math.max(1, Math.ceil((times[row] - times[known - 1]) / period));
            int found = Arrays.binarySearch(times, 0, known, times[row] - cycles * period + 0.5);
            int earlier = found >= 0 ? found : -found - 2;
            double error = earlier < 0 ? Double.NaN : Math.abs(values[row] - values[earlier]);
            errors += Double.isNaN(error) ? 0 : error;
            count += Double.isNaN(error) ? 0 : 1;
        }
        return errors / count;
    }

    /** Over few rows the naive forecast may be right by luck, so its usual error counts too. */
    public boolean failsBadly() {
        return error > BADLY * Math.max(naiveError, usualError);
    }
}
