package dev.kalmia.cli.internal.plan;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.fit.Choice;
import dev.kalmia.fit.Recipe;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.text.Shell;
import dev.kalmia.model.Model;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Settles the models of a run: those that are given, and with the data at hand, those to be chosen or fitted. */
public final class Planner {
    private final Input input;
    private final Roles roles;
    private final Timing timing;
    private final @Nullable Dataset dataset;

    private Planner(Input input, Roles roles, Timing timing, @Nullable Dataset dataset) {
        this.input = input;
        this.roles = roles;
        this.timing = timing;
        this.dataset = dataset;
    }

    /** Returns each channel's plans. The dataset may be null unless {@link #needsData}. */
    public static List<Plans> plan(Input input, Roles roles, Timing timing, @Nullable Dataset dataset) {
        Planner planner = new Planner(input, roles, timing, dataset);
        ModelSpec spec = input.spec().orElse(null);
        if (roles.isTrack()) {
            return List.of(planner.ofTrack(spec == null ? ModelSpec.ofRecipe("track") : spec));
        }
        if (spec != null && !spec.isRecipe()) {
            return List.of(planner.fitted(planner.ofMatrices(spec), null));
        }
        List<Plans> all = new ArrayList<>();
        for (String column : roles.observations()) {
            all.add(spec == null ? planner.chosen(column) : planner.fitted(planner.ofRecipe(spec, column), null));
        }
        return all;
    }

    /** Tells whether anything must be chosen or fitted, and may be. */
    public static boolean needsData(Input input, Roles roles) {
        ModelSpec spec = input.spec().orElse(null);
        if (spec == null) {
            return true;
        }
        List<Variant> variants = new ArrayList<>(spec.series().values());
        for (String column : roles.observations()) {
            variants.add(spec.variant(null, column));
        }
        boolean unfitted = false;
        for (Variant variant : variants) {
            unfitted |= !spec.unfitted(variant).isEmpty();
        }
        return unfitted && input.job().whyNotFit().isEmpty();
    }

    private Plans ofTrack(ModelSpec spec) {
        Channel channel = new Channel(roles);
        Plans plans = new Plans(channel, input, roles, spec, new RecipeForm(channel.clock(), Double.NaN, List.of()));
        for (Variant variant : spec.variants()) {
            input.job().whyNotFit().ifPresent(reason -> spec.requireFitted(spec.unfitted(variant), reason));
        }
        if (dataset != null && needsData(input, roles)) {
            new TrackFitting(input, dataset, plans).fit();
        }
        if (dataset != null) {
            new TrackFitting(input, dataset, plans).remarkOnFaults();
        }
        return plans;
    }

    private Plans ofMatrices(ModelSpec spec) {
        Model sample = spec.sample(roles.observations(), roles.angles());
        Clock clock = sample.isContinuous() && roles.time().isPresent()
                ? Clock.units(null)
                : clockWithoutTimes(input, sample.isContinuous());
        RecipeForm unused = new RecipeForm(clock, Double.NaN, List.of());
        return new Plans(new Channel(roles, sample, clock), input, roles, spec, unused);
    }

    static Clock clockWithoutTimes(Input input, boolean countsTime) {
        if (!countsTime) {
            return Clock.fixed(1);
        }
        if (input.job().settings().step().isEmpty()) {
            input.console().remark("found no time column, so rows are 1 apart; --time COL or --step T says otherwise");
            return Clock.fixed(1);
        }
        String step = input.job().settings().step().orElseThrow().toString();
        try {
            return Clock.fixed(new BigDecimal(step).doubleValue());
        } catch (NumberFormatException cause) {
            throw new KalmiaException(
                    "without a time column, the step must be a plain number in the model's unit of time, not " + step,
                    cause);
        }
    }

    private Plans ofRecipe(ModelSpec spec, String column) {
        Variant variant = spec.variant(null, column);
        Recipe recipe = spec.recipe(variant);
        RecipeForm form = RecipeForm.of(recipe, variant.isContinuous(), input, roles, timing);
        return new Plans(
                new Channel(roles, form.apply(recipe, column), column, form.clock()), input, roles, spec, form);
    }

    private Plans chosen(String column) {
        if (dataset == null) {
            throw new KalmiaException("give --model");
        }
        double[] periods =
                roles.time().isEmpty() ? new double[0] : timing.axis().calendarPeriods();
        Choice choice = new Fitting(input, dataset, ofRecipe(ModelSpec.ofRecipe("level"), column)).choose(periods);
        Plans plans = ofRecipe(ModelSpec.ofRecipe(choice.recipe().toString()), column);
        String step = roles.time().isEmpty() ? "" : " --step " + timing.axis().step();
        String time = roles.time().isEmpty()
                ? ""
                : " --time " + Shell.quoted(roles.time().get().option());
        input.console().remark("chose --model " + choice.recipe() + " --value " + Shell.quoted(column) + time + step);
        return fitted(plans, choice);
    }

    private Plans fitted(Plans plans, @Nullable Choice choice) {
        if (dataset != null && input.job().whyNotFit().isEmpty()) {
            new Fitting(input, dataset, plans).fit(choice);
        }
        return plans;
    }
}
