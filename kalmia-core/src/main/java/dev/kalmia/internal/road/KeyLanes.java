package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.gate.GatedFilter;
import dev.kalmia.model.RowException;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One key's time and its gated filters, one for each lane. The rules are {@link KeyFilter}'s. Not thread-safe. */
final class KeyLanes<T extends Comparable<T>> {
    /** A lane that did not come to its last row from the row before. */
    private record Restarted(Verdict verdict, Filter filter, Filter judged, boolean tookSquareRoots)
            implements Judgement {}

    final List<Lane<T>> lanes;
    final double[] intervals;
    final boolean[] restarted;

    @Nullable
    T time;

    private final Timeline<T> timeline;
    private final GatedFilter[] filters;

    KeyLanes(Timeline<T> timeline, List<Lane<T>> lanes, Gate gate) {
        this.timeline = timeline;
        this.lanes = lanes;
        intervals = new double[lanes.size()];
        restarted = new boolean[lanes.size()];
        filters = new GatedFilter[lanes.size()];
        Arrays.setAll(filters, lane -> GatedFilter.of(lanes.get(lane).estimator(), gate));
    }

    /** Returns to the prior. */
    void reset() {
        time = null;
        for (GatedFilter filter : filters) {
            filter.reset();
        }
    }

    /** Starts again, as after a jump. */
    void restart() {
        time = null;
        for (GatedFilter filter : filters) {
            filter.restart();
        }
    }

    /** Applies a row, or returns why not. Lanes before the one that refused it have then moved. */
    @Nullable
    String step(Row<T> row) {
        try {
            for (int lane = 0; lane < filters.length; lane++) {
                intervals[lane] = time == null ? 1 : lanes.get(lane).interval().applyAsDouble(time, row.time());
            }
            for (int lane = 0; lane < filters.length; lane++) {
                restarted[lane] = !step(lane, row.observations(lane), row.inputs(lane));
            }
        } catch (RowException refusal) {
            return refusal.problem();
        } catch (KalmiaException overflow) {
            // The gate reads a filter's state, which may have grown past the largest number.
            return String.valueOf(overflow.getMessage());
        }
        time = row.time();
        return null;
    }

    /** Tells whether the lane went on from where it was. */
    private boolean step(int lane, double[] y, double[] u) {
        try {
            filters[lane].step(intervals[lane], y, u);
            return true;
        } catch (RowException refusal) {
            if (!Contradictions.restarts(lanes.get(lane).estimator(), refusal)) {
                throw refusal;
            }
        }
        byte[] before = pack(new Packer());
        try {
            filters[lane].restart();
            filters[lane].step(intervals[lane], y, u);
            return false;
        } catch (RowException refusal) {
            unpack(before, new Packer());
            throw refusal;
        }
    }

    /** Tells whether the filters, which have just taken a row, can go on from it. They are used up. */
    boolean canFollow(Row<T> row) {
        try {
            for (int lane = 0; lane < filters.length; lane++) {
                double[] nothing = new double[row.observations(lane).length];
                Arrays.fill(nothing, Double.NaN);
                filters[lane].step(1, nothing, row.inputs(lane));
            }
            return true;
        } catch (KalmiaException refusal) {
            return false;
        }
    }

    Judgement judgement(int lane) {
        GatedFilter gated = filters[lane];
        return restarted[lane] && gated.verdict() == Verdict.USED
                ? new Restarted(Verdict.RESTARTED, gated.filter(), gated.judged(), gated.tookSquareRoots())
                : gated;
    }

    void writeFilters(Packer to) {
        for (GatedFilter filter : filters) {
            int frame = timeline.isFramed() ? to.startFrame() : -1;
            filter.write(to);
            if (frame >= 0) {
                to.endFrame(frame);
            }
        }
    }

    void readFilters(Packer from) {
        for (GatedFilter filter : filters) {
            if (timeline.isFramed()) {
                from.enterFrame();
            }
            filter.read(from);
            from.leaveFrame();
        }
    }

    /** Returns the time and the filters as new bytes, or none for a key that has had no row. */
    byte[] pack(Packer packer) {
        if (time == null) {
            return KeyFilter.NO_STATE;
        }
        packer.startWriting();
        timeline.write(time, packer);
        writeFilters(packer);
        return packer.finishWriting();
    }

    void unpack(byte[] packed, Packer packer) {
        if (packed.length == 0) {
            reset();
            return;
        }
        packer.startReading(packed);
        time = timeline.read(packer);
        readFilters(packer);
    }
}
