package dev.kalmia.cli.internal.command;

import java.util.List;

/** {@code kalmia fit}. */
final class FitCommand extends DataCommand {
    @Override
    public Usage usage() {
        return new Usage(
                "fit",
                "Fits a model's unknowns, and prints a model file that repeats the run.",
                true,
                options(),
                List.of("kalmia fit examples/nile.csv --model level --output fitted.yaml"));
    }
}
