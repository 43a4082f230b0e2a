package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.OwnSensor;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.LoopUpdate;

/** A filter after one call, with enough of the call to work it again from the stage before. */
final class Stage {
    /** How far the filter has come. The numbers are stored. */
    static final int WAITING = 0;

    static final int AT_PRIOR = 1;
    static final int RUNNING = 2;

    /** What the call was. */
    static final int STEP = 0;

    static final int UPDATE = 1;
    static final int PREDICT = 2;
    static final int OWN_SENSOR = 3;
    static final int NO_CALL = 4;

    final Belief belief;

    /** The inputs that hold at this instant, then the last interval. */
    final double[] columns;

    final double[] y;

    /** A bit for each value that is present, the last one lowest. It serves only rows of a few values. */
    int present;

    /** What the update found, as {@link Layout} says. */
    double[] outcome;

    OwnSensor own;
    Stage next = this;

    /** A filter is {@link #WAITING} until a row has the columns that its prior reads. */
    int phase;

    int call = NO_CALL;
    int moves;

    /** Whether an iterated update ran out of iterations. */
    boolean unsettled;

    Stage(NonlinearModel model, Belief belief) {
        this.belief = belief;
        columns = new double[model.inputCount + 1];
        y = new double[model.m];
        outcome = new double[new Layout(model.n).value(model.m)];
        own = new OwnSensor(model.n, 0);
    }

    int sensorCount() {
        return call == OWN_SENSOR ? own.count : y.length;
    }

    int savedSize() {
        return 1 + columns.length + belief.savedSize(belief.form());
    }

    int maxSavedSize() {
        return 1 + columns.length + belief.savedSize(Belief.DIFFUSE);
    }

    /** Writes the phase, the columns and the belief, and returns where they end. */
    int save(double[] to, int at) {
        to[at] = phase;
        System.arraycopy(columns, 0, to, at + 1, columns.length);
        return belief.save(belief.form(), to, at + 1 + columns.length);
    }

    int load(double[] from, int at) {
        forgetCall();
        phase = (int) from[at];
        System.arraycopy(from, at + 1, columns, 0, columns.length);
        return belief.load(from, at + 1 + columns.length);
    }

    void forgetCall() {
        call = NO_CALL;
        unsettled = false;
        LoopUpdate.clearTotals(outcome);
    }
}
