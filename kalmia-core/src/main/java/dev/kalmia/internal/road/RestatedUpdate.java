package dev.kalmia.internal.road;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;

/**
 * Another filter's update, in the terms of the filter that wraps it. A state that the wrapper adds has no gain.
 *
 * @param scale multiplies the innovations
 */
public record RestatedUpdate(Update inner, Estimate predicted, Estimate predictedObservation, double scale, Score score)
        implements Update {
    @Override
    public boolean hasInnovation(int observation) {
        return inner.hasInnovation(observation);
    }

    @Override
    public double innovation(int observation) {
        return scale * inner.innovation(observation);
    }

    @Override
    public boolean hasGain(int state, int observation) {
        return state < inner.predicted().size() && inner.hasGain(state, observation);
    }

    @Override
    public double gain(int state, int observation) {
        return inner.gain(ofInner(state), observation);
    }

    @Override
    public boolean hasPredictorGain(int state, int observation) {
        return state < inner.predicted().size() && inner.hasPredictorGain(state, observation);
    }

    @Override
    public double predictorGain(int state, int observation) {
        return inner.predictorGain(ofInner(state), observation);
    }

    private int ofInner(int state) {
        if (state >= inner.predicted().size()) {
            throw new IllegalStateException("state " + state + " has no gain on the innovation; ask hasGain first");
        }
        return state;
    }
}
