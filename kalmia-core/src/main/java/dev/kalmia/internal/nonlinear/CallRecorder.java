package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.OwnSensor;
import dev.kalmia.internal.engine.RowChecks;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import java.util.Arrays;

/** Checks a call and records it in a stage. The model's rules of timing are all applied here. */
final class CallRecorder {
    /** Each step of a model that counts steps is linearised afresh, so a gap cannot be leapt. */
    private static final int MOST_MOVES = 1_000_000;

    private final NonlinearModel model;
    private final int inputCount;
    private final boolean drifts;
    private final boolean countsTime;
    private final int firstMoves;

    CallRecorder(NonlinearModel model) {
        this.model = model;
        inputCount = model.inputCount;
        drifts = model.equations.drifts;
        countsTime = model.countsTime;
        firstMoves = model.model.prior().kind() == Prior.Kind.BEFORE_FIRST_OBSERVATION ? 1 : 0;
    }

    /** The first row has no interval, and its dt is 1. */
    void step(Stage from, Stage to, double interval, double[] y, double[] u) {
        boolean first = from.phase != Stage.RUNNING;
        record(to, Stage.STEP, first ? firstMoves : moves(interval), first ? 1 : interval);
        takeRow(to, y, u);
    }

    void update(Stage from, Stage to, double[] y, double[] u) {
        record(to, Stage.UPDATE, 0, from.columns[inputCount]);
        takeRow(to, y, u);
    }

    void update(Stage from, Stage to, double[] y, double[][] c, double[][] r) {
        follow(from, to);
        record(to, Stage.OWN_SENSOR, 0, from.columns[inputCount]);
        reserve(to, y.length);
        to.own.take(y, c, r);
    }

    void predict(Stage from, Stage to, double interval, double[] u) {
        follow(from, to);
        record(to, Stage.PREDICT, moves(interval), interval);
        if (u.length > 0) {
            RowChecks.checkInputs(model.model, u);
            System.arraycopy(u, 0, to.columns, 0, inputCount);
        }
    }

    /** Makes room for a sensor with a number of values. */
    void reserve(Stage stage, int count) {
        if (stage.own.y.length < count) {
            stage.own = new OwnSensor(model.n, count);
            stage.outcome = Arrays.copyOf(stage.outcome, new Layout(model.n).value(Math.max(count, model.m)));
        }
    }

    private void follow(Stage from, Stage to) {
        System.arraycopy(from.columns, 0, to.columns, 0, inputCount);
        Arrays.fill(to.y, Double.NaN);
        to.present = 0;
    }

    private void record(Stage to, int call, int moves, double interval) {
        to.call = call;
        to.moves = moves;
        to.unsettled = false;
        to.columns[inputCount] = interval;
    }

    /** An infinite value fails the compiled row, so it is looked for only then. */
    private void takeRow(Stage to, double[] y, double[] u) {
        double[] values = to.y;
        if (y.length != values.length || u.length > 0 || inputCount > 0) {
            RowChecks.checkValues(model.model, y);
            RowChecks.checkInputs(model.model, u);
            System.arraycopy(u, 0, to.columns, 0, inputCount);
        }
        int present = 0;
        for (int s = 0; s < values.length; s++) {
            values[s] = y[s];
            present = 2 * present + (Double.isNaN(y[s]) ? 0 : 1);
        }
        to.present = present;
    }

    /** A transition that reads dt is applied once for each row, even where no time has passed. */
    int moves(double interval) {
        if (countsTime && interval >= 0 && interval < Double.POSITIVE_INFINITY) {
            return drifts && interval == 0 ? 0 : 1;
        }
        long moves = interval == 1 ? 1 : RowChecks.steps(countsTime, interval);
        if (moves > MOST_MOVES) {
            throw new RowException(0, "the row is over a million steps after the last; check its time, or use dt");
        }
        return (int) moves;
    }
}
