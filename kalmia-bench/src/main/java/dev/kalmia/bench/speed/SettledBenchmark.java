package dev.kalmia.bench.speed;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.steady.FixedGainFilter;
import dev.kalmia.steady.SteadyState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A step with no gaps, where the covariance has settled or the gain is fixed. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class SettledBenchmark {
    private static final int ROWS = 1024;

    @Param({"level1", "cv4", "dense6", "ca9", "bsm13"})
    public String model;

    private KalmanFilter filter;
    private FixedGainFilter fixed;
    private double[][] rows;

    @Setup
    public void prepare() {
        Model chosen = Models.named(model);
        filter = KalmanFilter.of(chosen);
        fixed = FixedGainFilter.of(SteadyState.of(chosen));
        rows = Models.fullRows(ROWS, chosen.observationCount());
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void settled() {
        for (double[] row : rows) {
            filter.step(row);
        }
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void fixedGain() {
        for (double[] row : rows) {
            fixed.step(row);
        }
    }

    /** Each filter forgets its past, so the two must meet. */
    @TearDown
    public void checkAnswer() {
        for (int pass = 0; pass < 20; pass++) {
            settled();
            fixedGain();
        }
        for (int i = 0; i < filter.size(); i++) {
            Answers.check("the fixed gain", fixed.mean(i), fixed.variance(i), filter.mean(i), filter.variance(i));
        }
    }
}
