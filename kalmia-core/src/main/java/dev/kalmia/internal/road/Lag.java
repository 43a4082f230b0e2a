package dev.kalmia.internal.road;

import org.jspecify.annotations.Nullable;

/** A fixed-lag smoother of one series, from its start or its last jump. Not thread-safe. */
public interface Lag {
    /** Takes the row that a filter has just taken. An outlier's values are NaN. */
    void add(double interval, double[] y, double[] u, Filter filter);

    /** Returns the answer for the row that is a number of rows before the last, up to the lag. */
    Answer answer(int rowsBack);

    /** Returns the filter that {@link #add} steps, if the smoother runs its own and needs no other; or null. */
    default @Nullable Filter ownFilter() {
        return null;
    }

    /** Before any row, goes on from the state of the filter that {@link #add} will be shown. */
    default void startFrom(Filter filter) {
        Filter own = ownFilter();
        if (own != null) {
            own.copyFrom(filter);
        }
    }
}
