package dev.kalmia.internal.nonlinear;

import dev.kalmia.model.FilterMethod;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One step of a model as a linear one: x = next + A (x₀ − point) + noise of covariance Q. Not thread-safe. */
final class Dynamics {
    final double[] next;
    final double[] transition;
    final double[] noise;

    /** The transition or the drift, with slopes by the states and then the noises. */
    final Curve motion;

    /** The variances of the noises inside it, and the covariance of the noise that is added. */
    final Curve variances;

    final NoiseCurve added;

    /** The share of a row's interval that a drift covers. */
    double share = 1;

    private final NonlinearModel model;
    private final int n;
    private final double[] all;
    private final double[] point;
    private final double[] deviations;
    private final @Nullable SigmaPoints sigma;
    private @Nullable DriftSolver drift;

    Dynamics(NonlinearModel model) {
        this.model = model;
        n = model.n;
        next = new double[n];
        transition = new double[n * n];
        noise = new double[n * n];
        motion = new Curve(model, model.equations.motion, n + model.k);
        variances = new Curve(model, model.equations.noises, 0);
        added = new NoiseCurve(model, model.equations.processNoise, n);
        all = new double[n];
        point = new double[n + model.k];
        deviations = new double[n];
        boolean usesPoints = model.method == FilterMethod.UNSCENTED && !model.equations.drifts;
        sigma = usesPoints ? new SigmaPoints(model, motion, model.stateTurns) : null;
    }

    /** Linearises by the model's method at a belief. */
    void linearise(Spread state, double[] columns) {
        if (sigma == null) {
            lineariseAt(state.mean, state, columns);
            return;
        }
        takeNoises(state.mean, columns);
        sigma.transform(state, variances.values, columns, all);
        System.arraycopy(sigma.mean, 0, next, 0, n);
        System.arraycopy(sigma.slopes, 0, transition, 0, n * n);
        for (int e = 0; e < n * n; e++) {
            noise[e] = added.values[e] + sigma.residual[e];
        }
    }

    /** Takes exact slopes at some states, and at any noises that follow them. The noise is that at the belief's mean. */
    void lineariseAt(double[] where, Spread state, double[] columns) {
        for (int i = 0; model.equations.drifts && i < n; i++) {
            deviations[i] = state.undetermined[i] ? 1 : Math.sqrt(state.covariance.variance(i));
        }
        take(where, state.mean, columns);
    }

    /** Takes exact slopes at the mean of a belief in covariance form. */
    void lineariseAt(double[] moments, double[] columns) {
        for (int i = 0; i < n; i++) {
            deviations[i] = Math.sqrt(Math.max(0, moments[n + i * n + i]));
        }
        System.arraycopy(moments, 0, next, 0, n);
        take(next, moments, columns);
    }

    private void take(double[] where, double[] mean, double[] columns) {
        takeNoises(mean, columns);
        Arrays.fill(point, 0);
        System.arraycopy(where, 0, point, 0, where.length);
        if (model.equations.drifts) {
            drift = drift == null ? new DriftSolver(model, this) : drift;
            drift.solve(point, deviations, columns);
            return;
        }
        motion.differentiate(point, columns);
        for (int i = 0; i < n; i++) {
            motion.requireSlopes(i, point, columns);
            next[i] = motion.values[i];
            for (int j = n; j < point.length; j++) {
                next[i] -= motion.slopes[i * point.length + j] * point[j];
            }
        }
        split(transition, noise);
    }

    /** Works out both noises at a state, and checks them. */
    void takeNoises(double[] state, double[] columns) {
        variances.evaluate(state, columns);
        for (int j = 0; j < model.k; j++) {
            if (!(variances.values[j] >= 0 && variances.values[j] < Double.POSITIVE_INFINITY)) {
                throw variances.fault(j, "is " + variances.values[j] + ", which no variance can be,", state, columns);
            }
        }
        added.require(state, columns, all);
    }

    /** Writes the motion's slopes by the states, and G W G' plus the added noise for its slopes G by the noises. */
    void split(double[] byStates, double[] covariance) {
        int width = motion.width;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                byStates[i * n + j] = motion.slopes[i * width + j];
            }
            for (int j = 0; j <= i; j++) {
                double sum = added.values[i * n + j];
                for (int v = n; v < width; v++) {
                    sum += motion.slopes[i * width + v] * motion.slopes[j * width + v] * variances.values[v - n];
                }
                covariance[i * n + j] = sum;
                covariance[j * n + i] = sum;
            }
        }
    }
}
