package dev.kalmia.bench.speed;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.Estimate;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Work on a whole series, for one of its rows. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class SeriesBenchmark {
    /** The length of the series. */
    public static final int ROWS = 10_000;

    @Param({"level1", "cv4", "dense6", "ca9", "bsm13"})
    public String model;

    private Model chosen;
    private Series series;

    @Setup
    public void prepare() {
        chosen = Models.named(model);
        series = Series.ofRows(Models.rowsWithGaps(ROWS, chosen.observationCount()));
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public double likelihood() {
        return BatchFilter.logLikelihood(chosen, series);
    }

    /** Both passes, with covariances. It reads a mean and a variance on each row, so that no work can be put off. */
    @Benchmark
    @OperationsPerInvocation(ROWS)
    public double smooth() {
        SmoothedSeries smoothed = Smoother.smooth(chosen, series);
        double sum = 0;
        for (int row = 0; row < ROWS; row++) {
            Estimate state = smoothed.state(row);
            sum += state.mean(0) + state.variance(0);
        }
        return sum;
    }
}
