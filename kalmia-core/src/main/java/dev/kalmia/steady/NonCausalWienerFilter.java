package dev.kalmia.steady;

import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.steady.ClosedLoop;

/**
 * The best linear estimate of the state from all observations, past and future: what the smoother does far from both
 * ends of a series. Its response is the cross-spectrum of state and observations over the observations' spectrum. The
 * causal Wiener filter is the {@link SteadyState} itself. Immutable.
 */
public final class NonCausalWienerFilter {
    private final ClosedLoop loop;
    private final double[][] error;

    private NonCausalWienerFilter(ClosedLoop loop) {
        this.loop = loop;
        error = loop.smoothedCovariance();
    }

    /** Returns the filter for a steady state's model. The state need not be stationary: a random walk will do. */
    public static NonCausalWienerFilter of(SteadyState steadyState) {
        return new NonCausalWienerFilter(steadyState.loop());
    }

    /** Returns the error's covariance in new arrays. Its diagonal holds the mean squared errors. */
    public double[][] errorCovariance() {
        return Matrices.copy(error);
    }

    /** Returns the mean squared error of one state's estimate. */
    public double meanSquaredError(int state) {
        return error[state][state];
    }

    /** Returns the response at a frequency in cycles a sample. */
    public FrequencyResponse frequencyResponse(double frequency) {
        return new FrequencyResponse(frequency, loop.smootherResponse(FrequencyResponse.checked(frequency)));
    }
}
