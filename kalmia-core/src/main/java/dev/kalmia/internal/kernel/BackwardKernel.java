package dev.kalmia.internal.kernel;

/**
 * The Bryson-Frazier recursion, in place on an adjoint: the vector r and the matrix N, laid out like moments. They sum
 * up the later rows, so that the smoothed mean is x + P r and its covariance P − P N P. Not thread-safe.
 */
public interface BackwardKernel {
    /**
     * How much of a smoothed variance may cancel. It is far below the filter's T, since N has already been through the
     * filter's own cancellation.
     */
    double CANCELLATION = 64;

    /**
     * Writes the smoothed moments, and tells whether each variance is within the limit of Σ P² N, its terms' size. If
     * the row follows, that array comes with the next row's moments, and one prediction lies between the two.
     */
    boolean smooth(double[] filtered, double[] adjoint, double[] smoothed, boolean follows);

    /**
     * Writes the moments of the sensors' signals, if there is quick code for that and none of their variances cancels.
     * Tells whether it did.
     */
    default boolean project(double[] filtered, double[] smoothed, double[] sensors, double[] signal) {
        return false;
    }

    /**
     * Goes back through a row's updates. For each sensor it leaves u = e / F − k' r in place of the innovation, and
     * D = 1 / F + k' N k in place of the precision.
     */
    void retractUpdate(double[] adjoint, double[] sensors, double[] outcome);

    /** Goes back through a prediction: r becomes A' r, and N becomes A' N A. */
    void retractMove(double[] adjoint, double[] motion);
}
