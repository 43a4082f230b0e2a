package dev.kalmia.internal.engine;

/** Which code takes the steps. Users always get {@link #AUTOMATIC}; tests hold the others to each other. */
public enum Route {
    AUTOMATIC,
    COMPILED,
    LOOPS,
    DENSE,
    SQUARE_ROOT
}
