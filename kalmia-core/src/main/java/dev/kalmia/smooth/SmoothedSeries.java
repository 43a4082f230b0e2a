package dev.kalmia.smooth;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Each row's estimate from all the rows. Rows count from 0. Immutable, and safe to share between threads. */
public final class SmoothedSeries {
    private final Estimator estimator;
    private final int rowCount;
    private final Smoothed result;

    SmoothedSeries(Estimator estimator, Series series) {
        this.estimator = estimator;
        rowCount = series.rowCount();
        result = estimator.smooth(series);
    }

    private Answer answer(int row) {
        return result.answers().apply(Objects.checkIndex(row, rowCount));
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rowCount;
    }

    /** Returns a row's smoothed state. */
    public Estimate state(int row) {
        return answer(row).state();
    }

    /** Returns a row's observed quantities without their noise, C x + D u. This is what fills a gap. */
    public Estimate signal(int row) {
        return answer(row).signal();
    }

    /** Returns a further quantity that the model reports on a row, as {@link KalmanFilter#output} does. */
    public double output(int row, String name) {
        return estimator.extra(answer(row), name);
    }

    /** Returns what a user should be told: that the filter diverged, that an iteration did not settle, or nothing. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        result.remarks().forEach((remark, row) -> remarks.add("row " + row + " (counted from 0): " + remark));
        return List.copyOf(remarks);
    }

    /** Returns the log-likelihood of the whole series. */
    public double logLikelihood() {
        return result.logLikelihood();
    }

    /** Returns how many rows the filter took in the slower square-root form. */
    public long squareRootRowCount() {
        return result.squareRootRows();
    }

    /** Names the code that ran the filter's fast form, as {@link KalmanFilter#kernel()} does. */
    public String kernel() {
        return result.kernel();
    }
}
