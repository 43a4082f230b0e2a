package dev.kalmia.filter;

import static dev.kalmia.internal.engine.Engine.NO_INPUTS;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.Optional;

/**
 * A running Kalman filter for any kind of model, which is also the {@link Estimate} of its present state.
 *
 * <pre>{@code
 * KalmanFilter filter = KalmanFilter.of(Model.randomWalk(0.1, 4));
 * filter.step(20.3);
 * double level = filter.mean();
 * }</pre>
 *
 * <p>NaN marks a missing observation. Inputs come in the order of {@link Model#inputNames()}. An interval is in a
 * continuous model's unit of time, or in whole steps of a discrete one; 0 means the same instant. A call that cannot
 * use its arguments throws {@link RowException} and leaves the filter as it was. Stepping, predicting, updating and
 * reading single numbers allocate nothing.
 * Not thread-safe.
 */
public final class KalmanFilter implements Estimate {
    static final int ROOM_FOR_OWN_SENSOR = 16;

    private final Estimator estimator;
    private final Filter filter;
    private final double[] single = new double[1];

    private KalmanFilter(Estimator estimator) {
        this.estimator = estimator;
        filter = estimator.filter();
        filter.reserve(ROOM_FOR_OWN_SENSOR);
    }

    /** Returns a filter at the model's prior. */
    public static KalmanFilter of(Model model) {
        return new KalmanFilter(Estimators.of(model));
    }

    /** Returns the model. */
    public Model model() {
        return estimator.statedModel();
    }

    private double[] row(double observation) {
        single[0] = observation;
        return single;
    }

    /** Takes the next row of a model with one observation. */
    public void step(double observation) {
        filter.step(1, row(observation), NO_INPUTS);
    }

    /** Takes the next row: predicts one step, unless the prior already holds at this row, and updates. */
    public void step(double[] observations) {
        filter.step(1, observations, NO_INPUTS);
    }

    /** Takes the next row, with its inputs. The model's dynamics lead says which step they drive. */
    public void step(double[] observations, double[] inputs) {
        filter.step(1, observations, inputs);
    }

    /** Takes a row of one observation that comes an interval after the last. The first row's interval is not used. */
    public void stepAfter(double interval, double observation) {
        filter.step(interval, row(observation), NO_INPUTS);
    }

    /** Takes a row that comes an interval after the last. The first row's interval is not used. */
    public void stepAfter(double interval, double[] observations) {
        filter.step(interval, observations, NO_INPUTS);
    }

    /** Takes a row, with its inputs, that comes an interval after the last. The first row's interval is not used. */
    public void stepAfter(double interval, double[] observations, double[] inputs) {
        filter.step(interval, observations, inputs);
    }

    /** Predicts one step, with the inputs that were given last. */
    public void predict() {
        filter.predict(1, NO_INPUTS);
    }

    /** Predicts one step that these inputs drive. */
    public void predict(double[] inputs) {
        filter.predict(1, inputs);
    }

    /** Predicts across an interval, with the inputs that were given last. */
    public void predictAfter(double interval) {
        filter.predict(interval, NO_INPUTS);
    }

    /** Predicts across an interval that these inputs drive. */
    public void predictAfter(double interval, double[] inputs) {
        filter.predict(interval, inputs);
    }

    /** Applies a model's one observation to the present state. */
    public void update(double observation) {
        filter.update(row(observation), NO_INPUTS);
    }

    /** Applies observations to the present state. */
    public void update(double[] observations) {
        filter.update(observations, NO_INPUTS);
    }

    /** Applies observations, with their row's inputs, to the present state. */
    public void update(double[] observations, double[] inputs) {
        filter.update(observations, inputs);
    }

    /**
     * Applies a sensor with its own C and R, whose noise is independent of all other noise. One of more than 16 values
     * makes room for itself in its first few calls.
     */
    public void update(double[] observations, double[][] observation, double[][] observationCovariance) {
        filter.update(observations, observation, observationCovariance);
    }

    /** Scores a model's one observation against the present state, without applying it. */
    public Score score(double observation) {
        return filter.score(row(observation), NO_INPUTS);
    }

    /** Scores observations against the present state, without applying them. Predict first to score the next row. */
    public Score score(double[] observations) {
        return filter.score(observations, NO_INPUTS);
    }

    /** Scores observations, with their row's inputs, without applying them. */
    public Score score(double[] observations, double[] inputs) {
        return filter.score(observations, inputs);
    }

    /** Scores a sensor with its own C and R, without applying it. */
    public Score score(double[] observations, double[][] observation, double[][] observationCovariance) {
        return filter.score(observations, observation, observationCovariance);
    }

    @Override
    public int size() {
        return estimator.stateCount();
    }

    @Override
    public boolean isDetermined(int index) {
        return filter.state().isDetermined(index);
    }

    @Override
    public double mean(int index) {
        return filter.state().mean(index);
    }

    @Override
    public double covariance(int first, int second) {
        return filter.state().covariance(first, second);
    }

    /** Returns a snapshot of the present state, which later calls leave alone. */
    public Estimate state() {
        return filter.snapshot();
    }

    /** Returns a snapshot of the observed quantities without their noise: C x + D u at the present state. */
    public Estimate signal() {
        return filter.signal();
    }

    /**
     * Returns a further quantity that the model reports, by its column's name: a derived output such as {@code
     * distance}, or its standard deviation {@code distance_sd}.
     *
     * @throws IllegalStateException if it has no value at the present state
     */
    public double output(String name) {
        return estimator.extra(filter, name);
    }

    /** Returns what a user should know of the last row: that the filter has diverged, or an iteration did not settle. */
    public Optional<String> remark() {
        return Optional.ofNullable(filter.remark());
    }

    /** Returns the answer whose signal is what would be observed on the last row. */
    Answer forecast() {
        return filter.forecast();
    }

    /**
     * Works out the last update's prediction, innovation and gains.
     *
     * @throws IllegalStateException if the last call that changed the filter was not a step or an update
     */
    public Update lastUpdate() {
        return filter.lastUpdate();
    }

    /** Returns the log-likelihood of all the observations so far. */
    public double logLikelihood() {
        return filter.logLikelihood();
    }

    /** Returns the number of steps and updates so far. */
    public long rowCount() {
        return filter.rowCount();
    }

    /** Returns how many of those needed the slower square-root form. */
    public long squareRootRowCount() {
        return filter.squareRootRowCount();
    }

    /** Names the code that runs the fast form: {@code compiled} or {@code loops}. */
    public String kernel() {
        return filter.kernel();
    }

    /** Returns an independent filter in the same state. It has no last update. */
    public KalmanFilter copy() {
        KalmanFilter copy = new KalmanFilter(estimator);
        copy.restoreState(saveState());
        return copy;
    }

    /** Returns to the prior. */
    public void reset() {
        filter.reset();
    }

    /** Returns the state in a versioned format with a checksum, which every later release reads. */
    public byte[] saveState() {
        return filter.saveState();
    }

    /**
     * Goes on from a saved state. The model must have the same shape, but its numbers may differ.
     *
     * @throws KalmiaException if the state is damaged, newer than this release, or of another shape
     */
    public void restoreState(byte[] state) {
        filter.restoreState(state);
    }

    @Override
    public String toString() {
        return "KalmanFilter[" + filter.snapshot() + "]";
    }
}
