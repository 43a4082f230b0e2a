package dev.kalmia.cli.internal.plan;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.fit.Recipe;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.text.Shell;
import dev.kalmia.io.internal.time.BusinessCalendar;
import dev.kalmia.model.Model;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settles the models of a run: those that are given, and with the data at hand, those to be chosen or fitted. */
public final class Planner {
    private static final long MOST_SCREENED_ROWS = 1_000_000;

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
        if (roles.screensGlitches() && dataset == null) {
            input.console()
                    .remark("glitches are not left out of a stream, since only later rows can tell one; --gate 0.999"
                            + " judges each row as it comes, and --gate off drops the column outlier");
        }
        if (roles.isTrack()) {
            return List.of(planner.ofTrack(spec == null ? ModelSpec.ofRecipe("track") : spec));
        }
        if (spec != null && !spec.isRecipe()) {
            return List.of(planner.fitted(planner.ofMatrices(spec)));
        }
        List<Plans> all = new ArrayList<>();
        for (String column : roles.observations()) {
            all.add(spec == null ? planner.chosen(column) : planner.fitted(planner.ofRecipe(spec, column)));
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
        // A saved model streams in constant memory, which a search for glitches must not cost a large file.
        boolean screens = roles.screensGlitches() && roles.table().estimatedRows() <= MOST_SCREENED_ROWS;
        return (unfitted || screens)
                && input.job().whyNotFit().isEmpty()
                && (unfitted || !input.source().isLive());
    }

    private Plans ofTrack(ModelSpec spec) {
        Channel channel = new Channel(roles);
        Plans plans =
                new Plans(channel, input, roles, spec, new RecipeForm(channel.clock(), Double.NaN, List.of()), null);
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
        return new Plans(new Channel(roles, sample, clock), input, roles, spec, unused, null);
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
                new Channel(roles, form.apply(recipe, column), column, form.clock()),
                input,
                roles,
                spec,
                form,
                input.job()
                        .cutoff()
                        .map(period -> Cutoff.of(period, roles, timing))
                        .orElse(null));
    }

    private Plans chosen(String column) {
        if (dataset == null) {
            throw new KalmiaException("give --model");
        }
        Plans plans = screened(ofRecipe(ModelSpec.ofRecipe("level"), column));
        String options = " --value " + Shell.quoted(column);
        if (roles.time().isPresent()) {
            options += " --time " + Shell.quoted(roles.time().get().option()) + " --step "
                    + timing.axis().step();
            Optional<BusinessCalendar> calendar = timing.axis().calendar();
            options += calendar.map(kept -> " --calendar " + Shell.quoted(kept.toString()))
                    .orElse("");
        }
        new Choosing(input, dataset, plans, timing.periods()).run(options);
        plans.uniteStates(dataset);
        return plans;
    }

    private Plans screened(Plans plans) {
        if (roles.screensGlitches() && dataset != null) {
            GlitchSearch.run(input, dataset, plans.channel(), timing.periods());
        }
        return plans;
    }

    private Plans fitted(Plans plans) {
        screened(plans);
        if (dataset != null && input.job().whyNotFit().isEmpty()) {
            new Fitting(input, dataset, plans).fit();
        }
        if (plans.spec().isRecipe()) {
            plans.uniteStates(dataset);
        }
        return plans;
    }
}
