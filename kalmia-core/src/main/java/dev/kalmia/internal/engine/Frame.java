package dev.kalmia.internal.engine;

import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.LoopUpdate;
import java.util.Arrays;

/**
 * The filter after one call, with enough of the call to work it again from the frame before. Three make a ring: a call
 * writes the next one, so one that fails has touched neither the present nor the past.
 */
public final class Frame {
    /** What a call observed after its predictions. */
    enum Kind {
        /** Nothing: it only predicted. */
        NOTHING,
        /** The model's sensors, with the values in {@link #y}. */
        ROW,
        /** The model's sensors, with the values only in the outcome. */
        PLAIN_ROW,
        /** The sensor in {@link #own}. */
        OWN_SENSOR,
        /** A lossy row that was saved and loaded, and cannot be worked again. */
        RESTORED
    }

    public final Belief belief;

    /** The belief's moments, one load nearer. */
    final double[] moments;

    /** For a lossy frame: the same update in square-root form, once {@link #hasRefined}. */
    final Belief refined;

    boolean hasRefined;

    /** After an update in square-root form: whether rounding had cost a state all its digits. */
    boolean lostDigits;

    /** Whether the call started from the refined belief of the frame before. */
    boolean fromRefined;

    /** What the update found, as {@link Layout} says. */
    public double[] outcome;

    /** The number of predictions, and the time that they cover. */
    public long moves;

    double interval;
    Kind kind = Kind.NOTHING;
    Frame next = this;
    OwnSensor own;

    /** The observations, with angles unwrapped. */
    public final double[] y;

    /** The inputs that hold at this instant, and those that the predictions used. */
    public final double[] inputs;

    final double[] moveInputs;

    /** The last row at this instant, if its noise is correlated with the next step's. */
    final double[] carried;

    final double[] carriedInputs;

    /** For {@link Settling}. */
    int run;

    long freeze;

    /** Whether the engine's view of the state is of this frame. */
    boolean viewed;

    private final Layout layout;

    Frame(Belief belief, int observations, int inputCount, boolean carries) {
        this.belief = belief;
        moments = belief.moments;
        refined = belief.blank();
        layout = new Layout(belief.n);
        outcome = new double[layout.value(observations)];
        own = new OwnSensor(belief.n, 0);
        y = new double[observations];
        inputs = new double[inputCount];
        moveInputs = new double[inputCount];
        carried = new double[carries ? observations : 0];
        carriedInputs = new double[carries ? inputCount : 0];
    }

    /** Makes room for a sensor with a number of values, keeping what is there. */
    void reserve(int count) {
        if (outcome.length < layout.value(count)) {
            outcome = Arrays.copyOf(outcome, layout.value(count));
        }
        if (own.y.length < count) {
            own = new OwnSensor(belief.n, count);
        }
    }

    /** Starts the record of a call that observes nothing, at the instant that another frame is at. */
    void follow(Frame from) {
        forgetCall();
        System.arraycopy(from.inputs, 0, inputs, 0, inputs.length);
        System.arraycopy(from.carried, 0, carried, 0, carried.length);
        System.arraycopy(from.carriedInputs, 0, carriedInputs, 0, carriedInputs.length);
    }

    void forgetCall() {
        kind = Kind.NOTHING;
        moves = 0;
        interval = 0;
        run = 0;
        freeze = 0;
        viewed = false;
        hasRefined = false;
        fromRefined = false;
        lostDigits = false;
        Arrays.fill(y, Double.NaN);
        LoopUpdate.clearTotals(outcome);
    }

    /** Records a plain row, whose values the kernel has put in the outcome. */
    void tookPlainRow(double elapsed) {
        belief.factored = false;
        if (kind != Kind.PLAIN_ROW) { // storing a reference costs a barrier
            kind = Kind.PLAIN_ROW;
        }
        moves = 1;
        interval = elapsed;
        viewed = false;
        hasRefined = false;
        fromRefined = false;
    }

    /** Returns the belief that the next frame's call started from. */
    Belief origin() {
        return next.fromRefined ? refined : belief;
    }

