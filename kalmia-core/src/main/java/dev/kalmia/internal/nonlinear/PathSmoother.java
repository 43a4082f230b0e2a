package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.RowException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Smooths a filter's latest rows, or all of them. Under the iterated method it then linearises every row again at the
 * smoothed path, until that stands still: Gauss and Newton's method for the most probable path (Bell, 1994). Not
 * thread-safe.
 */
final class PathSmoother implements Lag {
    private static final int MOST_PASSES = 200;

    /** The passes without a shorter step after which the path is taken to swing for ever. */
    private static final int PATIENCE = 20;

    /**
     * Under this step, a hundredth of a standard deviation as {@link Relaxation} counts, a path that swings is at its
     * rounding or across a corner, and is as good as settled.
     */
    private static final double CLOSE = 1e7;

    private static final String UNSETTLED = "the iterated smoother did not converge, so the path is that of one pass"
            + " back over the iterated filter, and may not be the most probable; give a tighter prior";

    final NonlinearFilter filter;

    /** What the last smoothing has to say, each with its first row. */
    final Map<String, Integer> remarks = new LinkedHashMap<>();

    private final NonlinearModel model;
    private final long length;
    private final int n;
    private final BackwardSweep sweep;
    private final CallRecorder recorder;
    private final Readout readout;
    private final Stage before;
    private final Stage after;
    private final double[] y;
    private final double[] u;

    /** Each row's interval, values and inputs, and then the filter's stage before it. */
    private final ArrayDeque<double[]> window = new ArrayDeque<>();

    private @Nullable SmoothedPath path;

    PathSmoother(NonlinearModel model, int lag) {
        this.model = model;
        length = lag + 1L;
        n = model.n;
        filter = new NonlinearFilter(model, true);
        sweep = new BackwardSweep(model);
        recorder = new CallRecorder(model);
        readout = new Readout(model);
        before = sweep.solver.newStage();
        after = sweep.solver.newStage();
        y = new double[model.m];
        u = new double[model.inputCount];
    }

    @Override
    public Filter ownFilter() {
        return filter;
    }

    @Override
    public void add(double interval, double[] values, double[] inputs, Filter ignored) {
        Stage stage = filter.stage();
        filter.step(interval, values, inputs);
        double[] row = new double[stageAt() + stage.savedSize()];
        row[0] = interval;
        System.arraycopy(values, 0, row, 1, y.length);
        System.arraycopy(inputs, 0, row, 1 + y.length, u.length);
        stage.save(row, stageAt());
        window.addLast(row);
        if (window.size() > length) {
            window.removeFirst();
        }
        path = null;
    }

    private int stageAt() {
        return 1 + y.length + u.length;
    }

    @Override
    public Answer answer(int rowsBack) {
        path = path == null ? smooth() : path;
        return path.apply(window.size() - 1 - rowsBack);
    }

    SmoothedPath smooth() {
        remarks.clear();
        double[][] rows = window.toArray(new double[0][]);
        double[][] guess = model.method == FilterMethod.ITERATED ? iterate(rows) : null;
        SmoothedPath result = new SmoothedPath(model, rows.length);
        sweep.start();
        for (int t = rows.length - 1; t >= 0 && replay(rows, t, guess); t--) {
            sweep.smooth(after);
            result.put(t, sweep.smoothed, after.columns, readout);
            if (readout.remark != null) {
                remarks.put(readout.remark, t);
            }
        }
        return result;
    }

    /** Takes a row again, by the model's method or around a guess, and tells whether the filter had started. */
    private boolean replay(double[][] rows, int t, double @Nullable [][] guess) {
        double[] row = rows[t];
        System.arraycopy(row, 1, y, 0, y.length);
        System.arraycopy(row, 1 + y.length, u, 0, u.length);
        before.load(row, stageAt());
        recorder.step(before, after, row[0], y, u);
        after.phase = Stage.WAITING;
        try {
            if (guess == null) {
                sweep.solver.apply(before, after);
            } else {
                sweep.solver.applyAround(before, after, guess[t]);
            }
        } catch (RowException problem) {
            throw new RowException(Math.max(0, t + problem.row()), problem.problem());
        }
        return after.phase != Stage.WAITING;
    }

    /** Filters around a guess, and gives each row the stage that it now follows. */
    private void refilter(double[][] rows, double[][] guess) {
        for (int t = 0; t < rows.length; t++) {
            if (replay(rows, t, guess) && t + 1 < rows.length) {
                rows[t + 1] = Arrays.copyOf(rows[t + 1], stageAt() + after.savedSize());
                after.save(rows[t + 1], stageAt());
            }
        }
    }

    /** Returns the guess at which the path stands still, with the rows filtered around it; or null if none will do. */
    private double @Nullable [][] iterate(double[][] rows) {
        int width = 2 * n + model.k;
        double[][] guess = new double[rows.length][width];
        double[][] steps = new double[rows.length][width];
        double[][] best = null;
        Relaxation relaxation = new Relaxation();
        measure(rows, null, guess, steps, relaxation);
        advance(guess, steps, 1);
        for (double[] step : steps) {
            Arrays.fill(step, 0);
        }
        relaxation.start();
        double least = Double.POSITIVE_INFINITY;
        for (int pass = 0, bestPass = 0; pass < MOST_PASSES && pass < bestPass + PATIENCE; pass++) {
            double size;
            try {
                refilter(rows, guess);
                size = measure(rows, guess, guess, steps, relaxation);
            } catch (RowException outside) {
                if (best == null) {
                    break;
                }
                // The step left a formula's domain, so half of it is taken back.
                relaxation.share /= 2;
                advance(guess, steps, -relaxation.share);
                continue;
            }

            if (size < 1) {
                return guess;
            }
            if (size < least) {
                least = size;
                bestPass = pass;
                best = Matrices.copy(guess);
            }
            advance(guess, steps, relaxation.share);
        }
        if (best != null && least < CLOSE) {
            refilter(rows, best);
            return best;
        }
        remarks.put(UNSETTLED, 0);
        window.toArray(rows);
        return null;
    }

    /** Smooths, replaces the steps by those from the guess to the smoothed path, and returns their size. */
    private double measure(
            double[][] rows, double @Nullable [][] around, double[][] guess, double[][] steps, Relaxation relaxation) {
        int own = n + model.k;
        double[] target = new double[own + n];
        double[] deviations = new double[n];
        sweep.start();
        for (int t = rows.length - 1; t >= 0 && replay(rows, t, around); t--) {
            sweep.smooth(after);
            sweep.guess(after, target, deviations);
            for (int e = 0; e < target.length; e++) {
                double turn = e < n ? model.stateTurns[e] : e < own ? 0 : model.stateTurns[e - own];
                double step = NonlinearModel.wrap(target[e] - guess[t][e], turn);
                if (e >= own) {
                    relaxation.add(step, steps[t][e], deviations[e - own], target[e]);
                }
                steps[t][e] = step;
            }
            if (t + 1 < rows.length) {
                // The next row starts from this one, whose smoothed state is more exact than its own account of it.
                System.arraycopy(steps[t], own, steps[t + 1], 0, n);
            }
        }
        return relaxation.finish();
    }

    private static void advance(double[][] guess, double[][] steps, double share) {
        for (int t = 0; t < guess.length; t++) {
            for (int e = 0; e < guess[t].length; e++) {
                guess[t][e] += share * steps[t][e];
            }
        }
    }
}
