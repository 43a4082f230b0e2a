package dev.kalmia.cli.internal.plan;

import dev.kalmia.fit.Fit;
import dev.kalmia.model.Model;
import java.util.Map;
import java.util.Optional;

/**
 * The model of a series, and how it was come by.
 *
 * @param parameters all of them, given or fitted
 * @param isPooled whether the fit was to many keys together
 */
public record Plan(Model model, Map<String, Double> parameters, Optional<Fit> fit, boolean isPooled) {
    public boolean isFitted(String parameter) {
        return fit.isPresent() && fit.get().parameters().containsKey(parameter);
    }

    public boolean isOnBound(String parameter) {
        return isFitted(parameter) && fit.orElseThrow().isOnBound(parameter);
    }

    /** Returns NaN where there is none. */
    public double standardError(String parameter) {
        return isFitted(parameter) ? fit.orElseThrow().standardError(parameter).orElse(Double.NaN) : Double.NaN;
    }
}
