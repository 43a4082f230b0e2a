package dev.kalmia.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;

/** A folder for a test's files, and the models and data that several tests use. */
abstract class Scratch {
    static final Path NILE = Path.of("../examples/nile.csv");
    static final Path NILE_MODEL = Path.of("../examples/nile.yaml");

    /** A random walk in unit noise. From a diffuse start its variances are 1, 2/3, 5/8: ratios of Fibonacci numbers. */
    static final String WALK = """
            states: [x]
            observations: [y]
            transition: 1
            process_covariance: 1
            observation: 1
            observation_covariance: 1
            prior: diffuse
            """;

    static final String MOTION = """
            states: [position, velocity]
            observations: [y]
            drift: [[0, 1], [0, 0]]
            diffusion: [0, 0.3]
            observation: [[1, 0]]
            observation_covariance: 1
            prior: diffuse
            """;

    @TempDir
    Path folder;

    Path file(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Returns rows of id,t,y: for each key a random walk of unit variance in noise, the keys taking turns. */
    static String walks(int rows, double noise, String... keys) {
        Random random = new Random(rows);
        double[] levels = new double[keys.length];
        StringBuilder text = new StringBuilder();
        for (int t = 1; t <= rows; t++) {
            for (int k = 0; k < keys.length; k++) {
                levels[k] += random.nextGaussian();
                text.append(keys[k] + "," + t + "," + (levels[k] + noise * random.nextGaussian()) + "\n");
            }
        }
        return text.toString();
    }

    /** Returns every value in a JSON file by its pointer, such as /series/0/key. */
    static Map<String, String> json(Path file) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }

    static double number(Map<String, String> json, String pointer) {
        return Double.parseDouble(json.get(pointer));
    }
}
