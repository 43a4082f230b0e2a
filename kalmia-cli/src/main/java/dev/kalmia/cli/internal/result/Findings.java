package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.Roles;
import dev.kalmia.cli.internal.plan.Plans;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what the summary and the report say of each series. Not thread-safe. */
public final class Findings {
    private final Input input;
    private final Roles roles;
    private final List<SeriesLog> series = new ArrayList<>();
    private final @Nullable ReportFeed report;

    public Findings(Input input, Roles roles, List<Plans> channels) {
        this.input = input;
        this.roles = roles;
        report = input.arguments().has(Option.REPORT) ? new ReportFeed(input, roles, channels) : null;
    }

    public static boolean areWanted(Arguments arguments) {
        return arguments.has(Option.SUMMARY) || arguments.has(Option.REPORT);
    }

    /** Starts a series, of which the diagnostics use up to this many of the latest rows. */
    public SeriesLog start(@Nullable String key, Plans plans, ResultLayout cells, int window) {
        SeriesLog log = new SeriesLog(key, plans, cells, window, report == null ? null : report.plots(key, cells));
        series.add(log);
        return log;
    }

    /** Tells whether a series started now would still be shown in a report. */
    public boolean isPlotting() {
        return report != null && !report.isFull();
    }

    /** Writes the summary and the report, where they are wanted. */
    public void write(long rows, long lateRows, Outputs outputs) {
        try {
            if (outputs.summary().isPresent()) {
                Summary.write(rows, lateRows, roles, series, outputs.summary().get().stream());
            }
            if (report != null) {
                report.write(input.console().remarks(), series, outputs.report().orElseThrow().stream());
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
