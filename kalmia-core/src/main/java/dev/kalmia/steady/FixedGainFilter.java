package dev.kalmia.steady;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.steady.FixedGains;
import dev.kalmia.internal.steady.FixedRecursion;
import dev.kalmia.internal.steady.FixedRow;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steady-state gain, and does no covariance work. It shows the filtered mean of the last row, with the steady
 * covariance. That is the true error once the start has died away, and is too small for a while after a missing value
 * or a long interval.
 *
 * <p>From a stated or stationary prior, the gain is fixed from the first row. A fixed gain cannot find a diffuse state,
 * so a {@link KalmanFilter} then takes the rows until its predictions' variances are within twice the steady ones.
 *
 * <p>A row with some values missing uses the best gain for those present, which is worked out once for each such
 * pattern; otherwise a step of fixed gain allocates nothing. A step that throws {@link RowException} changes nothing.
 * Not thread-safe.
 */
public final class FixedGainFilter implements Estimate {
    private static final double[] NO_INPUTS = {};

    private final Model model;
    private final double interval;
    private final FixedRecursion recursion;
    private final double[] predictedCovariance;
    private final double[] innovationCovariance;
    private final double[] single = new double[1];
    private final double[][] noise;

    /** The ordinary filter of a diffuse model, and the same while it is taking the rows. */
    private final @Nullable KalmanFilter ordinary;

    private @Nullable KalmanFilter starting;

    private FixedGainFilter(SteadyState steady) {
        model = steady.model();
        interval = steady.interval();
        recursion = new FixedRecursion(model, interval, steady.plant(), steady.solution());
        predictedCovariance = Matrices.flatten(steady.predictedCovariance());
        innovationCovariance = Matrices.flatten(steady.innovationCovariance());
        noise = model.matrix(Coefficient.OBSERVATION_COVARIANCE);
        boolean diffuse = Arrays.stream(Belief.priorCovariance(model))
                .flatMapToDouble(Arrays::stream)
                .anyMatch(Double::isInfinite);
        ordinary = diffuse ? KalmanFilter.of(model) : null;
        starting = ordinary;
    }

    /** Returns a filter that has seen no row. */
    public static FixedGainFilter of(SteadyState steadyState) {
        return new FixedGainFilter(steadyState);
    }

    /** Takes a row of one observation, or NaN if it is missing. */
    public void step(double observation) {
        stepAfter(interval, observation);
    }

    /** Takes a row, with NaN for each missing value. */
    public void step(double[] observations) {
        step(observations, NO_INPUTS);
    }

    /** Takes a row and its inputs. */
    public void step(double[] observations, double[] inputs) {
        stepAfter(interval, observations, inputs);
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

    /** Takes a row, with its inputs, an interval after the last. The mean moves by that time; the gain stays fixed. */
    public void stepAfter(double interval, double[] observations, double[] inputs) {
        if (starting == null) {
            recursion.step(interval, observations, inputs);
            return;
        }
        long rows = starting.rowCount();
        double logLikelihood = starting.logLikelihood();
        starting.stepAfter(interval, observations, inputs);
        Update update = starting.lastUpdate();
        if (isNearlySteady(update)) {
            recursion.takeOver(update.predicted(), observations, inputs, rows, logLikelihood);
            starting = null;
        }
    }

    private boolean isNearlySteady(Update update) {
        boolean near = true;
        for (int i = 0; i < size(); i++) {
            near &= update.predicted().isDetermined(i);
        }
        for (int s = 0; near && s < noise.length; s++) {
            double steady = innovationCovariance[s * noise.length + s];
            near = update.predictedObservation().variance(s) - noise[s][s]
                    <= 2 * (steady - noise[s][s]) + 1e-12 * steady;
        }
        return near;
    }

    /** Tells whether the gain is fixed yet. It is from the first row, unless the prior is diffuse. */
    public boolean isGainFixed() {
        return starting == null;
    }

    /** Returns the number of rows taken. */
    public long rowCount() {
        return starting == null ? recursion.row().rows : starting.rowCount();
    }

    /** Returns how many rows of fixed gain lacked a value or came at another interval, and so unsettled the true covariance. */
    public long incompleteRowCount() {
        return starting == null ? recursion.row().unsteadyRows : 0;
    }

    /** Returns the log-likelihood of the innovations so far, taken to have the steady covariance. */
    public double logLikelihood() {
        return starting == null ? recursion.row().logLikelihood : starting.logLikelihood();
    }

    /** Returns the observed quantities without their noise, C x + D u, on the last row. */
    public Estimate signal() {
        if (starting != null) {
            return starting.signal();
        }
        double[] means = recursion.signal(recursion.row().filtered);
        return snapshot(model.observationNames(), means, recursion.gains().filteredSignal);
    }

    /**
     * Returns the inside of the last row's update.
     *
     * @throws IllegalStateException if there has been no row
     */
    public Update lastUpdate() {
        if (starting != null) {
            return starting.lastUpdate();
        }
        FixedRow row = recursion.row();
        if (row.rows == 0) {
            throw new IllegalStateException("there has been no update yet; call step first");
        }
        FixedGains gains = recursion.gains();
        return new FixedUpdate(
                snapshot(model.stateNames(), row.predicted, predictedCovariance),
                snapshot(model.observationNames(), recursion.signal(row.predicted), innovationCovariance),
                gains,
                row.innovation.clone(),
                (BitSet) row.present.clone());
    }

    private static Estimate snapshot(List<String> names, double[] means, double[] covariance) {
        int size = names.size();
        Moments moments = new Moments(names);
        System.arraycopy(means, 0, moments.values, 0, size);
        System.arraycopy(covariance, 0, moments.values, size, covariance.length);
        for (int i = 0; i < size; i++) {
            if (Double.isNaN(means[i])) {
                moments.values[size + i * size + i] = Double.POSITIVE_INFINITY;
            }
        }
        return moments;
    }

    /** Forgets every row. */
    public void reset() {
        recursion.reset();
        starting = ordinary;
        if (starting != null) {
            starting.reset();
        }
    }

    /** Returns the running state as bytes, with a format version and a checksum. */
    public byte[] saveState() {
        return starting == null ? recursion.row().save() : starting.saveState();
    }

    /**
     * Resumes from what a filter of the same model saved.
     *
     * @throws dev.kalmia.KalmiaException if the bytes are damaged, newer, or of another shape; nothing then changes
     */
    public void restoreState(byte[] saved) {
        if (ordinary != null && !FixedRow.isSavedIn(saved)) {
            ordinary.restoreState(saved);
            starting = ordinary;
        } else {
            recursion.load(saved);
            starting = null;
        }
    }

    @Override
    public int size() {
        return model.stateCount();
    }

    @Override
    public boolean isDetermined(int index) {
        Objects.checkIndex(index, size());
        return starting == null || starting.isDetermined(index);
    }

    @Override
    public double mean(int index) {
        return starting == null ? recursion.row().filtered[index] : starting.mean(index);
    }

    @Override
    public double covariance(int first, int second) {
        if (starting != null) {
            return starting.covariance(first, second);
        }
        return recursion.gains()
                .filtered[Objects.checkIndex(first, size()) * size() + Objects.checkIndex(second, size())];
    }
}
