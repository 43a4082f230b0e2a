package dev.kalmia.model;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A named unknown of a {@link ParametricModel}, with bounds that it may reach. Immutable. */
public final class Parameter {
    private final String name;
    private final double min;
    private final double max;
    private final OptionalDouble start;

    private Parameter(String name, double min, double max, OptionalDouble start) {
        if (name.isBlank()) {
            throw new ModelException("parameters", "a parameter has an empty name; give it one");
        }
        if (!(min < max)) {
            throw new ModelException(
                    "parameters",
                    name + " has min " + min + " and max " + max + "; make min the smaller, or give a plain number");
        }
        double first = start.orElse(0);
        if (start.isPresent() && !(Double.isFinite(first) && first >= min && first <= max)) {
            throw new ModelException(
                    "parameters",
                    name + " has the start " + first + "; give a finite one between its min, " + min + ", and its max, "
                            + max);
        }
        this.name = name;
        this.min = min;
        this.max = max;
        this.start = start;
    }

    /** Returns a parameter with no bounds and no start. */
    public static Parameter named(String name) {
        return new Parameter(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, OptionalDouble.empty());
    }

    /** Returns a parameter that is 0 or more. A variance needs no start: a fit takes its scale from the data. */
    public static Parameter variance(String name) {
        return named(name).atLeast(0);
    }

    /** Returns this parameter with a lower bound. */
    public Parameter atLeast(double bound) {
        return new Parameter(name, bound, max, start);
    }

    /** Returns this parameter with an upper bound. */
    public Parameter atMost(double bound) {
        return new Parameter(name, min, bound, start);
    }

    /** Returns this parameter with a value to search from. A fit tries others too. */
    public Parameter startingAt(double value) {
        return new Parameter(name, min, max, OptionalDouble.of(value));
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the lower bound, which may be infinite. */
    public double min() {
        return min;
    }

    /** Returns the upper bound, which may be infinite. */
    public double max() {
        return max;
    }

    /** Returns the value to search from, if one was given. */
    public OptionalDouble start() {
        return start;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameter that
                && name.equals(that.name)
                && Double.compare(min, that.min) == 0
                && Double.compare(max, that.max) == 0
                && start.equals(that.start);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, min, max, start);
    }

    @Override
    public String toString() {
        return name + " in [" + min + ", " + max + "]" + (start.isPresent() ? " from " + start.getAsDouble() : "");
    }
}
