package dev.kalmia.internal.formula;

import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.StateFunction;
import dev.kalmia.model.StateJacobian;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a model has beside its matrices, as it was given. A builder fills one, and a model keeps a copy. */
public final class Definition {
    /** By their places. */
    public final Map<String, Formula> formulas = new LinkedHashMap<>();

    public final Map<String, Double> parameters = new LinkedHashMap<>();
    public final Map<String, double[][]> tables = new LinkedHashMap<>();

    /** A state's lower and upper bound. */
    public final Map<String, double[]> bounds = new LinkedHashMap<>();

    public List<String> radians = List.of();
    public FilterMethod method = FilterMethod.EXTENDED;
    public @Nullable Lambda transition;
    public @Nullable Lambda observation;

    /** A part of a model that is Java code. */
    public record Lambda(StateFunction function, @Nullable StateJacobian jacobian) {}

    public void put(Formula formula) {
        formulas.put(formula.place(), formula);
    }

    /** Adds what another has. Its arrays are never changed, so they are shared. */
    public void addAll(Definition other) {
        formulas.putAll(other.formulas);
        parameters.putAll(other.parameters);
        tables.putAll(other.tables);
        bounds.putAll(other.bounds);
        radians = other.radians;
        method = other.method;
        transition = other.transition;
        observation = other.observation;
    }

    /** Returns the formulas under a key, in the order that they were given. */
    public List<Formula> under(String key) {
        List<Formula> found = new ArrayList<>();
        for (Formula formula : formulas.values()) {
            if (formula.key().equals(key)) {
                found.add(formula);
            }
        }
        return found;
    }

    /** Returns what the formulas under a key are the formulas of, without any entries. */
    public List<String> namesUnder(String key) {
        List<String> names = new ArrayList<>();
        for (Formula formula : under(key)) {
            if (!formula.isEntry()) {
                names.add(formula.name());
            }
        }
        return names;
    }

    public boolean hasLambda() {
        return transition != null || observation != null;
    }

    /** Tells whether a model needs more than matrices, whatever its formulas say. */
    public boolean needsMoreThanFormulas() {
        return hasLambda() || !bounds.isEmpty() || !radians.isEmpty();
    }

    public boolean isEmpty() {
        return formulas.isEmpty() && parameters.isEmpty() && tables.isEmpty() && !needsMoreThanFormulas();
    }

    /** Returns all but the lambdas as text, which saved state records, so it must never change. */
    public Map<String, String> describe(DoubleFunction<String> digits) {
        Map<String, String> parts = new TreeMap<>();
        for (Formula formula : formulas.values()) {
            parts.put(formula.place(), formula.text().strip());
        }
        parameters.forEach((name, value) -> parts.put("parameter " + name, digits.apply(value)));
        tables.forEach((name, points) -> parts.put("table " + name, join(Matrices.flatten(points), digits)));
        bounds.forEach((name, ends) -> parts.put("bounds " + name, join(ends, digits)));
        parts.put("noises", namesUnder(Formula.NOISE).toString());
        parts.put("outputs", namesUnder(Formula.OUTPUTS).toString());
        parts.put("radians", radians.toString());
        parts.put("method", method.name().toLowerCase(Locale.ROOT));
        return parts;
    }

    private static String join(double[] numbers, DoubleFunction<String> digits) {
        StringJoiner text = new StringJoiner(", ");
        for (double number : numbers) {
            text.add(digits.apply(number));
        }
        return text.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Definition that
                && describe(Double::toString).equals(that.describe(Double::toString))
                && Objects.equals(transition, that.transition)
                && Objects.equals(observation, that.observation);
    }

    @Override
    public int hashCode() {
        return formulas.keySet().hashCode();
    }
}
