package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.linalg.SparseRows;
import dev.kalmia.internal.road.Linearisation;
import dev.kalmia.internal.smooth.BackwardInformationFilter;
import java.util.Arrays;

/**
 * Walks back over a filter's rows, taking each again for its linearisation. The square-root information filter of the
 * linear smoother gathers what the later rows say, which gives Rauch, Tung and Striebel's result with no inverse of A.
 * Not thread-safe.
 */
final class BackwardSweep {
    final RowSolver solver;

    /** After {@link #smooth}: the row's belief from all the rows. */
    final Belief smoothed;

    private final NonlinearModel model;
    private final int n;
    private final BackwardInformationFilter later;
    private final Decorrelation sensors;
    private final SparseRows transition;
    private final Ldl noise;
    private final Spread spread;
    private final boolean bounded;
    private final double[] shifted;

    /** What the bounds have added to this row's smoothed mean, and that as A' P⁻¹ times it for the row before. */
    private final double[] moved;

    private final double[] pull;
    private final double[] vector;
    private final double[] values;
    private final double[] work;

    BackwardSweep(NonlinearModel model) {
        this.model = model;
        n = model.n;
        solver = new RowSolver(model);
        smoothed = solver.origin.blank();
        later = new BackwardInformationFilter(new Layout(n));
        sensors = new Decorrelation(new Layout(n), model.m, true);
        transition = new SparseRows(n);
        noise = new Ldl(n);
        spread = new Spread(n);
        bounded = !model.equations.definition.bounds.isEmpty();
        shifted = new double[n];
        moved = new double[n];
        pull = new double[n];
        vector = new double[n];
        values = new double[model.m];
        work = new double[n * n];
    }

    void start() {
        later.clear();
        Arrays.fill(pull, 0);
    }

    /** Smooths the row that the solver has just worked out, and moves on to the one before. */
    void smooth(Stage filtered) {
        System.arraycopy(solver.shifted, 0, shifted, 0, n);
        System.arraycopy(solver.clamped, 0, moved, 0, n);
        smoothed.copyFrom(filtered.belief);
        later.inform(smoothed.factor, false);
        if (bounded) {
            carryBounds(filtered.belief.factor);
        } else {
            solver.confine(smoothed.factor, false);
        }
        retract(solver.row);
    }

    /** A move back inside the bounds is no reading, so it goes back through the smoother's gain, P A' P⁻¹. */
    private void carryBounds(Factor filtered) {
        Arrays.fill(vector, 0);
        spread.locate(filtered);
        spread.addProduct(pull, vector);
        for (int i = 0; i < n; i++) {
            smoothed.factor.mean[i] += vector[i];
        }
        solver.confine(smoothed.factor, true);
        for (int i = 0; i < n; i++) {
            moved[i] += vector[i] + solver.clamped[i];
        }
        solver.prediction.solve(moved);
        multiplyTransposed(solver.row.transition, moved, pull);
    }

    private void multiplyTransposed(double[] matrix, double[] v, double[] to) {
        for (int j = 0; j < n; j++) {
            to[j] = 0;
            for (int i = 0; i < n; i++) {
                to[j] += matrix[i * n + j] * v[i];
            }
        }
    }

    /** The filter's mean was shifted after its update, so the row is restated for the shifted state. */
    private void retract(Linearisation row) {
        for (int s = 0; s < values.length; s++) {
            values[s] = row.values[s] - row.shift[s] + Matrices.dot(row.observation, s * n, shifted, n);
        }
        sensors.select(row.observation, row.observationNoise, values.length, values);
        sensors.read(values);
        later.add(sensors);
        for (int i = 0; i < n; i++) {
            vector[i] = row.offset[i] + shifted[i];
        }
        transition.fill(row.transition);
        noise.factor(row.processNoise, 0, work);
        later.retract(transition, vector, 0, noise);
    }

    /**
     * Writes the smoothed row as a guess for {@link RowSolver#applyAround}, and its standard deviations. With λ = P⁻¹
     * (smoothed − predicted), the state before is its filtered mean + P A' λ, and the noises are W G' λ.
     */
    void guess(Stage filtered, double[] guess, double[] deviations) {
        int k = model.k;
        spread.locate(smoothed.factor);
        for (int i = 0; i < n; i++) {
            guess[n + k + i] = spread.mean[i];
            deviations[i] = Math.sqrt(spread.covariance.variance(i));
            vector[i] = NonlinearModel.wrap(spread.mean[i] - solver.prediction.mean[i], model.stateTurns[i]);
        }
        solver.prediction.solve(vector);
        boolean hasNoises = filtered.moves == 1 && !model.equations.drifts;
        Curve motion = solver.dynamics.motion;
        for (int j = 0; j < k; j++) {
            double sum = 0;
            for (int i = 0; hasNoises && i < n; i++) {
                sum += motion.slopes[i * motion.width + n + j] * vector[i];
            }
            guess[n + j] = hasNoises ? sum * solver.dynamics.variances.values[j] : 0;
        }
        multiplyTransposed(solver.row.transition, vector, work);
        spread.locate(solver.origin.factor);
        System.arraycopy(spread.mean, 0, guess, 0, n);
        spread.addProduct(work, guess);
    }
}
