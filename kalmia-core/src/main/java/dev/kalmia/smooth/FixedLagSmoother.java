package dev.kalmia.smooth;

import static dev.kalmia.internal.engine.Engine.NO_INPUTS;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.LagRun;
import dev.kalmia.model.Model;

/**
 * Smooths a stream in constant memory. Each of the last {@code lag + 1} rows has the estimate that {@link Smoother}
 * would give it from the rows so far. The first read after a step costs a pass over those rows.
 *
 * <p>Rows are given as to a {@link KalmanFilter}, and one that is refused changes nothing. Not thread-safe.
 */
public final class FixedLagSmoother {
    private final int lag;
    private final double[] single = new double[1];
    private LagRun run;

    private FixedLagSmoother(Estimator estimator, int lag) {
        this.lag = lag;
        run = new LagRun(estimator, lag);
    }

    /** Returns a smoother that can look back a number of rows. */
    public static FixedLagSmoother of(Model model, int lag) {
        if (lag < 0) {
            throw new KalmiaException("the lag is " + lag + "; give a number of rows, 0 or more");
        }
        return new FixedLagSmoother(Estimators.of(model), lag);
    }

    /** Takes the next row of a model with one observation. */
    public void step(double observation) {
        stepAfter(1, observation);
    }

    /** Takes the next row. */
    public void step(double[] observations) {
        stepAfter(1, observations, NO_INPUTS);
    }

    /** Takes the next row, with its inputs. */
    public void step(double[] observations, double[] inputs) {
        stepAfter(1, observations, inputs);
    }

    /** Takes a row of one observation that comes an interval after the last. */
    public void stepAfter(double interval, double observation) {
        single[0] = observation;
        stepAfter(interval, single, NO_INPUTS);
    }

    /** Takes a row that comes an interval after the last. */
    public void stepAfter(double interval, double[] observations) {
        stepAfter(interval, observations, NO_INPUTS);
    }

    /** Takes a row, with its inputs, that comes an interval after the last. */
    public void stepAfter(double interval, double[] observations, double[] inputs) {
        run.step(interval, observations, inputs);
    }

    /** Returns how many rows can be read: those so far, up to {@code lag + 1}. */
    public int readableRowCount() {
        return (int) Math.min(lag + 1L, run.rowCount());
    }

    /** Returns the smoothed state of the row that is a number of rows before the last. */
    public Estimate state(int rowsBack) {
        return run.smoother.answer(readable(rowsBack)).state();
    }

    /** Returns C x + D u on the row that is a number of rows before the last. */
    public Estimate signal(int rowsBack) {
        return run.smoother.answer(readable(rowsBack)).signal();
    }

    private int readable(int rowsBack) {
        if (rowsBack < 0 || rowsBack >= readableRowCount()) {
            throw new IndexOutOfBoundsException("rowsBack is " + rowsBack + "; give 0 or more, and less than"
                    + " readableRowCount(), which is " + readableRowCount());
        }
        return rowsBack;
    }

    /** Returns the number of rows taken. */
    public long rowCount() {
        return run.rowCount();
    }

    /** Returns the log-likelihood of all the rows so far. */
    public double logLikelihood() {
        return run.filter.logLikelihood();
    }

    /** Returns how many rows the filter took in the slower square-root form. */
    public long squareRootRowCount() {
        return run.filter.squareRootRowCount();
    }

    /** Names the code that runs the filter's fast form, as {@link KalmanFilter#kernel()} does. */
    public String kernel() {
        return run.filter.kernel();
    }

    /** Returns the state and the rows that still wait, without the model, as bytes that every later release can restore. */
    public byte[] saveState() {
        return run.saveState();
    }

    /**
     * Goes on from a saved state. Rows from before it can be read as if there had been no break.
     *
     * @throws KalmiaException if it is damaged, newer, or of another lag or shape of model; nothing has changed
     */
    public void restoreState(byte[] state) {
        run = run.restored(state);
    }
}
