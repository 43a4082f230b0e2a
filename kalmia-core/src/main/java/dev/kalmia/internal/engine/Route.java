package dev.kalmia.internal.engine;

/** Which code takes the steps. A user's filter is {@link #AUTOMATIC}, unless it is in information form. */
public enum Route {
    AUTOMATIC,
    COMPILED,
    LOOPS,
    DENSE,
    SQUARE_ROOT,
    /** The square-root information form, which refuses noiseless sensors. */
    INFORMATION
}
