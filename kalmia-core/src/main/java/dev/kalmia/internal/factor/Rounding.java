package dev.kalmia.internal.factor;

/**
 * Tells a difference that is only rounding from one that is real. Each test compares a sum with the size of its own
 * terms, so no unit matters.
 */
public final class Rounding {
    /** What a few operations leave behind. Clearing it changes no result by more than rounding has. */
    public static final double NOISE = 2e-14;

    /** What many rows can leave behind. It decides ranks, where keeping a false direction would ruin the result. */
    static final double RANK = 1e-11;

    /** How far apart two exact values may be, given that users type them with ten digits or so. */
    static final double AGREEMENT = 1e-9;

    /** The standard deviation of a computed mean's error, over the size of its terms. */
    private static final double ERROR = 4 * Math.ulp(1.0);

    private Rounding() {}

    /** Returns the variance of the rounding in a sum whose terms have the given total size. */
    public static double variance(double size) {
        return ERROR * size * (ERROR * size);
    }

    /** Returns 0 for a sum that is lost in the rounding of terms of the given total size. */
    public static double snap(double sum, double size) {
        return snap(sum, size, NOISE);
    }

    static double snap(double sum, double size, double tolerance) {
        return Math.abs(sum) < tolerance * size ? 0 : sum;
    }
}
