package dev.kalmia.internal.road;

import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Recipe;
import java.util.Optional;

/**
 * A motion recipe fitted to one or more series of fixes, without their outliers and jumps.
 *
 * @param recipe the recipe with every parameter known
 * @param method how they were found
 * @param fit the search, if it was by maximum likelihood
 */
public record TrackFit(Recipe recipe, Method method, Optional<Fit> fit) {
    /** Where the values come from. */
    public enum Method {
        GIVEN,
        USUAL_VALUES,
        CROSS_VALIDATION,
        MAXIMUM_LIKELIHOOD
    }
}
