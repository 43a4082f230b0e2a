package dev.kalmia.internal.road;

import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one key. It serves any number of keys in turn: open a key's bytes, step through its rows, and save them
 * again, after a rejected row too. The bytes are its last time, its {@link Doubts}, then each filter's. Not thread-safe.
 *
 * <p>On a stream no reading may stop its key. One that could, by an odd time or a blank input, is taken on trial: the
 * state before it is kept until a later time is taken, and the key goes back to that if the rows that follow fit only
 * there. A key that can take no row at all starts again.
 */
public final class KeyFilter<T extends Comparable<T>> {
    /** The version of the bytes that {@link #save} returns. Version 1 has no doubts, and opens as it is. */
    public static final int FORMAT = 2;

    public static final byte[] NO_STATE = {};

    /** Beyond this a square may overflow. Such a number is a logger's way to say that it has none. */
    private static final double HUGE = 1e100;

    /** The refusals in a row at which the fault is taken to be the key's. */
    private static final int PATIENCE = 4;

    private final Timeline<T> timeline;
    private final KeyLanes<T> key;
    private final Doubts<T> doubts;
    private final boolean gated;
    private final boolean forgiving;
    private final Packer packer = new Packer();
    private String problem = "";

    /** Returns the filter of a stream. */
    public KeyFilter(Timeline<T> timeline, List<Lane<T>> lanes, Gate gate) {
        this(timeline, lanes, gate, true);
    }

    /** See {@link Fleet.Rules#forgiving}. */
    KeyFilter(Timeline<T> timeline, List<Lane<T>> lanes, Gate gate, boolean forgiving) {
        this.timeline = timeline;
        this.forgiving = forgiving;
        key = new KeyLanes<>(timeline, lanes, gate);
        doubts = new Doubts<>(timeline);
        gated = gate.isOn();
    }

    /** Takes up a key's saved state, or starts a new key from no bytes. */
    public void open(byte[] state) {
        if (state.length == 0) {
            key.reset();
            doubts.clear();
            return;
        }
        packer.startReading(state);
        key.time = timeline.read(packer);
        doubts.read(packer);
        key.readFilters(packer);
    }

    /** Reads the state that the open key may go back to, so that damage there shows now and not at a later row. */
    void readFallback() {
        if (doubts.fallback != null) {
            byte[] now = key.pack(packer);
            key.unpack(doubts.fallback, packer);
            key.unpack(now, packer);
        }
    }

    /** Returns the open key's state in the given array if that has the right length, and otherwise in a new one. */
    public byte[] save(byte[] spare) {
        if (key.time == null) {
            return NO_STATE;
        }
        packer.startWriting();
        timeline.write(key.time, packer);
        doubts.write(packer);
        key.writeFilters(packer);
        return packer.finishWriting(spare);
    }

    /** Returns the time in ticks of the last reading in a saved state that has had one. */
    public static long ticksOf(byte[] state) {
        return ByteBuffer.wrap(state).getLong();
    }

    /** Applies a row to the open key, and returns the first lane's verdict. See {@link #problem()} too. */
    public Verdict step(Row<T> row) {
        problem = "";
        String flaw = check(row);
        if (flaw != null) {
            return reject(Verdict.UNUSABLE, flaw);
        }
        T last = key.time;
        if (last != null && row.time().compareTo(last) < 0) {
            return takeLate(row, last);
        }
        double gap = last == null ? 0 : timeline.between(last, row.time());
        boolean onTrial = forgiving && (last == null || (gap > 0 && doubts.isOdd(gap)) || hasBlankInput(row));
        boolean huge = forgiving && hasHugeValue(row);
        boolean mayUndo = onTrial || huge || (forgiving && laneCount() > 1);
        byte[] before = mayUndo ? key.pack(packer) : null;
        String refusal = key.step(row);
        if (huge && (refusal != null || !leftOutHugeValues(row))) {
            key.unpack(Objects.requireNonNull(before), packer);
            return reject(Verdict.UNUSABLE, tooLarge("a value"));
        }
        if (refusal != null) {
            if (before != null) {
                key.unpack(before, packer);
            }
            return forgiving && last != null ? recover(row, refusal) : reject(Verdict.UNUSABLE, refusal);
        }
        // Rows that share a time stand or fall together.
        boolean sameTime = last != null && gap == 0 && doubts.fallback != null;
        doubts.settle(sameTime ? doubts.fallback : onTrial ? before : null);
        if (gap > 0) {
            doubts.keepPace(gap);
        }
        for (boolean restarted : key.restarted) {
            problem = restarted ? Contradictions.REMARK : problem;
        }
        return judgement(0).verdict();
    }

    /** Moves the open key to a row, by no rule but the model's. Returns why it cannot, or null. */
    @Nullable
    String predict(Row<T> row) {
        String flaw = check(row);
        if (flaw == null && key.time != null && row.time().compareTo(key.time) < 0) {
            flaw = behind(row.time(), key.time);
        }
        return flaw != null ? flaw : key.step(row);
    }

    private Verdict reject(Verdict verdict, String why) {
        problem = why;
        return verdict;
    }

