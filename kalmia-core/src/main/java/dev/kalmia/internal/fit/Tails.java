package dev.kalmia.internal.fit;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Tail probabilities, straight from the special functions: the distribution classes take longer to load. */
public final class Tails {
    private Tails() {}

    public static double chiSquared(double statistic, int degreesOfFreedom) {
        return RegularizedGamma.Q.value(degreesOfFreedom / 2.0, statistic / 2);
    }

    /** Returns both tails of F(h, h). */
    public static double varianceRatio(double ratio, int h) {
        double smaller = Math.min(ratio, 1 / ratio);
        return Math.min(1, 2 * RegularizedBeta.value(smaller / (1 + smaller), h / 2.0, h / 2.0));
    }
}
