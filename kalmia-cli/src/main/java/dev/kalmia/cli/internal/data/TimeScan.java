package dev.kalmia.cli.internal.data;

import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.table.KeyIndex;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeAxis;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.io.internal.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A first pass over a file's times, in constant memory, so that the second can stream it. */
public final class TimeScan {
    /** The step is the commonest interval among this many rows. */
    private static final int SAMPLE = 200_000;

    private final Roles roles;
    private final TimeColumn time;
    private final boolean wantsAxis;
    private final @Nullable Step step;
    private final Times sample = new Times();
    private int[] sampleKeys = new int[64];
    private @Nullable TimeAxis axis;
    private boolean onGrid = true;
    private boolean sorted = true;
    private double disorder;
    private double span;
    private long rows;

    private TimeScan(Input input, boolean wantsAxis) {
        roles = input.reopen();
        time = roles.time().orElseThrow();
        step = input.job().settings().step().orElse(null);
        this.wantsAxis = wantsAxis;
        try (Progress progress = Progress.of(input.console(), "checking the order of rows", 0)) {
            scan(progress);
        }
    }

    /** Finds how far the rows are out of order. */
    public static TimeScan ofOrder(Input input) {
        return new TimeScan(input, false);
    }

    /** Also finds the step, and whether all times fall on its grid. */
    public static TimeScan ofOrderAndStep(Input input) {
        return new TimeScan(input, true);
    }

    private void scan(Progress progress) {
        Table table = roles.table();
        KeyIndex keys = new KeyIndex();
        List<Time> lastOfKey = new ArrayList<>();
        Time first = null;
        Time newest = null;
        for (; table.next(); rows++) {
            Time now = time.read();
            int key = roles.key() < 0 ? 0 : keys.indexOf(table, roles.key());
            if (key == lastOfKey.size()) {
                lastOfKey.add(now);
            }
            Time last = lastOfKey.set(key, now);
            sorted &= now.compareTo(last) >= 0;
            first = first == null ? now : first;
            if (newest == null || now.compareTo(newest) >= 0) {
                newest = now;
            } else {
                disorder = Math.max(disorder, newest.minus(now));
            }
            if (wantsAxis) {
                checkGrid(key, last, now);
            }
            if ((rows & 0xFFF) == 0xFFF) {
                progress.advance(0x1000);
            }
        }
        span = first == null || newest == null ? 0 : newest.minus(first);
    }

    private void checkGrid(int key, Time last, Time now) {
        if (rows >= SAMPLE) {
            double steps = now.compareTo(last) < 0 ? axis().steps(now, last) : axis().steps(last, now);
            onGrid &= steps == Math.rint(steps);
            return;
        }
        if (rows == sampleKeys.length) {
            sampleKeys = Arrays.copyOf(sampleKeys, 2 * sampleKeys.length);
        }
        sampleKeys[sample.size()] = key;
        sample.add(now);
    }

    public long rowCount() {
        return rows;
    }

    public TimeAxis axis() {
        if (axis == null) {
            axis = TimeAxis.find(time, sample, roles.key() < 0 ? null : Arrays.copyOf(sampleKeys, sample.size()), step);
        }
        return axis;
    }

    public boolean isOnGrid() {
        return onGrid && axis().isRegular();
    }

    /** Returns how long a row must be held back for all earlier ones to come; empty if each key's are in order. */
    public Optional<Double> delay() {
        // The margin covers the rounding of a difference of times.
        return sorted ? Optional.empty() : Optional.of(disorder * (1 + 1e-9));
    }

    /** Returns about how many rows that delay holds back at once. */
    public long rowsHeld() {
        return sorted ? 0 : (long) (rows * Math.min(1, disorder / Math.max(span, disorder)));
    }
}
