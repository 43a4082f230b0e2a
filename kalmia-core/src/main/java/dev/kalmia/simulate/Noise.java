package dev.kalmia.simulate;

import dev.kalmia.internal.factor.Ldl;

/** Seeded noise. The generator (SplitMix64) is spelt out here, so that a seed outlives any change in the JDK's. */
final class Noise {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private final NoiseLaw law;

    /** The generator's whole state. */
    long position;

    Noise(long seed, NoiseLaw law) {
        this.law = law;
        position = mix(seed);
    }

    /** Adds a draw of covariance L D L' to a vector. */
    void add(Ldl covariance, double[] to) {
        int n = covariance.n;
        for (int j = 0; j < n; j++) {
            if (covariance.pivots[j] > 0) {
                double draw = Math.sqrt(covariance.pivots[j]) * standard();
                for (int i = j; i < n; i++) {
                    to[i] += covariance.columns[j * n + i] * draw;
                }
            }
        }
    }

    private double standard() {
        double u = symmetric();
        return switch (law) {
            case UNIFORM -> Math.sqrt(3) * u;
            case LAPLACE -> Math.copySign(StrictMath.log(Math.abs(u)) / Math.sqrt(2), u);
            case GAUSSIAN -> polar(u);
        };
    }

    /** Marsaglia's polar method. */
    private double polar(double first) {
        for (double u = first; ; u = symmetric()) {
            double v = symmetric();
            double radius = u * u + v * v;
            if (radius < 1) {
                return u * Math.sqrt(-2 * StrictMath.log(radius) / radius);
            }
        }
    }

    /** Returns a uniform draw between −1 and 1 that is never −1, 0 or 1. */
    private double symmetric() {
        position += GOLDEN_GAMMA;
        return ((mix(position) >> 11) | 1) * 0x1p-52;
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
