package dev.kalmia.filter;

import static dev.kalmia.internal.engine.Engine.NO_INPUTS;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.EngineState;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;

/**
 * A running Kalman filter, which is also the {@link Estimate} of its present state.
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
 * reading single numbers allocate nothing, except that the {@code vector} kernel does until the JIT has compiled it.
 * Not thread-safe.
 */
public final class KalmanFilter implements Estimate {
    static final int ROOM_FOR_OWN_SENSOR = 16;

    private final Engine engine;
    private final double[] single = new double[1];

    KalmanFilter(Engine engine) {
        this.engine = engine;
        engine.reserve(ROOM_FOR_OWN_SENSOR);
    }

    /** Returns a filter at the model's prior. */
    public static KalmanFilter of(Model model) {
        return new KalmanFilter(new Engine(model));
    }

    /** Returns the model. */
    public Model model() {
        return engine.model();
    }

    private double[] row(double observation) {
        single[0] = observation;
        return single;
    }

    /** Takes the next row of a model with one observation. */
    public void step(double observation) {
        engine.step(1, row(observation), NO_INPUTS);
    }

    /** Takes the next row: predicts one step, unless the prior already holds at this row, and updates. */
    public void step(double[] observations) {
        engine.step(1, observations, NO_INPUTS);
    }

    /** Takes the next row, with its inputs. The model's dynamics lead says which step they drive. */
    public void step(double[] observations, double[] inputs) {
        engine.step(1, observations, inputs);
    }

    /** Takes a row of one observation that comes an interval after the last. The first row's interval is not used. */
    public void stepAfter(double interval, double observation) {
        engine.step(interval, row(observation), NO_INPUTS);
    }

    /** Takes a row that comes an interval after the last. The first row's interval is not used. */
    public void stepAfter(double interval, double[] observations) {
        engine.step(interval, observations, NO_INPUTS);
    }

    /** Takes a row, with its inputs, that comes an interval after the last. The first row's interval is not used. */
    public void stepAfter(double interval, double[] observations, double[] inputs) {
        engine.step(interval, observations, inputs);
    }

    /** Predicts one step, with the inputs that were given last. */
    public void predict() {
        engine.predict(1, NO_INPUTS);
    }

    /** Predicts one step that these inputs drive. */
    public void predict(double[] inputs) {
        engine.predict(1, inputs);
    }

    /** Predicts across an interval, with the inputs that were given last. */
    public void predictAfter(double interval) {
        engine.predict(interval, NO_INPUTS);
    }

    /** Predicts across an interval that these inputs drive. */
    public void predictAfter(double interval, double[] inputs) {
        engine.predict(interval, inputs);
    }

    /** Applies a model's one observation to the present state. */
    public void update(double observation) {
        engine.update(row(observation), NO_INPUTS);
    }

    /** Applies observations to the present state. */
    public void update(double[] observations) {
        engine.update(observations, NO_INPUTS);
    }

    /** Applies observations, with their row's inputs, to the present state. */
    public void update(double[] observations, double[] inputs) {
        engine.update(observations, inputs);
    }

    /**
     * Applies a sensor with its own C and R, whose noise is independent of all other noise. One of more than 16 values
     * makes room for itself in its first few calls.
     */
    public void update(double[] observations, double[][] observation, double[][] observationCovariance) {
        engine.update(observations, observation, observationCovariance);
    }

    /** Scores a model's one observation against the present state, without applying it. */
    public Score score(double observation) {
        return engine.score(row(observation), NO_INPUTS);
    }

    /** Scores observations against the present state, without applying them. Predict first to score the next row. */
    public Score score(double[] observations) {
        return engine.score(observations, NO_INPUTS);
    }

    /** Scores observations, with their row's inputs, without applying them. */
    public Score score(double[] observations, double[] inputs) {
        return engine.score(observations, inputs);
    }

    /** Scores a sensor with its own C and R, without applying it. */
    public Score score(double[] observations, double[][] observation, double[][] observationCovariance) {
        return engine.score(observations, observation, observationCovariance);
    }

    @Override
    public int size() {
        return engine.model().stateCount();
    }

    @Override
    public boolean isDetermined(int index) {
        return engine.isDetermined(index);
    }

    @Override
    public double mean(int index) {
        return engine.mean(index);
    }

    @Override
    public double covariance(int first, int second) {
        return engine.covariance(first, second);
    }

    /** Returns a snapshot of the present state, which later calls leave alone. */
    public Estimate state() {
        return engine.state();
    }

    /** Returns a snapshot of the observed quantities without their noise: C x + D u at the present state. */
    public Estimate signal() {
        return engine.signal();
    }

    /**
     * Works out the last update's prediction, innovation and gains.
     *
     * @throws IllegalStateException if the last call that changed the filter was not a step or an update
     */
    public Update lastUpdate() {
        return engine.lastUpdate();
    }

    /** Returns the log-likelihood of all the observations so far. */
    public double logLikelihood() {
        return engine.logLikelihood();
    }

    /** Returns the number of steps and updates so far. */
    public long rowCount() {
        return engine.rowCount();
    }

    /** Returns how many of those needed the slower square-root form. */
    public long squareRootRowCount() {
        return engine.squareRootRowCount();
    }

    /** Names the code that runs the fast form: {@code compiled}, {@code loops} or {@code vector}. */
    public String kernel() {
        return engine.kernel();
    }

    /** Returns an independent filter in the same state. It has no last update. */
    public KalmanFilter copy() {
        KalmanFilter copy = of(engine.model());
        copy.engine.copyFrom(engine);
        return copy;
    }

    /** Returns to the prior. */
    public void reset() {
        engine.reset();
    }

    /** Returns the state in a versioned format with a checksum, which every later release reads. */
    public byte[] saveState() {
        return EngineState.write(engine);
    }

    /**
     * Goes on from a saved state. The model must have the same shape, but its numbers may differ.
     *
     * @throws KalmiaException if the state is damaged, newer than this release, or of another shape
     */
    public void restoreState(byte[] state) {
        EngineState.read(state, engine);
    }

    @Override
    public String toString() {
        return "KalmanFilter[" + engine.state() + "]";
    }
}
