package dev.kalmia.cli.internal.result;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.io.internal.output.Output;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's result, summary and report. They are opened before the work, and replace their files together or not at all. */
public final class Outputs implements AutoCloseable {
    private static final Path STANDARD = Path.of("-");

    private final List<Output> outputs = new ArrayList<>();
    private final Output result;
    private final @Nullable Output summary;
    private final @Nullable Output report;

    public Outputs(Job job, Console console) {
        refuseOtherFormats(job);
        Job.Destinations to = job.destinations();
        try {
            result = open(to.output().orElse(STANDARD), console);
            summary = to.summary().isEmpty() ? null : open(to.summary().get(), console);
            report = to.report().isEmpty() ? null : open(to.report().get(), console);
        } catch (RuntimeException problem) {
            close();
            throw problem;
        }
    }

    private Output open(Path path, Console console) {
        Output output = path.equals(STANDARD) ? Output.standard(console.out()) : Output.file(path);
        outputs.add(output);
        return output;
    }

    /** CSV under one of these names would not open. */
    private static void refuseOtherFormats(Job job) {
        String name = job.destinations().output().orElse(STANDARD).toString();
        String lower = name.toLowerCase(Locale.ROOT);
        boolean writesCsv = job.task() != Job.Task.FIT && job.task() != Job.Task.STEADY;
        for (String ending :
                List.of(".xlsx", ".xls", ".json", ".jsonl", ".parquet", ".kml", ".kmz", ".tcx", ".gz", ".zip")) {
            if (writesCsv && lower.endsWith(ending)) {
                throw new KalmiaException(
                        "--output is " + name + ", but " + job.task()
                                + " writes CSV, which a spreadsheet opens too; end the name in .csv, or for a track in .gpx or .geojson");
            }
        }
    }

    public Output result() {
        return result;
    }

    public Optional<Output> summary() {
        return Optional.ofNullable(summary);
    }

    public Optional<Output> report() {
        return Optional.ofNullable(report);
    }

    /** Puts everything on the disk, and replaces nothing yet. */
    public void finish() {
        for (Output output : outputs) {
            output.finish();
        }
    }

    public void commit() {
        finish();
        for (Output output : outputs) {
            output.commit();
        }
    }

    @Override
    public void close() {
        for (Output output : outputs) {
            output.close();
        }
    }
}
