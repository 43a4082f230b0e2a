package dev.kalmia.bench.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs one JMH benchmark in a JVM of its own, once however many tables show it. */
final class Jmh {
    /** How the benchmark's JVM is started. */
    enum Jvm {
        DEFAULT,
        WITH_VECTOR_API
    }

    private final BenchmarkOptions settings;
    private final Map<String, Double> measured = new HashMap<>();

    Jmh(BenchmarkOptions settings) {
        this.settings = settings;
    }

    /** Returns the nanoseconds for one operation: the median over some JVMs of the best in each. Each parameter reads name=value. */
    double time(String benchmark, Jvm jvm, String... parameters) {
        return measured.computeIfAbsent(benchmark + " " + jvm + " " + String.join(" ", parameters), label -> {
            System.err.println(label);
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include("\\." + benchmark + "$")
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .forks(1)
                    .jvmArgs(jvm == Jvm.DEFAULT ? new String[0] : new String[] {"--add-modules=jdk.incubator.vector"})
                    .warmupIterations(settings.smoke() ? 0 : warmUp(benchmark, jvm))
                    .warmupTime(TimeValue.milliseconds(400))
                    .measurementIterations(settings.repeats(30))
                    .measurementTime(TimeValue.milliseconds(10))
                    .shouldFailOnError(true)
                    .output(settings.scratch("jmh.log").toString());
            Arrays.stream(parameters).map(text -> text.split("=", 2)).forEach(pair -> options.param(pair[0], pair[1]));
            // A peer's time is many times ours, so one JVM serves.
            boolean isPeer = label.contains("library=") && !label.contains("library=kalmia");
            return Processes.median(isPeer ? 1 : settings.repeats(3), () -> best(options, label));
        });
    }

    private double best(ChainedOptionsBuilder options, String label) {
        try {
            return new Runner(options.build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException(label + " failed; see " + settings.scratch("jmh.log"), e);
        }
    }

    /** Whole fits and smoothers take longer to compile than a step, and vector code longer still. */
    private static int warmUp(String benchmark, Jvm jvm) {
        if (jvm == Jvm.WITH_VECTOR_API) {
            return 45;
        }
        return benchmark.startsWith("Fit") || benchmark.startsWith("Smoother") ? 10 : 3;
    }

    double step(String library, String model, Jvm jvm) {
        return time("StepBenchmark.step", jvm, "library=" + library, "model=" + model);
    }
}
