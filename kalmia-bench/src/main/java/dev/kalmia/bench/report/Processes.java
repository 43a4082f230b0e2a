package dev.kalmia.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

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
                        + " libeigen3-dev, python3-statsmodels and r-cran-forecast");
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

    /** Runs a class in a new JVM with this one's options, and returns the numbers that it prints. */
    static double[] java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return numbers(command.toArray(new String[0]));
    }

    /** Returns the wall-clock seconds of a run. */
    static double seconds(String... command) {
        long start = System.nanoTime();
        output(command);
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** Returns the median processor seconds of some runs, over all their threads. Their output is dropped. */
    static double processorSeconds(int runs, String... command) {
        List<String> timed = new ArrayList<>(List.of(
                "bash", "-c", "set -o pipefail; TIMEFORMAT='%U %S'; { time \"$@\" >/dev/null 2>&1; } 2>&1", "bash"));
        timed.addAll(List.of(command));
        return median(
                runs, () -> Arrays.stream(numbers(timed.toArray(new String[0]))).sum());
    }

    static double median(int runs, DoubleSupplier run) {
        return medians(runs, run)[0];
    }

    /** Returns each contestant's median. They take turns, so that a busy spell of the host meets them all. */
    static double[] medians(int runs, DoubleSupplier... contestants) {
        double[][] results = new double[contestants.length][runs];
        for (int run = 0; run < runs; run++) {
            for (int k = 0; k < contestants.length; k++) {
                results[k][run] = contestants[k].getAsDouble();
            }
        }
        return Arrays.stream(results)
                .mapToDouble(own -> Arrays.stream(own).sorted().toArray()[runs / 2])
                .toArray();
    }
}
