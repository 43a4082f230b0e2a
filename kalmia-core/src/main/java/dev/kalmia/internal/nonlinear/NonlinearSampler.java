package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.Sampling;
import dev.kalmia.internal.linear.LinearSampler;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.model.RowException;
import java.util.Objects;

/**
 * Draws the rows of a nonlinear model. The noises inside a transition go through its formulas. A drift that is not linear
 * is followed in pieces, each with the noise of its own linearisation. An observed column that the prior reads counts as 0.
 */
final class NonlinearSampler implements Sampler {
    private static final int PIECES = 16;

    private final NonlinearModel model;
    private final Draws draws;
    private final int n;
    private final int pieces;
    private final RowSolver solver;
    private final CallRecorder recorder;
    private final Curve sensors;
    private final NoiseCurve sensorNoise;
    private final Ldl ofStates;
    private final Ldl ofSensors;
    private final double[] allPresent;
    private final double[] columns;
    private final double[] point;
    private final double[] signal;
    private final double[] work;

    /** A stage's mean is the true state, with no variance, and its values are the observations. */
    private Stage last;

    NonlinearSampler(NonlinearModel model, Draws draws) {
        this.model = model;
        this.draws = draws;
        n = model.n;
        pieces = DriftSolver.isLinear(model) ? 1 : PIECES;
        solver = new RowSolver(model);
        LinearSampler.requireProper(model.model, model.equations.base.priorCovariance());
        recorder = new CallRecorder(model);
        sensors = new Curve(model, model.equations.sensors, n);
        sensorNoise = new NoiseCurve(model, model.equations.observationNoise, model.m);
        ofStates = new Ldl(n);
        ofSensors = new Ldl(model.m);
        allPresent = new double[model.m];
        columns = new double[model.inputCount + 1];
        point = new double[n + model.k];
        signal = new double[model.m];
        work = new double[Math.max(n * n, model.m * model.m)];
        last = solver.newStage();
        last.next = solver.newStage();
        last.next.next = last;
    }

    @Override
    public void step(double interval, double[] inputs) {
        Stage next = last.next;
        double[] state = next.belief.moments;
        recorder.step(last, next, interval, allPresent, inputs);
        if (last.phase == Stage.RUNNING) {
            System.arraycopy(last.belief.moments, 0, state, 0, n);
        } else if (solver.prior.evaluate(next.columns, allPresent)) {
            System.arraycopy(solver.prior.moments, 0, state, 0, n);
            addNoise(ofStates, solver.prior.moments, n, state);
        } else {
            throw new RowException(0, "an input that the prior reads is missing; give a number");
        }
        for (int move = 0; move < next.moves; move++) {
            System.arraycopy(solver.moveColumns(last, next), 0, columns, 0, columns.length);
            if (model.equations.drifts) {
                drift(state);
            } else {
                move(state);
            }
        }
        confine(state);
        observe(state, next);
        next.phase = Stage.RUNNING;
        last = next;
    }

    @Override
    public void resume(double[] state, double[] inputs) {
        System.arraycopy(state, 0, last.belief.moments, 0, n);
        System.arraycopy(inputs, 0, last.columns, 0, inputs.length);
        last.phase = Stage.RUNNING;
    }

    private void move(double[] state) {
        Dynamics dynamics = solver.dynamics;
        dynamics.takeNoises(state, columns);
        System.arraycopy(state, 0, point, 0, n);
        for (int j = 0; j < model.k; j++) {
            point[n + j] = Math.sqrt(dynamics.variances.values[j]) * draws.getAsDouble();
        }
        dynamics.motion.evaluate(point, columns);
        for (int i = 0; i < n; i++) {
            dynamics.motion.requireValue(i, point, columns);
            state[i] = dynamics.motion.values[i];
        }
        addNoise(ofStates, dynamics.added.values, 0, state);
    }

    private void drift(double[] state) {
        Dynamics dynamics = solver.dynamics;
        dynamics.share = 1.0 / pieces;
        for (int piece = 0; piece < pieces; piece++) {
            dynamics.lineariseAt(state, columns);
            System.arraycopy(dynamics.next, 0, state, 0, n);
            addNoise(ofStates, dynamics.noise, 0, state);
            confine(state);
        }
    }

    private void confine(double[] state) {
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(state[i])) {
                throw new RowException(
                        0, Moments.overflow(model.model.stateNames().get(i)));
            }
            state[i] = model.clamp(i, NonlinearModel.wrap(state[i], model.stateTurns[i]));
        }
    }

    private void observe(double[] state, Stage next) {
        sensors.evaluate(state, next.columns);
        for (int s = 0; s < model.m; s++) {
            sensors.requireValue(s, state, next.columns);
            next.y[s] = sensors.values[s];
        }
        sensorNoise.require(state, next.columns, allPresent);
        addNoise(ofSensors, sensorNoise.values, 0, next.y);
        for (int s = 0; s < model.m; s++) {
            double turn = model.sensorTurns[s] == NonlinearModel.TURN ? NonlinearModel.TURN : 0;
            signal[s] = NonlinearModel.wrap(sensors.values[s], turn);
            next.y[s] = NonlinearModel.wrap(next.y[s], turn);
        }
    }

    private void addNoise(Ldl factor, double[] covariance, int at, double[] to) {
        factor.factor(covariance, at, work);
        Sampling.add(factor, draws, to);
    }

    @Override
    public double state(int index) {
        return last.belief.moments[Objects.checkIndex(index, n)];
    }

    @Override
    public double signal(int index) {
        return signal[index];
    }

    @Override
    public double observation(int index) {
        return last.y[index];
    }
}
