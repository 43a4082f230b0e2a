package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.Matrices;
import java.util.Arrays;

/**
 * Where a belief is and how wide, as a linearisation needs it: a mean and L D L'. A state that is not determined has no
 * width here. The formulas use it only linearly, so any mean serves.
 */
final class Spread {
    /** The share of each variance that is added before a solve, so that rounding cannot pass for a direction. */
    private static final double FLOOR = 1e-12;

    final double[] mean;
    final boolean[] undetermined;
    Ldl covariance;

    private final int n;
    private final Ldl own;
    private final Ldl floored;
    private final double[] unit;
    private final double[] sizes;
    private boolean hasFloored;
    private final double[] identity;
    private final double[] described;
    private final double[] work;

    Spread(int n) {
        this.n = n;
        mean = new double[n];
        undetermined = new boolean[n];
        own = new Ldl(n);
        covariance = own;
        floored = new Ldl(n);
        unit = new double[n];
        sizes = new double[n];
        identity = new double[n * n];
        Matrices.setIdentity(identity, n);
        described = new double[n + n * n];
        work = new double[2 * n * n];
    }

    /** Takes a belief, which must then stay as it is. */
    void locate(Factor belief) {
        Arrays.fill(undetermined, false);
        hasFloored = false;
        covariance = belief.covariance;
        if (!belief.isDiffuse()) {
            System.arraycopy(belief.mean, 0, mean, 0, n);
            return;
        }
        belief.describe(identity, n, described, work);
        System.arraycopy(described, 0, mean, 0, n);
        for (int i = 0; i < n; i++) {
            undetermined[i] = described[n + i * n + i] == Double.POSITIVE_INFINITY;
            for (int j = 0; j <= i; j++) {
                described[n + i * n + j] = undetermined[i] || undetermined[j] ? 0 : described[n + i * n + j];
            }
        }
        own.factor(described, n, work);
        covariance = own;
    }

    /** Replaces v by P⁻¹ v, and returns v' P⁻¹ v. States with no variance are left out. */
    double solve(double[] v) {
        floor();
        double squares = 0;
        for (int j = 0; j < n; j++) {
            for (int i = j + 1; i < n; i++) {
                v[i] -= floored.columns[j * n + i] * v[j];
            }
            double weighed = floored.pivots[j] > 0 ? v[j] / floored.pivots[j] : 0;
            squares += weighed * v[j];
            v[j] = weighed;
        }
        for (int j = n - 1; j >= 0; j--) {
            for (int i = j + 1; i < n; i++) {
                v[j] -= floored.columns[j * n + i] * v[i];
            }
        }
        return squares;
    }

    private void floor() {
        if (hasFloored) {
            return;
        }
        floored.copyFrom(covariance);
        boolean nearlySingular = false;
        for (int i = 0; i < n; i++) {
            nearlySingular |= covariance.pivots[i] * Layout.CANCELLATION < covariance.variance(i);
        }
        for (int i = 0; nearlySingular && i < n; i++) {
            Arrays.fill(unit, 0);
            Arrays.fill(sizes, 0);
            unit[i] = 1;
            floored.add(unit, sizes, FLOOR * covariance.variance(i));
        }
        hasFloored = true;
    }

    /** Adds P v to a vector. */
    void addProduct(double[] v, double[] to) {
        for (int j = 0; j < n; j++) {
            double weight = 0;
            for (int i = j; i < n; i++) {
                weight += covariance.columns[j * n + i] * v[i];
            }
            for (int i = j; i < n; i++) {
                to[i] += covariance.columns[j * n + i] * covariance.pivots[j] * weight;
            }
        }
    }
}
