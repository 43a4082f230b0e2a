package dev.kalmia.internal.linear;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.RowChecks;
import dev.kalmia.internal.engine.Sensors;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.Sampling;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.internal.steady.MeanMotion;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws the rows of a model of matrices. */
public final class LinearSampler implements Sampler {
    private final Model model;
    private final Draws draws;
    private final MeanMotion motion;
    private final RowNoise rowNoise;
    private final Sensors sensors;
    private final RowChecks checks;
    private final double[] allPresent;
    private Row row;
    private Row spare;
    private boolean started;

    private final class Row {
        final double[] state = new double[model.stateCount()];
        final double[] signal = new double[model.observationCount()];
        final double[] inputs = new double[model.inputCount()];
        final double[] drawn = new double[rowNoise.size()];
    }

    LinearSampler(Model model, Draws draws) {
        this(model, requireProper(model, Belief.priorCovariance(model)), draws);
    }

    /** Draws the first state with a covariance in place of the prior's. */
    LinearSampler(Model model, double[][] priorCovariance, Draws draws) {
        this.model = model;
        this.draws = draws;
        motion = new MeanMotion(model);
        rowNoise = new RowNoise(model);
        sensors = new Sensors(model);
        checks = new RowChecks(model);
        allPresent = new double[model.observationCount()];
        row = new Row();
        spare = new Row();
        int n = model.stateCount();
        Ldl prior = new Ldl(n);
        prior.factor(Matrices.flatten(priorCovariance), 0, new double[n * n]);
        double[] mean = model.prior().mean();
        System.arraycopy(mean, 0, row.state, 0, mean.length);
        Sampling.add(prior, draws, row.state);
    }

    /** Returns the prior's covariance, or refuses a diffuse one. */
    public static double[][] requireProper(Model model, double[][] covariance) {
        List<String> diffuse = new ArrayList<>();
        for (int i = 0; i < model.stateCount(); i++) {
            if (Double.isInfinite(covariance[i][i])) {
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
        return covariance;
    }

    @Override
    public void step(double interval, double[] inputs) {
        Row next = spare;
        check(inputs);
        System.arraycopy(inputs, 0, next.inputs, 0, inputs.length);
        move(interval, next);
        observe(next);
        spare = row;
        row = next;
        started = true;
    }

    @Override
    public void resume(double[] state, double[] inputs) {
        System.arraycopy(state, 0, row.state, 0, state.length);
        System.arraycopy(inputs, 0, row.inputs, 0, inputs.length);
        started = true;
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
        long moves = started ? checks.moves(interval) : beforeFirst ? 1 : 0;
        if (moves > 0) {
            motion.prepare(interval, row.inputs, next.inputs);
        }
        int m = next.signal.length;
        for (long move = 0; move < moves; move++) {
            motion.move(next.state);
            if (move == 0 && started && row.drawn.length > m) {
                for (int i = 0; i < next.state.length; i++) {
                    next.state[i] += row.drawn[m + i];
                }
            } else {
                Sampling.add(motion.noise(), draws, next.state);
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
        Sampling.add(rowNoise.at(next.inputs), draws, next.drawn);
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

    @Override
    public double state(int index) {
        return row.state[index];
    }

    @Override
    public double signal(int index) {
        return row.signal[index];
    }

    @Override
    public double observation(int index) {
        return row.signal[index] + row.drawn[index];
    }
}
