package dev.kalmia.internal.road;

import dev.kalmia.fit.Recipe;
import dev.kalmia.fit.Transform;
import dev.kalmia.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A recipe with all its numbers, as a model file holds it.
 *
 * @param stepLength one step of the continuous form, or 0 for the recipe's own form
 */
public record Member(String recipe, double stepLength, Map<String, Double> values, Transform transform) {
    /** Joins a recipe's fixed values and those that were fitted. */
    public static Member of(Recipe recipe, Map<String, Double> fitted, Transform transform) {
        Map<String, Double> values = new LinkedHashMap<>(fitted);
        values.putAll(recipe.fixedValues());
        return new Member(recipe.toString(), recipe.isContinuous() ? 1 : 0, values, transform);
    }

    public Model model(String observation) {
        Recipe parsed = Recipe.parse(recipe).observing(observation);
        return (stepLength > 0 ? parsed.continuous(stepLength) : parsed).at(values);
    }

    @Override
    public String toString() {
        return transform == Transform.LOG ? "log " + recipe : recipe;
    }
}
