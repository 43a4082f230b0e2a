package dev.kalmia.io.internal.modelfile;

import dev.kalmia.model.Modes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a model with modes from each mode's own text: once the keys that all have alike, and the rest under modes. */
final class ModesText {
    /** For each mode, the lines of each of its keys. */
    private final Map<String, Map<String, String>> modes = new LinkedHashMap<>();

    /** Returns an empty text for one mode. */
    static ModelText start() {
        ModelText text = new ModelText(List.of());
        text.useNewKeys();
        return text;
    }

    static String of(Modes modes) {
        ModesText file = new ModesText();
        List<String> names = modes.names();
        for (int j = 0; j < names.size(); j++) {
            file.mode(names.get(j), start().model(modes.models().get(j)), Map.of());
        }
        boolean even = Arrays.stream(modes.prior()).allMatch(chance -> chance == 1.0 / names.size());
        ModelText text = start();
        file.write(
                text,
                Arrays.stream(modes.switching())
                        .map(row ->
                                Arrays.stream(row).mapToObj(ModelText::number).toList())
                        .toList(),
                byName(names, modes.dwell()),
                byName(names, even ? new double[0] : modes.prior()));
        return text.toString();
    }

    private static Map<String, String> byName(List<String> names, double[] values) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (int j = 0; j < values.length; j++) {
            cells.put(names.get(j), ModelText.number(values[j]));
        }
        return cells;
    }

    /** Adds a mode, with any values of parameters that are its own. */
    void mode(String name, String text, Map<String, String> parameters) {
        Map<String, String> keys = new LinkedHashMap<>();
        for (String lines : text.split("(?<=\n)(?=[a-z])", -1)) {
            keys.put(lines.substring(0, lines.indexOf(':')), lines);
        }
        keys.remove("format");
        if (!parameters.isEmpty()) {
            keys.put("parameters", "parameters: " + map(parameters) + "\n");
        }
        modes.put(name, keys);
    }

    void write(ModelText text, List<List<String>> switching, Map<String, String> dwell, Map<String, String> prior) {
        Map<String, String> shared =
                new LinkedHashMap<>(modes.values().iterator().next());
        modes.values().forEach(keys -> shared.entrySet().retainAll(keys.entrySet()));
        shared.remove("parameters"); // the file's own may follow
        StringBuilder lines = new StringBuilder();
        shared.forEach((key, own) -> lines.append(key.equals("prior") ? prior(own, prior) : own));
        lines.append("modes:\n");
        modes.forEach((name, keys) -> {
            String own = keys.entrySet().stream()
                    .filter(key -> !shared.containsKey(key.getKey()))
                    .map(key -> key.getValue().indent(4))
                    .collect(Collectors.joining());
            lines.append("  ").append(ModelText.scalar(name)).append(own.isEmpty() ? ": {}\n" : ":\n" + own);
        });
        lines.append(dwell.isEmpty() ? "switching:\n" : "dwell: " + map(dwell) + "\n");
        switching.forEach(row -> lines.append("- ").append(row).append('\n'));
        text.useNewKeys();
        text.lines(lines.toString());
    }

    private static String prior(String lines, Map<String, String> probabilities) {
        return probabilities.isEmpty()
                ? lines
                : lines.replaceFirst("^prior: ", "prior:\n  states: ") + "  modes: " + map(probabilities) + "\n";
    }

    private static String map(Map<String, String> cells) {
        return cells.entrySet().stream()
                .map(cell -> ModelText.scalar(cell.getKey()) + ": " + cell.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
