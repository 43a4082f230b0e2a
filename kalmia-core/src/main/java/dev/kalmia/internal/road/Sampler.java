package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;

/** Draws one series from a model, with the timing that its filter assumes. Not thread-safe. */
public interface Sampler {
    /** Draws a row. If it throws a {@link dev.kalmia.model.RowException}, nothing but the draws has changed. */
    void step(double interval, double[] inputs);

    /** Goes on from a state that another sampler drew, on a row with these inputs. */
    default void resume(double[] state, double[] inputs) {
        throw new KalmiaException("this kind of model cannot be simulated as a mode");
    }

    /** Returns the mode that the last row was drawn in, counted from 0. */
    default int mode() {
        return 0;
    }

    double state(int index);

    /** Returns an observed quantity without its noise. */
    double signal(int index);

    double observation(int index);
}
