package dev.kalmia.cli.internal.command;

import dev.kalmia.KalmiaException;
import java.util.List;

/** {@code kalmia smooth}. */
final class SmoothCommand extends DataCommand {
    @Override
    public Usage usage() {
        return new Usage(
                "smooth",
                "Estimates each row from all the rows, and fills gaps.",
                true,
                options(Option.CUTOFF, Option.WITH, Option.DRAWS, Option.SEED, Option.LAG, Option.MAX_DELAY),
                List.of(
                        "kalmia smooth examples/co2.csv --report co2.html",
                        "kalmia smooth examples/nile.csv --model examples/nile.yaml --lag 10"));
    }

    @Override
    void check(Arguments arguments) {
        if (arguments.has(Option.DRAWS) && arguments.has(Option.LAG)) {
            throw new KalmiaException("a whole path needs all the rows; drop --lag, or --draws");
        }
        if (arguments.has(Option.SEED) && !arguments.has(Option.DRAWS)) {
            throw new KalmiaException("smoothing is not random; drop --seed, or add --draws N");
        }
        if (arguments.has(Option.MAX_DELAY) && !arguments.has(Option.LAG)) {
            throw new KalmiaException("smooth waits for all rows, so none is late; drop --max-delay, or add --lag N");
        }
    }
}
