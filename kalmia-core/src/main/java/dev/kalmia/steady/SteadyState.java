package dev.kalmia.steady;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.steady.ClosedLoop;
import dev.kalmia.internal.steady.Gains;
import dev.kalmia.internal.steady.Plant;
import dev.kalmia.internal.steady.Riccati;
import dev.kalmia.internal.steady.Sampled;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import java.util.List;

/**
 * The filter that a constant model settles to, whatever its prior: the stabilising solution of the discrete algebraic
 * Riccati equation. For a stationary process it is the causal Wiener filter. Immutable; matrices come in new arrays.
 */
public final class SteadyState {
    private final Model model;
    private final double interval;
    private final Plant plant;
    private final Riccati solution;
    private final ClosedLoop loop;
    private final double[][] filtered;

    private SteadyState(Model model, double interval) {
        this.model = model;
        this.interval = interval;
        plant = Sampled.plant(model, interval);
        solution = Riccati.solve(plant, model.stateNames());
        loop = new ClosedLoop(plant, solution);
        filtered = loop.filteredCovariance();
    }

    /**
     * Returns the steady state with a row at every step, or at every unit of a continuous model's time.
     *
     * @throws ModelException if there is none; the message says why, and names the states
     */
    public static SteadyState of(Model model) {
        return of(model, 1);
    }

    /**
     * Returns the steady state with rows an interval apart: a time for a continuous model, or else whole steps.
     *
     * @throws ModelException if there is none; the message says why, and names the states
     */
    public static SteadyState of(Model model, double interval) {
        if (!(interval > 0 && interval < Long.MAX_VALUE)) {
            throw new KalmiaException("the interval is " + interval + "; give a finite one above 0");
        }
        if (!model.isContinuous() && interval != Math.rint(interval)) {
            throw new KalmiaException("the interval is " + interval + ", but a discrete model takes whole steps");
        }
        return new SteadyState(model, interval);
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns the time between rows. */
    public double interval() {
        return interval;
    }

    /** Returns P, the covariance of the state's error before a row's update. */
    public double[][] predictedCovariance() {
        return solution.covariance().toCovariance();
    }

    /** Returns the covariance of the state's error after a row's update. */
    public double[][] filteredCovariance() {
        return Matrices.copy(filtered);
    }

    /** Returns F = C P C' + R. */
    public double[][] innovationCovariance() {
        return new Gains(plant, solution.covariance()).innovation().toCovariance();
    }

    /** Returns K, states by observations, which takes an innovation into this row's estimate. */
    public double[][] gain() {
        return loop.gain();
    }

    /** Returns G, states by observations, which takes an innovation into the next row's prediction. */
    public double[][] predictorGain() {
        return solution.predictorGain().toArray();
    }

    /** Returns the eigenvalues of A − G C, slowest first. */
    public List<Pole> poles() {
        return loop.poles();
    }

    /** Returns the transfer function from the observations to the filtered state. */
    public TransferFunction transferFunction() {
        double[] denominator = loop.denominator();
        return new TransferFunction(loop.numerators(denominator), denominator);
    }

    /** Returns the response of the filtered state at a frequency in cycles a sample. */
    public FrequencyResponse frequencyResponse(double frequency) {
        return new FrequencyResponse(frequency, loop.filterResponse(FrequencyResponse.checked(frequency)));
    }

    Plant plant() {
        return plant;
    }

    Riccati solution() {
        return solution;
    }

    ClosedLoop loop() {
        return loop;
    }
}
