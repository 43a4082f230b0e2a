package dev.kalmia.internal.road;

import dev.kalmia.internal.gate.GatedFilter;
import dev.kalmia.model.RowException;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one key, and a gated filter for each of its lanes. It serves any number of keys in turn: open a key's
 * bytes, step through its rows, and save them again. The bytes are its last time, then each filter's. Not thread-safe.
 */
public final class KeyFilter<T extends Comparable<T>> {
    /** The version of the bytes that {@link #save} returns. */
    public static final int FORMAT = 1;

    public static final byte[] NO_STATE = {};

    private final Timeline<T> timeline;
    private final List<Lane<T>> lanes;
    private final GatedFilter[] filters;
    private final double[] intervals;
    private final Packer packer = new Packer();
    private @Nullable T time;
    private String problem = "";

    public KeyFilter(Timeline<T> timeline, List<Lane<T>> lanes, Gate gate) {
        this.timeline = timeline;
        this.lanes = lanes;
        intervals = new double[lanes.size()];
        filters = new GatedFilter[lanes.size()];
        for (int lane = 0; lane < filters.length; lane++) {
            filters[lane] = GatedFilter.of(lanes.get(lane).estimator(), gate);
        }
    }

    /** Takes up a key's saved state, or starts a new key from no bytes. */
    public void open(byte[] state) {
        if (state.length == 0) {
            time = null;
            for (GatedFilter filter : filters) {
                filter.reset();
            }
            return;
        }
        packer.startReading(state);
        time = timeline.read(packer);
        for (GatedFilter filter : filters) {
            if (timeline.isFramed()) {
                packer.enterFrame();
            }
            filter.read(packer);
            packer.leaveFrame();
        }
    }

    /** Returns the open key's state in the given array if that has the right length, and otherwise in a new one. */
    public byte[] save(byte[] spare) {
        if (time == null) {
            return NO_STATE;
        }
        packer.startWriting();
        timeline.write(time, packer);
        for (GatedFilter filter : filters) {
            int frame = timeline.isFramed() ? packer.startFrame() : -1;
            filter.write(packer);
            if (frame >= 0) {
                packer.endFrame(frame);
            }
        }
        return packer.finishWriting(spare);
    }

    /** Returns the time in ticks of the last reading in a saved state that has had one. */
    public static long ticksOf(byte[] state) {
        return ByteBuffer.wrap(state).getLong();
    }

    /**
     * Applies a row to the open key, and returns the first lane's verdict. After a late or an unusable row, {@link
     * #problem()} says why.
     */
    public Verdict step(Row<T> row) {
        T now = row.time();
        String flaw = check(row);
        if (flaw != null) {
            problem = flaw;
            return Verdict.UNUSABLE;
        }
        if (time != null && now.compareTo(time) < 0) {
            problem = behind(now, time);
            return Verdict.LATE;
        }
        try {
            for (int lane = 0; lane < filters.length; lane++) {
                intervals[lane] = time == null ? 1 : lanes.get(lane).interval().applyAsDouble(time, now);
                filters[lane].step(intervals[lane], row.observations(lane), row.inputs(lane));
            }
        } catch (RowException refusal) {
            problem = refusal.problem();
            return Verdict.UNUSABLE;
        }
        time = now;
        return filters[0].verdict();
    }

    static String behind(Object time, Object last) {
        return "its time, " + time + ", is before that of its key's last reading, " + last;
    }

    /** Says what is wrong with a row's numbers, or returns null. */
    @Nullable
    String check(Row<T> row) {
        String flaw = null;
        for (int lane = 0; flaw == null && lane < filters.length; lane++) {
            flaw = estimator(lane).check(row.observations(lane), row.inputs(lane));
        }
        return flaw;
    }

    /** Returns why the last row was late or unusable. */
    public String problem() {
        return problem;
    }

    /** Returns what the gate made of the last row in a lane. */
    public Judgement judgement(int lane) {
        return filters[lane];
    }

    int laneCount() {
        return filters.length;
    }

    Estimator estimator(int lane) {
        return lanes.get(lane).estimator();
    }

    /** Returns the interval that led to the last row in a lane. */
    double interval(int lane) {
        return intervals[lane];
    }

    /** Returns the time of the open key's last row, or null if it has had none. */
    @Nullable
    T time() {
        return time;
    }
}
