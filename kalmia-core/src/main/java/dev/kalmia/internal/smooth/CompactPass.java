package dev.kalmia.internal.smooth;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Frame;
import dev.kalmia.internal.engine.Motion;
import dev.kalmia.internal.engine.Sensors;
import dev.kalmia.internal.kernel.CompactRow;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The plain rows of a series, which are nearly all of a long one. Each is kept as a {@link CompactRow}, so that the backward
 * pass need not filter it again, and its result then takes its record's place.
 */
final class CompactPass {
    private static final int PAGE_BITS = 8;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final double[] NONE = {};

    private final CompactRow compact;
    private final CompactRow.Code code;
    private final Series series;
    private final Motion motion;
    private final double[] sensors;
    private final int n;
    private final int m;
    private final int stride;
    private final double[][] pages;
    private final boolean[] recorded;
    private final boolean[] smoothed;
    private final int[] variances;
    private final double[] record;
    private final double[] scratch;
    private final double[][] results;
    private final double[] moments;

    CompactPass(Model model, CompactRow.Code code, Series series) {
        this.code = code;
        this.series = series;
        compact = code.row();
        motion = new Motion(model);
        sensors = new Sensors(model).independent.packed;
        n = model.stateCount();
        m = model.observationCount();
        stride = Math.max(compact.adjointAt, compact.moments.length + compact.outcome.length);
        pages = new double[(series.rowCount() >> PAGE_BITS) + 2][];
        Arrays.fill(pages, NONE);
        recorded = new boolean[series.rowCount()];
        smoothed = new boolean[series.rowCount()];
        variances = IntStream.range(0, n)
                .map(i -> compact.stateSlots[n + i * n + i])
                .toArray();
        record = new double[stride];
        scratch = new double[code.routine().scratchSize()];
        results = new double[3][compact.adjointAt + compact.moments.length];
        moments = new double[n + n * n];
    }

    /** Keeps the row that a filter has just taken, and tells whether it was one to keep. */
    boolean record(int row, Frame frame) {
        if (!frame.isPlainRow() || frame.isLossy()) {
            return false;
        }
        if (pages[row >> PAGE_BITS].length == 0) {
            pages[row >> PAGE_BITS] = new double[stride << PAGE_BITS];
        }
        double[] page = pages[row >> PAGE_BITS];
        code.moments().copy(frame.belief.moments, 0, page, start(row));
        code.outcome().copy(frame.outcome, 0, page, start(row) + compact.moments.length);
        recorded[row] = true;
        return true;
    }

    private int start(int row) {
        return (row & PAGE_MASK) * stride;
    }

    private void scatter(double[] from, int at, double[] to) {
        for (int k = 0; k < compact.moments.length; k++) {
            to[compact.moments[k]] = from[at + k];
        }
    }

    /** Puts an engine in its state after a row, and tells whether that row was kept here. */
    boolean resume(int row, Engine engine) {
        if (recorded[row]) {
            scatter(pages[row >> PAGE_BITS], start(row), moments);
            engine.resume(moments, Engine.NO_INPUTS);
        }
        return recorded[row];
    }

    /** Does the work of {@link BackwardPass.Source#runAhead}. */
    int run(int first, double[] adjoint, double[] lastAdjoint, double[] smoothedMoments) {
        double[] older = results[0];
        double[] later = results[1];
        double[] next = results[2];
        code.moments().copy(smoothedMoments, 0, later, 0);
        code.moments().copy(adjoint, 0, later, compact.adjointAt);
        double interval = Double.NaN;
        int row = first;
        for (; row >= 0 && recorded[row]; row--) {
            if (series.interval(row) != interval) {
                interval = series.interval(row);
                motion.prepare(interval, Engine.NO_INPUTS);
            }
            double[] page = pages[row >> PAGE_BITS];
            code.record().copy(page, start(row), record, 0);
            if (!code.routine().run(record, next, motion.packed, sensors, later, scratch, scratch)) {
                break;
            }
            // Where later rows add nothing, rounding could leave a variance a few bits above the filtered one.
            for (int slot : variances) {
                if (next[slot] > record[slot]) {
                    next[slot] = record[slot];
                }
            }
            code.result().copy(next, 0, page, start(row));
            smoothed[row] = true;
            double[] spare = older;
            older = later;
            later = next;
            next = spare;
        }
        if (row < first) {
            scatter(later, 0, smoothedMoments);
            scatter(later, compact.adjointAt, adjoint);
            scatter(older, compact.adjointAt, lastAdjoint);
        }
        return row;
    }

    /** Lets go of the page after a row's, if it holds no result. */
    void releaseAfter(int row) {
        if ((row & PAGE_MASK) == PAGE_MASK) {
            boolean isUsed = false;
            for (int later = row + 1; later < Math.min(smoothed.length, row + 2 + PAGE_MASK); later++) {
                isUsed |= smoothed[later];
            }
            pages[(row >> PAGE_BITS) + 1] = isUsed ? pages[(row >> PAGE_BITS) + 1] : NONE;
        }
    }

    boolean hasResult(int row) {
        return smoothed[row];
    }

    Estimate state(int row) {
        return new Result(pages[row >> PAGE_BITS], start(row), compact.stateSlots, n);
    }

    Estimate signal(int row) {
        return new Result(pages[row >> PAGE_BITS], start(row), compact.signalSlots, m);
    }

    /** The routine's guard has held the variances to be finite, and the filter's the means. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Result(double[] page, int at, int[] slots, int size) implements Estimate {
        @Override
        public boolean isDetermined(int index) {
            Objects.checkIndex(index, size);
            return true;
        }

        @Override
        public double mean(int index) {
            return page[at + slots[Objects.checkIndex(index, size)]];
        }

        @Override
        public double covariance(int first, int second) {
            int high = Objects.checkIndex(Math.max(first, second), size);
            int slot = slots[size + high * size + Objects.checkIndex(Math.min(first, second), size)];
            return slot < 0 ? 0 : page[at + slot];
        }

        @Override
        public String toString() {
            return Arrays.toString(means()) + " with the covariance " + Arrays.deepToString(covariances());
        }
    }
}
