package dev.kalmia.internal.slots;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Series;
import java.util.Arrays;

/**
 * Smooths each slot over its cycles, and then the rest of the model on what is left. Under a Kronecker product the two
 * passes give the smoothed signal.
 */
final class SlotSmoother {
    private final SlotSeason season;
    private final Series series;
    private final double[] effects;
    private final double[] variances;

    private SlotSmoother(SlotSeason season, Series series) {
        this.season = season;
        this.series = series;
        effects = new double[series.rowCount()];
        variances = new double[effects.length];
    }

    static Smoothed smooth(SlotEstimator estimator, Series series) {
        SlotSmoother smoother = new SlotSmoother(estimator.season, series);
        double[] level = new double[series.rowCount()];
        smoother.smoothEffects(level);
        if (estimator.hasLevel) {
            // A trend within the cycle would pass for a sawtooth among the effects, so they are found again without it.
            level = smoother.movingAverage(smoother.remainder());
            smoother.smoothEffects(level);
            smoother.centre(level);
        }
        double[] remainder = smoother.remainder();
        double spread = smoother.spread(remainder, level);
        Smoothed rest = estimator.rest.smooth(SeriesRows.withValues(series, remainder));
        return new Smoothed(
                row -> smoother.answer(row, rest.answers().apply(row), estimator, spread),
                rest.kernel(),
                rest.squareRootRows());
    }

    /** With h the effect's smoothed variance and R the noise's, the signal's variance is h R + (1 − h) v. */
    private Answer answer(int row, Answer rest, SlotEstimator estimator, double spread) {
        double share = variances[row];
        boolean isKnown = share < Double.POSITIVE_INFINITY;
        Estimate signal = rest.signal();
        double overlap = !Double.isNaN(series.observation(row, 0)) && signal.isDetermined(0) ? signal.variance(0) : 0;
        double floor = isKnown ? share * (estimator.noiseVariance - overlap) : share;
        return new SlotRow(effects[row], 1, floor, 1, 0, effects[row], isKnown ? share * spread : share)
                .answer(rest, false);
    }

    /** Rauch, Tung and Striebel's pass, for all the slots' random walks at once. */
    private void smoothEffects(double[] level) {
        SlotEffects filter = new SlotEffects(season);
        long[] indices = new long[effects.length];
        for (int row = 0; row < effects.length; row++) {
            filter.moveBy(series.interval(row));
            filter.update(series.observation(row, 0) - level[row]);
            effects[row] = filter.mean();
            variances[row] = filter.variance();
            indices[row] = season.index(filter.time());
        }
        int[] later = new int[season.slots()];
        for (int row = effects.length - 1; row >= 0; row--) {
            int slot = (int) (indices[row] % later.length);
            int next = later[slot];
            later[slot] = row;
            if (next > 0) {
                double growth = season.ratio() * (double) (indices[next] - indices[row]) / later.length;
                double gain = 1 / (1 + growth / variances[row]);
                effects[row] += gain * (effects[next] - effects[row]);
                variances[row] = gain * (growth + gain * variances[next]);
            }
        }
    }

    /** Moves the mean effect to the level. */
    private void centre(double[] level) {
        double sum = 0;
        int count = 0;
        for (int row = 0; row < effects.length; row++) {
            sum += Double.isNaN(series.observation(row, 0)) ? 0 : effects[row];
            count += Double.isNaN(series.observation(row, 0)) ? 0 : 1;
        }
        for (int row = 0; row < effects.length && count > 0; row++) {
            effects[row] -= sum / count;
            level[row] += sum / count;
        }
    }

    private double[] remainder() {
        double[] remainder = new double[effects.length];
        Arrays.setAll(remainder, row -> series.observation(row, 0) - effects[row]);
        return remainder;
    }

    private double spread(double[] remainder, double[] level) {
        double squares = 0;
        double freedom = 0;
        for (int row = 0; row < level.length; row++) {
            double miss = remainder[row] - level[row];
            squares += Double.isNaN(miss) ? 0 : miss * miss;
            freedom += Double.isNaN(miss) ? 0 : 1 - variances[row];
        }
        return freedom > 0.5 ? squares / freedom : Double.POSITIVE_INFINITY;
    }

    /** Averages over one period around each row, and goes on along a line in the half periods at the ends. */
    private double[] movingAverage(double[] values) {
        int n = values.length;
        double[] times = new double[n];
        for (int row = 1; row < n; row++) {
            times[row] = times[row - 1] + series.interval(row);
        }
        double[] averages = new double[n];
        double half = season.period() / 2;
        double sum = 0;
        int count = 0;
        int first = -1;
        int last = -1;
        for (int row = 0, from = 0, to = 0; row < n; row++) {
            for (; to < n && times[to] < times[row] + half; to++) {
                sum += Double.isNaN(values[to]) ? 0 : values[to];
                count += Double.isNaN(values[to]) ? 0 : 1;
            }
            for (; times[from] < times[row] - half; from++) {
                sum -= Double.isNaN(values[from]) ? 0 : values[from];
                count -= Double.isNaN(values[from]) ? 0 : 1;
            }
            averages[row] = count > 0 ? sum / count : row > 0 ? averages[row - 1] : 0;
            if (times[row] >= half && times[row] + half <= times[n - 1] && count > 0) {
                first = first < 0 ? row : first;
                last = row;
            }
        }
        if (first >= 0 && times[last] > times[first]) {
            double slope = (averages[last] - averages[first]) / (times[last] - times[first]);
            for (int row = 0; row < n; row++) {
                int nearest = Math.max(first, Math.min(last, row));
                averages[row] = averages[nearest] + slope * (times[row] - times[nearest]);
            }
        }
        return averages;
    }
}
