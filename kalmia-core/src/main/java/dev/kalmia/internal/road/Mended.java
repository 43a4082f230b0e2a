package dev.kalmia.internal.road;

import dev.kalmia.model.Series;
import java.util.BitSet;
import java.util.List;

/**
 * A whole series after the faults that its kind of data is known for.
 *
 * @param series the rows to estimate from, in which the outliers are already missing
 * @param outliers the rows that are outliers under any model
 * @param remarks what else was changed, in words for the user that follow a count
 */
public record Mended(Series series, BitSet outliers, List<Remark> remarks) {
    /** Something that was done to a number of rows. */
    public record Remark(String text, int rows) {}

    public static Mended not(Series series) {
        return new Mended(series, new BitSet(), List.of());
    }
}
