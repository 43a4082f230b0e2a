package dev.kalmia.cli.internal.plan;

import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.TrackFit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The estimator of a series, and how it was come by.
 *
 * @param description the recipe, or the name of the file of matrices
 * @param parameters all of them, given or fitted
 * @param method how the parameters were found, in words
 * @param isPooled whether the fit was to many keys together
 * @param recipe in the form that runs; empty for matrices and tracks
 * @param ensemble the members of an averaged forecast
 */
public record Plan(
        Estimator estimator,
        String description,
        Map<String, Double> parameters,
        String method,
        Optional<Fit> fit,
        boolean isPooled,
        Optional<Recipe> recipe,
        Optional<Ensemble> ensemble) {
    public boolean isFitted(String parameter) {
        return fit.isPresent() && fit.get().parameters().containsKey(parameter);
    }

    public boolean isOnBound(String parameter) {
        return isFitted(parameter) && fit.orElseThrow().isOnBound(parameter);
    }

    /** Returns NaN where there is none. */
    public double standardError(String parameter) {
        // A borrowed ratio has been scaled to its key.
        return isFitted(parameter) && parameters.containsValue(fit.orElseThrow().value(parameter))
                ? fit.orElseThrow().standardError(parameter).orElse(Double.NaN)
                : Double.NaN;
    }

    static Plan of(TrackFit track, boolean isPooled) {
        Recipe recipe = track.recipe();
        String method = track.method().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return new Plan(
                Estimators.ofTrack(recipe),
                recipe.toString(),
                recipe.fixedValues(),
                method,
                track.fit(),
                isPooled,
                Optional.empty(),
                Optional.empty());
    }
}