    /** A row from before the doubted gap was sent again, and is no evidence against the time that ended the gap. */
    private Verdict takeLate(Row<T> row, T last) {
        byte[] fallback = doubts.fallback;
        if (forgiving
                && fallback != null
                && isAfter(row.time(), fallback)
                && doubts.witness(row.time(), last)
                && takeFrom(fallback, row)) {
            return wentBack(
                    fallback,
                    "its key's last time was far ahead of the readings that followed, so that reading is taken back");
        }
        return reject(Verdict.LATE, behind(row.time(), last));
    }

    private boolean isAfter(T time, byte[] state) {
        packer.startReading(state);
        return state.length == 0 || time.compareTo(timeline.read(packer)) > 0;
    }

    /** Takes a row that the key refused as it stands. A contradiction is the row's fault, however often it comes. */
    private Verdict recover(Row<T> row, String refusal) {
        if (Contradictions.isOne(refusal)) {
            return reject(Verdict.UNUSABLE, refusal);
        }
        byte[] fallback = doubts.fallback;
        // A new key takes almost any row, so that shows nothing yet.
        if (fallback != null && fallback.length > 0 && takeFrom(fallback, row)) {
            return wentBack(fallback, "its key's last reading is taken back, since it stopped this one: " + refusal);
        }
        doubts.refusals = Math.min(doubts.refusals + 1, PATIENCE);
        if (doubts.refusals == PATIENCE) {
            byte[] before = key.pack(packer);
            key.restart();
            if (key.step(row) == null && key.canFollow(row)) {
                key.restart();
                key.step(row);
                return wentBack(before, "its key starts again, after " + PATIENCE + " refusals in a row: " + refusal);
            }
            key.unpack(before, packer);
        }
        return reject(Verdict.UNUSABLE, refusal);
    }

    /** Takes a row from an earlier state, or changes nothing. */
    private boolean takeFrom(byte[] earlier, Row<T> row) {
        if (hasHugeValue(row)) {
            return false;
        }
        byte[] now = key.pack(packer);
        key.unpack(earlier, packer);
        if (key.step(row) == null) {
            return true;
        }
        key.unpack(now, packer);
        return false;
    }

    /** The row that a key went back for is on trial in its turn. */
    private Verdict wentBack(byte[] before, String what) {
        doubts.settle(before);
        Arrays.fill(key.restarted, true);
        problem = what;
        return judgement(0).verdict();
    }

    private static String behind(Object time, Object last) {
        return "its time, " + time + ", is before that of its key's last reading, " + last;
    }

    /** Says what is wrong with a row's numbers, or returns null. A huge value is left to a gate, if there is one. */
    @Nullable
    String check(Row<T> row) {
        String flaw = null;
        for (int lane = 0; flaw == null && lane < laneCount(); lane++) {
            flaw = estimator(lane).check(row.observations(lane), row.inputs(lane));
            flaw = flaw == null && forgiving && isHuge(row.inputs(lane)) ? tooLarge("an input") : flaw;
        }
        return flaw == null && forgiving && !gated && hasHugeValue(row) ? tooLarge("a value") : flaw;
    }

    private static String tooLarge(String what) {
        return "it has " + what
                + " beyond 1e100, too large to compute with; if that stands for none, mark it as missing";
    }

    private boolean hasHugeValue(Row<T> row) {
        boolean huge = false;
        for (int lane = 0; lane < laneCount(); lane++) {
            huge |= isHuge(row.observations(lane));
        }
        return huge;
    }

    private boolean leftOutHugeValues(Row<T> row) {
        boolean leftOut = true;
        for (int lane = 0; lane < laneCount(); lane++) {
            leftOut &= !isHuge(row.observations(lane)) || judgement(lane).verdict() == Verdict.OUTLIER;
        }
        return leftOut;
    }

    private static boolean isHuge(double[] numbers) {
        boolean huge = false;
        for (double number : numbers) {
            huge |= Math.abs(number) > HUGE;
        }
        return huge;
    }

    private boolean hasBlankInput(Row<T> row) {
        for (int lane = 0; lane < laneCount(); lane++) {
            for (double input : row.inputs(lane)) {
                if (Double.isNaN(input) && estimator(lane).carriesInputs()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns why the last row was late or unusable, or why its key went back or started again; otherwise no text. */
    public String problem() {
        return problem;
    }

    /** Returns what the gate made of the last row in a lane. */
    public Judgement judgement(int lane) {
        return key.judgement(lane);
    }

    /** Tells whether a lane came to the last row otherwise than from the row before. */
    boolean brokeOff(int lane) {
        return key.restarted[lane] || judgement(lane).verdict() == Verdict.RESTARTED;
    }

    int laneCount() {
        return key.intervals.length;
    }

    Estimator estimator(int lane) {
        return key.lanes.get(lane).estimator();
    }

    /** Returns the interval that led to the last row in a lane. */
    double interval(int lane) {
        return key.intervals[lane];
    }

    /** Returns the time of the open key's last row, or null if it has had none. */
    @Nullable
    T time() {
        return key.time;
    }
}
