package dev.kalmia.internal.origin;

import dev.kalmia.model.Model;

/** What a model needs to know of its origin. */
public interface Addition {
    /** Returns the model that is added to. */
    Model rest();

    /** Tells whether the model cannot be written as its matrices. */
    boolean addsToMatrices();

    /** Tells whether slots keep the model's states from being those of its matrices. */
    boolean hasSlots();

    /** Tells whether the rest is a model of the data's logarithms. */
    boolean isOfLogarithms();
}
