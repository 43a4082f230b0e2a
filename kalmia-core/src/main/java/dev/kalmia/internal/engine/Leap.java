package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.linalg.SparseRows;
import java.util.Arrays;

/**
 * Many equal predictions as one, by repeated squaring: k steps cost log k. The offset and the noise of k steps are the
 * mean and the covariance of a state that starts at exactly zero, so they are doubled in square-root form.
 */
public final class Leap {
    /** A row of more predictions than this takes its first and its last alone, and the rest in one leap. */
    public static final long FROM_MOVES = 10_000;

    public final SparseRows transition;

    /** The same, dense. */
    public final double[] power;

    private final int n;
    private final int offsetAt;

    private final double[] product;
    private Factor sum;
    private Factor spare;

    Leap(Layout layout) {
        n = layout.n();
        offsetAt = layout.offset(0);
        transition = new SparseRows(n);
        power = new double[n * n];
        product = new double[n * n];
        sum = new Factor(n, 0);
        spare = new Factor(n, 0);
    }

    /** Becomes a number of a prepared motion's steps. */
    void span(Motion step, long count) {
        Matrices.setIdentity(power, n);
        transition.fill(power);
        Arrays.fill(sum.mean, 0);
        sum.covariance.clear();
        for (long bit = Long.highestOneBit(count); bit > 0; bit >>= 1) {
            spare.predict(sum, transition, sum.mean, 0, sum.covariance);
            take(power);
            if ((count & bit) != 0) {
                spare.predict(sum, step.sparseTransition(), step.packed, offsetAt, step.factoredNoise());
                take(step.packed);
            }
        }
    }

    private void take(double[] further) {
        Factor old = sum;
        sum = spare;
        spare = old;
        Matrices.multiply(further, power, product, n);
        System.arraycopy(product, 0, power, 0, power.length);
        transition.fill(power);
    }

    public double[] offset() {
        return sum.mean;
    }

    public Ldl noise() {
        return sum.covariance;
    }
}
