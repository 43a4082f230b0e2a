package dev.kalmia.cli.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.io.internal.gpx.GpxWriter;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.track.Verdict;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes answered rows, given in the input's order, as CSV or as GPX. */
abstract class TrackWriter {
    static TrackWriter ofEstimates(TrackJob job, Outputs outputs) {
        OutputStream out = outputs.result().stream();
        if (!Tracks.writesGpx(job.arguments)) {
            return new Estimates(job, out);
        }
        return job.roles.table().isGpx() ? new RewrittenGpx(job, out) : new NewGpx(job, out);
    }

    static TrackWriter ofForecasts(TrackJob job, Outputs outputs) {
        OutputStream out = outputs.result().stream();
        return Tracks.writesGpx(job.arguments) ? new NewGpx(job, out) : new Forecasts(job, out);
    }

    abstract void write(TrackRow row);

    /** Passes on what can be passed on so far. */
    void flush() {}

    void finish() {
        flush();
    }

    /** The columns that estimates and forecasts share. */
    private abstract static class Csv extends TrackWriter {
        final CsvWriter csv;
        final List<String> header;

        Csv(TrackJob job, OutputStream out, List<String> observed, String suffix) {
            csv = new CsvWriter(out);
            header = new ArrayList<>(job.roles.labelNames());
            header.addAll(observed);
            header.addAll(List.of(job.name(0) + suffix, job.name(1) + suffix));
            for (String name : List.of("position_sd", "speed", "course")) {
                header.add(header.contains(name) ? name + "_state" : name);
            }
        }

        void writeMotion(TrackRow row) {
            double longitude = row.motion.longitude();
            csv.number(row.motion.latitude());
            // A file that counts to 360 gets its own kind back.
            csv.number(row.longitude() > 180 && longitude < 0 ? longitude + 360 : longitude);
            csv.number(row.motion.positionSd());
            csv.number(row.motion.speed());
            csv.number(row.motion.course());
        }

        @Override
        void flush() {
            csv.flush();
        }
    }

    private static final class Estimates extends Csv {
        private final TrackJob job;
        private final boolean flagsLate;

        Estimates(TrackJob job, OutputStream out) {
            super(job, out, job.roles.observations(), "_estimate");
            this.job = job;
            flagsLate = job.flagsLate();
            header.addAll(job.showsInnovations ? List.of("nis", "log_likelihood") : List.of());
            header.addAll(job.gate.isOn() ? List.of("outlier") : List.of());
            header.addAll(flagsLate ? List.of("late") : List.of());
            csv.header(header);
        }

        @Override
        void write(TrackRow row) {
            row.labels.accept(csv);
            for (double value : row.values) {
                csv.number(value);
            }
            writeMotion(row);
            if (job.showsInnovations) {
                csv.number(row.surprise.squares());
                csv.number(row.verdict == Verdict.LATE ? Double.NaN : row.surprise.logLikelihood());
            }
            if (job.gate.isOn()) {
                csv.bool(row.verdict == Verdict.OUTLIER);
            }
            if (flagsLate) {
                csv.bool(row.verdict == Verdict.LATE);
            }
            csv.endRow();
        }
    }

    private static final class Forecasts extends Csv {
        Forecasts(TrackJob job, OutputStream out) {
            super(job, out, List.of(), "_forecast");
            csv.header(header);
        }

        @Override
        void write(TrackRow row) {
            row.labels.accept(csv);
            writeMotion(row);
            csv.endRow();
        }
    }

    /** The input again, with its points moved. */
    private static final class RewrittenGpx extends TrackWriter {
        private final TrackJob job;
        private final OutputStream out;
        private final List<TrackRow> rows = new ArrayList<>();

        RewrittenGpx(TrackJob job, OutputStream out) {
            if (job.roles.table().isLive()) {
                throw new KalmiaException("GPX is rewritten from a file; name the file in place of -");
            }
            this.job = job;
            this.out = out;
        }

        @Override
        void write(TrackRow row) {
            rows.add(row);
        }

        @Override
        void finish() {
            double[] latitudes = rows.stream()
                    .mapToDouble(row -> rounded(row.motion.latitude()))
                    .toArray();
            double[] longitudes = rows.stream()
                    .mapToDouble(row -> rounded(row.motion.longitude()))
                    .toArray();
            GpxWriter.rewrite(job.input.source(), latitudes, longitudes, out);
        }
    }

    /** A track for each key, in time order. */
    private static final class NewGpx extends TrackWriter {
        private final OutputStream out;
        private final Map<String, List<TrackRow>> tracks = new LinkedHashMap<>();

        NewGpx(TrackJob job, OutputStream out) {
            if (!job.hasDates()) {
                throw new KalmiaException(
                        "GPX needs dates, and " + job.roles.table().name() + " has none; name their column with "
                                + Option.TIME.flag() + ", or write CSV");
            }
            this.out = out;
        }

        @Override
        void write(TrackRow row) {
            tracks.computeIfAbsent(Objects.requireNonNullElse(row.key, ""), key -> new ArrayList<>())
                    .add(row);
        }

        @Override
        void finish() {
            GpxWriter gpx = new GpxWriter(out);
            tracks.forEach((key, rows) -> {
                gpx.track(key);
                rows.sort(Comparator.comparing(row -> row.time));
                rows.forEach(row -> gpx.point(
                        row.time.toInstant(), rounded(row.motion.latitude()), rounded(row.motion.longitude())));
            });
            gpx.finish();
        }
    }

    /** Nine decimals are a tenth of a millimetre, and what other GPX writers give. */
    private static double rounded(double degrees) {
        return Math.rint(degrees * 1e9) / 1e9;
    }
}
