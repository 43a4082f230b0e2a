package dev.kalmia.bench;

import dev.kalmia.bench.report.BenchmarkOptions;
import dev.kalmia.bench.report.BenchmarkSection;
import dev.kalmia.bench.report.Method;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Runs the comparison with other libraries, and prints its tables as Markdown. Progress goes to standard error. */
public final class Comparison {
    private static final String USAGE = """
            usage: kalmia-bench/run [SECTION ...] [--model NAME ...] [--air-passengers FILE] [--smoke]
              --model NAME           only this model: level1, cv4, dense6, ca9, bsm13, bsm53, dense48; any bsmN or denseN
                                     under sizes; monthly, airline or co2 under fit; million, keys or nile under commands;
                                     radar or turning under formulas
              --air-passengers FILE  fit the last column of this CSV file, not a simulated monthly series
              --smoke                check every answer, with no warm-up
            sections (all by default):""";

    private Comparison() {}

    /** Takes the arguments that {@code --help} lists. */
    public static void main(String[] args) throws IOException {
        List<String> names = new ArrayList<>();
        BenchmarkOptions settings = parse(new ArrayDeque<>(List.of(args)), names);
        List<BenchmarkSection> sections = BenchmarkSection.all(settings);
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        if (!sections.stream().map(BenchmarkSection::name).toList().containsAll(names)) {
            out.println(USAGE);
            sections.forEach(section -> out.printf("  %-22s %s%n", section.name(), section.title()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        out.print(Method.describe(settings));
        if (names.isEmpty() || names.contains("peers")) {
            out.print(Method.otherPeers());
        }
        boolean failed = false;
        for (BenchmarkSection section : sections) {
            try {
                out.print(names.isEmpty() || names.contains(section.name()) ? section.run() : "");
            } catch (IllegalStateException | IOException e) {
                // The other sections are still worth their minutes.
                out.println("\n## " + section.title() + "\n\nFAILED: " + e.getMessage());
                failed = true;
            }
        }
        System.exit(failed ? 1 : 0);
    }

    /** Whatever is not an option is added to the names. */
    private static BenchmarkOptions parse(Deque<String> words, List<String> names) {
        List<String> models = new ArrayList<>();
        Optional<Path> airPassengers = Optional.empty();
        boolean smoke = words.remove("--smoke");
        while (!words.isEmpty()) {
            String word = words.pop();
            if (word.equals("--model") && !words.isEmpty()) {
                models.add(words.pop());
            } else if (word.equals("--air-passengers") && !words.isEmpty()) {
                airPassengers = Optional.of(Path.of(words.pop()));
            } else {
                names.add(word);
            }
        }
        return new BenchmarkOptions(Path.of(System.getProperty("kalmia.root", ".")), models, smoke, airPassengers);
    }
}
