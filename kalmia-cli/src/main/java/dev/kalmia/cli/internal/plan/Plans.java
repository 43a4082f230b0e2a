package dev.kalmia.cli.internal.plan;

import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.TrackFit;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.ParametricModel;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One channel's plan for each key. Keys that share a model share its {@link Plan}. Thread-safe. */
public final class Plans {
    private final Channel channel;
    private final Input input;
    private final Roles roles;
    private final ModelSpec spec;
    private final RecipeForm form;
    private final Map<Variant, Plan> given = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<String, Plan> fitted = new ConcurrentHashMap<>();
    private volatile @Nullable Plan shared;

    Plans(Channel channel, Input input, Roles roles, ModelSpec spec, RecipeForm form) {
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

    private Plan given(Variant variant) {
        ParametricModel family = family(variant);
        spec.requireFitted(family.parameters(), input.job().whyNotFit().orElse(""));
        return channel.isTrack()
                ? Plan.of(new TrackFit(spec.recipe(variant), TrackFit.Method.GIVEN, Optional.empty()), false)
                : new Plan(
                        Estimators.of(build(family)),
                        description(),
                        variant.values(),
                        "given",
                        Optional.empty(),
                        false);
    }

    private Model build(ParametricModel family) {
        try {
            return family.at();
        } catch (ModelException mistake) {
            throw spec.placed(mistake);
        }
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

    ParametricModel family(Variant variant) {
        if (!spec.isRecipe()) {
            return spec.family(variant, channel.observations(), roles.angles());
        }
        Recipe recipe = spec.recipe(variant);
        return form.apply(recipe, channel.observations().get(0));
    }

    /** Records the fit of one key. */
    void put(String key, Plan plan) {
        fitted.put(key, plan);
    }

    /** Records the fit for all keys that have none of their own. */
    void share(Plan plan) {
        shared = plan;
    }

    Plan planOf(Variant variant, ParametricModel family, Fit fit, boolean isPooled) {
        Map<String, Double> parameters = new LinkedHashMap<>(variant.values());
        parameters.putAll(fit.parameters());
        return new Plan(
                Estimators.of(family.at(fit.parameters())),
                description(),
                parameters,
                "maximum likelihood",
                Optional.of(fit),
                isPooled);
    }
}
