package dev.kalmia.fit;

import dev.kalmia.internal.recipe.Composition;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What a user has said of a recipe's parameters: fixed values, starts and bounds. Immutable. */
final class Overrides {
    static final Overrides NONE = new Overrides(Map.of(), Map.of());

    private final Map<String, Double> fixed;
    private final Map<String, Parameter> bounded;

    private Overrides(Map<String, Double> fixed, Map<String, Parameter> bounded) {
        this.fixed = new LinkedHashMap<>(fixed);
        this.bounded = new LinkedHashMap<>(bounded);
    }

    Overrides fixing(String name, double value) {
        return and(new Overrides(Map.of(name, value), Map.of()));
    }

    Overrides bounding(Parameter parameter) {
        return and(new Overrides(Map.of(), Map.of(parameter.name(), parameter)));
    }

    /** The later word on a parameter replaces the earlier. */
    Overrides and(Overrides later) {
        Overrides both = new Overrides(fixed, bounded);
        both.fixed.keySet().removeAll(later.bounded.keySet());
        both.bounded.keySet().removeAll(later.fixed.keySet());
        both.fixed.putAll(later.fixed);
        both.bounded.putAll(later.bounded);
        return both;
    }

    boolean isEmpty() {
        return fixed.isEmpty() && bounded.isEmpty();
    }

    Map<String, Double> fixedValues() {
        return Collections.unmodifiableMap(fixed);
    }

    /** Returns the composition as a function of the parameters that are still free. */
    ParametricModel applyTo(Composition composition) {
        List<Parameter> all = composition.parameters();
        List<String> names = new ArrayList<>();
        List<Parameter> free = new ArrayList<>();
        double[] given = new double[all.size()];
        for (Parameter own : all) {
            Double value = fixed.get(own.name());
            given[names.size()] = value == null ? Double.NaN : within(own, value);
            names.add(own.name());
            if (value == null) {
                free.add(narrowed(own));
            }
        }
        List<String> mentioned = new ArrayList<>(fixed.keySet());
        mentioned.addAll(bounded.keySet());
        mentioned.removeAll(names);
        if (!mentioned.isEmpty()) {
            throw new ModelException(
                    "parameters",
                    "the recipe has no parameter " + mentioned.get(0) + "; choose from " + String.join(", ", names));
        }
        return ParametricModel.of(free, new Filling(composition, given));
    }

    private static double within(Parameter own, double value) {
        if (!(Double.isFinite(value) && value >= own.min() && value <= own.max())) {
            throw new ModelException(
                    "parameters",
                    own.name() + " is " + value + "; give a finite number from " + own.min() + " to " + own.max());
        }
        return value;
    }

    private Parameter narrowed(Parameter own) {
        Parameter asked = bounded.get(own.name());
        if (asked == null) {
            return own;
        }
        Parameter both = asked.atLeast(Math.max(own.min(), asked.min())).atMost(Math.min(own.max(), asked.max()));
        return asked.start().isEmpty() && own.start().isPresent()
                ? both.startingAt(
                        Math.min(both.max(), Math.max(both.min(), own.start().getAsDouble())))
                : both;
    }

    /** Puts the free values into the gaps, marked NaN, among the fixed ones. */
    private static final class Filling implements Function<double[], Model> {
        private final Composition composition;
        private final double[] given;

        Filling(Composition composition, double[] given) {
            this.composition = composition;
            this.given = given;
        }

        @Override
        public Model apply(double[] free) {
            double[] values = given.clone();
            int next = 0;
            for (int i = 0; i < values.length; i++) {
                if (Double.isNaN(values[i])) {
                    values[i] = free[next++];
                }
            }
            return composition.model(values);
        }
    }
}
