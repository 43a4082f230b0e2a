package dev.kalmia.internal.road;

/** Draws whole paths of one series from their distribution given all its rows. */
public interface PathSampler {
    /** Returns one path as [row][quantity]: the signals, then any states that were asked for. NaN is not determined. */
    double[][] draw(Draws draws);
}
