package dev.kalmia.filter;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.RowReader;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Objects;

/**
 * Each row's estimate from the rows up to it. Rows count from 0. It keeps the filter's state at every 32nd row, and
 * works a row out when it is asked for, so reading in order is fastest. Safe to share between threads.
 */
public final class FilteredSeries {
    private static final int SPACING = 32;

    private final Engine engine;
    private final RowReader rows;
    private final int rowCount;
    private final double[][] checkpoints;
    private final int[] runs;
    private final double logLikelihood;
    private final long squareRootRowCount;

    FilteredSeries(Model model, Series series) {
        engine = Engine.forRows(model, Structure.of(model), series.rowCount());
        rows = new RowReader(model, series);
        rowCount = series.rowCount();
        checkpoints = new double[rowCount / SPACING + 1][];
        runs = new int[checkpoints.length];
        for (int row = 0; row < rowCount; row++) {
            if (row % SPACING == 0) {
                checkpoints[row / SPACING] = new double[engine.savedSize()];
                engine.save(checkpoints[row / SPACING], 0);
                runs[row / SPACING] = engine.run();
            }
            rows.step(engine, row);
        }
        logLikelihood = engine.logLikelihood();
        squareRootRowCount = engine.squareRootRowCount();
    }

    private Engine at(int row) {
        long behind = Objects.checkIndex(row, rowCount) + 1L - engine.rowCount();
        if (behind < 0 || behind > SPACING) {
            engine.load(checkpoints[row / SPACING], 0);
            engine.resumeRun(runs[row / SPACING]);
        }
        while (engine.rowCount() <= row) {
            rows.step(engine, (int) engine.rowCount());
        }
        return engine;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rowCount;
    }

    /** Returns a row's filtered state. */
    public synchronized Estimate state(int row) {
        return at(row).state();
    }

    /** Returns a row's observed quantities without their noise, C x + D u. */
    public synchronized Estimate signal(int row) {
        return at(row).signal();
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
        return engine.kernel();
    }

    /** Returns a new filter that goes on from the last row. */
    public synchronized KalmanFilter filterAtEnd() {
        Engine copy = new Engine(engine.model());
        if (rowCount > 0) {
            copy.copyFrom(at(rowCount - 1));
        }
        return new KalmanFilter(copy);
    }
}
