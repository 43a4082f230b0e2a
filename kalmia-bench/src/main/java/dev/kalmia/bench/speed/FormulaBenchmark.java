package dev.kalmia.bench.speed;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One row of a model of formulas, read from its file. A lidar and a radar take turns to see a figure of eight. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class FormulaBenchmark {
    public static final double INTERVAL = 0.05;

    /** One whole lap, so that the first row follows the last. */
    private static final int ROWS = 512;

    private static final int BATCH = 16;

    @Param({"radar", "turning"})
    public String model;

    private KalmanFilter filter;
    private double[][] rows;
    private int next;

    public static Model read(String name) throws IOException {
        try (InputStream file = FormulaBenchmark.class.getResourceAsStream(name + ".yaml")) {
            return ModelFile.parse(new String(file.readAllBytes(), StandardCharsets.UTF_8), name);
        }
    }

    public static double[][] lap() {
        Random random = new Random(1);
        double rate = 2 * Math.PI / (ROWS * INTERVAL);
        double[][] rows = new double[ROWS][5];
        for (int t = 0; t < ROWS; t++) {
            double phase = rate * t * INTERVAL;
            double x = -5 + 20 * Math.sin(phase);
            double y = 3 + 8 * Math.sin(2 * phase);
            double range = Math.hypot(x, y);
            Arrays.fill(rows[t], Double.NaN);
            if (t % 2 == 0) {
                rows[t][0] = x + 0.15 * random.nextGaussian();
                rows[t][1] = y + 0.15 * random.nextGaussian();
            } else {
                double away = rate * (x * 20 * Math.cos(phase) + y * 16 * Math.cos(2 * phase)) / range;
                rows[t][2] = range + 0.3 * random.nextGaussian();
                rows[t][3] = Math.atan2(y, x) + 0.03 * random.nextGaussian();
                rows[t][4] = away + 0.3 * random.nextGaussian();
            }
        }
        return rows;
    }

    /** Takes one lap from the prior. */
    public static KalmanFilter afterLap(KalmanFilter filter) {
        filter.reset();
        for (double[] row : lap()) {
            filter.stepAfter(INTERVAL, row);
        }
        return filter;
    }

    @Setup
    public void prepare() throws IOException {
        filter = afterLap(KalmanFilter.of(read(model)));
        rows = lap();
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void step() {
        for (int i = 0; i < BATCH; i++) {
            filter.stepAfter(INTERVAL, rows[next + i]);
        }
        next = (next + BATCH) % ROWS;
    }

    /** The filter forgets its start within a lap, so every lap must end where the second does. */
    @TearDown
    public void checkAnswer() throws IOException {
        KalmanFilter fresh = afterLap(KalmanFilter.of(read(model)));
        for (double[] row : rows) {
            fresh.stepAfter(INTERVAL, row);
        }
        do {
            step();
        } while (next != 0);
        for (int i = 0; i < fresh.size(); i++) {
            Answers.check("the timed filter", filter.mean(i), filter.variance(i), fresh.mean(i), fresh.variance(i));
        }
    }
}
