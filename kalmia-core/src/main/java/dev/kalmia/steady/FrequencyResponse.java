package dev.kalmia.steady;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.steady.ComplexMatrix;

/**
 * What a filter does to a sinusoid: cos(2π f t) in an observation becomes magnitude · cos(2π f t + phase) in a state's
 * estimate. Immutable.
 */
public final class FrequencyResponse {
    private final double frequency;
    private final double[][] real;
    private final double[][] imaginary;

    FrequencyResponse(double frequency, ComplexMatrix response) {
        this.frequency = frequency;
        real = response.real().toArray();
        imaginary = response.imaginary().toArray();
    }

    static double checked(double frequency) {
        if (!Double.isFinite(frequency)) {
            throw new KalmiaException("the frequency is " + frequency + "; give cycles a sample, from 0 to 0.5");
        }
        return frequency;
    }

    /** Returns the frequency, in cycles a sample. */
    public double frequency() {
        return frequency;
    }

    /** Returns the amplitude of a state's estimate for a unit amplitude in an observation. */
    public double magnitude(int state, int observation) {
        return Math.hypot(real[state][observation], imaginary[state][observation]);
    }

    /** Returns the phase in radians, above −π and up to π. A lag is negative. */
    public double phase(int state, int observation) {
        return Math.atan2(imaginary[state][observation], real[state][observation]);
    }
}
