package dev.kalmia.io.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.KalmiaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A parser under fuzzing, which kalmia-io/fuzz runs. Any outcome but a result or a clear refusal is a fault. */
public interface Target {
    /** Returns inputs that are accepted, from which the fuzzer starts. */
    List<byte[]> seeds();

    /** Parses the input, and checks what can be checked of the result. */
    void parse(byte[] input);

    /** Returns whether the input was accepted. */
    default boolean accepts(byte[] input) {
        try {
            parse(input);
            return true;
        } catch (KalmiaException refusal) {
            if (refusal.getMessage() == null || refusal.getMessage().length() < 10) {
                throw new AssertionError("the refusal says nothing", refusal);
            }
            return false;
        }
    }

    static Target named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "layout" -> new LayoutTarget();
            case "nmea" -> FormatTarget.nmea();
            case "xml" -> FormatTarget.xml();
            case "json" -> FormatTarget.json();
            case "archive" -> FormatTarget.archive();
            case "workbook" -> FormatTarget.workbook();
            case "times" -> new TimesTarget();
            case "numbers" -> new NumbersTarget();
            case "recipe" -> new RecipeTarget();
            case "model" -> new ModelTarget();
            case "formula" -> new FormulaTarget();
            case "state" -> new StateTarget(true);
            default -> throw new IllegalArgumentException("no fuzz target is called " + name);
        };
    }

    static List<byte[]> utf8(String... texts) {
        List<byte[]> seeds = new ArrayList<>();
        for (String text : texts) {
            seeds.add(text.getBytes(UTF_8));
        }
        return seeds;
    }

    /** What Jazzer calls. Its arguments are a target's name, and the folder to write the seeds to. */
    final class Driver {
        private static Target target;

        private Driver() {}

        public static void fuzzerInitialize(String[] arguments) throws IOException {
            target = named(arguments[0]);
            List<byte[]> seeds = target.seeds();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
            }
        }

        public static void fuzzerTestOneInput(byte[] input) {
            target.accepts(input);
        }
    }
}
