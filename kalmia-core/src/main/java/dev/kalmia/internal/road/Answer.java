package dev.kalmia.internal.road;

import dev.kalmia.filter.Estimate;

/** What an estimator reports of one row. A filter's answer lasts until its next step. */
public interface Answer {
    Estimate state();

    /** Returns the observed quantities without their noise. */
    Estimate signal();

    /** Returns one of {@link Estimator#extras}, or NaN if it is not determined. */
    default double extra(int index) {
        throw new IndexOutOfBoundsException(index);
    }

    /** Returns the quantile of a signal that for a Gaussian lies a number of standard deviations above its mean. */
    default double bound(int observation, double deviations) {
        return signal().mean(observation) + deviations * signal().standardDeviation(observation);
    }

    static Answer of(Estimate state, Estimate signal) {
        record Plain(Estimate state, Estimate signal) implements Answer {}
        return new Plain(state, signal);
    }
}
