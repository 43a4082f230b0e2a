package dev.kalmia.internal.road;

import java.util.function.DoubleSupplier;

/** Seeded random numbers. {@link #getAsDouble} is a draw of the noise's law, with mean 0 and variance 1. */
public interface Draws extends DoubleSupplier {
    /** Returns a draw that is even between 0 and 1, and is neither. */
    double uniform();
}
