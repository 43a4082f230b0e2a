package dev.kalmia.internal.modes;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.road.GaussianFilter;

/** One mode's filter, with what mixing needs of it: its belief read and replaced, and a row taken back. */
interface Mode {
    double[] NO_MOMENTS = {};

    GaussianFilter filter();

    /** Returns the belief, in a form that has lost nothing. It lasts until the next call. */
    Belief belief();

    /** Tells whether there is no belief yet, because no row has had the columns that the prior reads. */
    default boolean isWaiting() {
        return false;
    }

    /** Notes the present state for {@link #undo}. */
    void begin();

    void undo();

    /** Tells whether some state was undetermined then. */
    boolean wasDiffuse();

    /** Returns the mean and the covariance, or an empty array if they are diffuse or would lose digits. */
    default double[] moments() {
        Belief belief = belief();
        return belief.factored || isWaiting() ? NO_MOMENTS : belief.moments;
    }

    /** Returns where to write the moments that {@link #takeRoom} goes on from. */
    double[] room();

    void takeRoom();

    /** Returns the number of diffuse unknowns that this mode's {@link Factor} has room for. */
    default int unknowns() {
        return belief().factor.evidence().n;
    }

    /** Writes the belief in square-root form. It needs n² of work. */
    default void read(Factor to, double[] work) {
        Belief belief = belief();
        if (belief.factored) {
            to.copyFrom(belief.factor);
        } else {
            to.set(belief.moments, work);
        }
    }

    void take(Factor belief);

    /** Multiplies a probability by the last row's likelihood. */
    default void weigh(ModeProbabilities probabilities, int index) {
        probabilities.weigh(index, 1, filter().lastLogLikelihood());
    }
}
