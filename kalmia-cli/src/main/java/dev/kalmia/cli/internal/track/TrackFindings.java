package dev.kalmia.cli.internal.track;

import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.report.PlotAxis;
import dev.kalmia.cli.internal.report.Report;
import dev.kalmia.cli.internal.report.TrackPlot;
import dev.kalmia.cli.internal.report.TrackSection;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.internal.track.Position;
import dev.kalmia.track.Verdict;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers what the remarks, the summary and the report say of tracks. Give each key's rows in time order. */
final class TrackFindings {
    /** A real track has few wild fixes and jumps, so beyond this share the rows may be several objects'. */
    private static final double SUSPICIOUS_SHARE = 0.03;

    private static final int FEW = 5;

    private final TrackJob job;
    private final TrackModels models;
    private final @Nullable TrackSummary summary;
    private final @Nullable Report report;
    private final @Nullable TrackSection map;
    private final Map<@Nullable String, TrackPlot> plots = new HashMap<>();
    private long rows;
    private long outliers;
    private long jumps;

    TrackFindings(TrackJob job, TrackModels models) {
        this.job = job;
        this.models = models;
        summary = job.arguments.has(Option.SUMMARY) ? new TrackSummary(job, models) : null;
        String verb = switch (job.arguments.command()) {
            case "filter" -> "Filtered";
            case "forecast" -> "Forecast";
            case "fit" -> "Fitted";
            default -> "Smoothed";
        };
        String name = new File(job.roles.table().name()).getName();
        report = job.arguments.has(Option.REPORT)
                ? new Report(name, verb + " with " + models.of(null).recipe())
                : null;
        String time =
                job.roles.time().isEmpty() ? "row" : job.roles.time().get().option();
        map = report == null ? null : report.tracks(new PlotAxis(time, job.hasDates()));
    }

    void add(TrackRow row) {
        rows++;
        outliers += row.verdict == Verdict.OUTLIER ? 1 : 0;
        jumps += row.verdict == Verdict.RESTARTED ? 1 : 0;
        if (summary != null) {
            summary.add(row);
        }
        if (row.verdict != Verdict.LATE) {
            draw(row);
        }
    }

    /** Adds a row to the report alone, as for a forecast. */
    void draw(TrackRow row) {
        if (map == null) {
            return;
        }
        TrackPlot plot = plots.get(row.key);
        if (plot == null) {
            plot = map.track(row.key == null ? "" : row.key);
            models.of(row.key).recipe().fixedValues().forEach(plot::parameter);
            plots.put(row.key, plot);
        }
        Position at = row.motion;
        double time = row.time.toDouble();
        if (row.verdict == Verdict.OUTLIER) {
            plot.addOutlier(
                    time, row.latitude(), row.longitude(), at.latitude(), at.longitude(), at.positionSd(), at.speed());
        } else {
            plot.add(time, row.latitude(), row.longitude(), at.latitude(), at.longitude(), at.positionSd(), at.speed());
        }
    }

    void write(Outputs outputs) {
        if (outliers + jumps > 0) {
            boolean mixed = job.roles.key() < 0
                    && outliers + jumps > FEW
                    && (double) (outliers + jumps) > SUSPICIOUS_SHARE * (double) rows;
            job.remark("left out " + outliers + " of " + rows + " fixes as outliers"
                    + (jumps == 0 ? "" : ", and followed " + jumps + (jumps == 1 ? " jump" : " jumps"))
                    + (mixed ? "; if the rows are of several objects, tell them apart with --key COL" : ""));
        }
        try {
            if (summary != null) {
                summary.write(outputs.summary().orElseThrow().stream());
            }
            if (report != null) {
                report.command(job.arguments.commandLine());
                job.input.console().remarks().forEach(report::remark);
                report.write(outputs.report().orElseThrow().stream());
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
