package dev.kalmia.io.internal.modelfile;

import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The keys of a model file that only a nonlinear model has, and the maps of formulas by name. Immutable once read. */
final class FormulaTemplate {
    static final List<String> KEYS = List.of("radians", "method", "noise", "let", "outputs", "tables", "bounds");

    /** The keys that may be maps of formulas. The first three may be matrices instead. */
    static final List<String> NAMED = List.of("transition", "drift", "observation", "let", "noise", "outputs");

    /** All but the parameters' values and the entries of matrices. */
    final Definition definition = new Definition();

    /** Where each formula stands, by its {@link Formula#place}. */
    final Map<String, Node> places = new HashMap<>();

    FormulaTemplate(Node root) {
        for (String key : NAMED) {
            Node node = root.entries.get(key);
            if (node != null && (node.kind == Node.Kind.MAP || KEYS.contains(key))) {
                for (Map.Entry<String, Node> entry : node.map(key).entrySet()) {
                    read(key, entry.getKey(), entry.getValue());
                }
            }
        }
        if (root.entries.containsKey("radians")) {
            definition.radians = root.placeOf("radians").words("radians");
        }
        if (root.entries.containsKey("method")) {
            String method = root.placeOf("method").choice("method", "extended", "iterated", "unscented");
            definition.method = FilterMethod.valueOf(method.toUpperCase(Locale.ROOT));
        }
        for (Map.Entry<String, Node> table : mapAt(root, "tables").entrySet()) {
            List<Node> items = table.getValue().oneOrMany();
            double[][] points = new double[items.size()][];
            for (int k = 0; k < points.length; k++) {
                points[k] = pair("each point of the table " + table.getKey(), "[x, y]", items.get(k));
            }
            definition.tables.put(table.getKey(), points);
        }
        for (Map.Entry<String, Node> bounds : mapAt(root, "bounds").entrySet()) {
            definition.bounds.put(
                    bounds.getKey(),
                    pair("bounds of " + bounds.getKey(), "[low, high], with .inf for none", bounds.getValue()));
        }
    }

    /** Tells whether a file has a key, or a map by name, that released files cannot have. */
    static boolean isUsedBy(Node root) {
        boolean used = root.entries.containsKey("format")
                && !root.placeOf("format").text.equals("1");
        for (String key : KEYS) {
            // --method sets that key, and must not change what an entry means.
            used |= root.entries.containsKey(key) && !key.equals("method");
        }
        for (Coefficient coefficient : Coefficient.values()) {
            used |= isMap(root, coefficient.key());
        }
        return used;
    }

    static boolean isMap(Node root, String key) {
        return root.entries.containsKey(key) && root.placeOf(key).kind == Node.Kind.MAP;
    }

    private static Map<String, Node> mapAt(Node root, String key) {
        return root.entries.containsKey(key) ? root.placeOf(key).map(key) : Map.of();
    }

    private static double[] pair(String what, String form, Node node) {
        if (node.items.size() != 2) {
            throw node.mistake(what + " needs two numbers, as " + form + ", but has " + node.describe());
        }
        return new double[] {node.items.get(0).number(what), node.items.get(1).number(what)};
    }

    private void read(String key, String name, Node node) {
        node.refuseCut();
        String text = node.word(key + " " + name);
        Formula formula = Formula.named(
                key, name, node.dollar == Node.Dollar.COLUMN ? Vocabulary.formulaOf(text.substring(1)) : text);
        definition.put(formula);
        places.put(formula.place(), node);
    }

    boolean mentions(String parameter) {
        for (Formula formula : definition.formulas.values()) {
            if (Vocabulary.mentions(formula.text(), parameter)) {
                return true;
            }
        }
        return false;
    }

    boolean isVariance(String parameter) {
        for (Formula noise : definition.under(Formula.NOISE)) {
            if (noise.text().equals(parameter)) {
                return true;
            }
        }
        return false;
    }

    void addTo(Model.Builder builder) {
        for (Formula formula : definition.formulas.values()) {
            switch (formula.key()) {
                case "transition" -> builder.transition(formula.name(), formula.text());
                case "drift" -> builder.drift(formula.name(), formula.text());
                case "observation" -> builder.observation(formula.name(), formula.text());
                case Formula.LET -> builder.let(formula.name(), formula.text());
                case Formula.NOISE -> builder.noise(formula.name(), formula.text());
                default -> builder.output(formula.name(), formula.text());
            }
        }
        for (Map.Entry<String, double[][]> table : definition.tables.entrySet()) {
            builder.table(table.getKey(), table.getValue());
        }
        for (Map.Entry<String, double[]> bounds : definition.bounds.entrySet()) {
            builder.bounds(bounds.getKey(), bounds.getValue()[0], bounds.getValue()[1]);
        }
        builder.radians(definition.radians.toArray(new String[0])).method(definition.method);
    }
}
