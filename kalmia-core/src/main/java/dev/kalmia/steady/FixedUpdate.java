package dev.kalmia.steady;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.steady.FixedGains;
import java.util.BitSet;
import java.util.Objects;

/** One update of a fixed-gain filter. It owns its arguments. */
final class FixedUpdate implements Update {
    private final Estimate predicted;
    private final Estimate predictedObservation;
    private final FixedGains gains;
    private final double[] innovation;
    private final BitSet known;

    FixedUpdate(
            Estimate predicted, Estimate predictedObservation, FixedGains gains, double[] innovation, BitSet known) {
        this.predicted = predicted;
        this.predictedObservation = predictedObservation;
        this.gains = gains;
        this.innovation = innovation;
        this.known = known;
    }

    @Override
    public Estimate predicted() {
        return predicted;
    }

    @Override
    public Estimate predictedObservation() {
        return predictedObservation;
    }

    @Override
    public boolean hasInnovation(int observation) {
        return known.get(Objects.checkIndex(observation, innovation.length));
    }

    @Override
    public double innovation(int observation) {
        return innovation[required(observation)];
    }

    @Override
    public boolean hasGain(int state, int observation) {
        Objects.checkIndex(state, predicted.size());
        return hasInnovation(observation);
    }

    @Override
    public double gain(int state, int observation) {
        return gains.gain[state * innovation.length + required(observation)];
    }

    @Override
    public boolean hasPredictorGain(int state, int observation) {
        return hasGain(state, observation);
    }

    @Override
    public double predictorGain(int state, int observation) {
        return gains.predictorGain[state * innovation.length + required(observation)];
    }

    @Override
    public Score score() {
        double squares = gains.squares(innovation);
        return known.isEmpty() ? new Score(0, 0, 0) : new Score(gains.peak - squares / 2, squares, gains.rank);
    }

    private int required(int observation) {
        if (!hasInnovation(observation)) {
            throw new IllegalStateException(
                    "observation " + observation + " was missing or not predicted; ask hasInnovation first");
        }
        return observation;
    }
}
