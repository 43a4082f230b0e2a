package dev.kalmia.bench.speed;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.fit.Recipe;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A step of the velocity recipe in two dimensions, at a fixed interval or a new one on each row. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class IntervalBenchmark {
    private static final int ROWS = 1024;
    private static final double DENSITY = 1;
    private static final double NOISE = 4;

    @Param({"fixed", "new"})
    public String interval;

    private final double[][] rows = Models.rowsWithGaps(ROWS, 2);
    private double[] intervals;
    private KalmanFilter filter;

    @Setup
    public void prepare() {
        intervals = new Random(1)
                .doubles(ROWS, 0.05, 0.15)
                .map(value -> interval.equals("fixed") ? 0.1 : value)
                .toArray();
        filter = KalmanFilter.of(Recipe.velocity()
                .observing("x", "y")
                .at(Map.of("acceleration_density", DENSITY, "observation_variance", NOISE)));
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void step() {
        for (int row = 0; row < ROWS; row++) {
            filter.stepAfter(intervals[row], rows[row]);
        }
    }

    /** Runs one axis by hand. Its start is forgotten long before the last row. */
    @TearDown
    public void checkAnswer() {
        double position = 0;
        double velocity = 0;
        double pp = 1;
        double pv = 0;
        double vv = 1;
        for (int row = 0; row < ROWS; row++) {
            double t = intervals[row];
            position += t * velocity;
            pp += t * (2 * pv + t * vv) + DENSITY * t * t * t / 3;
            pv += t * vv + DENSITY * t * t / 2;
            vv += DENSITY * t;
            if (!Double.isNaN(rows[row][0])) {
                double f = pp + NOISE;
                velocity += pv * (rows[row][0] - position) / f;
                position += pp * (rows[row][0] - position) / f;
                vv -= pv * pv / f;
                pv *= NOISE / f;
                pp *= NOISE / f;
            }
        }
        Answers.check("the continuous filter", filter.mean(0), filter.variance(0), position, pp);
    }
}
