package dev.kalmia.io.internal.modelfile;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The part of a model file that may differ from one series to the next.
 *
 * @param recipe empty for a file of matrices
 * @param isContinuous whether the recipe must run in its continuous form
 */
public record Variant(String recipe, boolean isContinuous, Map<String, Declared> parameters) {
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
