package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.linalg.Exponential;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.RowException;
import java.util.Arrays;

/**
 * Carries a state across an interval of dx = f(x) dt + noise, with the linearisation along its path: Φ' = F Φ and
 * Q' = F Q + Q F' + W, for the slopes F of f and the density W there. A linear drift has these in closed form. Any other is integrated in steps
 * whose error is controlled, by an explicit rule or, where that crawls because the equation is stiff, an implicit one.
 *
 * <p>The continuous-discrete extended filter: Jazwinski (1970), section 8.3.
 */
final class DriftSolver {
    /** The steps, taken or refused, after which an interval is given up. */
    private static final int MOST_STEPS = 20_000;

    /** The rules are compared over bursts of this many steps, and the loser is tried again after so many bursts. */
    private static final int BURST = 25;

    private static final int RETRIAL = 16;

    /** An implicit step costs about this many explicit ones. */
    private static final double IMPLICIT_COST = 4;

    private final NonlinearModel model;
    private final Dynamics dynamics;
    private final int n;
    private final boolean linear;
    private final Exponential exponential;
    private final Extrapolation stepper;
    private final double[] slopes;
    private final double[] density;

    /** What the exponential was last worked out for. */
    private final double[] knownSlopes;

    private final double[] knownDensity;
    private double knownInterval = Double.NaN;

    /** For the explicit and the implicit rule: the next step's length, and the time that the last burst covered. */
    private final double[] lengths = new double[2];

    private final double[] covered = new double[2];

    DriftSolver(NonlinearModel model, Dynamics dynamics) {
        this.model = model;
        this.dynamics = dynamics;
        n = model.n;
        linear = isLinear(model);
        exponential = new Exponential(n);
        stepper = new Extrapolation(model, dynamics);
        slopes = new double[n * n];
        density = new double[n * n];
        knownSlopes = new double[n * n];
        knownDensity = new double[n * n];
    }

    static boolean isLinear(NonlinearModel model) {
        boolean linear = !model.noiseReadsState();
        for (int i = 0; i < model.n; i++) {
            linear &= model.isAffine(model.equations.motion, i);
        }
        return linear;
    }

    /** Fills the dynamics' results. The states' standard deviations say how large an error matters. */
    void solve(double[] point, double[] deviations, double[] columns) {
        double interval = columns[model.inputCount] * dynamics.share;
        dynamics.motion.differentiate(point, columns);
        for (int i = 0; i < n; i++) {
            dynamics.motion.requireSlopes(i, point, columns);
        }
        if (linear) {
            solveExactly(point, interval);
        } else {
            stepper.start(point, deviations, columns);
            integrate(interval);
            stepper.finish();
        }
    }

    private void solveExactly(double[] point, double interval) {
        dynamics.split(slopes, density);
        if (interval != knownInterval || !Arrays.equals(slopes, knownSlopes) || !Arrays.equals(density, knownDensity)) {
            exponential.compute(slopes, density, interval);
            System.arraycopy(slopes, 0, knownSlopes, 0, n * n);
            System.arraycopy(density, 0, knownDensity, 0, n * n);
            knownInterval = interval;
        }
        System.arraycopy(exponential.transition, 0, dynamics.transition, 0, n * n);
        System.arraycopy(exponential.noise, 0, dynamics.noise, 0, n * n);
        Arrays.fill(dynamics.next, 0);
        for (int j = 0; j < n; j++) {
            double push = dynamics.motion.values[j] - Matrices.dot(slopes, j * n, point, n);
            for (int i = 0; i < n; i++) {
                dynamics.next[i] +=
                        exponential.transition[i * n + j] * point[j] + exponential.integral[i * n + j] * push;
            }
        }
    }

    private void integrate(double interval) {
        Arrays.fill(lengths, interval);
        Arrays.fill(covered, 0);
        double done = 0;
        for (int burst = 0; burst < MOST_STEPS / BURST; burst++) {
            boolean implicit = (covered[1] > IMPLICIT_COST * covered[0]) != (burst % RETRIAL == 1);
            int rule = implicit ? 1 : 0;
            covered[rule] = 0;
            for (int step = 0; step < BURST; step++) {
                boolean isLast = lengths[rule] >= interval - done;
                double length = isLast ? interval - done : lengths[rule];
                boolean taken = stepper.step(length, implicit);
                if (taken && isLast) {
                    return;
                }
                done += taken ? length : 0;
                covered[rule] += taken ? length : 0;
                lengths[rule] = length * stepper.growth;
            }
        }
        throw failure(done, interval);
    }

    private RowException failure(double done, double interval) {
        int worst = stepper.worstState();
        return new RowException(
                0,
                "the integration did not converge: " + MOST_STEPS + " steps covered " + (float) done
                        + " of the interval "
                        + interval + ", and ended with "
                        + model.model.stateNames().get(worst) + " = "
                        + stepper.state(worst) + "; check " + dynamics.motion.part.describe(worst)
                        + " for a blow-up, the edge of its domain, or a jump that the state sticks to (smooth it with tanh)");
    }
}
