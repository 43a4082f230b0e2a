package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.fit.Diagnostics;
import dev.kalmia.internal.road.Holdout;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.track.Verdict;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The running totals of one series, and its latest normalised innovations. */
public final class SeriesLog {
    final @Nullable String key;
    final Plans plans;
    final @Nullable Plots plots;
    final Tally tally = new Tally();
    private final Tally all;
    private final ResultLayout cells;
    private final int window;
    private final double[][] normalised;
    private final double[] latest;

    private long rows;
    long squareRootRows;
    String kernel = "none";

    @Nullable
    Holdout holdout;

    SeriesLog(@Nullable String key, Plans plans, ResultLayout cells, int window, Tally all, @Nullable Plots plots) {
        this.all = all;
        this.key = key;
        this.plans = plans;
        this.cells = cells;
        this.window = window;
        this.plots = plots;
        normalised = new double[cells.innovation < 0 ? 0 : cells.observations][0];
        latest = new double[normalised.length];
    }

    Plan plan() {
        return plans.of(key);
    }

    /** Takes the series' next row in time: its values and its finished cells. */
    public void add(Time time, double[] values, double[] row) {
        boolean outlier = cells.isOutlier(row);
        tally.count(cells.verdict(row));
        tally.logLikelihood += row[cells.score + 1];
        all.logLikelihood += row[cells.score + 1];
        if (!outlier && !Double.isNaN(row[cells.score])) {
            tally.predicted++;
            tally.squares += row[cells.score];
        }
        int at = (int) (rows++ % window);
        for (int i = 0; i < normalised.length; i++) {
            if (at == normalised[i].length) {
                normalised[i] = Arrays.copyOf(normalised[i], (int) Math.min(window, 4 + 2L * at));
            }
            normalised[i][at] = outlier ? Double.NaN : row[cells.normalised + i];
            latest[i] = normalised[i][at];
        }
        if (plots != null) {
            plots.add(time, values, row, latest);
        }
    }

    public void addRejected(Verdict verdict) {
        tally.count(verdict);
    }

    public void addHoldout(Holdout test) {
        holdout = test;
    }

    /** Takes a row to come, laid out by other cells. */
    public void addForecast(Time time, ResultLayout layout, double[] row) {
        if (plots != null) {
            plots.addForecast(time, layout, row);
        }
    }

    /** Records the kernel that ran, and adds rows that took the square-root path. */
    public void addWork(String kernelName, long squareRootRowCount) {
        kernel = kernelName;
        squareRootRows += squareRootRowCount;
    }

    /** Returns an observation's normalised innovations in time order, with NaN where a row has none. */
    double[] normalised(int observation) {
        int count = (int) Math.min(rows, window);
        double[] ordered = new double[count];
        for (int i = 0; i < count; i++) {
            ordered[i] = normalised[observation][(int) ((rows - count + i) % window)];
        }
        return ordered;
    }

    Diagnostics diagnostics(int observation) {
        return Diagnostics.ofNormalised(normalised(observation));
    }
}
