package dev.kalmia.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Describes the machine and how the figures are taken. */
public final class Method {
    private Method() {}

    /** Returns the Markdown that heads the tables. */
    public static String describe(BenchmarkOptions settings) throws IOException {
        return """
                ## Method

                %s, %d cores; %s; %s %s.

                Each Java figure is the best of 150 JMH iterations of 10 ms after warm-up, on default flags unless `JAVA_OPTS`
                is set. Eigen's and statsmodels' is the best run in 2 s, on one thread. Kalmia's, Eigen's and, for the
                seven main models, EJML's are the median of three such processes.
                Every 16th row is missing, so that no covariance settles. Only Kalmia and statsmodels
                also work out the likelihood. Answers are checked against each other, and a ratio in brackets is that time over
                Kalmia's. The Java peers are EJML 0.46.1 and Commons Math 3.6.1.
                %s""".formatted(
                processor(),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("java.vm.name"),
                Runtime.version(),
                settings.smoke() ? "\n**A smoke run: the answers are checked, but the times mean nothing.**\n" : "");
    }

    /** Returns the versions of the peers that are not Java. */
    public static String otherPeers() {
        String eigen = Processes.output(
                "sh",
                "-c",
                "sed -n 's/^#define EIGEN_[A-Z]*_VERSION //p' /usr/include/eigen3/Eigen/src/Core/util/Macros.h");
        return "The others are Eigen " + eigen.replace('\n', '.') + " under g++ "
                + Processes.output("g++", "-dumpfullversion")
                + ", and statsmodels "
                + Processes.output(Processes.PYTHON, "-c", "import statsmodels; print(statsmodels.__version__)")
                + ".\n";
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.exists(info) ? Files.readAllLines(info) : List.of();
        String name = field(lines, "model name");
        String flags = field(lines, "flags");
        String vectors = flags.contains("avx512f") ? ", AVX-512" : flags.contains("avx2") ? ", AVX2" : "";
        return name.isEmpty()
                ? System.getProperty("os.arch")
                : name + " (family " + field(lines, "cpu family") + vectors + ")";
    }

    private static String field(List<String> lines, String key) {
        return lines.stream()
                .filter(line -> line.startsWith(key))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("");
    }
}
