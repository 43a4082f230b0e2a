package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Update;

/** An estimator at work on one series. Not thread-safe. */
public interface Filter extends Answer {
    /** Takes a row, with NaN for a value that is absent. If it throws a {@link dev.kalmia.model.RowException}, nothing has changed. */
    void step(double interval, double[] y, double[] u);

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
}
