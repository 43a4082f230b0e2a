package dev.kalmia.bench.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a comparison was asked for.
 *
 * @param root the checkout
 * @param models the only models to run, or none for each section's own
 * @param smoke whether to run just long enough to check the answers
 * @param airPassengers a CSV file of the monthly air passengers, which the project does not carry
 */
public record BenchmarkOptions(Path root, List<String> models, boolean smoke, Optional<Path> airPassengers) {
    List<String> among(List<String> usual) {
        return models.isEmpty()
                ? usual
                : usual.stream().filter(models::contains).toList();
    }

    Path scratch(String name) {
        return root.resolve("kalmia-bench/target").resolve(name);
    }

    String peer(String name) {
        return root.resolve("kalmia-bench/peers").resolve(name).toString();
    }

    int repeats(int usual) {
        return smoke ? 1 : usual;
    }
}
