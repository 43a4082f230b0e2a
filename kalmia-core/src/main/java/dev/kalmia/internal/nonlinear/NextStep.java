package dev.kalmia.internal.nonlinear;

import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.engine.UpdateView;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.formula.Elementary;
import dev.kalmia.internal.linalg.SparseRows;
import dev.kalmia.internal.road.Linearisation;
import java.util.Arrays;
import java.util.List;

/** The prediction that would follow a row, for its predictor gain: the slopes at its filtered mean, on its own columns. */
final class NextStep implements UpdateView.Predictor {
    private final NonlinearModel model;
    private final Belief filtered;
    private final double[] columns;

    private NextStep(NonlinearModel model, Stage stage) {
        this.model = model;
        filtered = stage.belief.blank();
        filtered.copyFrom(stage.belief);
        columns = stage.columns.clone();
    }

    /** Returns the inside of an update, on its first linearisation, by making its predictions again. */
    static Update updateOf(NonlinearModel model, RowSolver solver, Stage from, Stage to, Score score) {
        List<String> states = model.model.stateNames();
        List<String> names = model.model.observationNames();
        NextStep next = new NextStep(model, to);
        if (!solver.predict(from, to, null)) {
            return nothingKnown(model, next, score);
        }
        if (to.call == Stage.OWN_SENSOR) {
            return UpdateView.ofOwnSensor(states, solver.predicted, to.own, score, next);
        }
        solver.linearise(to);
        Linearisation row = solver.row;
        // The prediction is shown inside its turn, as the estimate is, and the observations follow it.
        Moments expected = Moments.of(names, solver.predicted, row.observation);
        double[] values = row.values.clone();
        for (int s = 0; s < model.m; s++) {
            double mean = expected.values[s] + row.shift[s];
            expected.values[s] =
                    model.sensorTurns[s] == NonlinearModel.TURN ? Elementary.wrap(mean, NonlinearModel.TURN) : mean;
            values[s] += expected.values[s] - mean;
            if (!Double.isFinite(mean)) {
                expected.forget(s);
            }
        }
        solver.confine(solver.predicted.factor, false);
        return new UpdateView(
                states, solver.predicted, expected, values, row.observation, row.observationNoise, score, next);
    }

    private static Update nothingKnown(NonlinearModel model, NextStep next, Score score) {
        int[] all = new int[model.n];
        Arrays.setAll(all, i -> i);
        Belief unknown = new Belief(model.n, model.n);
        unknown.factor.forget(all);
        unknown.factored = true;
        double[] absent = new double[model.m];
        Arrays.fill(absent, Double.NaN);
        return new UpdateView(
                model.model.stateNames(),
                unknown,
                Readout.unknown(model.model.observationNames()),
                absent,
                new double[model.m * model.n],
                new double[model.m * model.m],
                score,
                next);
    }

    @Override
    public void predict(Decorrelation row, Factor from, Factor to) {
        int n = model.n;
        double[] work = new double[n * n];
        filtered.factorFrom(filtered, work);
        Spread spread = new Spread(n);
        spread.locate(filtered.factor);
        Dynamics dynamics = new Dynamics(model);
        dynamics.linearise(spread, columns);
        SparseRows transition = new SparseRows(n);
        transition.fill(dynamics.transition);
        Ldl noise = new Ldl(n);
        noise.factor(dynamics.noise, 0, work);
        to.predict(from, transition, new double[n], 0, noise);
    }
}
