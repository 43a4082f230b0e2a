package dev.kalmia.cli.internal.command;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.run.Batch;
import dev.kalmia.cli.internal.run.Setup;
import dev.kalmia.cli.internal.run.Streaming;
import java.util.ArrayList;
import java.util.List;

/** A command that reads a table. */
abstract class DataCommand implements Command {
    /** Returns a command's own options among those that all share. */
    static List<Option> options(Option... own) {
        List<Option> options = new ArrayList<>(List.of(Option.MODEL, Option.VALUE, Option.TIME, Option.KEY));
        options.addAll(List.of(own));
        options.addAll(List.of(Option.OUTPUT, Option.SUMMARY, Option.REPORT));
        options.addAll(
                List.of(Option.METHOD, Option.STEP, Option.CALENDAR, Option.TRANSFORM, Option.ANGLE, Option.GATE));
        options.addAll(List.of(Option.LAT, Option.LON, Option.ACCURACY));
        options.addAll(List.of(Option.MISSING, Option.MISSING_CODES));
        options.addAll(List.of(Option.DELIMITER, Option.DECIMAL, Option.DATE_ORDER));
        options.addAll(List.of(Option.ENCODING, Option.HEADER, Option.SHEET));
        return options;
    }

    @Override
    public final void run(Arguments arguments, Console console) {
        check(arguments);
        Job job = JobReader.read(arguments);
        try (Outputs outputs = new Outputs(job, console);
                Input input = Input.open(job, console)) {
            if (job.streams()) {
                Streaming.run(Setup.streaming(input), outputs);
            } else {
                Batch.run(input, outputs);
            }
        }
    }

    /** Refuses a call that is wrong whatever the data. */
    void check(Arguments arguments) {}
}
