package dev.kalmia.cli.internal.command;

import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.call.Usage;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.run.Flow;
import dev.kalmia.cli.internal.run.Job;
import java.util.List;

/** {@code kalmia filter}. */
final class FilterCommand extends DataCommand {
    @Override
    public Usage usage() {
        return new Usage(
                "filter",
                "Estimates each row from the rows so far. It streams.",
                true,
                options(Option.WITH, Option.STEADY, Option.MAX_DELAY, Option.STATE),
                List.of(
                        "kalmia filter examples/nile.csv --model examples/nile.yaml",
                        "tail -n +1 -f log.csv | kalmia filter - --model fitted.yaml --state log.state"));
    }

    @Override
    void run(Input input, Outputs outputs) {
        Flow.run(Job.streaming(input), outputs);
    }
}
