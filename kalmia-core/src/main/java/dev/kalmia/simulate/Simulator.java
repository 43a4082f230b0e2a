package dev.kalmia.simulate;

import dev.kalmia.internal.engine.RowChecks;
import dev.kalmia.internal.engine.Sensors;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.linalg.Lyapunov;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.steady.MeanMotion;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    private final MeanMotion motion;
    private final RowNoise rowNoise;
    private final Sensors sensors;
    private final RowChecks checks;
    private final double[] allPresent;
    private Row row;
    private Row spare;
    private long rows;

    private final class Row {
        final double[] state = new double[model.stateCount()];
        final double[] signal = new double[model.observationCount()];
        final double[] inputs = new double[model.inputCount()];
        final double[] drawn = new double[rowNoise.size()];
    }

    private Simulator(Model model, long seed, NoiseLaw law) {
        this.model = model;
        noise = new Noise(seed, law);
        motion = new MeanMotion(model);
        rowNoise = new RowNoise(model);
        sensors = new Sensors(model);
        checks = new RowChecks(model);
        allPresent = new double[model.observationCount()];
        row = new Row();
        spare = new Row();
        int n = model.stateCount();
        Ldl prior = new Ldl(n);
        prior.factor(Matrices.flatten(priorCovariance(model)), 0, new double[n * n]);
        double[] mean = model.prior().mean();
        System.arraycopy(mean, 0, row.state, 0, mean.length);
        noise.add(prior, row.state);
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

    private static double[][] priorCovariance(Model model) {
        if (model.prior().kind() == Prior.Kind.STATIONARY) {
            return (model.isContinuous()
                            ? Lyapunov.continuous(model.matrix(Coefficient.DRIFT), model.matrix(Coefficient.DIFFUSION))
                            : Lyapunov.discrete(
                                    model.matrix(Coefficient.TRANSITION), model.matrix(Coefficient.PROCESS_COVARIANCE)))
                    .orElseThrow();
        }
        double[][] stated = model.prior().covariance();
        List<String> diffuse = new ArrayList<>();
        for (int i = 0; i < model.stateCount(); i++) {
            if (stated.length == 0 || Double.isInfinite(stated[i][i])) {
                diffuse.add(model.stateNames().get(i));
            }
        }
        if (!diffuse.isEmpty()) {
            throw new ModelException(
                    "prior",
                    "a simulation needs a proper prior to draw its first state from, but the prior of "
                            + String.join(", ", diffuse.subList(0, Math.min(8, diffuse.size())))
                            + (diffuse.size() > 8 ? ", ..." : "")
                            + " is diffuse; state a mean and a finite covariance, which may be 0");
        }
        return stated;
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
        Row next = spare;
        long position = noise.position;
        try {
            check(inputs);
            System.arraycopy(inputs, 0, next.inputs, 0, inputs.length);
            move(interval, next);
            observe(next);
        } catch (RowException problem) {
            noise.position = position;
            throw new RowException(rows, problem.problem());
        }
        spare = row;
        row = next;
        rows++;
    }

    private void check(double[] inputs) {
        checks.checkRow(allPresent, inputs);
        for (int j = 0; j < inputs.length; j++) {
            if (Double.isNaN(inputs[j])) {
                throw new RowException(0, "the input " + model.inputNames().get(j) + " is missing; give a number");
            }
        }
    }

    private void move(double interval, Row next) {
        System.arraycopy(row.state, 0, next.state, 0, next.state.length);
        boolean beforeFirst = model.prior().kind() == Prior.Kind.BEFORE_FIRST_OBSERVATION;
        long moves = rows > 0 ? checks.moves(interval) : beforeFirst ? 1 : 0;
        if (moves > 0) {
            motion.prepare(interval, row.inputs, next.inputs);
        }
        int m = next.signal.length;
        for (long move = 0; move < moves; move++) {
            motion.move(next.state);
            if (move == 0 && rows > 0 && row.drawn.length > m) {
                for (int i = 0; i < next.state.length; i++) {
                    next.state[i] += row.drawn[m + i];
                }
            } else {
                noise.add(motion.noise(), next.state);
            }
        }
        requireFinite(next.state, model.stateNames());
    }

    private void observe(Row next) {
        double[] c = sensors.rowsAt(next.inputs);
        for (int j = 0; j < next.signal.length; j++) {
            next.signal[j] = MeanMotion.dot(c, j * next.state.length, next.state) + sensors.shift(j, next.inputs);
        }
        requireFinite(next.signal, model.observationNames());
        Arrays.fill(next.drawn, 0);
        noise.add(rowNoise.at(next.inputs), next.drawn);
    }

    private static void requireFinite(double[] values, List<String> names) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new RowException(
                        0,
                        names.get(i) + " has grown past the largest number; the model is unstable, so draw fewer rows");
            }
        }
    }

    /** Returns the number of rows drawn. */
    public long rowCount() {
        return rows;
    }

    /** Returns a true state on the last row. */
    public double state(int index) {
        return drawnRow().state[index];
    }

    /** Returns an observed quantity without its noise, C x + D u, on the last row. */
    public double signal(int index) {
        return drawnRow().signal[index];
    }

    /** Returns an observation on the last row. */
    public double observation(int index) {
        return signal(index) + row.drawn[index];
    }

    /** Returns the last row's true states in a new array. */
    public double[] states() {
        return drawnRow().state.clone();
    }

    /** Returns the last row's observations in a new array. */
    public double[] observations() {
        double[] observations = new double[allPresent.length];
        Arrays.setAll(observations, this::observation);
        return observations;
    }

    private Row drawnRow() {
        if (rows == 0) {
            throw new IllegalStateException("no row has been drawn yet; call step first");
        }
        return row;
    }
}
