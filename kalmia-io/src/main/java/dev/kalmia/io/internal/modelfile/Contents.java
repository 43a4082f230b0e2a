package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.model.Coefficient;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a model file, sorted into their kinds and checked against each other.
 *
 * @param root null for a bare recipe
 * @param matrices null for recipes
 * @param places where each general parameter is declared
 */
record Contents(
        @Nullable Node root,
        @Nullable ModelTemplate matrices,
        Variant general,
        Map<SeriesName, Variant> series,
        Map<Setting, List<String>> settings,
        Map<String, Node> places) {
    private static final String NOISE = "observation_variance";
    private static final List<String> RECIPE_KEYS = List.of("components", "form", NOISE, "members", "width", "reach");

    static Contents ofRecipe(String recipe) {
        return new Contents(null, null, Variant.of(recipe), Map.of(), Map.of(), Map.of());
    }

    static Contents of(Node root) {
        root.map("a model file");
        checkFormat(root);
        List<String> matrixKeys = new ArrayList<>(List.of("states", "inputs", "dynamics_lead", "prior"));
        for (Coefficient coefficient : Coefficient.values()) {
            matrixKeys.add(coefficient.key());
        }
        matrixKeys.addAll(FormulaTemplate.KEYS);
        matrixKeys.addAll(ModesTemplate.KEYS);
        List<String> keys = new ArrayList<>(matrixKeys);
        keys.addAll(RECIPE_KEYS);
        keys.addAll(List.of("format", "parameters", "series"));
        for (Setting setting : Setting.values()) {
            keys.add(setting.key());
        }
        boolean isRecipe = root.map("a model file", keys).containsKey("components");
        for (String key : isRecipe ? matrixKeys : RECIPE_KEYS) {
            if (root.entries.containsKey(key)) {
                throw root.placeOf(key).mistake(isRecipe ? cannotMix(key) : needsComponents(key));
            }
        }
        Map<String, Node> places = new LinkedHashMap<>();
        Variant general = variant(root, Variant.of(""), places);
        ModelTemplate matrices = isRecipe ? null : ModesTemplate.orPlain(root, places.keySet());
        for (Map.Entry<String, Node> parameter : places.entrySet()) {
            if (matrices != null && !matrices.mentions(parameter.getKey())) {
                throw parameter
                        .getValue()
                        .mistake("no entry uses the parameter " + parameter.getKey() + "; use it, or remove it");
            }
        }
        return new Contents(
                root, matrices, general, series(root, general), settings(ModesTemplate.shared(root, matrices)), places);
    }

    private static String cannotMix(String key) {
        return key + " cannot stand beside components, which make their own matrices and prior; keep one or the other";
    }

    private static String needsComponents(String key) {
        return key + " belongs to a file of components; with matrices, use "
                + (key.equals(NOISE) ? "observation_covariance" : "drift and diffusion for continuous time");
    }

    private static void checkFormat(Node root) {
        Node format = root.entries.get("format");
        if (format != null && format.number("format") != 1 && format.number("format") != ModelSpec.FORMAT) {
            throw format.mistake("this Kalmia reads up to format " + ModelSpec.FORMAT + ", but the file has format "
                    + format.text + "; use a newer Kalmia, or fit the model again");
        }
    }

    /** An entry that names its own components starts afresh; any other adds to the one above it. */
    static Variant variant(Node node, Variant general, Map<String, Node> places) {
        Node components = node.entries.get("components");
        String recipe = components == null ? general.recipe() : Components.read(components, places);
        if (node.entries.containsKey(NOISE)) {
            Components.add(NOISE, node.placeOf(NOISE), places);
        }
        if (node.entries.containsKey("parameters")) {
            for (Map.Entry<String, Node> entry :
                    node.placeOf("parameters").map("parameters").entrySet()) {
                Components.add(entry.getKey(), entry.getValue(), places);
            }
        }
        Map<String, Declared> parameters = new LinkedHashMap<>(components == null ? general.parameters() : Map.of());
        for (Map.Entry<String, Node> entry : places.entrySet()) {
            parameters.put(entry.getKey(), Declared.read(entry.getKey(), entry.getValue()));
        }
        boolean continuous = node.entries.containsKey("form")
                ? node.placeOf("form").choice("form", "discrete", "continuous").equals("continuous")
                : components == null && general.isContinuous();
        return new Variant(recipe, continuous, parameters, MemberList.read(node));
    }

    private static Map<SeriesName, Variant> series(Node root, Variant general) {
        Map<SeriesName, Variant> series = new LinkedHashMap<>();
        if (!root.entries.containsKey("series")) {
            return series;
        }
        boolean isRecipe = !general.recipe().isEmpty();
        List<String> keys = isRecipe
                ? List.of("key", "column", "components", "form", "parameters", "members", "width", "reach")
                : List.of("key", "parameters");
        for (Node item : root.placeOf("series").oneOrMany()) {
            Node key = item.map("an entry of series", keys).get("key");
            Node column = item.entries.get("column");
            if (key == null ? column == null : key.kind != Node.Kind.SCALAR) {
                throw item.mistake("an entry of series must say which it is; give it one key, one column or both");
            }

            Map<String, Node> places = new LinkedHashMap<>();
            Variant base = column == null ? general : series.getOrDefault(new SeriesName(null, column.text), general);
            Variant variant = variant(item, base, places);
            for (Map.Entry<String, Node> place : places.entrySet()) {
                if (!isRecipe && !general.parameters().containsKey(place.getKey())) {
                    throw place.getValue()
                            .mistake(place.getKey()
                                    + " is not among the file's parameters; list it there, or remove it");
                }
            }
            SeriesName name =
                    new SeriesName(key == null ? null : key.text, column == null ? null : column.word("column"));
            if (series.put(name, variant) != null) {
                throw item.mistake("this series is listed twice; keep one");
            }
        }
        return series;
    }

    private static Map<Setting, List<String>> settings(Node root) {
        Map<Setting, List<String>> settings = new EnumMap<>(Setting.class);
        if (FormulaTemplate.isMap(root, "observation")) {
            settings.put(
                    Setting.OBSERVATIONS,
                    List.copyOf(root.placeOf("observation").entries.keySet()));
        }
        for (Setting setting : Setting.values()) {
            Node node = root.entries.get(setting.key());
            if (node == null) {
                continue;
            }
            if (setting.isList()) {
                settings.put(setting, node.words(setting.key()));
            } else if (setting == Setting.TIME) {
                settings.put(setting, List.of(String.join(",", node.words("time"))));
            } else {
                String word = setting == Setting.TRANSFORM
                        ? node.choice("transform", "log", "none")
                        : node.word(setting.key());
                if (setting == Setting.TIME_STEP) {
                    checkStep(word, node);
                }
                settings.put(setting, List.of(word));
            }
        }
        return settings;
    }

    private static void checkStep(String step, Node place) {
        try {
            Step.parse(step);
        } catch (KalmiaException mistake) {
            throw place.mistake("time_step: " + mistake.getMessage());
        }
    }
}
