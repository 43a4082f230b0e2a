package dev.kalmia.bench.speed;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Modes of cv4 whose process noises are 30 times apart, on the rows of {@link StepBenchmark}. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class ModesBenchmark {
    private static final int ROWS = 1024;

    @Param({"2", "3"})
    public int modes;

    private Model model;
    private KalmanFilter filter;
    private double[][] rows;
    private int next;

    /** A series to smooth. Its time is for the whole of it. */
    @State(Scope.Thread)
    public static class Whole {
        @Param({"400", "4000"})
        public int length;

        private Series series;

        @Setup
        public void prepare() {
            series = Series.ofRows(Models.rowsWithGaps(length, 2));
        }
    }

    private static Model withModes(int count, double ratio) {
        Model plain = Models.named("cv4");
        SimpleMatrix noise = new SimpleMatrix(plain.matrix(Coefficient.PROCESS_COVARIANCE));
        Modes.Builder builder = Modes.builder();
        double[][] chances = new double[count][count];
        for (int j = 0; j < count; j++) {
            double[][] own = noise.scale(Math.pow(ratio, j)).toArray2();
            builder.mode("mode" + j, plain.toBuilder().processCovariance(own).build());
            Arrays.fill(chances[j], 0.05 / (count - 1));
            chances[j][j] = 0.95;
        }
        return Model.of(builder.switching(chances).build());
    }

    @Setup
    public void prepare() {
        model = withModes(modes, 30);
        filter = KalmanFilter.of(model);
        rows = Models.rowsWithGaps(ROWS, 2);
    }

    @Benchmark
    @OperationsPerInvocation(Models.GAP_PERIOD)
    public void step() {
        for (int i = 0; i < Models.GAP_PERIOD; i++) {
            filter.step(rows[next + i]);
        }
        next = (next + Models.GAP_PERIOD) % ROWS;
    }

    @Benchmark
    public SmoothedSeries smooth(Whole whole) {
        return Smoother.smooth(model, whole.series);
    }

    /** Identical modes run the same code, and must give EJML's plain filter. */
    @TearDown
    public void checkAnswer() {
        KalmanFilter identical = KalmanFilter.of(withModes(modes, 1));
        TimedFilter plain = TimedFilter.of("ejml", Models.named("cv4"));
        for (double[] row : Arrays.copyOf(rows, 2 * Models.GAP_PERIOD)) {
            identical.step(row);
            plain.step(row);
        }
        Answers.check("modes", model, identical::mean, identical::variance, plain);
    }
}
