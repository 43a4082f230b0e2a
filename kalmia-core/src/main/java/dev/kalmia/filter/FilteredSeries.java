package dev.kalmia.filter;

import dev.kalmia.internal.engine.RowReader;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Objects;

/**
 * Each row's estimate from the rows up to it. Rows count from 0. It keeps the filter's state at every 32nd row, and
 * works a row out when it is asked for, so reading in order is fastest. Safe to share between threads.
 */
public final class FilteredSeries {
    private static final int SPACING = 32;

    private final Estimator estimator;
    private final Filter filter;
    private final Series series;
    private final RowReader rows;
    private final int rowCount;
    private final Runnable[] checkpoints;
    private final double logLikelihood;
    private final long squareRootRowCount;

    /** The number of rows that the filter has taken. */
    private int taken;

    FilteredSeries(Model model, Series series) {
        this.series = series;
        estimator = Estimators.of(model);
        rowCount = series.rowCount();
        filter = estimator.filter(rowCount);
        rows = new RowReader(model, series);
        checkpoints = new Runnable[rowCount / SPACING + 1];
        while (taken < rowCount) {
            if (taken % SPACING == 0) {
                checkpoints[taken / SPACING] = filter.mark();
            }
            step();
        }
        logLikelihood = filter.logLikelihood();
        squareRootRowCount = filter.squareRootRowCount();
    }

    private void step() {
        rows.read(taken);
        filter.step(series.interval(taken), rows.y, rows.u);
        taken++;
    }

    private Filter at(int row) {
        int behind = Objects.checkIndex(row, rowCount) + 1 - taken;
        if (behind < 0 || behind > SPACING) {
            checkpoints[row / SPACING].run();
            taken = row / SPACING * SPACING;
        }
        while (taken <= row) {
            step();
        }
        return filter;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rowCount;
    }

    /** Returns a row's filtered state. */
    public synchronized Estimate state(int row) {
        return at(row).snapshot();
    }

    /** Returns a row's observed quantities without their noise, C x + D u. */
    public synchronized Estimate signal(int row) {
        return at(row).signal();
    }

    /** Returns a further quantity that the model reports on a row, as {@link KalmanFilter#output} does. */
    public synchronized double output(int row, String name) {
        return estimator.extra(at(row), name);
    }

    /** Returns a row's prediction, innovation and gains. */
    public synchronized Update update(int row) {
        return at(row).lastUpdate();
    }

    /** Returns the log-likelihood of the whole series. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns how many rows needed the slower square-root form. */
    public long squareRootRowCount() {
        return squareRootRowCount;
    }

    /** Names the code that ran, as {@link KalmanFilter#kernel()} does, or {@code interpreted} for a short series. */
    public synchronized String kernel() {
        return filter.kernel();
    }

    /** Returns a new filter that goes on from the last row. */
    public synchronized KalmanFilter filterAtEnd() {
        KalmanFilter copy = KalmanFilter.of(estimator.statedModel());
        if (rowCount > 0) {
            copy.restoreState(at(rowCount - 1).saveState());
        }
        return copy;
    }
}
