package dev.kalmia.internal.modes;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.road.Answer;

/** One row's answer, for good. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record MixedAnswer(Estimate state, Estimate signal, double[] extras) implements Answer {
    @Override
    public double extra(int index) {
        return extras[index];
    }
}
