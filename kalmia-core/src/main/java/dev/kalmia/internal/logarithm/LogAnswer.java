package dev.kalmia.internal.logarithm;

import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimates;

/** An answer on the logarithm's scale, with its signal in the data's units: the median, and the lognormal's covariance. */
record LogAnswer(Answer logs) implements Answer {
    @Override
    public Estimate state() {
        return logs.state();
    }

    @Override
    public double extra(int index) {
        return logs.extra(index);
    }

    @Override
    public Estimate signal() {
        Estimate signal = logs.signal();
        int m = signal.size();
        double[] numbers = new double[m + m * m];
        for (int i = 0; i < m; i++) {
            if (!signal.isDetermined(i)) {
                numbers[m + i * m + i] = Double.POSITIVE_INFINITY;
                continue;
            }
            numbers[i] = Transform.LOG.invert(signal.mean(i));
            for (int j = 0; j <= i; j++) {
                if (signal.isDetermined(j)) {
                    double means = signal.mean(i) + signal.mean(j) + (signal.variance(i) + signal.variance(j)) / 2;
                    // An infinite variance would pass for a signal that is not determined.
                    numbers[m + i * m + j] =
                            Math.min(Double.MAX_VALUE, Math.exp(means) * Math.expm1(signal.covariance(i, j)));
                }
            }
        }
        return Estimates.of("observation", m, numbers);
    }

    @Override
    public double bound(int observation, double deviations) {
        return Transform.LOG.invert(logs.bound(observation, deviations));
    }
}
