package dev.kalmia.fit;

import dev.kalmia.internal.recipe.Arima;
import dev.kalmia.internal.recipe.Component;
import dev.kalmia.internal.recipe.LagPolynomial;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.ParametricModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Keeps a fit's moving averages invertible where some of their terms are fixed or bounded. Otherwise the search's own
 * coordinates see to that. A user may still state one that is not.
 */
final class Invertibility implements Function<double[], Model> {
    private final Recipe recipe;

    private Invertibility(Recipe recipe) {
        this.recipe = recipe;
    }

    static ParametricModel guard(ParametricModel model) {
        return model instanceof Recipe recipe
                        && recipe.hasOverrides()
                        && !polynomials(recipe).isEmpty()
                ? ParametricModel.of(recipe.parameters(), new Invertibility(recipe))
                : model;
    }

    static List<LagPolynomial> polynomials(ParametricModel model) {
        if (model instanceof Recipe recipe) {
            for (Component term : recipe.terms()) {
                if (term instanceof Arima arima) {
                    return arima.polynomials();
                }
            }
        }
        return List.of();
    }

    @Override
    public Model apply(double[] values) {
        Map<String, Double> named = new HashMap<>(recipe.fixedValues());
        for (int i = 0; i < values.length; i++) {
            named.put(recipe.parameters().get(i).name(), values[i]);
        }
        for (LagPolynomial polynomial : polynomials(recipe)) {
            double[] terms = new double[polynomial.names().size()];
            for (int lag = 0; lag < terms.length; lag++) {
                terms[lag] = named.getOrDefault(polynomial.names().get(lag), 0.0);
            }
            boolean stated = recipe.fixedValues().keySet().containsAll(polynomial.names());
            if (polynomial.sign() < 0 && !stated && !polynomial.isStable(terms)) {
                throw new ModelException(
                        "parameters", "the terms " + polynomial.names() + " are not invertible; give smaller values");
            }
        }
        return recipe.at(values);
    }
}
