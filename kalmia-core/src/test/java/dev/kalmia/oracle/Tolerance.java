package dev.kalmia.oracle;

import dev.kalmia.filter.Estimate;

/**
 * How near an answer must be. A mean is held to its size plus its standard deviation, and a covariance to the product
 * of the two standard deviations. A quantity that is known exactly is taken to have units of order one.
 */
public record Tolerance(double relative) {
    /** For a well-conditioned problem. */
    public static final Tolerance TIGHT = new Tolerance(1e-9);

    /** Also requires the same quantities to be determined, exact symmetry, and no negative variance. */
    public void check(String what, Estimate actual, Estimate expected) {
        require(actual.size() == expected.size(), what + " has the size " + actual.size());
        for (int i = 0; i < expected.size(); i++) {
            String entry = what + " [" + i + "]";
            if (isMoot(expected, i)) {
                continue;
            }
            if (actual.isDetermined(i) != expected.isDetermined(i) || !(actual.variance(i) >= 0)) {
                throw new AssertionError(
                        entry + " has variance " + actual.variance(i) + ", expected " + expected.variance(i));
            }
            if (!expected.isDetermined(i)) {
                require(actual.variance(i) == Double.POSITIVE_INFINITY, entry + " is undetermined, yet finite");
                continue;
            }
            double mean = expected.mean(i);
            check(entry + " mean", actual.mean(i), mean, Math.abs(mean) + spread(expected, i));
            for (int j = 0; j <= i; j++) {
                if (expected.isDetermined(j) && !isMoot(expected, j)) {
                    String pair = entry + "[" + j + "] covariance";
                    require(actual.covariance(i, j) == actual.covariance(j, i), pair + " is not symmetric");
                    double scale = spread(expected, i) * spread(expected, j);
                    boolean exact = expected.variance(i) == 0 && expected.variance(j) == 0;
                    check(pair, actual.covariance(i, j), expected.covariance(i, j), exact ? 1e-3 : scale);
                }
            }
        }
    }

    /** Checks a number without units, such as a log-likelihood. */
    public void check(String what, double actual, double expected) {
        check(what, actual, expected, 1 + Math.abs(expected));
    }

    /** Checks a number against a scale of its own. */
    public void check(String what, double actual, double expected, double scale) {
        double error = Math.abs(actual - expected) / scale;
        if (!(error <= relative)) {
            throw new AssertionError(
                    what + " is " + actual + ", expected " + expected + " (relative error " + (float) error + ")");
        }
    }

    /** Returns a standard deviation, or 1 in place of 0. */
    public static double spread(Estimate estimate, int index) {
        return estimate.variance(index) > 0 ? estimate.standardDeviation(index) : 1;
    }

    /** A variance of κ ε² means that the quantity is determined but for the rounding of the model's own numbers. */
    private static boolean isMoot(Estimate expected, int index) {
        return expected.isDetermined(index) && expected.variance(index) > 1e30;
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new AssertionError(complaint);
        }
    }
}
