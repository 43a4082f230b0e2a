package dev.kalmia.internal.engine;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.Arrays;

/** Checks a call and records it in the frame after a given one. The model's rules of timing are all applied here. */
final class Recorder {
    private final RowChecks checks;
    private final boolean leadsIntoRow;

    /** The interval from the prior to the first row. */
    private final double firstInterval;

    Recorder(Model model, boolean leadsIntoRow) {
        this.leadsIntoRow = leadsIntoRow;
        checks = new RowChecks(model);
        firstInterval = model.prior().kind() == Prior.Kind.BEFORE_FIRST_OBSERVATION ? 1 : 0;
    }

    void step(Frame from, boolean started, double interval, double[] y, double[] u) {
        checks.checkRow(y, u);
        move(from, started ? interval : firstInterval, leadsIntoRow ? u : from.inputs);
        observe(from.next, y, u);
    }

    void advance(Frame from, boolean started, double interval, double[] u) {
        checks.checkInputs(u);
        move(from, started ? interval : firstInterval, leadsIntoRow ? u : from.inputs);
        System.arraycopy(u, 0, from.next.inputs, 0, u.length);
    }

    void predict(Frame from, double interval, double[] u) {
        if (u.length > 0) {
            checks.checkInputs(u);
        }
        move(from, interval, u.length > 0 ? u : from.inputs);
        System.arraycopy(u, 0, from.next.inputs, 0, u.length);
    }

    void update(Frame from, double[] y, double[] u) {
        checks.checkRow(y, u);
        from.next.follow(from);
        observe(from.next, y, u);
    }

    void update(Frame from, double[] y, double[][] c, double[][] r) {
        from.next.follow(from);
        from.next.own.take(y, c, r);
        from.next.kind = Frame.Kind.OWN_SENSOR;
    }

    private void move(Frame from, double interval, double[] moveInputs) {
        Frame to = from.next;
        to.follow(from);
        to.moves = checks.steps(interval);
        to.interval = interval;
        System.arraycopy(moveInputs, 0, to.moveInputs, 0, moveInputs.length);
        if (to.moves > 0) {
            Arrays.fill(to.carried, Double.NaN);
        }
    }

    private static void observe(Frame to, double[] y, double[] u) {
        to.kind = Frame.Kind.ROW;
        System.arraycopy(y, 0, to.y, 0, y.length);
        System.arraycopy(u, 0, to.inputs, 0, u.length);
    }
}
