package dev.kalmia.cli.internal.job;

import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.io.internal.time.Step;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/**
 * All that a call asks for. Nothing after this sees an argument.
 *
 * @param commandLine the call as it was typed, for a report to quote
 * @param data the data's file, {@code -} for standard input, or empty if the command reads none
 * @param settings the model, and the options that a model file may also hold
 * @param steps the rows to make, or 0 if that was not said
 * @param draws the paths to draw of each estimate, or 0
 */
public record Job(
        Task task,
        String commandLine,
        String data,
        Settings settings,
        Set<Extra> extras,
        boolean steady,
        OptionalInt lag,
        Optional<Step> maxDelay,
        Optional<Step> cutoff,
        long steps,
        int draws,
        OptionalLong seed,
        Optional<String> inputs,
        Destinations destinations) {
    /** The commands that estimate or design. */
    public enum Task {
        FILTER,
        SMOOTH,
        FORECAST,
        FIT,
        STEADY,
        SIMULATE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The files to write. A name of {@code -} is standard output. */
    public record Destinations(
            Optional<Path> output, Optional<Path> summary, Optional<Path> report, Optional<Path> state) {}

    /** Tells whether rows are answered as they come, in place of being held. */
    public boolean streams() {
        return task == Task.FILTER || lag.isPresent();
    }

    public boolean resumes() {
        return destinations.state.isPresent();
    }

    public boolean wantsSummary() {
        return destinations.summary.isPresent();
    }

    public boolean wantsReport() {
        return destinations.report.isPresent();
    }

    public boolean wantsFindings() {
        return wantsSummary() || wantsReport();
    }

    /** Tells whether the output is GPX or GeoJSON, in place of CSV. */
    public boolean writesTracks() {
        return writes(".gpx") || writesGeoJson();
    }

    public boolean writesGeoJson() {
        return writes(".geojson");
    }

    private boolean writes(String ending) {
        String name = destinations.output.isEmpty()
                ? ""
                : destinations.output.get().toString().toLowerCase(Locale.ROOT);
        return name.endsWith(ending) || name.endsWith(ending + ".gz");
    }

    /** Returns the reason why this run may not fit parameters, if there is one. */
    public Optional<String> whyNotFit() {
        if (resumes() || lag.isPresent()) {
            return Optional.of("nothing is fitted with " + (lag.isPresent() ? "--lag" : "--state"));
        }
        return data.equals("-") && task != Task.FIT
                ? Optional.of("nothing is fitted on standard input")
                : Optional.empty();
    }
}
