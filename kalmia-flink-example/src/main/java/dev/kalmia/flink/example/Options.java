package dev.kalmia.flink.example;

import dev.kalmia.KalmiaException;
import java.util.ArrayList;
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
}
