package dev.kalmia.internal.slots;

import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Series;

/**
 * A season with an effect for each slot of its period, which takes a step of a random walk in every cycle.
 *
 * <p>The steps are correlated from slot to slot as the rest of the model is, so the covariance of the data is a
 * Kronecker product: one factor over cycles, and one within them. Each slot then has a filter of its own, and the rest
 * of the model sees their standardised innovations. Once settled, that is the seasonal factor (0,1,1) of Box and Jenkins.
 *
 * @param period in the intervals' unit
 * @param ratio the variance of an effect's step, over that of the rest of the model
 */
public record SlotSeason(double period, int slots, double ratio) {
    /** Counts the slots from the first row's to the one nearest to a time after it. */
    long index(double time) {
        return Math.round(time / period * slots);
    }

    /** Returns what the rest of the model sees of a series. */
    public Series innovations(Series series) {
        SlotEffects effects = new SlotEffects(this);
        double[] innovations = new double[series.rowCount()];
        for (int row = 0; row < innovations.length; row++) {
            effects.moveBy(series.interval(row));
            double value = series.observation(row, 0);
            innovations[row] = effects.standardised(value);
            effects.update(value);
        }
        return SeriesRows.withValues(series, innovations);
    }
}
