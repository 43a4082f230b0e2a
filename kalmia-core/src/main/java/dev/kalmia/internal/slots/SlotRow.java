package dev.kalmia.internal.slots;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimates;

/**
 * How one row's answer follows from that of the rest of the model, whose signal has mean m and variance v.
 *
 * @param shift the signal's mean is shift + weight m
 * @param floor the signal's variance is floor + weight² v, where infinity leaves it undetermined
 * @param scale multiplies the other states
 * @param average the mean of the effects, which moves from the effect to the level if there is one
 */
record SlotRow(
        double shift, double weight, double floor, double scale, double average, double effect, double effectVariance) {
    Answer answer(Answer rest, boolean hasLevel) {
        return Answer.of(state(rest.state(), hasLevel), signal(rest.signal()));
    }

    Estimate signal(Estimate rest) {
        if (weight == 0 || !rest.isDetermined(0)) {
            return Estimates.of(shift, weight == 0 ? floor : Double.POSITIVE_INFINITY);
        }
        return Estimates.of(shift + weight * rest.mean(0), floor + weight * weight * rest.variance(0));
    }

    /** The effect comes last. Its covariance with the other states is not kept, and is given as 0. */
    Estimate state(Estimate rest, boolean hasLevel) {
        int n = rest.size();
        double[] old = Estimates.numbersOf(rest);
        double[] numbers = new double[(n + 1) * (n + 2)];
        for (int i = 0; i < n; i++) {
            numbers[i] = scale * old[i];
            for (int j = 0; j <= i; j++) {
                numbers[(n + 1) * (i + 1) + j] = scale * scale * old[n * (i + 1) + j];
            }
        }
        numbers[0] += hasLevel ? average : 0;
        numbers[n] = effect - (hasLevel ? average : 0);
        numbers[numbers.length - 1] = effectVariance;
        return Estimates.of("state", n + 1, numbers);
    }
}
