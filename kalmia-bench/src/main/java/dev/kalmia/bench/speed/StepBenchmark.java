package dev.kalmia.bench.speed;

import dev.kalmia.model.Model;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One prediction and update, with every 16th row missing. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class StepBenchmark {
    private static final int ROWS = 1024;

    @Param({"level1", "cv4", "dense6", "ca9", "bsm13", "bsm53", "dense48"})
    public String model;

    @Param({"kalmia", "ejml"})
    public String library;

    private TimedFilter filter;
    private double[][] rows;
    private int next;

    @Setup
    public void prepare() {
        Model chosen = Models.named(model);
        filter = TimedFilter.of(library, chosen);
        rows = Models.rowsWithGaps(ROWS, chosen.observationCount());
    }

    @Benchmark
    @OperationsPerInvocation(Models.GAP_PERIOD)
    public void step() {
        for (int i = 0; i < Models.GAP_PERIOD; i++) {
            filter.step(rows[next + i]);
        }
        next = (next + Models.GAP_PERIOD) % ROWS;
    }

    /** Afterwards, so that it checks the kernel that was timed. */
    @TearDown
    public void checkAnswer() {
        Answers.check(filter, Models.named(model), Arrays.copyOf(rows, 2 * Models.GAP_PERIOD));
    }
}
