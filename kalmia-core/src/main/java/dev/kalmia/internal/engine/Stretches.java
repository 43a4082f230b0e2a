package dev.kalmia.internal.engine;

import dev.kalmia.internal.kernel.RowLoops;
import dev.kalmia.model.Series;
import org.jspecify.annotations.Nullable;

/** Takes an engine over the ordinary stretches of a series in {@link RowLoops}, and over the other rows one at a time. */
public final class Stretches {
    /** Fewer rows do not pay for entering a loop. */
    private static final int SHORTEST = 16;

    private static final int BUFFERED_ROWS = 512;
    private static final int ROWS_BETWEEN_ASKING = 4096;

    private final Engine engine;
    private final Stepper stepper;
    private final double[] y;
    private final double[] u;
    private double[] state = {};
    private double[] values = {};
    private @Nullable RowLoops loops;
    private long rowsUntilAsking;

    /** The rows that are in the values. They have one interval. */
    private int start;

    private int end;

    public Stretches(Engine engine) {
        this.engine = engine;
        stepper = engine.stepper;
        y = new double[engine.model().observationCount()];
        u = new double[engine.model().inputCount()];
    }

    /** Takes a range of rows, with the results of a step for each. The last always is a step, so all of it can be read. */
    public void take(Series series, int from, int to) {
        RowLoops usable = to - from > SHORTEST ? loopsFor(to - from) : null;
        end = from;
        for (int row = from; row < to; row++) {
            row = usable == null ? row : skim(usable, series, row, to - 1);
            RowReader.read(series, row, y, u);
            engine.step(series.interval(row), y, u);
        }
    }

    private @Nullable RowLoops loopsFor(int rows) {
        if (loops == null && rowsUntilAsking <= 0) {
            rowsUntilAsking = Math.max(rows, ROWS_BETWEEN_ASKING);
            loops = stepper.settling.kernel.forRows((int) rowsUntilAsking);
            if (loops != null) {
                state = new double[engine.frame().belief.moments.length + RowLoops.TOTALS];
                values = new double[BUFFERED_ROWS * y.length];
            }
        }
        rowsUntilAsking -= rows;
        return loops;
    }

    /** Moves the present frame on by as many rows before a limit as a loop will take, and returns the next row. */
    private int skim(RowLoops usable, Series series, int row, int limit) {
        Frame frame = engine.frame();
        if (row >= end) {
            buffer(series, row, limit);
        }
        if (end - start < SHORTEST
                || !frame.isPlainRow()
                || series.interval(row) != stepper.motion.interval
                || stepper.guard.hasRaised
                || !stepper.settling.canRepeat(frame)) {
            return row;
        }
        Likelihood likelihood = engine.likelihood;
        double[] moments = frame.belief.moments;
        int totals = moments.length;
        System.arraycopy(moments, 0, state, 0, totals);
        state[totals + RowLoops.SQUARES] = likelihood.squares;
        state[totals + RowLoops.COUNT] = likelihood.count;
        state[totals + RowLoops.PRODUCT] = likelihood.product;
        state[totals + RowLoops.RUN] = frame.run;
        int stop = (frame.run == Settling.SETTLED ? usable.coast() : usable.step())
                .run(
                        state,
                        state,
                        stepper.motion.packed,
                        stepper.sensors.independent.packed,
                        values,
                        frame.outcome,
                        (row - start) * y.length,
                        (end - start) * y.length);
        System.arraycopy(state, 0, moments, 0, totals);
        likelihood.squares = state[totals + RowLoops.SQUARES];
        likelihood.count = state[totals + RowLoops.COUNT];
        likelihood.product = state[totals + RowLoops.PRODUCT];
        frame.run = (int) state[totals + RowLoops.RUN];
        frame.viewed = false;
        int next = start + stop / y.length;
        engine.rows += next - row;
        return next;
    }

    private void buffer(Series series, int from, int limit) {
        double interval = series.interval(from);
        int last = Math.min(limit, from + BUFFERED_ROWS);
        start = from;
        end = from;
        while (end < last && series.interval(end) == interval) {
            end++;
        }
        for (int s = 0, m = y.length; s < m; s++) {
            for (int row = from; row < end; row++) {
                values[(row - from) * m + s] = series.observation(row, s);
            }
        }
    }
}
