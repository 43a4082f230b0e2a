package dev.kalmia.internal.modes;

import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Prior;
import java.util.Random;

/** A target that seldom swerves: velocity noise 0.0001 or 4, stays of 50 and 5 rows, and a sensor of variance 9. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Swerving(double[] positions, double[] readings, int[] modes) {
    static final double[] NOISE = {1e-4, 4};
    static final double[][] SWITCHING = {{0.98, 0.02}, {0.2, 0.8}};
    static final double SENSOR = 9;

    static Model.Builder plain(double noise) {
        return Model.builder()
                .states("position", "velocity")
                .observations("range")
                .transition(new double[][] {{1, 1}, {0, 1}})
                .processCovariance(new double[][] {{0, 0}, {0, noise}})
                .observation(new double[][] {{1, 0}})
                .observationCovariance(SENSOR)
                .prior(Prior.atFirstObservation(new double[2], new double[][] {{9, 0}, {0, 1}}));
    }

    static Modes.Builder modesOf(Model cruising, Model swerving) {
        return Modes.builder().mode("cruising", cruising).mode("swerving", swerving);
    }

    static Model model(Prior prior) {
        return Model.of(modesOf(
                        plain(NOISE[0]).prior(prior).build(),
                        plain(NOISE[1]).prior(prior).build())
                .switching(SWITCHING)
                .build());
    }

    static Model model() {
        return model(plain(0).build().prior());
    }

    /** Draws without the product's simulator. */
    static Swerving draw(long seed, int rows) {
        Random random = new Random(seed * 7919);
        Swerving path = new Swerving(new double[rows], new double[rows], new int[rows]);
        double position = 3 * random.nextGaussian();
        double velocity = random.nextGaussian();
        int mode = random.nextInt(2);
        for (int row = 0; row < rows; row++) {
            if (row > 0) {
                mode = random.nextDouble() < SWITCHING[mode][0] ? 0 : 1;
                position += velocity;
                velocity += Math.sqrt(NOISE[mode]) * random.nextGaussian();
            }
            path.positions[row] = position;
            path.readings[row] = position + 3 * random.nextGaussian();
            path.modes[row] = mode;
        }
        return path;
    }
}
