package dev.kalmia.bench.flink;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.SplittableRandom;

/**
 * Readings as a function of their number. Each key reports once a second at its own millisecond, and its readings
 * arrive up to two seconds out of order.
 */
final class SimulatedFleet {
    static final int KEYS = 100_000;
    static final long MAX_DELAY_MILLIS = 2000;

    private SimulatedFleet() {}

    /** Returns constant velocity on a plane, in steps of a second: 4 states and 2 observations. */
    static Model model() {
        return Model.builder()
                .transition(new double[][] {{1, 1, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 1}, {0, 0, 0, 1}})
                .processCovariance(new double[][] {
                    {0.1 / 3, 0.05, 0, 0}, {0.05, 0.1, 0, 0}, {0, 0, 0.1 / 3, 0.05}, {0, 0, 0.05, 0.1}
                })
                .observation(new double[][] {{1, 0, 0, 0}, {0, 0, 1, 0}})
                .observationCovariance(new double[][] {{4, 0}, {0, 4}})
                .prior(Prior.atFirstObservation(
                        new double[4], new double[][] {{100, 0, 0, 0}, {0, 4, 0, 0}, {0, 0, 100, 0}, {0, 0, 0, 4}}))
                .build();
    }

    static String key(long number) {
        return Long.toString(200_000_000 + number % KEYS);
    }

    /** One key in ten has each pair of its readings swapped. */
    static long time(long number) {
        long key = number % KEYS;
        long second = key % 10 == 0 ? (number / KEYS) ^ 1 : number / KEYS;
        return 1000 * second + 1000 * key / KEYS;
    }

    static double[] values(long number) {
        SplittableRandom random = new SplittableRandom(number);
        double seconds = (double) time(number) / 1000;
        return new double[] {seconds + random.nextDouble(-3, 3), random.nextDouble(-3, 3) - seconds};
    }
}
