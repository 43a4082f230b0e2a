package dev.kalmia.filter;

/**
 * The inside of one update, for the whole row at once. Indices count from 0. Immutable, and safe to share between
 * threads. Asking for a value that it does not have throws {@link IllegalStateException}.
 */
public interface Update {
    /** Returns the state before the update. */
    Estimate predicted();

    /** Returns the observations as they were predicted: mean C x + D u, and the innovation's covariance F. */
    Estimate predictedObservation();

    /** Tells whether an observation was present, and its prediction determined. */
    boolean hasInnovation(int observation);

    /** Returns an observation less its prediction. */
    double innovation(int observation);

    /** Tells whether the observation was present, and the filtered state determined. */
    boolean hasGain(int state, int observation);

    /** Returns an entry of K: how far the filtered state moves for each unit of innovation. */
    double gain(int state, int observation);

    /** Tells whether the observation was present, and the next prediction determined. */
    boolean hasPredictorGain(int state, int observation);

    /**
     * Returns an entry of G = (A P C' + S) F⁻¹: how far the next prediction moves for each unit of innovation. Where
     * the next step is not known yet, A is that of this row's inputs and interval.
     */
    double predictorGain(int state, int observation);

    /** Returns the row's log-likelihood term and normalised innovation. */
    Score score();
}
