package dev.kalmia.io.internal.modelfile;

import dev.kalmia.internal.road.Ensemble;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The part of a model file that may differ from one series to the next.
 *
 * @param recipe empty for a file of matrices
 * @param isContinuous whether the recipe must run in its continuous form
 * @param ensemble the members that forecast in place of the recipe
 */
public record Variant(
        String recipe, boolean isContinuous, Map<String, Declared> parameters, Optional<Ensemble> ensemble) {
    static Variant of(String recipe) {
        return new Variant(recipe, false, Map.of(), Optional.empty());
    }

    /** Returns the parameters that have values. */
    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Map.Entry<String, Declared> entry : parameters.entrySet()) {
            if (entry.getValue().isGiven()) {
                values.put(entry.getKey(), entry.getValue().value());
            }
        }
        return values;
    }
}
