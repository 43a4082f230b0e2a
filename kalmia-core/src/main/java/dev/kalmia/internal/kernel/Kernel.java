package dev.kalmia.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The covariance form, on arrays laid out as {@link Layout} says. NaN in z is a missing value. A method returns false,
 * leaving rubbish in what it writes, where the guard trips or a result is not finite. Not thread-safe.
 *
 * <p>The guard asks of each sensor, present or not, that its spread be under both its limit and T F.
 */
public interface Kernel {
    /** Predicts, then updates. */
    boolean step(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome);

    /** Updates. */
    boolean update(double[] from, double[] to, double[] sensors, double[] z, double[] outcome);

    /** Steps the mean alone, with the gains and precisions that are in the outcome. It needs every value. */
    boolean coast(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome);

    /** Notes that some rows of a series are to come, and returns this kernel as loops over rows, if they are worth it. */
    default @Nullable RowLoops forRows(int rows) {
        return null;
    }

    /** Returns the name that users see. */
    String name();
}