    /** Returns the interval of the last prediction, in this call or the one before. */
    double lastInterval() {
        return moves > 0 || kind == Kind.RESTORED ? interval : next.next.interval;
    }

    /** Tells whether the call was one prediction and one update, with no input, straight through the kernel. */
    public boolean isPlainRow() {
        return kind == Kind.PLAIN_ROW;
    }

    /** Completes the record of a plain row. */
    void recall() {
        if (kind == Kind.PLAIN_ROW) {
            for (int s = 0; s < y.length; s++) {
                y[s] = outcome[layout.value(s)];
            }
            kind = Kind.ROW;
        }
    }

    /**
     * Tells whether the covariance form took an update that only the next step's noise makes safe. The mean and the
     * likelihood are then right, but the smallest filtered variances need the square-root form.
     */
    public boolean isLossy() {
        if (belief.factored || kind == Kind.NOTHING || kind == Kind.OWN_SENSOR) {
            return false;
        }
        for (int s = 0; s < y.length; s++) {
            if (!Double.isNaN(outcome[layout.value(s)])
                    && outcome[layout.spread(s)] >= Layout.CANCELLATION * outcome[layout.noiseUsed(s)]) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the call has so many predictions that most are one {@link Leap}. */
    public boolean leaps() {
        return moves > Leap.FROM_MOVES;
    }

    boolean hasLostDigits() {
        boolean lost = belief.factored && lostDigits;
        for (int s = 0; kind != Kind.NOTHING && kind != Kind.RESTORED && s < sensorCount(); s++) {
            double grain = Math.ulp(1.0) * outcome[layout.value(s)];
            lost |= grain * outcome[layout.precision(s)] * grain > 1;
        }
        return lost;
    }

    int sensorCount() {
        return kind == Kind.OWN_SENSOR ? own.count : y.length;
    }

    /** Keeps this row for the next prediction, if that needs it and the row has a value. */
    void carryRow() {
        for (int s = 0; kind == Kind.ROW && s < carried.length; s++) {
            if (!Double.isNaN(y[s])) {
                System.arraycopy(y, 0, carried, 0, carried.length);
                System.arraycopy(inputs, 0, carriedInputs, 0, inputs.length);
                return;
            }
        }
    }

    /** Returns how many numbers {@link #save} writes for a form of {@link Belief}. */
    int savedSize(int form) {
        int lossy = form == Belief.LOSSY ? 1 + 3 * y.length + belief.savedSize(Belief.FACTORED) : 0;
        return inputs.length + carried.length + carriedInputs.length + belief.savedSize(form) + lossy;
    }

    int form() {
        return isLossy() ? Belief.LOSSY : belief.form();
    }

    /** Returns the form of a saved frame. */
    int formAt(double[] saved, int at) {
        return (int) saved[at + inputs.length + carried.length + carriedInputs.length];
    }

    /** Writes the inputs, the carried row and the belief. A lossy frame adds its guard's figures and its refined belief. */
    int save(double[] to, int start) {
        int form = form();
        int at = belief.save(form, to, put(carriedInputs, to, put(carried, to, put(inputs, to, start))));
        if (form != Belief.LOSSY) {
            return at;
        }
        to[at++] = lastInterval();
        for (int s = 0; s < y.length; s++, at += 3) {
            System.arraycopy(outcome, layout.value(s), to, at, 3);
        }
        return refined.save(Belief.FACTORED, to, at);
    }

    int load(double[] from, int start) {
        forgetCall();
        int at = belief.load(from, get(from, get(from, get(from, start, inputs), carried), carriedInputs));
        if (formAt(from, start) != Belief.LOSSY) {
            return at;
        }
        kind = Kind.RESTORED;
        hasRefined = true;
        interval = from[at++];
        for (int s = 0; s < y.length; s++, at += 3) {
            System.arraycopy(from, at, outcome, layout.value(s), 3);
            y[s] = from[at];
        }
        return refined.load(from, at);
    }

    private static int put(double[] values, double[] to, int at) {
        for (int i = 0; i < values.length; i++) {
            to[at + i] = values[i];
        }
        return at + values.length;
    }

    private static int get(double[] from, int at, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = from[at + i];
        }
        return at + values.length;
    }
}
