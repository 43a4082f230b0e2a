package dev.kalmia.steady;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.steady.FixedGains;
import dev.kalmia.internal.steady.FixedRecursion;
import dev.kalmia.internal.steady.FixedRow;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Runs the steady-state gain from the first row, and does no covariance work. It shows the filtered mean of the last
 * row, with the steady covariance. That is the true error once the start has died away, and is too small for a while
 * after a missing value or a long interval.
 *
 * <p>The mean starts at the prior's. Diffuse states start where they best explain the first reading. A row with some
 * values missing uses the best gain for those present, which is worked out once for each such pattern; otherwise a
 * step allocates nothing. A step that throws {@link RowException} changes nothing. Not thread-safe.
 */
public final class FixedGainFilter implements Estimate {
    private static final double[] NO_INPUTS = {};

    private final Model model;
    private final double interval;
    private final FixedRecursion recursion;
    private final double[] predictedCovariance;
    private final double[] innovationCovariance;
    private final double[] single = new double[1];

    private FixedGainFilter(SteadyState steady) {
        model = steady.model();
        interval = steady.interval();
        recursion = new FixedRecursion(model, interval, steady.plant(), steady.solution());
        predictedCovariance = Matrices.flatten(steady.predictedCovariance());
        innovationCovariance = Matrices.flatten(steady.innovationCovariance());
    }

    /** Returns a filter that has seen no row. */
    public static FixedGainFilter of(SteadyState steadyState) {
        return new FixedGainFilter(steadyState);
    }

    /** Takes a row of one observation, or NaN if it is missing. */
    public void step(double observation) {
        single[0] = observation;
        step(single);
    }

    /** Takes a row, with NaN for each missing value. */
    public void step(double[] observations) {
        step(observations, NO_INPUTS);
    }

    /** Takes a row and its inputs. */
    public void step(double[] observations, double[] inputs) {
        recursion.step(interval, observations, inputs);
    }

    /** Takes a row some time after the last. The mean moves by that time; the gain stays what it is. */
    public void stepAfter(double time, double[] observations, double[] inputs) {
        recursion.step(time, observations, inputs);
    }

    /** Returns the number of rows taken. */
    public long rowCount() {
        return recursion.row().rows;
    }

    /** Returns how many rows lacked a value or came at another interval, and so unsettled the true covariance. */
    public long incompleteRowCount() {
        return recursion.row().unsteadyRows;
    }

    /** Returns the log-likelihood of the innovations so far, taken to have the steady covariance. */
    public double logLikelihood() {
        return recursion.row().logLikelihood;
    }

    /** Returns the observed quantities without their noise, C x + D u, on the last row. */
    public Estimate signal() {
        double[] means = recursion.signal(recursion.row().filtered);
        return snapshot(model.observationNames(), means, recursion.gains().filteredSignal, recursion.hasStarted());
    }

    /**
     * Returns the inside of the last row's update.
     *
     * @throws IllegalStateException if there has been no row
     */
    public Update lastUpdate() {
        FixedRow row = recursion.row();
        if (row.rows == 0) {
            throw new IllegalStateException("there has been no update yet; call step first");
        }
        boolean known = recursion.wasPredicted();
        FixedGains gains = recursion.gains();
        return new FixedUpdate(
                snapshot(model.stateNames(), row.predicted, predictedCovariance, known),
                snapshot(model.observationNames(), recursion.signal(row.predicted), innovationCovariance, known),
                gains,
                row.innovation.clone(),
                known ? (BitSet) row.present.clone() : new BitSet());
    }

    private static Estimate snapshot(List<String> names, double[] means, double[] covariance, boolean known) {
        int size = names.size();
        Moments moments = new Moments(names);
        System.arraycopy(means, 0, moments.values, 0, size);
        System.arraycopy(covariance, 0, moments.values, size, covariance.length);
        for (int i = 0; i < size; i++) {
            if (!known || Double.isNaN(means[i])) {
                moments.values[size + i * size + i] = Double.POSITIVE_INFINITY;
            }
        }
        return moments;
    }

    /** Forgets every row. */
    public void reset() {
        recursion.reset();
    }

    /** Returns the running state as bytes, with a format version and a checksum. */
    public byte[] saveState() {
        return recursion.row().save();
    }

    /**
     * Resumes from what a filter of the same model saved.
     *
     * @throws dev.kalmia.KalmiaException if the bytes are damaged, newer, or of another shape; nothing then changes
     */
    public void restoreState(byte[] saved) {
        recursion.load(saved);
    }

    @Override
    public int size() {
        return model.stateCount();
    }

    @Override
    public boolean isDetermined(int index) {
        Objects.checkIndex(index, size());
        return recursion.hasStarted();
    }

    @Override
    public double mean(int index) {
        return recursion.row().filtered[determined(index)];
    }

    @Override
    public double covariance(int first, int second) {
        if (first == second && !isDetermined(first)) {
            return Double.POSITIVE_INFINITY;
        }
        return recursion.gains().filtered[determined(first) * size() + determined(second)];
    }

    private int determined(int index) {
        if (!isDetermined(index)) {
            throw new IllegalStateException(
                    model.stateNames().get(index) + " is not determined before a reading; ask isDetermined first");
        }
        return index;
    }
}
