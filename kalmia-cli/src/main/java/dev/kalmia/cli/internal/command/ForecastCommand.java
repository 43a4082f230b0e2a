package dev.kalmia.cli.internal.command;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.job.Extra;
import java.util.List;
import java.util.Set;

/** {@code kalmia forecast}. */
final class ForecastCommand extends DataCommand {
    @Override
    public Usage usage() {
        return new Usage(
                "forecast",
                "Predicts the rows to come, with 95% bounds.",
                true,
                options(Option.STEPS, Option.INPUTS, Option.WITH),
                List.of(
                        "kalmia forecast examples/co2.csv --steps 52",
                        "kalmia forecast sales.csv --model trend+regression:price --inputs prices.csv"));
    }

    @Override
    void check(Arguments arguments) {
        if (!arguments.has(Option.INPUTS)) {
            arguments.require(Option.STEPS);
        }
        if (!Set.of(Extra.COVARIANCE).containsAll(Extra.parse(arguments.texts(Option.WITH)))) {
            throw new KalmiaException("a forecast has no observations to update it, so --with can add only covariance");
        }
    }
}
