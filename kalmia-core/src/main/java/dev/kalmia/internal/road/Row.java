package dev.kalmia.internal.road;

/** A reading on the road, in whatever form its carrier has it. */
public interface Row<T> {
    String key();

    T time();

    /** Returns a lane's observations. The array may be reused once the next row is asked for its own. */
    double[] observations(int lane);

    double[] inputs(int lane);

    /** Returns the row's line in its file, or 0 if it has none. */
    default long line() {
        return 0;
    }
}
