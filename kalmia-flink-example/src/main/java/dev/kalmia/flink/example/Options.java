package dev.kalmia.flink.example;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.roles.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.core.fs.Path;

/** What was typed. */
record Options(Path data, Path output, Map<String, String> named) {
    static final String USAGE = """
            usage: run DATA FOLDER --key COLUMN [--model FILE] [--time COLUMN] [--gate P] [--max-delay SPAN]

            Filters each key of DATA, a CSV file with dates or epoch times, and writes CSV files to FOLDER.
              --model      a model file; without it the latitude and longitude are tracked
              --time       the time column, if it is not obvious
              --gate       the share of good readings that pass, such as 0.999, or off
              --max-delay  how far a row may lie behind the newest, such as 30s; 1min unless given""";

    private static final List<String> NAMES = List.of("--key", "--model", "--time", "--gate", "--max-delay");

    static Options parse(String... arguments) {
        List<String> paths = new ArrayList<>();
        Map<String, String> named = new HashMap<>();
        for (Iterator<String> words = List.of(arguments).iterator(); words.hasNext(); ) {
            String word = words.next();
            if (!word.startsWith("--") && !word.isEmpty()) {
                paths.add(word);
            } else if (!NAMES.contains(word)) {
                throw new KalmiaException("\"" + word + "\" is not an option\n" + USAGE);
            } else if (!words.hasNext() || named.put(word, words.next()) != null) {
                throw new KalmiaException(word + " takes exactly one value\n" + USAGE);
            }
        }
        if (paths.size() != 2) {
            throw new KalmiaException("give a data file and an output folder\n" + USAGE);
        }
        return new Options(absolute(paths.get(0)), absolute(paths.get(1)), named);
    }

    /** A task manager has another working directory. */
    private static Path absolute(String typed) {
        return typed.contains(":/")
                ? new Path(typed)
                : new Path(java.nio.file.Path.of(typed).toAbsolutePath().toString());
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(named.get(name));
    }

    /** Reads the model file, whose settings hold unless an option is typed. */
    Settings settings() {
        ModelSpec spec = get("--model")
                .map(file -> ModelSpec.read(java.nio.file.Path.of(file)))
                .orElse(null);
        Map<Setting, List<String>> typed = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            get("--" + setting.key()).ifPresent(text -> typed.put(setting, List.of(text)));
            if (spec != null && setting.isForReading() && !spec.setting(setting).isEmpty()) {
                throw spec.mistake(
                        setting.key(),
                        "the example job takes no reading options; remove the line, and give it plain CSV");
            }
        }
        if (spec != null && spec.series().keySet().stream().anyMatch(series -> series.key() != null)) {
            System.err.println("kalmia: all keys take the general parameters of " + spec.name() + ", not their own");
        }
        return new Settings(spec, typed);
    }
}
