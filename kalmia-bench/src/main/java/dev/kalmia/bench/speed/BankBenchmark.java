package dev.kalmia.bench.speed;

import dev.kalmia.filter.FilterBank;
import dev.kalmia.model.Model;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One step of a whole bank, whose series have their own gaps. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class BankBenchmark {
    @Param({"cv4", "ca9", "dense6"})
    public String model;

    @Param("1024")
    public int size;

    @Param("1")
    public int threads;

    private FilterBank bank;
    private ExecutorService executor;

    /** Indexed by row, observation and series. Each series misses one row of these, drawn at random. */
    private double[][][] rows;

    private int next;

    @Setup
    public void prepare() {
        Model chosen = Models.named(model);
        executor = Executors.newFixedThreadPool(threads);
        bank = threads == 1
                ? FilterBank.of(chosen, size)
                : FilterBank.of(chosen, size).useThreads(executor, threads);
        SplittableRandom random = new SplittableRandom(1);
        int[] gaps = random.ints(size, 0, Models.GAP_PERIOD).toArray();
        rows = new double[Models.GAP_PERIOD][chosen.observationCount()][size];
        for (int row = 0; row < rows.length; row++) {
            for (double[] values : rows[row]) {
                for (int series = 0; series < size; series++) {
                    values[series] = gaps[series] == row ? Double.NaN : random.nextDouble(-2, 2);
                }
            }
        }
    }

    @Benchmark
    public void step() {
        bank.step(rows[next]);
        next = (next + 1) % rows.length;
    }

    @TearDown
    public void checkAnswer() {
        int[] checked =
                IntStream.range(0, 37).map(k -> (int) ((size - 1L) * k / 36)).toArray();
        Arrays.stream(checked).forEach(bank::reset);
        Arrays.stream(rows).forEach(bank::step);
        executor.shutdown();
        Model chosen = Models.named(model);
        for (int series : checked) {
            TimedFilter reference = TimedFilter.of("ejml", chosen);
            for (double[][] row : rows) {
                reference.step(
                        Arrays.stream(row).mapToDouble(values -> values[series]).toArray());
            }
            Answers.check("the bank", chosen, i -> bank.mean(series, i), i -> bank.covariance(series, i, i), reference);
        }
    }
}
