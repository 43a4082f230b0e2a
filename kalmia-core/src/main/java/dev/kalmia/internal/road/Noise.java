package dev.kalmia.internal.road;

import dev.kalmia.simulate.NoiseLaw;

/** Seeded noise. The generator (SplitMix64) is spelt out here, so that a seed outlives any change in the JDK's. */
public final class Noise implements Draws {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private final NoiseLaw law;

    /** The generator's whole state. */
    public long position;

    public static Noise gaussian(long seed) {
        return new Noise(seed, NoiseLaw.GAUSSIAN);
    }

    public Noise(long seed, NoiseLaw law) {
        this.law = law;
        position = mix(seed);
    }

    @Override
    public double uniform() {
        return Math.abs(symmetric());
    }

    @Override
    public double getAsDouble() {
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
