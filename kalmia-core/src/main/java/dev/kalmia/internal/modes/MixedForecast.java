package dev.kalmia.internal.modes;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.road.Answer;
import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;

/** A forecast whose bounds are quantiles of the mixture of the modes' Gaussians, and so may be lopsided. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record MixedForecast(Answer answer, List<Estimate> parts, double[] weights, Mixture mixture) implements Answer {
    private static final int HALVINGS = 100;

    @Override
    public Estimate state() {
        return answer.state();
    }

    @Override
    public Estimate signal() {
        return answer.signal();
    }

    @Override
    public double extra(int index) {
        return answer.extra(index);
    }

    /** By bisection, between the least and the greatest of the modes' own bounds. */
    @Override
    public double bound(int observation, double deviations) {
        double side = Math.signum(deviations);
        double tail = Erfc.value(Math.abs(deviations) / Math.sqrt(2));
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] > 0) {
                double own = mean(j, observation) + deviations * parts.get(j).standardDeviation(observation);
                low = Math.min(low, own);
                high = Math.max(high, own);
            }
        }
        for (int step = 0; step < HALVINGS && high - low > Math.ulp(high); step++) {
            double middle = low + (high - low) / 2;
            boolean isInside = beyond(observation, middle, side < 0 ? -1 : 1) > tail;
            low = isInside == side >= 0 ? middle : low;
            high = isInside == side >= 0 ? high : middle;
        }
        return side < 0 ? low : high;
    }

    private double mean(int mode, int observation) {
        return mixture.near(observation, parts.get(mode).mean(observation), signal().mean(observation));
    }

    /** Returns twice the probability of lying past a value, on one side. */
    private double beyond(int observation, double value, double side) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] > 0) {
                double distance = side * (value - mean(j, observation));
                double scale = Math.sqrt(2 * parts.get(j).variance(observation));
                sum += weights[j] * (scale > 0 ? Erfc.value(distance / scale) : distance < 0 ? 2 : 0);
            }
        }
        return sum;
    }
}
