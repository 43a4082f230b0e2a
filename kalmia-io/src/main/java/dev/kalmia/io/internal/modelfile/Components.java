package dev.kalmia.io.internal.modelfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the list under {@code components}: recipes, each perhaps with numbers of its own. */
final class Components {
    private Components() {}

    /** Returns the recipes joined by plus signs, and adds their numbers to {@code parameters}. */
    static String read(Node components, Map<String, Node> parameters) {
        List<String> recipes = new ArrayList<>();
        for (Node item : components.oneOrMany()) {
            recipes.add(item.kind == Node.Kind.MAP ? readKeys(item, parameters) : item.word("a component"));
        }
        if (recipes.isEmpty()) {
            throw components.mistake("components is empty; list recipes, as in [trend, \"seasonal:12\"]");
        }
        return join(recipes);
    }

    /** Between brackets, YAML splits arima:1,0,1 at its commas; no recipe begins with a digit, so they can be mended. */
    private static String join(List<String> recipes) {
        StringBuilder text = new StringBuilder(recipes.get(0));
        for (String recipe : recipes.subList(1, recipes.size())) {
            text.append(Character.isDigit(recipe.charAt(0)) ? ',' : '+').append(recipe);
        }
        return text.toString();
    }

    /** Reads {@code {recipe: level, level_variance: 1}}, {@code level: {level_variance: 1}} or {@code seasonal: 12}. */
    private static String readKeys(Node item, Map<String, Node> parameters) {
        if (item.entries.containsKey("recipe")) {
            for (Map.Entry<String, Node> entry : item.entries.entrySet()) {
                if (!entry.getKey().equals("recipe")) {
                    add(entry.getKey(), entry.getValue(), parameters);
                }
            }
            return item.placeOf("recipe").word("recipe");
        }
        if (item.entries.size() != 1) {
            throw item.mistake("a component is a recipe, or one with its numbers, as in level: {level_variance: 2}");
        }
        Map.Entry<String, Node> only = item.entries.entrySet().iterator().next();
        Node value = only.getValue();
        if (value.kind == Node.Kind.MAP) {
            for (Map.Entry<String, Node> entry : value.entries.entrySet()) {
                add(entry.getKey(), entry.getValue(), parameters);
            }
            return only.getKey();
        }
        return value.kind == Node.Kind.SCALAR && value.text.isEmpty()
                ? only.getKey()
                : only.getKey() + ":" + String.join(",", value.words(only.getKey()));
    }

    static void add(String name, Node value, Map<String, Node> parameters) {
        Node earlier = parameters.put(name, value);
        if (earlier != null) {
            throw value.mistake(name + " is also given on line " + earlier.line + "; keep one");
        }
    }
}
