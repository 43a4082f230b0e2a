package dev.kalmia.cli.internal.plan;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.fit.Fit;
import dev.kalmia.io.internal.text.Shell;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Says what a user should know of a channel's fits. Of many keys, each thing is said once, with their number. */
record FitRemarks(Input input, Dataset dataset, Plans plans) {
    void make() {
        String name = String.join(", ", plans.channel().observations());
        if (dataset.key(0) == null) {
            for (String remark : plans.of(null).fit().map(Fit::remarks).orElse(List.of())) {
                input.console().remark(name + ": " + remark);
            }
        } else {
            say(
                    name,
                    key -> plan(key).fit().filter(fit -> !fit.converged()).isPresent(),
                    "the fit did not converge; see --summary");
            say(
                    name,
                    key -> plan(key).fit().isPresent() && plan(key).estimator().restartsOnContradiction(),
                    "the model follows the data exactly, so the bounds have no width");
        }
        if (input.job().task() == Job.Task.SMOOTH || input.job().task() == Job.Task.FILTER) {
            say(
                    name,
                    this::hasNoNoise,
                    "the best fit has no noise, so the estimate is the data; for a smoother line, give"
                            + " --cutoff T in place of a model, which keeps what is slower than T steps");
        }
        say(
                name,
                this::lacksMean,
                "this model keeps returning to 0, and the data lie far from it; give it a mean, as in --model "
                        + Shell.quoted("constant+" + plans.description()));
    }

    private Plan plan(int key) {
        return plans.of(dataset.key(key));
    }

    private void say(String name, IntPredicate concerns, String text) {
        long count = IntStream.range(0, dataset.keyCount()).filter(concerns).count();
        if (count > 0) {
            input.console()
                    .remark(name + (dataset.key(0) == null ? "" : ", " + count + " of " + dataset.keyCount() + " keys")
                            + ": " + text);
        }
    }

    /** Where no variance is left at all, the fit has its own remark. */
    private boolean hasNoNoise(int key) {
        Plan plan = plan(key);
        double noise = plan.parameters().getOrDefault("observation_variance", Double.NaN);
        double largest = plan.parameters().entrySet().stream()
                .filter(parameter -> parameter.getKey().endsWith("_variance"))
                .mapToDouble(Map.Entry::getValue)
                .max()
                .orElse(0);
        return plan.recipe().isPresent() && plan.fit().isPresent() && noise < 1e-3 * largest;
    }

    /** Seasons and a stationary ARIMA have a mean of 0. */
    private boolean lacksMean(int key) {
        boolean isCentred = plan(key).recipe().stream()
                .anyMatch(recipe -> recipe.components().stream()
                        .allMatch(term -> term.toString().matches("seasonal:.*|arima:\\d+,0,\\d+(:\\d+,0,.*)?")));
        if (!isCentred) {
            return false;
        }
        double[] values =
                Lender.values(Extracts.series(dataset, plans.channel(), key)).toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        return mean * mean
                > Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .average()
                        .orElse(0);
    }
}
