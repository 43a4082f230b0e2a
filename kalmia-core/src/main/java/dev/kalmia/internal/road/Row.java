package dev.kalmia.internal.road;

/** A reading on the road, in whatever form its carrier has it. */
public interface Row<T> {
    String key();

    T time();

    /** Returns a lane's observations. The array may be reused once the next row is asked for its own. */
    double[] observations(int lane);

    double[] inputs(int lane);
}
