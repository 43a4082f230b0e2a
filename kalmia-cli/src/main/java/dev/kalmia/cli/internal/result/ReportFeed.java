package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.report.Check;
import dev.kalmia.cli.internal.report.PlotAxis;
import dev.kalmia.cli.internal.report.Report;
import dev.kalmia.cli.internal.report.SeriesSection;
import dev.kalmia.cli.internal.report.TrackPlot;
import dev.kalmia.cli.internal.report.TrackSection;
import dev.kalmia.fit.Diagnostics;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Holdout;
import dev.kalmia.internal.road.Member;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.time.TimeColumn;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the report of a run's series, parameters and diagnostics. */
final class ReportFeed {
    private final Report report;
    private final Roles roles;
    private final PlotAxis axis;
    private final @Nullable TrackSection map;

    ReportFeed(Input input, Roles roles, List<Plans> channels) {
        this.roles = roles;
        Set<String> models = new LinkedHashSet<>();
        for (Plans plans : channels) {
            models.add(plans.isMixed() ? "a model for each key" : new File(plans.description()).getName());
        }
        String verb = switch (input.job().task()) {
            case FILTER -> "Filtered";
            case FORECAST -> "Forecast";
            case FIT -> "Fitted";
            default -> "Smoothed";
        };
        report = new Report(
                new File(input.table().name()).getName(),
                verb + " with " + String.join("; ", models)
                        + (roles.transform() == Transform.LOG ? ", in logarithms" : ""));
        report.command(input.job().commandLine());
        TimeColumn time = roles.time().orElse(null);
        axis = time == null ? PlotAxis.numbers("row") : new PlotAxis(time.option(), time.isDate());
        map = roles.isTrack() ? report.tracks(axis) : null;
    }

    boolean isFull() {
        return map == null && report.isFull();
    }

    @Nullable
    Plots plots(@Nullable String key, Plans plans, ResultLayout cells) {
        if (map != null) {
            TrackPlot plot = map.track(key == null ? "" : key);
            plans.of(key).parameters().forEach(plot::parameter);
            return new MapPlots(plot, cells);
        }
        boolean onlyCounted = report.isFull();
        String prefix = key == null ? "" : roles.labelNames().get(0) + " " + key + ": ";
        SeriesSection section = report.series(prefix + String.join(", ", cells.channel.observations()), axis);
        return onlyCounted ? null : new SeriesPlots(section, cells);
    }

    void write(List<String> remarks, List<SeriesLog> series, OutputStream out) throws IOException {
        for (SeriesLog log : series) {
            if (log.plots instanceof SeriesPlots plots) {
                describe(log, plots.section);
                diagnose(log, plots.section);
            }
        }
        for (String remark : remarks) {
            report.remark(remark);
        }
        report.write(out);
    }

    private static void describe(SeriesLog log, SeriesSection section) {
        Plan plan = log.plan();
        section.fact("Model", new File(plan.description()).getName());
        log.plans
                .channel()
                .clock()
                .axis()
                .ifPresent(steps -> section.fact("Step", steps.step().toString()));
        section.fact("Log-likelihood", log.tally.logLikelihood);
        for (Map.Entry<String, Double> parameter : plan.parameters().entrySet()) {
            String name = parameter.getKey();
            String note = !plan.isFitted(name)
                    ? "given"
                    : plan.isPooled() ? "borrowed" : plan.isOnBound(name) ? "at its bound" : "";
            section.parameter(name, parameter.getValue(), plan.standardError(name), note);
        }
        Fit fit = plan.fit().orElse(null);
        if (fit != null && !plan.isPooled()) {
            section.fact("AIC", fit.aic());
            section.fact("BIC", fit.bic());
        }
        plan.ensemble()
                .ifPresent(all -> section.fact(
                        "Forecast averages",
                        all.members().stream().map(Member::toString).collect(Collectors.joining("; "))));
        Holdout test = log.holdout;
        if (test != null) {
            section.fact("Mean miss on the last " + test.rows() + " rows, withheld", test.error());
            section.fact(
                    "Mean miss of the " + (test.period() == 1 ? "" : "seasonal ") + "naive forecast",
                    test.naiveError());
            if (test.failsBadly()) {
                section.warning("On the last rows, this model forecast far worse than repeating the past.");
            }
        }
        if (fit != null && !fit.converged()) {
            section.warning("The fit did not converge.");
        }
    }

    private static void diagnose(SeriesLog log, SeriesSection section) {
        List<String> observations = log.plans.channel().observations();
        for (int i = 0; i < observations.size(); i++) {
            Diagnostics diagnostics = log.diagnostics(i);
            String name = observations.get(i);
            check(section, Check.INDEPENDENCE, name, "Q", diagnostics.ljungBox());
            check(section, Check.NORMALITY, name, "N", diagnostics.normality());
            check(section, Check.CONSTANT_VARIANCE, name, "H", diagnostics.heteroskedasticity());
        }
    }

    private static void check(
            SeriesSection section, Check check, String observation, String letter, Optional<Diagnostics.Test> made) {
        if (made.isPresent()) {
            Diagnostics.Test test = made.get();
            String name = check == Check.NORMALITY ? letter : letter + "(" + test.size() + ")";
            section.check(check, observation, name, test.statistic(), test.pValue());
        }
    }
}
