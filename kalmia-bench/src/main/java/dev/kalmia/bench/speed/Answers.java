package dev.kalmia.bench.speed;

import dev.kalmia.model.Model;
import java.util.function.IntToDoubleFunction;

/** Stops a benchmark whose contestants do not compute the same thing. */
public final class Answers {
    private static final double TOLERANCE = 1e-8;

    private Answers() {}

    /** Restarts a filter, runs it over some rows, and holds it to Kalmia's, or Kalmia's to EJML's. */
    public static void check(TimedFilter filter, Model model, double[][] rows) {
        TimedFilter reference = TimedFilter.of(filter instanceof TimedFilter.Kalmia ? "ejml" : "kalmia", model);
        filter.reset();
        for (double[] row : rows) {
            filter.step(row);
            reference.step(row);
        }
        check(filter.getClass().getSimpleName(), model, filter::mean, i -> filter.covariance(i, i), reference);
    }

    static void check(
            String who, Model model, IntToDoubleFunction mean, IntToDoubleFunction variance, TimedFilter truth) {
        for (int i = 0; i < model.stateCount(); i++) {
            check(who, mean.applyAsDouble(i), variance.applyAsDouble(i), truth.mean(i), truth.covariance(i, i));
        }
    }

    /** Holds a mean and a variance to the expected ones. */
    public static void check(String who, double mean, double variance, double expectedMean, double expectedVariance) {
        double scale = Math.abs(expectedMean) + Math.sqrt(expectedVariance);
        if (!(Math.abs(mean - expectedMean) <= TOLERANCE * scale
                && Math.abs(variance - expectedVariance) <= TOLERANCE * expectedVariance)) {
            throw new IllegalStateException(who + " gives the mean " + mean + " and the variance " + variance
                    + ", but its peer gives " + expectedMean + " and " + expectedVariance);
        }
    }
}
