package dev.kalmia.internal.road;

import dev.kalmia.filter.Update;

/**
 * An update whose prediction is not Gaussian. The diagnostics need numbers that are standard normal under the model, so
 * it gives the normal quantile of each value's place in its prediction: Rosenblatt's (1952) transformation.
 */
public interface NormalScores {
    /** Takes an observation that has an innovation. */
    double normalScore(int observation);

    /** Returns that for any update, which for a Gaussian one is e / √F; or NaN where there is none. */
    static double of(Update update, int observation) {
        double variance = update.hasInnovation(observation)
                ? update.predictedObservation().variance(observation)
                : 0;
        if (!(variance > 0)) {
            return Double.NaN;
        }
        return update instanceof NormalScores scores
                ? scores.normalScore(observation)
                : update.innovation(observation) / Math.sqrt(variance);
    }
}
