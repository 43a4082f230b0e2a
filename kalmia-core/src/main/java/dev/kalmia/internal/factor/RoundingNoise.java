package dev.kalmia.internal.factor;

import dev.kalmia.internal.linalg.SparseRows;

/**
 * Counts the rounding of a mean as one more noise, where it would otherwise hide behind a small variance. The filter
 * then reports that error, and later readings correct it as they do any other.
 */
public final class RoundingNoise {
    /** A prediction this many times the reading has lost half its digits when the two are subtracted. */
    private static final double SWAMPED = 1e8;

    /** An innovation's square over its variance, beyond which the variance is not believed. */
    private static final double INCREDIBLE = 100;

    /** A share of an innovation's variance between these is rounding that has grown, but not yet to its limit. */
    private static final double GROWN = 1e-24;

    private static final double MATURE = 1e-2;

    private RoundingNoise() {}

    /** Tells whether a prediction, whose terms have a given size, dwarfs the reading that will correct it. */
    static boolean swamps(double size, double value, double noise) {
        return size > SWAMPED * Math.abs(value) && size > SWAMPED * Math.sqrt(noise);
    }

    /** Adds each mean's rounding to its pivot, which changes no rank. Tells whether it outweighed one. */
    static boolean widenPivots(Factor state) {
        double[] pivots = state.covariance.pivots;
        boolean outweighed = false;
        for (int i = 0; i < pivots.length; i++) {
            double rounding = Rounding.variance(state.mean[i]);
            if (pivots[i] > 0 && rounding < Double.POSITIVE_INFINITY) {
                outweighed |= rounding > pivots[i];
                pivots[i] += rounding;
            }
        }
        return outweighed;
    }

    /** Adds the rounding of a prediction to it. It needs two vectors of work. */
    public static void add(Factor predicted, Factor from, SparseRows transition, double[] work, double[] sizes) {
        transition.multiply(from.mean, 0, work, sizes);
        for (int i = 0; i < sizes.length; i++) {
            predicted.covariance.addVariance(i, Rounding.variance(sizes[i] + Math.abs(predicted.mean[i])));
        }
    }

    /**
     * Readings that were rounded to a few decimals put more error into an unstable recursion than the arithmetic does.
     * When a reading shows that, this raises the pivot that has grown from rounding alone until it explains the
     * innovation, and returns true. It needs a vector of work.
     */
    public static boolean catchUp(
            Factor state, Ldl process, double[] c, int at, double value, double noise, double[] work) {
        Ldl covariance = state.covariance;
        covariance.project(c, at, Rounding.RANK, work, 0);
        double innovation = value;
        double variance = noise;
        double largest = 0;
        int grown = 0;
        for (int j = 0; j < covariance.n; j++) {
            double part = covariance.pivots[j] * work[j] * work[j];
            innovation -= c[at + j] * state.mean[j];
            variance += part;
            if (process.pivots[j] == 0 && part > largest) {
                largest = part;
                grown = j;
            }
        }
        double square = innovation * innovation;
        if (!(square > INCREDIBLE * variance && largest > GROWN * variance && largest < MATURE * variance)) {
            return false;
        }
        covariance.pivots[grown] *= square / largest;
        return true;
    }
}
