package dev.kalmia.smooth;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.internal.smooth.Smoothing;

/** Each row's estimate from all the rows. Rows count from 0. Immutable, and safe to share between threads. */
public final class SmoothedSeries {
    private final Smoothing result;

    SmoothedSeries(Smoothing result) {
        this.result = result;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return result.rowCount();
    }

    /** Returns a row's smoothed state. */
    public Estimate state(int row) {
        return result.state(row);
    }

    /** Returns a row's observed quantities without their noise, C x + D u. This is what fills a gap. */
    public Estimate signal(int row) {
        return result.signal(row);
    }

    /** Returns the log-likelihood of the whole series. */
    public double logLikelihood() {
        return result.logLikelihood();
    }

    /** Returns how many rows the filter took in the slower square-root form. */
    public long squareRootRowCount() {
        return result.squareRootRowCount();
    }

    /** Names the code that ran the filter's fast form, as {@link KalmanFilter#kernel()} does. */
    public String kernel() {
        return result.kernel();
    }
}
