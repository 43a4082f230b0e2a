package dev.kalmia.cli.internal.command;

import java.util.List;

/** {@code kalmia filter}. */
final class FilterCommand extends DataCommand {
    @Override
    public Usage usage() {
        return new Usage(
                "filter",
                "Estimates each row from the rows so far. It streams.",
                true,
                options(Option.CUTOFF, Option.WITH, Option.STEADY, Option.MAX_DELAY, Option.STATE),
                List.of(
                        "kalmia filter examples/nile.csv --model examples/nile.yaml",
                        "tail -n +1 -f log.csv | kalmia filter - --model fitted.yaml --state log.state"));
    }
}
