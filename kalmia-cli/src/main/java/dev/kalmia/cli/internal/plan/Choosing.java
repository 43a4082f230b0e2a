package dev.kalmia.cli.internal.plan;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.fit.Average;
import dev.kalmia.fit.Choice;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.fit.TooFewValuesException;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Screening;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses and fits a model for each key of a column that was given none. */
final class Choosing {
    /** A key with fewer values has a level, whose size it borrows. */
    private static final int FEWEST_VALUES = 3;

    private static final int KEYS_THAT_CHOOSE = 6;
    private static final int SHORT_KEY = 50;
    private static final int RECIPES_NAMED = 4;

    private final Input input;
    private final Dataset dataset;
    private final Plans plans;
    private final Channel channel;
    private final Fitting fitting;
    private final double[] periods;
    private final Gate gate;

    /** Takes the plans of a level, and gives each key its own. */
    Choosing(Input input, Dataset dataset, Plans plans, double[] periods) {
        this.input = input;
        this.dataset = dataset;
        this.plans = plans;
        this.periods = periods;
        channel = plans.channel();
        fitting = new Fitting(input, dataset, plans);
        gate = input.roles().gate();
    }

    /** Takes the options that say what was found of the table. */
    void run(String options) {
        int keys = dataset.keyCount();
        BitSet tiny = new BitSet();
        for (int key = 0; key < keys; key++) {
            tiny.set(key, Extracts.valueCount(dataset, channel, key) < FEWEST_VALUES);
        }
        if (tiny.cardinality() == keys && (keys == 1 || dataset.rowCount() < 2L * keys)) {
            tiny.clear(); // there is nobody to borrow from
        }
        try (Progress progress = Progress.of(input.console(), "choosing a model for " + fitting.name(), keys)) {
            Fitter fitter = keys > 1
                    ? Fitter.standard()
                    : Fitter.standard().withProgress(stage -> progress.rename(stage.stage() + " to " + fitting.name()));
            Parallel.forEach(keys, key -> {
                if (!tiny.get(key)) {
                    plans.put(dataset.key(key), choose(fitter, key));
                }
                progress.advance(1);
            });
            if (!tiny.isEmpty()) {
                fitting.lend(tiny);
            }
            if (dataset.key(0) != null) {
                plans.share(input.job().task() == Job.Task.FIT ? forUnseenKeys() : plans.of(dataset.key(0)));
            }
        }
        remark(options);
        fitting.remarkOnFits();
    }

    private Plan choose(Fitter fitter, int key) {
        Series series = Extracts.series(dataset, channel, key);
        try {
            if (gate.isOn()) {
                Choice first = fitter.average(Screening.withoutGlitches(series, periods), periods)
                        .choice();

                series = Screening.whileFitting(
                                series,
                                gate,
                                kept -> fitter.withStarts(1)
                                        .fit(first.recipe(), kept)
                                        .model())
                        .kept();
            }
            // Neither an angle nor a fixed gain can have slots or members.
            if (channel.isAngle(0) || input.job().steady()) {
                Choice choice = fitter.choose(series, periods);
                return plans.planOf(choice.recipe(), choice.fit(), Optional.empty(), false);
            }
            Average average = fitter.average(series, periods);
            Job.Task task = input.job().task();
            Optional<Ensemble> members = task == Job.Task.FORECAST || task == Job.Task.FIT
                    ? Estimators.ensembleOf(average.model())
                    : Optional.empty();
            return fitting.withErrors(
                    plans.planOf(average.choice().recipe(), average.choice().fit(), members, false));
        } catch (KalmiaException mistake) {
            throw fitting.placed(mistake, key);
        }
    }

    /** A fitted file also needs one recipe, with one set of values, for the keys that it has not seen. */
    private Plan forUnseenKeys() {
        List<Integer> longest = IntStream.range(0, dataset.keyCount())
                .boxed()
                .sorted(Comparator.comparingInt(key -> -dataset.length(key)))
                .limit(KEYS_THAT_CHOOSE)
                .toList();
        List<Integer> keys = dataset.length(longest.get(0)) < SHORT_KEY ? fitting.sample() : longest;
        try {
            Recipe recipe = Fitter.standard()
                    .choose(fitting.screened(keys, plans.family(plans.variant(null))), periods)
                    .recipe();
            return plans.planOf(recipe, fitting.pooled(recipe), Optional.empty(), true);
        } catch (TooFewValuesException mistake) {
            throw fitting.placed(mistake, -1);
        }
    }

    private void remark(String options) {
        Map<String, Integer> counts = new TreeMap<>();
        int members = 0;
        for (int key = 0; key < dataset.keyCount(); key++) {
            Plan plan = plans.of(dataset.key(key));
            counts.merge(plan.description(), 1, Integer::sum);
            members = Math.max(
                    members, plan.ensemble().map(all -> all.members().size()).orElse(0));
        }
        String commonest = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(RECIPES_NAMED)
                .map(count -> count.getKey() + " for " + count.getValue())
                .collect(Collectors.joining(", "));
        input.console()
                .remark(
                        counts.size() == 1
                                ? "chose --model " + counts.keySet().iterator().next() + options
                                : "chose a model for each of " + dataset.keyCount() + " keys (" + commonest
                                        + (counts.size() > RECIPES_NAMED ? ", and others" : "") + ") with" + options);
        if (members > 1 && input.job().task() == Job.Task.FORECAST) {
            input.console()
                    .remark("the forecast of " + fitting.name() + " is the average of "
                            + (dataset.keyCount() > 1 ? "up to " : "") + members
                            + " models, which --summary lists; --model runs one alone");
        }
    }
}
