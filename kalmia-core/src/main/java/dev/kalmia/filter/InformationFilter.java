package dev.kalmia.filter;

import static dev.kalmia.internal.engine.Engine.NO_INPUTS;

import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.EngineState;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.road.FilterState;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.RowException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The filter in information form: it holds Y = P⁻¹ and Y x, as a square root. A diffuse prior is no information at all,
 * and each independent sensor adds C' R⁻¹ C and C' R⁻¹ y, at a cost that is linear in the number of sensors.
 *
 * <p>Its estimates are those of {@link KalmanFilter}, whose rules for rows, intervals and failed calls it follows. The
 * transition and the process covariance may be singular, but not R. Not thread-safe.
 */
public final class InformationFilter implements Estimate {
    private final double[] single = new double[1];
    private Engine engine;

    /**
     * An ordinary filter, which runs alongside until every state is determined. The diffuse likelihood is measured in
     * the first row's states, and the information form keeps no trace of those.
     */
    private @Nullable Engine start;

    /** What the diffuse rows' likelihood has beyond this engine's account of it. */
    private double correction;

    private InformationFilter(Engine engine) {
        this.engine = engine;
        engine.reserve(KalmanFilter.ROOM_FOR_OWN_SENSOR);
        if (engine.isDiffuse()) {
            start = new Engine(engine.model(), Structure.of(engine.model()), Route.LOOPS);
            start.reserve(KalmanFilter.ROOM_FOR_OWN_SENSOR);
        }
    }

    /**
     * Returns a filter at the model's prior.
     *
     * @throws ModelException if R is singular
     */
    public static InformationFilter of(Model model) {
        Engine engine = new Engine(model, Structure.of(model), Route.INFORMATION);
        if (!model.varies(Coefficient.OBSERVATION_COVARIANCE)) {
            try {
                Decorrelation sensors = engine.sensors().independent;
                sensors.read(new double[model.observationCount()]);
                sensors.requireNoise();
            } catch (RowException singular) {
                throw new ModelException(Coefficient.OBSERVATION_COVARIANCE.key(), singular.problem());
            }
        }
        return new InformationFilter(engine);
    }

    private double[] row(double observation) {
        single[0] = observation;
        return single;
    }

    /** Takes the next row of a model with one observation. */
    public void step(double observation) {
        step(row(observation));
    }

    /** Takes the next row. */
    public void step(double[] observations) {
        step(observations, NO_INPUTS);
    }

    /** Takes the next row, with its inputs. */
    public void step(double[] observations, double[] inputs) {
        stepAfter(1, observations, inputs);
    }

    /** Takes a row of one observation that comes an interval after the last. */
    public void stepAfter(double interval, double observation) {
        stepAfter(interval, row(observation));
    }

    /** Takes a row that comes an interval after the last. */
    public void stepAfter(double interval, double[] observations) {
        stepAfter(interval, observations, NO_INPUTS);
    }

    /** Takes a row, with its inputs, that comes an interval after the last. */
    public void stepAfter(double interval, double[] observations, double[] inputs) {
        engine.step(interval, observations, inputs);
        if (start != null) {
            start.step(interval, observations, inputs);
            follow(start);
        }
    }

    /** Predicts one step, with the inputs that were given last. */
    public void predict() {
        predictAfter(1);
    }

    /** Predicts one step that these inputs drive. */
    public void predict(double[] inputs) {
        predictAfter(1, inputs);
    }

    /** Predicts across an interval, with the inputs that were given last. */
    public void predictAfter(double interval) {
        predictAfter(interval, NO_INPUTS);
    }

    /** Predicts across an interval that these inputs drive. */
    public void predictAfter(double interval, double[] inputs) {
        engine.predict(interval, inputs);
        if (start != null) {
            start.predict(interval, inputs);
            follow(start);
        }
    }

    /** Adds the information in a model's one observation. */
    public void update(double observation) {
        update(row(observation));
    }

    /** Adds the information in observations of the present state. */
    public void update(double[] observations) {
        update(observations, NO_INPUTS);
    }

    /** Adds the information in observations of the present state, with their row's inputs. */
    public void update(double[] observations, double[] inputs) {
        engine.update(observations, inputs);
        if (start != null) {
            start.update(observations, inputs);
            follow(start);
        }
    }

    /** Adds the information from an independent sensor with its own C and R. */
    public void update(double[] observations, double[][] observation, double[][] observationCovariance) {
        engine.update(observations, observation, observationCovariance);
        if (start != null) {
            start.update(observations, observation, observationCovariance);
            follow(start);
        }
    }

    private void follow(Engine ordinary) {
        correction = ordinary.logLikelihood() - engine.logLikelihood();
        start = ordinary.isDiffuse() || engine.isDiffuse() ? ordinary : null;
    }

    /** Returns the log-likelihood of all the observations so far, as {@link KalmanFilter#logLikelihood()} does. */
    public double logLikelihood() {
        return engine.logLikelihood() + correction;
    }

    /** Returns the state, without the model, as bytes that every later release can restore. */
    public byte[] saveState() {
        return FilterState.write(FilterState.INFORMATION, to -> {
            to.writeBytes(EngineState.write(engine));
            to.writeBytes(start == null ? new byte[0] : EngineState.write(start));
            to.write(correction);
        });
    }

    /**
     * Goes on from a saved state, with the same bits.
     *
     * @throws dev.kalmia.KalmiaException if it is damaged, newer or of another shape of model; nothing has changed
     */
    public void restoreState(byte[] state) {
        InformationFilter read = of(engine.model());
        FilterState.read(FilterState.INFORMATION, state, read::read);
        engine = read.engine;
        start = read.start;
        correction = read.correction;
    }

    private void read(Packer from) {
        EngineState.read(from.readBytes(), engine);
        byte[] ordinary = from.readBytes();
        if (ordinary.length == 0) {
            start = null;
        } else if (start == null) {
            throw new IllegalArgumentException("the saved filter has a diffuse prior");
        } else {
            EngineState.read(ordinary, start);
        }
        correction = from.read();
    }

    /**
     * Returns an entry of the information matrix Y, which is 0 where nothing is known.
     *
     * @throws IllegalStateException if it is infinite, because the model fixes these states exactly
     */
    public double information(int first, int second) {
        Evidence evidence = engine.belief().factor.evidence();
        return weigh(evidence, first, evidence.rows, Objects.checkIndex(second, size()), size());
    }

    /**
     * Returns an entry of the information vector Y x.
     *
     * @throws IllegalStateException if it is infinite, because the model fixes this state exactly
     */
    public double informationVector(int index) {
        Evidence evidence = engine.belief().factor.evidence();
        return weigh(evidence, index, evidence.values, 0, 1);
    }

    private double weigh(Evidence evidence, int state, double[] other, int at, int stride) {
        double sum = 0;
        for (int j = 0; j <= Objects.checkIndex(state, size()); j++) {
            double term = evidence.rows[j * size() + state] * other[at + j * stride];
            sum += term == 0 ? 0 : term / evidence.variances[j];
        }
        if (!Double.isFinite(sum)) {
            throw new IllegalStateException("the information on "
                    + engine.model().stateNames().get(state) + " is infinite; read its mean and covariance instead");
        }
        return sum;
    }

    @Override
    public int size() {
        return engine.size();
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

    @Override
    public String toString() {
        return "InformationFilter[" + engine.state() + "]";
    }
}
