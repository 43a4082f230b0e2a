package dev.kalmia.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.fit.Slices;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;

/** The scale on which data are modelled, and the way back to the data's own units. */
public enum Transform {
    /** The data as they are. */
    NONE,
    /** The natural logarithm, for data whose noise and seasons grow with their level. */
    LOG;

    /** Returns a value on the model's scale. NaN, for a missing one, stays NaN. */
    public double apply(double value) {
        if (this == LOG && value <= 0) {
            throw new KalmiaException(
                    value + " has no logarithm; mark it as missing, or model the data without the log transform");
        }
        return this == LOG ? Math.log(value) : value;
    }

    /**
     * Returns a series with its observations on the model's scale.
     *
     * @throws RowException if a value has no logarithm
     */
    public Series apply(Series series) {
        double[][] columns = Slices.observations(series, 0, series.rowCount());
        for (int row = 0; row < series.rowCount(); row++) {
            for (double[] column : columns) {
                try {
                    column[row] = apply(column[row]);
                } catch (KalmiaException e) {
                    throw new RowException(row, String.valueOf(e.getMessage()));
                }
            }
        }
        return Slices.withObservations(series, 0, columns);
    }

    /** Returns a value in the data's units. A mean on the model's scale becomes a median, and a bound stays a bound. */
    public double invert(double value) {
        return this == LOG ? Math.exp(value) : value;
    }

    /** Returns the standard deviation, in the data's units, of what is normal on the model's scale. */
    public double standardDeviation(double mean, double variance) {
        return this == LOG ? Math.exp(mean + variance / 2) * Math.sqrt(Math.expm1(variance)) : Math.sqrt(variance);
    }
}
