package dev.kalmia.internal.steady;

import dev.kalmia.KalmiaException;
import java.util.List;

/**
 * Solves the Wiener-Hopf equations of a finite filter by Levinson's recursion, in Whittle's form for several channels.
 * The taps stand side by side, lag 0 first.
 *
 * <p>Source: Whittle (1963).
 *
 * @param explained the covariance of the estimate, which is the target's less the error's
 */
public record Levinson(Matrix taps, Matrix explained) {
    /** A prediction variance this far below zero, against the channel's own, is not rounding. */
    private static final double INDEFINITE = 1e-8;

    /** Takes E y[t] y[t−k]' and E x[t] y[t−k]' for k from 0 to the length less one. */
    public static Levinson solve(List<Matrix> auto, List<Matrix> cross) {
        int m = auto.get(0).height();
        int targets = cross.get(0).height();
        // The best predictors of y[t] from the k rows before it, and of y[t−k] from the k after it, and their errors.
        Matrix forward = Matrix.zeros(m, 0);
        Matrix backward = forward;
        Matrix forwardError = auto.get(0);
        Matrix backwardError = forwardError;
        Matrix withOldest = Matrix.zeros(0, m);
        Matrix taps = Matrix.zeros(targets, 0);
        Matrix explained = Matrix.zeros(targets, targets);
        for (int k = 0; ; k++) {
            Matrix news = cross.get(k).minus(taps.times(withOldest));
            Matrix tap = divided(news, backwardError, auto.get(0), k);
            taps = taps.minus(tap.times(backward)).beside(tap);
            explained = explained.plus(tap.times(news.transposed()));
            if (k + 1 == cross.size()) {
                return new Levinson(taps, explained);
            }
            Matrix partial = auto.get(k + 1).minus(forward.times(withOldest));
            Matrix forwardStep = divided(partial, backwardError, auto.get(0), k);
            Matrix backwardStep = divided(partial.transposed(), forwardError, auto.get(0), k);
            Matrix longer = forward.minus(forwardStep.times(backward)).beside(forwardStep);
            backward = backwardStep.beside(backward.minus(backwardStep.times(forward)));
            forward = longer;
            forwardError = forwardError.minus(forwardStep.times(partial.transposed()));
            backwardError = backwardError.minus(backwardStep.times(partial));
            withOldest = auto.get(k + 1).above(withOldest);
        }
    }

    private static Matrix divided(Matrix covariance, Matrix error, Matrix variance, int lag) {
        Elimination.Solved solved =
                Elimination.solveSemidefinite(error, covariance.transposed(), Elimination.roundingFloors(variance));
        for (int j = 0; j < error.height(); j++) {
            if (solved.pivots()[j] < -INDEFINITE * variance.get(j, j)) {
                throw new KalmiaException("no process has these autocovariances: up to lag " + lag
                        + " they are not positive semi-definite; if they come from a sample, divide every lag's sum"
                        + " by the same count");
            }
        }
        return solved.solution().transposed();
    }
}
