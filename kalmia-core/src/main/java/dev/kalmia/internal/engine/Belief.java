package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.Lyapunov;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.Arrays;

/** What is known of the state, in one of its two forms. */
public final class Belief {
    // The forms, as they are numbered in saved state.
    static final int MOMENTS = 0;
    static final int FACTORED = 1;
    public static final int DIFFUSE = 2;
    static final int LOSSY = 3;

    /** The covariance form, as {@link Layout} says. */
    public final double[] moments;

    /** The square-root form. */
    public final Factor factor;

    /** Which of the two holds. */
    public boolean factored;

    final int n;
    final int unknowns;

    public Belief(int n, int unknowns) {
        this.n = n;
        this.unknowns = unknowns;
        moments = new double[n + n * n];
        factor = new Factor(n, unknowns);
    }

    /** Returns a model's prior. In information form, every state is an unknown. */
    static Belief prior(Model model, Route route) {
        int n = model.stateCount();
        double[][] covariance = priorCovariance(model);
        int[] diffuse = new int[n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (covariance[i][i] == Double.POSITIVE_INFINITY) {
                covariance[i][i] = 0;
                diffuse[count++] = i;
            }
        }
        Belief prior = new Belief(n, route == Route.INFORMATION ? n : count);
        System.arraycopy(Arrays.copyOf(model.prior().mean(), n), 0, prior.moments, 0, n);
        for (int i = 0; i < n; i++) {
            System.arraycopy(covariance[i], 0, prior.moments, n + i * n, i + 1);
        }
        prior.factor.set(prior.moments, new double[n * n]);
        prior.factor.forget(Arrays.copyOf(diffuse, count));
        if (route == Route.INFORMATION) {
            prior.factor.toInformation(new Evidence(3 * n));
        }
        prior.factored = true;
        return prior;
    }

    /** Returns the prior's covariance in new arrays, with an infinite variance for a diffuse state. */
    public static double[][] priorCovariance(Model model) {
        int n = model.stateCount();
        if (model.prior().kind() == Prior.Kind.STATIONARY) {
            double[][] noise = model.matrix(Motion.noiseOf(model));
            return (model.isContinuous()
                            ? Lyapunov.continuous(model.matrix(Coefficient.DRIFT), noise)
                            : Lyapunov.discrete(model.matrix(Coefficient.TRANSITION), noise))
                    .orElseThrow();
        }
        if (model.prior().kind() != Prior.Kind.DIFFUSE) {
            return model.prior().covariance();
        }
        double[][] covariance = new double[n][n];
        for (int i = 0; i < n; i++) {
            covariance[i][i] = Double.POSITIVE_INFINITY;
        }
        return covariance;
    }

    /** Returns room for another belief about the same state. */
    public Belief blank() {
        return new Belief(n, unknowns);
    }

    public void copyFrom(Belief other) {
        factored = other.factored;
        if (factored) {
            factor.copyFrom(other.factor);
        } else {
            System.arraycopy(other.moments, 0, moments, 0, moments.length);
        }
    }

    /** Becomes another belief, or itself, in square-root form. It needs n² of work. */
    public void factorFrom(Belief other, double[] work) {
        if (other.factored) {
            factor.copyFrom(other.factor);
        } else {
            factor.set(other.moments, work);
        }
        factored = true;
    }

    public boolean isDiffuse() {
        return factored && factor.isDiffuse();
    }

    /** Tells whether a prior gives some combination of the states no variance. */
    boolean hasExactDirection() {
        return factor.covariance.rank() + unknowns < n;
    }

    public int form() {
        return isDiffuse() ? DIFFUSE : factored ? FACTORED : MOMENTS;
    }

    public int savedSize(int form) {
        return 1 + Packing.size(n) + (form == DIFFUSE ? factor.savedUnknownsSize() : 0);
    }

    public int save(int form, double[] to, int start) {
        to[start] = form;
        if (factored) {
            return factor.save(to, start + 1);
        }
        return Packing.pack(moments, n, to, start + 1);
    }

    public int load(double[] from, int start) {
        factored = from[start] == FACTORED || from[start] == DIFFUSE;
        if (factored) {
            return factor.load(from, start + 1, from[start] == DIFFUSE);
        }
        return Packing.unpack(from, start + 1, moments, n);
    }
}
