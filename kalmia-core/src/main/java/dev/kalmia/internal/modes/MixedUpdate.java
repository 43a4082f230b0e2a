package dev.kalmia.internal.modes;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.road.NormalScores;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * The modes' updates as one. The predictions and the innovation are mixed by the probabilities before the row, and the
 * gains by those after it.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record MixedUpdate(
        List<Update> updates,
        double[] before,
        double[] after,
        Estimate predicted,
        Estimate predictedObservation,
        Mixture signals,
        Score score)
        implements Update, NormalScores {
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

    /** Works in the tail that the value lies in, which keeps its digits. */
    @Override
    public double normalScore(int observation) {
        double below = 0;
        double above = 0;
        double nearest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < before.length; j++) {
            double own = NormalScores.of(updates.get(j), observation);
            if (before[j] > 0 && !Double.isNaN(own)) {
                below += before[j] * Erfc.value(-own / Math.sqrt(2));
                above += before[j] * Erfc.value(own / Math.sqrt(2));
                nearest = Math.abs(own) < Math.abs(nearest) ? own : nearest;
            }
        }
        double tails = 2 * Math.min(below, above) / (below + above);
        if (!(tails > Double.MIN_NORMAL)) {
            return Double.isFinite(nearest) ? nearest : Double.NaN;
        }
        return Math.copySign(Math.sqrt(2) * InverseErfc.value(tails), below - above);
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
