package dev.kalmia.simulate;

import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Noise;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.RowException;
import java.util.Arrays;

/**
 * Draws a model's true states and observations, one row at a time, with the timing that the filter assumes. A seed
 * gives the same rows on every machine. Angles are not wrapped.
 *
 * <p>A step allocates nothing, and one that throws {@link RowException} changes nothing. Not thread-safe.
 */
public final class Simulator {
    private static final double[] NO_INPUTS = {};

    private final Model model;
    private final Noise noise;
    private final Sampler sampler;
    private long rows;

    private Simulator(Model model, long seed, NoiseLaw law) {
        this.model = model;
        noise = new Noise(seed, law);
        sampler = Estimators.of(model).sampler(noise);
    }

    /**
     * Returns a simulator with Gaussian noise.
     *
     * @throws ModelException if any state's prior is diffuse
     */
    public static Simulator of(Model model, long seed) {
        return of(model, seed, NoiseLaw.GAUSSIAN);
    }

    /**
     * Returns a simulator with noise of another shape.
     *
     * @throws ModelException if any state's prior is diffuse
     */
    public static Simulator of(Model model, long seed, NoiseLaw law) {
        return new Simulator(model, seed, law);
    }

    /** Draws the next row. */
    public void step() {
        stepAfter(1, NO_INPUTS);
    }

    /** Draws the next row, which has these inputs. */
    public void step(double[] inputs) {
        stepAfter(1, inputs);
    }

    /** Draws a row some time after the last: whole steps, unless the model is continuous. The first row ignores it. */
    public void stepAfter(double interval) {
        stepAfter(interval, NO_INPUTS);
    }

    /** Draws a row with these inputs, some time after the last. An interval of 0 reads the same state again. */
    public void stepAfter(double interval, double[] inputs) {
        long position = noise.position;
        try {
            sampler.step(interval, inputs);
        } catch (RowException problem) {
            noise.position = position;
            throw new RowException(rows, problem.problem());
        }
        rows++;
    }

    /** Returns the number of rows drawn. */
    public long rowCount() {
        return rows;
    }

    /** Returns a true state on the last row. */
    public double state(int index) {
        return drawn().state(index);
    }

    /** Returns an observed quantity without its noise, C x + D u, on the last row. */
    public double signal(int index) {
        return drawn().signal(index);
    }

    /** Returns an observation on the last row. */
    public double observation(int index) {
        return drawn().observation(index);
    }

    /** Returns the last row's true states in a new array. */
    public double[] states() {
        double[] states = new double[model.stateCount()];
        Arrays.setAll(states, this::state);
        return states;
    }

    /** Returns the last row's observations in a new array. */
    public double[] observations() {
        double[] observations = new double[model.observationCount()];
        Arrays.setAll(observations, this::observation);
        return observations;
    }

    /**
     * Returns the name of the mode that the last row was drawn in.
     *
     * @throws IllegalStateException if the model has no modes
     */
    public String mode() {
        return model.modes()
                .orElseThrow(() -> new IllegalStateException("the model has no modes"))
                .names()
                .get(drawn().mode());
    }

    private Sampler drawn() {
        if (rows == 0) {
            throw new IllegalStateException("no row has been drawn yet; call step first");
        }
        return sampler;
    }
}
