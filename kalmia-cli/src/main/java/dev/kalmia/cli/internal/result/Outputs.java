package dev.kalmia.cli.internal.result;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.io.internal.output.Output;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A run's result, summary and report. They are opened before the work, and replace their files together or not at all. */
public final class Outputs implements AutoCloseable {
    private final Map<Option, Output> outputs = new LinkedHashMap<>();

    public Outputs(Arguments arguments, Console console) {
        refuseClashes(arguments);
        refuseOtherFormats(arguments);
        try {
            outputs.put(Option.OUTPUT, Output.standard(console.out()));
            for (Option option : List.of(Option.OUTPUT, Option.SUMMARY, Option.REPORT)) {
                if (arguments.has(option)) {
                    outputs.put(
                            option,
                            arguments.require(option).equals("-")
                                    ? Output.standard(console.out())
                                    : Output.file(arguments.path(option).orElseThrow()));
                }
            }
        } catch (RuntimeException problem) {
            close();
            throw problem;
        }
    }

    /** CSV under one of these names would not open. */
    private static void refuseOtherFormats(Arguments arguments) {
        String name = arguments.text(Option.OUTPUT).orElse("");
        String lower = name.toLowerCase(Locale.ROOT);
        boolean writesCsv = !List.of("fit", "steady").contains(arguments.command());
        for (String ending : List.of(".xlsx", ".xls", ".json", ".jsonl", ".parquet", ".gz", ".zip")) {
            if (writesCsv && lower.endsWith(ending)) {
                throw new KalmiaException("--output is " + name + ", but " + arguments.command()
                        + " writes CSV, which a spreadsheet opens too; end the name in .csv");
            }
        }
    }

    private static void refuseClashes(Arguments arguments) {
        Map<Path, Option> written = new HashMap<>();
        for (Option option : List.of(Option.OUTPUT, Option.SUMMARY, Option.REPORT, Option.STATE)) {
            Path path = arguments.path(option).orElse(null);
            if (path == null) {
                continue;
            }
            Option other = written.put(path.toAbsolutePath().normalize(), option);
            if (other != null && (Files.isRegularFile(path) || !Files.exists(path))) {
                throw new KalmiaException(
                        other.flag() + " and " + option.flag() + " both name " + path + "; give each its own file");
            }
            // A fit may replace the file that it started from; nothing else may replace what is read.
            boolean refit = option == Option.OUTPUT && arguments.command().equals("fit");
            for (String read : List.of(
                    arguments.data().equals("-") ? "/dev/stdin" : arguments.data(),
                    arguments.text(Option.INPUTS).orElse(""),
                    refit ? "" : arguments.text(Option.MODEL).orElse(""))) {
                if (new File(read).isFile()) {
                    Output.refuseOverwriting(path, option.flag(), Path.of(read));
                }
            }
        }
    }

    public Output result() {
        return Objects.requireNonNull(outputs.get(Option.OUTPUT));
    }

    public Optional<Output> summary() {
        return Optional.ofNullable(outputs.get(Option.SUMMARY));
    }

    public Optional<Output> report() {
        return Optional.ofNullable(outputs.get(Option.REPORT));
    }

    /** Puts everything on the disk, and replaces nothing yet. */
    public void finish() {
        for (Output output : outputs.values()) {
            output.finish();
        }
    }

    public void commit() {
        finish();
        for (Output output : outputs.values()) {
            output.commit();
        }
    }

    @Override
    public void close() {
        for (Output output : outputs.values()) {
            output.close();
        }
    }
}
