package dev.kalmia.internal.road;

/**
 * A filter whose belief is one mean and one covariance, as those of matrices and of formulas are, so that an estimator
 * can be built on several of them. Moments are the n means, then the covariance by rows, of which the lower triangle
 * counts. Nothing here allocates.
 */
public interface GaussianFilter extends Filter {
    /** Replaces the belief, and keeps the row's inputs and the likelihood. Before the first row it replaces the prior. */
    void setMoments(double[] moments);

    /** Writes the belief, or returns false if some state is not determined. */
    boolean readMoments(double[] moments);

    /** Tells whether a state is an angle that wraps at ±π. */
    boolean isAngle(int state);

    /** Writes the last row as the filter took it. Ask straight after {@link #step}. */
    void linearise(Linearisation row);
}
