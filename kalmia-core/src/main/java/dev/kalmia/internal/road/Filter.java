package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.model.Series;
import org.jspecify.annotations.Nullable;

/** An estimator at work on one series. Not thread-safe. */
public interface Filter extends Answer {
    /** Takes a row, with NaN for a value that is absent. If it throws a {@link dev.kalmia.model.RowException}, nothing has changed. */
    void step(double interval, double[] y, double[] u);

    /** Takes a range of a series' rows, as {@link SeriesRows#step} does. */
    default void step(Series series, int from, int to, double[] totals) {
        SeriesRows.step(this, series, from, to, totals);
    }

    /** Returns how many of the last row's values could be predicted. */
    int lastCount();

    /** Returns the last row's e' F⁻¹ e. */
    double lastSquares();

    double lastLogLikelihood();

    /** Returns the log-likelihood of all rows so far. */
    double logLikelihood();

    /** Returns to the prior. */
    void reset();

    /** Writes the state. The bytes are stored, so what one release wrote every later one must read. */
    void write(Packer to);

    void read(Packer from);

    /** Takes the state of another filter of the same estimator. The gate does so on every row. */
    default void copyFrom(Filter other) {
        Packer packer = new Packer();
        other.write(packer);
        packer.startReading(packer.finishWriting());
        read(packer);
    }

    /** Returns the last row's e' F⁻¹ e, less what the object could have done that the model does not know of. */
    default double unexplainedSquares() {
        return lastSquares();
    }

    /** Returns the last row's e' F⁻¹ e, less what is too small to call an outlier under any model. */
    default double notableSquares() {
        return lastSquares();
    }

    /** Hears which values the gate has just left out. */
    default void leftOut(double[] y) {}

    /** Tells whether the last row only repeated values that were left out, and so is no evidence of a jump. */
    default boolean repeatedAnOutlier() {
        return false;
    }

    default Update lastUpdate() {
        throw new KalmiaException("this kind of model does not show its innovations and gains");
    }

    /** After a row with no values, returns the answer whose signal is what they would have been, noise included. */
    default Answer forecast() {
        return Answer.of(state(), lastUpdate().predictedObservation());
    }

    /** Returns the state as it is now, for good. */
    default Estimate snapshot() {
        return Estimates.of("state", state().size(), Estimates.numbersOf(state()));
    }

    /** Names the code that runs the step. */
    default String kernel() {
        return "loops";
    }

    /** Returns how many rows took the square-root form. */
    default long squareRootRowCount() {
        return 0;
    }

    /** Returns what a user should be told of the last row, such as that the filter has diverged, or null. */
    default @Nullable String remark() {
        return null;
    }

    // What follows serves the library's KalmanFilter, and no carrier of rows.

    /** Returns the number of steps and updates since the prior. */
    default long rowCount() {
        throw new KalmiaException("this kind of model does not count its rows");
    }

    /** Predicts with these inputs, or with those that hold if none are given. */
    default void predict(double interval, double[] u) {
        throw onlyWholeRows();
    }

    default void update(double[] y, double[] u) {
        throw onlyWholeRows();
    }

    /** Applies a linear sensor with its own C and R. */
    default void update(double[] y, double[][] c, double[][] r) {
        throw onlyWholeRows();
    }

    /** Scores an update without applying it. */
    default Score score(double[] y, double[] u) {
        throw onlyWholeRows();
    }

    default Score score(double[] y, double[][] c, double[][] r) {
        throw onlyWholeRows();
    }

    private static KalmiaException onlyWholeRows() {
        return new KalmiaException("this kind of model takes whole rows; call step, with NaN for an absent value");
    }

    /** Makes room now for sensors of their own, with up to a number of values. */
    default void reserve(int values) {}

    /** Returns what puts this filter back as it is now, to go on with the same bits. */
    default Runnable mark() {
        byte[] packed = FilterState.pack(this);
        return () -> FilterState.unpack(packed, this);
    }

    /** Returns the state with a version and a checksum. */
    default byte[] saveState() {
        return FilterState.write(this);
    }

    /** Takes what {@link #saveState} returned, or refuses it and changes nothing. */
    default void restoreState(byte[] state) {
        FilterState.read(state, this);
    }
}
