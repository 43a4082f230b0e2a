package dev.kalmia.bench.report;

import dev.kalmia.bench.speed.Models;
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

/** Runs one JMH benchmark in a JVM of its own, which has this one's options, once however many tables show it. */
final class Jmh {
    private final BenchmarkOptions settings;
    private final Map<String, Double> measured = new HashMap<>();

    Jmh(BenchmarkOptions settings) {
        this.settings = settings;
    }

    /** Returns the nanoseconds for one operation: the median over some JVMs of the best in each. Each parameter reads name=value. */
    double time(String benchmark, String... parameters) {
        return measured.computeIfAbsent(benchmark + " " + String.join(" ", parameters), label -> {
            System.err.println(label);
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include("\\." + benchmark + "$")
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .forks(1)
                    .warmupIterations(settings.smoke() ? 0 : warmUp(benchmark))
                    .warmupTime(TimeValue.milliseconds(400))
                    .measurementIterations(settings.repeats(150))
                    .measurementTime(TimeValue.milliseconds(10))
                    .shouldFailOnError(true)
                    .output(settings.scratch("jmh.log").toString());
            Arrays.stream(parameters).map(text -> text.split("=", 2)).forEach(pair -> options.param(pair[0], pair[1]));
            // In the long tables a peer's time is many times ours, so one JVM serves.
            boolean isPeer = label.contains("library=commons")
                    || (label.contains("library=ejml")
                            && Models.STANDARD.stream().noneMatch(name -> label.endsWith("=" + name)));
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

    /** Whole fits and series take longer to compile than a step. */
    private static int warmUp(String benchmark) {
        return benchmark.startsWith("Fit") || benchmark.startsWith("Series") ? 10 : 3;
    }

    double step(String library, String model) {
        return time("StepBenchmark.step", "library=" + library, "model=" + model);
    }
}
