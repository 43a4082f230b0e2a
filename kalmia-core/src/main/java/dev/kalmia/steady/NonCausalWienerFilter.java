package dev.kalmia.steady;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.steady.ClosedLoop;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.Arrays;

/**
 * The best linear estimate of the state from all observations, past and future: what the smoother does far from both
 * ends of a series. Its response is the cross-spectrum of state and observations over the observations' spectrum. The
 * causal Wiener filter is the {@link SteadyState} itself. Immutable.
 */
public final class NonCausalWienerFilter {
    private final SteadyState steadyState;
    private final ClosedLoop loop;
    private final double[][] error;

    private NonCausalWienerFilter(SteadyState steadyState) {
        this.steadyState = steadyState;
        loop = steadyState.loop();
        error = loop.smoothedCovariance();
    }

    /** Returns the filter for a steady state's model. The state need not be stationary: a random walk will do. */
    public static NonCausalWienerFilter of(SteadyState steadyState) {
        return new NonCausalWienerFilter(steadyState);
    }

    /**
     * Runs the filter over rows that are the steady state's interval apart, and returns the estimates as [row][state].
     * Near a gap or an end, where the filter's taps would reach rows that are not there, they are the smoother's: the
     * best from the rows that are, and the model's prior.
     *
     * @throws RowException if a row cannot be used, the rows are not evenly spaced, or they are too few to determine a state
     */
    public double[][] apply(Series series) {
        EvenSeries.require(series);
        double[] intervals = new double[series.rowCount()];
        Arrays.fill(intervals, steadyState.interval());
        SmoothedSeries smoothed = Smoother.smooth(steadyState.model(), series.withIntervals(intervals));
        double[][] estimates = new double[series.rowCount()][];
        for (int row = 0; row < estimates.length; row++) {
            Estimate state = smoothed.state(row);
            for (int i = 0; i < state.size(); i++) {
                if (!state.isDetermined(i)) {
                    throw new RowException(
                            row,
                            "the data do not determine "
                                    + steadyState.model().stateNames().get(i)
                                    + "; give more rows, or a prior that is not diffuse");
                }
            }
            estimates[row] = state.means();
        }
        return estimates;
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
