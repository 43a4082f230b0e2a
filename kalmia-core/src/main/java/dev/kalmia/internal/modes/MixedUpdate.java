package dev.kalmia.internal.modes;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The modes' updates as one. The predictions and the innovation are mixed by the probabilities before the row, and the
 * gains by those after it.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record MixedUpdate(
        List<Update> updates,
        double[] after,
        Estimate predicted,
        Estimate predictedObservation,
        Mixture signals,
        Score score)
        implements Update {
    @Override
    public boolean hasInnovation(int observation) {
        return predictedObservation.isDetermined(observation)
                && updates.get(Mixture.heaviest(after)).hasInnovation(observation);
    }

    @Override
    public double innovation(int observation) {
        Update surest = updates.get(Mixture.heaviest(after));
        double mixed = predictedObservation.mean(observation);
        double own = surest.predictedObservation().mean(observation);
        return surest.innovation(observation) + (signals.near(observation, own, mixed) - mixed);
    }

    @Override
    public boolean hasGain(int state, int observation) {
        return !Double.isNaN(average(update -> update.hasGain(state, observation) ? 0 : Double.NaN));
    }

    @Override
    public double gain(int state, int observation) {
        return average(update -> update.gain(state, observation));
    }

    @Override
    public boolean hasPredictorGain(int state, int observation) {
        return !Double.isNaN(average(update -> update.hasPredictorGain(state, observation) ? 0 : Double.NaN));
    }

    @Override
    public double predictorGain(int state, int observation) {
        return average(update -> update.predictorGain(state, observation));
    }

    private double average(ToDoubleFunction<Update> quantity) {
        double sum = 0;
        for (int j = 0; j < after.length; j++) {
            sum += after[j] > 0 ? after[j] * quantity.applyAsDouble(updates.get(j)) : 0;
        }
        return sum;
    }
}
