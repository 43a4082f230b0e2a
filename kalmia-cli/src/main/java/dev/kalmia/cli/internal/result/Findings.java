package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.track.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what the remarks, the summary and the report say of each series. Not thread-safe. */
public final class Findings {
    /** A real track has few wild fixes and jumps, so beyond this share the rows may be several objects'. */
    private static final double SUSPICIOUS_SHARE = 0.03;

    private static final int FEW = 5;

    private final Input input;
    private final Roles roles;
    private final List<Plans> channels;
    private final List<SeriesLog> series = new ArrayList<>();
    private final Tally all = new Tally();
    private final @Nullable ReportFeed report;

    public Findings(Input input, Roles roles, List<Plans> channels) {
        this.input = input;
        this.roles = roles;
        this.channels = channels;
        report = input.job().wantsReport() ? new ReportFeed(input, roles, channels) : null;
    }

    /** Starts a series, of which the diagnostics use up to this many of the latest rows. */
    public SeriesLog start(@Nullable String key, Plans plans, ResultLayout cells, int window) {
        SeriesLog log =
                new SeriesLog(key, plans, cells, window, all, report == null ? null : report.plots(key, plans, cells));
        series.add(log);
        return log;
    }

    /** Counts a row of the table, and returns the number of late ones so far. */
    public long count(Verdict verdict) {
        all.count(verdict);
        return all.late;
    }

    /** Tells whether a series started now would still be shown in a report. */
    public boolean isPlotting() {
        return report != null && !report.isFull();
    }

    public void remarkOnOutliers() {
        long odd = all.outliers + all.jumps;
        if (roles.isTrack() && odd > 0) {
            boolean mixed = roles.key() < 0 && odd > FEW && (double) odd > SUSPICIOUS_SHARE * (double) all.rows;
            input.console()
                    .remark("left out " + all.outliers + " of " + all.rows + " fixes as outliers"
                            + (all.jumps == 0
                                    ? ""
                                    : ", and followed " + all.jumps + (all.jumps == 1 ? " jump" : " jumps"))
                            + (mixed ? "; if the rows are of several objects, tell them apart with --key COL" : ""));
        } else if (all.outliers > 0 && roles.gate().isOn()) {
            input.console().remark("the gate left out readings in " + all.outliers + " of " + all.rows + " rows");
        }
    }

    /** Writes the summary and the report, where they are wanted. */
    public void write(long rows, Outputs outputs) {
        all.rows = rows;
        try {
            if (outputs.summary().isPresent()) {
                Summary.write(all, roles, channels.get(0), series, outputs.summary().get().stream());
            }
            if (report != null) {
                report.write(input.console().remarks(), series, outputs.report().orElseThrow().stream());
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
