package dev.kalmia.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Runs other programs, with their numerical libraries held to one thread. */
final class Processes {
    /** Debian's Python has python3-statsmodels; PYTHON names another. */
    static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

    private Processes() {}

    static String output(String... command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        builder.environment().put("OMP_NUM_THREADS", "1");
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed; the peers need Debian's g++,"
                        + " libeigen3-dev and python3-statsmodels");
            }
            return output.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double[] numbers(String... command) {
        return Arrays.stream(output(command).split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Returns the best wall-clock seconds of some runs. */
    static double seconds(int runs, String... command) {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            output(command);
            best = Math.min(best, (double) (System.nanoTime() - start) / 1e9);
        }
        return best;
    }
}
