package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.engine.SquareRootUpdate;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.formula.Elementary;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.linalg.SparseRows;
import dev.kalmia.internal.road.Linearisation;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.RowException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out a recorded call of any nonlinear model in square-root form, and keeps its linearisation. It is the reference
 * for {@link RowProgram}, and takes every row that one does not. It allocates nothing. Not thread-safe.
 */
final class RowSolver {
    final FirstRow prior;
    final Dynamics dynamics;

    /** The last call: its linearisation, its belief before and after the predictions, and where the latter lies. */
    final Linearisation row;

    final Belief origin;
    final Belief predicted;
    final Spread prediction;

    /** What the bounds, and they and the wrapping of angles together, added to the updated mean. */
    final double[] clamped;

    final double[] shifted;

    private final NonlinearModel model;
    private final int n;
    private final Correction correction;
    private final Spread spread;
    private final Factor spare;
    private final SparseRows transition;
    private final Ldl noise;
    private final double[] moveColumns;
    private final double[] point;
    private final double[] offset;
    private final double[] work;
    private Decorrelation own;

    RowSolver(NonlinearModel model) {
        this.model = model;
        n = model.n;
        prior = new FirstRow(model);
        dynamics = new Dynamics(model);
        row = new Linearisation(n, model.m);
        origin = new Belief(n, prior.diffuse.length);
        predicted = origin.blank();
        predicted.factored = true;
        prediction = new Spread(n);
        clamped = new double[n];
        shifted = new double[n];
        correction = new Correction(model);
        spread = new Spread(n);
        spare = origin.blank().factor;
        transition = new SparseRows(n);
        noise = new Ldl(n);
        moveColumns = new double[model.inputCount + 1];
        point = new double[n + model.k];
        offset = new double[n];
        work = new double[n * n];
        own = new Decorrelation(new Layout(n), 0, true);
    }

    Stage newStage() {
        return new Stage(model, origin.blank());
    }

    /** Returns the columns that the predictions of a call read. */
    double[] moveColumns(Stage from, Stage to) {
        if (model.leadsIntoRow || to.call == Stage.PREDICT) {
            return to.columns;
        }
        System.arraycopy(from.columns, 0, moveColumns, 0, model.inputCount);
        moveColumns[model.inputCount] = to.columns[model.inputCount];
        return moveColumns;
    }

    /** Works out a call by the model's method. */
    void apply(Stage from, Stage to) {
        if (predict(from, to, null)) {
            if (to.call == Stage.OWN_SENSOR) {
                applyOwnSensor(to);
            } else if (to.call != Stage.PREDICT) {
                linearise(to);
                correction.update(predicted.factor, to, to.outcome);
                to.unsettled =
                        model.method == FilterMethod.ITERATED && !correction.iterate(predicted.factor, prediction, to);
                correction.sensing.write(row, to.y);
            }
            finish(to);
        }
    }

    /** Works out a row on the slopes at a guess of the path: the states before it, its noises, and its own states. */
    void applyAround(Stage from, Stage to, double[] guess) {
        if (predict(from, to, guess)) {
            nearest(guess, n + model.k, prediction.mean);
            correction.sensing.takeNoise(prediction, to.columns, to.y);
            correction.sensing.require(point, to.columns, to.y);
            correction.update(predicted.factor, to, to.outcome);
            correction.sensing.write(row, to.y);
            finish(to);
        }
    }

    /** Linearises the observations at the prediction. */
    void linearise(Stage to) {
        correction.sensing.takeNoise(prediction, to.columns, to.y);
        correction.sensing.linearise(prediction, to.columns, to.y);
        correction.sensing.write(row, to.y);
    }

