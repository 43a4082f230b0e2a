package dev.kalmia.track;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Models and readings that several tests share. */
final class Targets {
    private Targets() {}

    /** Constant velocity in two dimensions, in seconds, with unit noise. */
    static Model plane() {
        return Model.builder()
                .states("x", "vx", "y", "vy")
                .observations("east", "north")
                .drift(new double[][] {{0, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}})
                .diffusion(new double[][] {{0, 0, 0, 0}, {0, 0.01, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0.01}})
                .observation(new double[][] {{1, 0, 0, 0}, {0, 0, 1, 0}})
                .observationCovariance(new double[][] {{1, 0}, {0, 1}})
                .prior(Prior.diffuse())
                .build();
    }

    /** Three keys in time order, in milliseconds, with equal times, wild values and a jump. */
    static List<Reading> readings(int count) {
        Random random = new Random(1);
        List<Reading> readings = new ArrayList<>();
        long time = 1_700_000_000_000L;
        for (int i = 0; i < count; i++) {
            time += 250L * random.nextInt(4);
            double offset = (i % 17 == 11 ? 500 : 0) + (i > count / 2 ? 2000 : 0);
            String key = List.of("7", "007", "é\ud800").get(random.nextInt(3));
            readings.add(Reading.of(key, time, offset + random.nextGaussian(), random.nextGaussian()));
        }
        return readings;
    }

    static List<Outcome> offerAll(Tracker tracker, List<Reading> readings) {
        List<Outcome> outcomes = new ArrayList<>();
        for (Reading reading : readings) {
            outcomes.addAll(tracker.offer(reading));
        }
        return outcomes;
    }
}
