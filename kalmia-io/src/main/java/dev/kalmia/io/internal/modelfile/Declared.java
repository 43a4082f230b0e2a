package dev.kalmia.io.internal.modelfile;

import dev.kalmia.model.Parameter;
import java.util.List;
import java.util.Map;

/**
 * What a file says of one parameter: its value, or where to look for it.
 *
 * @param value NaN if it is to be fitted
 * @param start NaN if not stated
 */
public record Declared(double value, double start, double min, double max) {
    static final Declared FREE =
            new Declared(Double.NaN, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static Declared given(double value) {
        return new Declared(value, Double.NaN, FREE.min, FREE.max);
    }

    public boolean isGiven() {
        return !Double.isNaN(value);
    }

    /** Returns a parameter with these bounds as well as its own, and this start. */
    Parameter narrow(Parameter parameter) {
        Parameter bounded = min > parameter.min() ? parameter.atLeast(min) : parameter;
        bounded = max < parameter.max() ? bounded.atMost(max) : bounded;
        return Double.isNaN(start) ? bounded : bounded.startingAt(start);
    }

    static Declared read(String name, Node node) {
        String what = "the parameter " + name;
        if (node.kind == Node.Kind.SCALAR && List.of("", "~", "null", "fit").contains(node.text)) {
            return FREE;
        }
        if (node.kind != Node.Kind.MAP) {
            return given(node.finiteNumber(what));
        }
        Map<String, Node> keys = node.map(what, List.of("start", "min", "max"));
        double start = keys.containsKey("start") ? node.placeOf("start").finiteNumber(what + "'s start") : Double.NaN;
        double min = keys.containsKey("min") ? node.placeOf("min").number(what + "'s min") : FREE.min;
        double max = keys.containsKey("max") ? node.placeOf("max").number(what + "'s max") : FREE.max;
        if (min >= max) {
            throw node.mistake(what + " needs a min below its max; to fix it, write " + name + ": NUMBER");
        }
        if (start < min || start > max) {
            throw node.mistake(what + " starts outside its bounds; put start between min and max");
        }
        return new Declared(Double.NaN, start, min, max);
    }
}