    /** Makes a call's predictions, or returns false if the prior is still waiting for its columns. */
    boolean predict(Stage from, Stage to, double @Nullable [] guess) {
        if (from.phase != Stage.WAITING) {
            origin.factorFrom(from.belief, work);
        } else if (prior.evaluate(to.columns, to.y)) {
            prior.write(origin.factor);
        } else {
            return false;
        }
        predicted.factor.copyFrom(origin.factor);
        row.standStill();
        try {
            for (int move = 0; move < to.moves; move++) {
                move(move, moveColumns(from, to), guess);
            }
        } catch (RowException problem) {
            boolean isEarlier = !model.leadsIntoRow
                    && to.call == Stage.STEP
                    && problem.problem().startsWith(Curve.MISSING);
            throw isEarlier ? new RowException(-1, "on the row that leads this step, " + problem.problem()) : problem;
        }
        prediction.locate(predicted.factor);
        return true;
    }

    private void move(int move, double[] columns, double @Nullable [] guess) {
        spare.copyFrom(predicted.factor);
        spread.locate(spare);
        if (guess == null) {
            System.arraycopy(spread.mean, 0, point, 0, n);
            dynamics.linearise(spread, columns);
        } else {
            nearest(move == 0 ? guess : dynamics.next, 0, spread.mean);
            System.arraycopy(guess, n, point, n, model.k);
            dynamics.lineariseAt(point, spread, columns);
        }
        for (int i = 0; i < n; i++) {
            spare.mean[i] -= point[i];
            offset[i] = dynamics.next[i] - Matrices.dot(dynamics.transition, i * n, point, n);
        }
        transition.fill(dynamics.transition);
        noise.factor(dynamics.noise, 0, work);
        predicted.factor.predict(spare, transition, dynamics.next, 0, noise);
        SquareRootUpdate.requireFinite(predicted.factor, model.model.stateNames());
        if (move > 0) {
            row.append(dynamics.transition, dynamics.noise, 0, offset, 0);
        } else {
            System.arraycopy(dynamics.transition, 0, row.transition, 0, n * n);
            System.arraycopy(dynamics.noise, 0, row.processNoise, 0, n * n);
            System.arraycopy(offset, 0, row.offset, 0, n);
        }
    }

    /** Sets the point to some states, each angle as the turn of it nearest to a mean. */
    private void nearest(double[] states, int at, double[] mean) {
        for (int i = 0; i < n; i++) {
            double turn = model.stateTurns[i];
            point[i] = turn == 0 ? states[at + i] : mean[i] + Elementary.wrap(states[at + i] - mean[i], turn);
        }
    }

    void reserve(int count) {
        own = own.values.length < count ? new Decorrelation(new Layout(n), count, true) : own;
    }

    private void applyOwnSensor(Stage to) {
        reserve(to.own.count);
        own.select(to.own.rows, to.own.noise, to.own.count, to.own.y);
        own.read(to.own.y);
        to.belief.factor.copyFrom(predicted.factor);
        correction.apply(to.belief.factor, own, to.outcome, List.of());
    }

    /** Folds away the diffuse start once that is safe, and brings the mean inside its bounds and its turn. */
    private void finish(Stage to) {
        Factor result = to.belief.factor;
        to.belief.factored = true;
        to.phase = Stage.RUNNING;
        if (to.call == Stage.PREDICT) {
            result.copyFrom(predicted.factor);
        }
        if (result.isDiffuse()
                && spare.collapse(result, work)
                && spare.covariance.isWellConditioned(Layout.CANCELLATION)) {
            result.copyFrom(spare);
        }
        confine(result, to.call != Stage.PREDICT);
    }

    /** Wraps a belief's angles, and if asked applies the bounds. */
    void confine(Factor belief, boolean bounded) {
        spread.locate(belief);
        for (int i = 0; i < n; i++) {
            double mean = spread.mean[i];
            double wrapped = spread.undetermined[i] ? mean : NonlinearModel.wrap(mean, model.stateTurns[i]);
            double inside = bounded && !spread.undetermined[i] ? model.clamp(i, wrapped) : wrapped;
            clamped[i] = inside - wrapped;
            shifted[i] = inside - mean;
            belief.mean[i] = belief.isDiffuse() ? belief.mean[i] + shifted[i] : inside;
        }
    }
}
