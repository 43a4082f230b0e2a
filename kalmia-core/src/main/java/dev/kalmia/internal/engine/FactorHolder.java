package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Factor;

/** A filter whose belief can be read and replaced in square-root form, which unlike moments may be diffuse. */
public interface FactorHolder {
    /** Returns the present belief. It lasts until the next call. */
    Belief belief();

    /** Replaces the belief, and keeps the row's inputs and the likelihood. */
    void setFactor(Factor factor);

    /** Tells whether there is no belief yet, because no row has had the columns that the prior reads. */
    boolean isWaiting();
}
