package dev.kalmia.internal.road;

/** Draws one series from a model, with the timing that its filter assumes. Not thread-safe. */
public interface Sampler {
    /** Draws a row. If it throws a {@link dev.kalmia.model.RowException}, nothing but the draws has changed. */
    void step(double interval, double[] inputs);

    double state(int index);

    /** Returns an observed quantity without its noise. */
    double signal(int index);

    double observation(int index);
}
