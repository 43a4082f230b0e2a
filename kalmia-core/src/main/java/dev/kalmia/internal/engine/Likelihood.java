package dev.kalmia.internal.engine;

import dev.kalmia.filter.Score;
import dev.kalmia.internal.kernel.Layout;

/**
 * The running log-likelihood. A logarithm costs as much as a small step, so variances are multiplied up first.
 *
 * <p>Prediction error decomposition: Durbin and Koopman (2012), section 7.2.
 */
public final class Likelihood {
    public static final double LOG_TWO_PI = 1.8378770664093453;
    public static final int SAVED_SIZE = 4;

    double squares;
    double count;
    double product = 1;
    private double logPart;

    private static boolean isTame(double product) {
        return product > Layout.LEAST_PRODUCT && product < Layout.GREATEST_PRODUCT;
    }

    public static double of(double squares, double logDeterminant, double count) {
        return 0 - (count * LOG_TWO_PI + logDeterminant + squares) / 2;
    }

    public void add(Layout layout, double[] outcome, int sensors) {
        logPart += outcome[Layout.LOG_PART];
        addFromKernel(layout, outcome, sensors);
    }

    /** Adds an outcome that has no logarithmic part. */
    void addFromKernel(Layout layout, double[] outcome, int sensors) {
        count += outcome[Layout.COUNT];
        squares += outcome[Layout.SQUARES];
        double next = product * outcome[Layout.PRODUCT];
        if (isTame(next)) {
            product = next;
        } else {
            logPart += Math.log(product) + logOfProduct(layout, outcome, sensors);
            product = 1;
        }
    }

    private static double logOfProduct(Layout layout, double[] outcome, int sensors) {
        if (isTame(outcome[Layout.PRODUCT])) {
            return Math.log(outcome[Layout.PRODUCT]);
        }
        double sum = 0;
        for (int s = 0; s < sensors; s++) {
            sum -= outcome[layout.precision(s)] == 0 ? 0 : Math.log(outcome[layout.precision(s)]);
        }
        return sum;
    }

    /** Returns one outcome's term. */
    public static double term(Layout layout, double[] outcome, int sensors) {
        double logDeterminant = outcome[Layout.LOG_PART] + logOfProduct(layout, outcome, sensors);
        return of(outcome[Layout.SQUARES], logDeterminant, outcome[Layout.COUNT]);
    }

    public static Score score(Layout layout, double[] outcome, int sensors) {
        return new Score(term(layout, outcome, sensors), outcome[Layout.SQUARES], (int) outcome[Layout.COUNT]);
    }

    public double value() {
        return of(squares, logPart + Math.log(product), count);
    }

    public void clear() {
        squares = 0;
        count = 0;
        product = 1;
        logPart = 0;
    }

    public int save(double[] to, int at) {
        to[at] = squares;
        to[at + 1] = count;
        to[at + 2] = product;
        to[at + 3] = logPart;
        return at + SAVED_SIZE;
    }

    public int load(double[] from, int at) {
        squares = from[at];
        count = from[at + 1];
        product = from[at + 2];
        logPart = from[at + 3];
        return at + SAVED_SIZE;
    }
}
