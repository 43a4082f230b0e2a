package dev.kalmia.cli.internal.plan;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.TrackFit;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.SeriesName;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.ParametricModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One channel's plan for each key. Keys that share a model share its {@link Plan}. Thread-safe. */
public final class Plans {
    private Channel channel;
    private final Input input;
    private final Roles roles;
    private final ModelSpec spec;
    private final RecipeForm form;
    private final Map<Variant, Plan> given = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<String, Plan> fitted = new ConcurrentHashMap<>();
    private volatile @Nullable Plan shared;
    private final @Nullable Cutoff cutoff;
    private boolean isMixed;

    Plans(Channel channel, Input input, Roles roles, ModelSpec spec, RecipeForm form, @Nullable Cutoff cutoff) {
        this.cutoff = cutoff;
        this.channel = channel;
        this.input = input;
        this.roles = roles;
        this.spec = spec;
        this.form = form;
    }

    public Channel channel() {
        return channel;
    }

    public ModelSpec spec() {
        return spec;
    }

    /** Returns the recipe, or the name of the file of matrices. */
    public String description() {
        if (channel.isTrack()) {
            return spec.recipe(spec.general()).toString();
        }
        return channel.recipe().isPresent() ? channel.recipe().get().toString() : spec.name();
    }

    /** Returns the plan of a key; for null, that of a table without keys, or of a key that was never seen. */
    public Plan of(@Nullable String key) {
        Plan plan = key == null ? null : fitted.get(key);
        if (plan != null) {
            return plan;
        }
        Variant variant = variant(key);
        plan = shared;
        if (plan != null && isGeneral(variant)) {
            return plan;
        }
        plan = given.get(variant);
        if (plan == null) {
            plan = given(variant);
            given.put(variant, plan);
        }
        return plan;
    }

    /** Names what the channel's estimators report beside their states. */
    public List<String> extras() {
        return channel.isTrack() ? of(null).estimator().extras() : channel.extras();
    }

    Variant variant(@Nullable String key) {
        return spec.variant(key, channel.column());
    }

    @SuppressWarnings("ReferenceEquality") // each entry of the file is one object
    boolean isGeneral(Variant variant) {
        return variant == variant(null);
    }

    /** Records the fit for all keys that have none of their own. */
    void share(Plan plan) {
        shared = plan;
    }

    private Plan given(Variant variant) {
        ParametricModel family = family(variant);
        if (cutoff != null) {
            Estimator learner = Estimators.withLearntScale(Estimators.of(family.at(1)));
            return new Plan(
                    learner,
                    description(),
                    Map.of(),
                    "learnt",
                    Optional.empty(),
                    false,
                    recipe(variant),
                    Optional.empty());
        }
        spec.requireFitted(family.parameters(), input.job().whyNotFit().orElse(""));
        return channel.isTrack()
                ? Plan.of(new TrackFit(spec.recipe(variant), TrackFit.Method.GIVEN, Optional.empty()), false)
                : planOf(variant, family, Map.of(), Optional.empty(), false);
    }

    private Optional<Recipe> recipe(Variant variant) {
        if (!spec.isRecipe()) {
            return Optional.empty();
        }
        Recipe recipe = spec.recipe(variant);
        boolean isKeys = !isGeneral(variant)
                && (variant.ensemble().isPresent()
                        || !variant.recipe().equals(variant(null).recipe()));
        return Optional.of((isKeys ? form.forChosen(recipe, variant.isContinuous()) : form)
                .apply(recipe, channel.observations().get(0)));
    }

    ParametricModel family(Variant variant) {
        Recipe recipe = recipe(variant).orElse(null);
        if (recipe == null) {
            return spec.family(variant, channel.observations(), roles.angles());
        }
        return cutoff == null ? recipe : cutoff.family(recipe);
    }

    /** Records the fit of one key, or of a table that has none. */
    void put(@Nullable String key, Plan plan) {
        if (key == null) {
            share(plan);
        } else {
            fitted.put(key, plan);
        }
    }

    /** Returns the plan of a stated model, with values for what it leaves open. */
    Plan planOf(
            Variant variant, ParametricModel family, Map<String, Double> values, Optional<Fit> fit, boolean isPooled) {
        Map<String, Double> parameters = new LinkedHashMap<>(variant.values());
        parameters.putAll(cutoff == null ? values : cutoff.values(values));
        try {
            return plan(family.at(values), recipe(variant), parameters, fit, variant.ensemble(), isPooled);
        } catch (ModelException mistake) {
            throw spec.placed(mistake);
        }
    }

    /** Returns the plan of a recipe that was chosen. */
    Plan planOf(Recipe chosen, Fit fit, Optional<Ensemble> ensemble, boolean isPooled) {
        Recipe recipe = form.forChosen(chosen, chosen.isContinuous())
                .apply(chosen, channel.observations().get(0));
        Map<String, Double> parameters = new LinkedHashMap<>(chosen.fixedValues());
        parameters.putAll(fit.parameters());
        return plan(recipe.at(fit.parameters()), Optional.of(recipe), parameters, Optional.of(fit), ensemble, isPooled);
    }

    /** Members serve only forecasts, so no other command runs them. */
    private Plan plan(
            Model model,
            Optional<Recipe> recipe,
            Map<String, Double> parameters,
            Optional<Fit> fit,
            Optional<Ensemble> ensemble,
            boolean isPooled) {
        Estimator lead = Estimators.of(model);
        boolean averages = ensemble.isPresent() && input.job().task() == Job.Task.FORECAST;
        return new Plan(
                averages ? Estimators.ofAverage(lead, ensemble.get()) : lead,
                recipe.map(Recipe::toString).orElse(spec.name()),
                parameters,
                fit.isPresent() ? "maximum likelihood" : "given",
                fit,
                isPooled,
                recipe,
                ensemble);
    }

    /** Shows the states of all the keys' recipes: those of the data's keys, or on a stream all that the file has. */
    void uniteStates(@Nullable Dataset dataset) {
        Map<String, Recipe> recipes = new LinkedHashMap<>();
        for (int key = 0; dataset != null && key < dataset.keyCount(); key++) {
            Plan plan = of(dataset.key(key));
            recipes.putIfAbsent(plan.description(), plan.recipe().orElseThrow());
        }
        for (SeriesName name : dataset == null ? spec.series().keySet() : Set.<SeriesName>of()) {
            Variant variant = variant(name.key());
            recipes.computeIfAbsent(variant.recipe(), any -> recipe(variant).orElseThrow());
        }
        if (dataset == null) {
            recipes.putIfAbsent(variant(null).recipe(), recipe(variant(null)).orElseThrow());
        }
        Set<String> states = new LinkedHashSet<>();
        recipes.values().forEach(recipe -> states.addAll(recipe.partNames()));
        List<String> shown = new ArrayList<>(states);
        isMixed = recipes.size() > 1;
        if (isMixed) {
            shown.sort(Comparator.comparing(state -> state.endsWith("_level") ? 0 : state.endsWith("_slope") ? 1 : 2));
        }
        channel = channel.under(recipes.values().iterator().next(), List.copyOf(shown));
    }

    /** Tells whether keys differ in their recipes. */
    public boolean isMixed() {
        return isMixed;
    }

    /** Returns the channel under a plan's own recipe. */
    public Channel channel(Plan plan) {
        return channel.under(plan.recipe().orElseThrow(), channel.states());
    }
}
