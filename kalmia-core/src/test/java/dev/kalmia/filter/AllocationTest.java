package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.kalmia.model.Model;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.Problem;
import dev.kalmia.smooth.FixedLagSmoother;
import java.lang.management.ManagementFactory;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Once built, a filter allocates nothing, on any path. */
class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @EnumSource
    void stepsOfEveryKindOfModel(Family family) {
        family.forEach(problem -> {
            KalmanFilter filter = KalmanFilter.of(problem.model());
            double[][] values =
                    IntStream.range(0, problem.rows()).mapToObj(problem::values).toArray(double[][]::new);
            double[][] inputs =
                    IntStream.range(0, problem.rows()).mapToObj(problem::inputs).toArray(double[][]::new);
            assertAllocatesNothing(() -> run(problem, filter, values, inputs));
        });
    }

    @Test
    void scalarCallsReadsAndASecondSensor() {
        KalmanFilter filter = KalmanFilter.of(Examples.target().build());
        double[] reading = {1};
        double[][] sensor = {{0, 1}};
        double[][] noise = {{2}};
        assertAllocatesNothing(() -> {
            filter.step(1);
            filter.predict();
            filter.update(filter.mean(0) + filter.covariance(0, 1) + 1e-9 * filter.logLikelihood());
            filter.update(reading, sensor, noise);
        });
    }

    @Test
    void aNewIntervalOnEachRow() {
        KalmanFilter filter = KalmanFilter.of(Model.builder()
                .drift(new double[][] {{0, 1}, {-1, -0.1}})
                .diffusion(Examples.diagonal(0, 1))
                .observation(new double[][] {{1, 0}})
                .observationCovariance(1)
                .prior(Examples.target().build().prior())
                .build());
        assertAllocatesNothing(() -> filter.stepAfter(1 + 0.01 * (double) filter.rowCount(), 1));
    }

    @Test
    void aFixedLagSmootherOnceItsWindowIsFull() {
        FixedLagSmoother smoother = FixedLagSmoother.of(Examples.target().build(), 3);
        assertAllocatesNothing(() -> {
            for (int row = 0; row < 100; row++) {
                smoother.step(row);
            }
        });
    }

    private static void run(Problem problem, KalmanFilter filter, double[][] values, double[][] inputs) {
        filter.reset();
        for (int row = 0; row < values.length; row++) {
            filter.stepAfter(problem.series().interval(row), values[row], inputs[row]);
        }
    }

    /** The JVM itself allocates when it loads a class or links a call, so the least of a few runs counts. */
    private static void assertAllocatesNothing(Runnable work) {
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 4; attempt++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).as("bytes allocated").isZero();
    }
}
