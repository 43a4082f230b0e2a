package dev.kalmia.cli.internal.command;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.design.SteadyRun;
import dev.kalmia.cli.internal.job.Job;
import java.io.IOException;
import java.util.List;

/** {@code kalmia steady}. */
final class SteadyCommand implements Command {

    @Override
    public Usage usage() {
        return new Usage(
                "steady",
                "Prints the filter that a constant model settles to, as JSON.",
                false,
                List.of(Option.MODEL, Option.FREQUENCIES, Option.STEP, Option.OUTPUT, Option.REPORT),
                List.of(
                        "kalmia steady --model examples/target.yaml",
                        "kalmia steady --model examples/target.yaml --frequencies 101 --report steady.html"));
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        arguments.require(Option.MODEL);
        Job job = JobReader.read(arguments);
        int frequencies = (int) arguments
                .whole(Option.FREQUENCIES, 2, SteadyRun.mostFrequencies(job))
                .orElse(0);
        SteadyRun.run(job, frequencies, console);
    }
}
