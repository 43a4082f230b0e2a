package dev.kalmia.internal.smooth;

import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.engine.Motion;
import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.Rounding;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.SparseRows;
import java.util.Arrays;

/**
 * What the later rows say of the state, as a square-root information filter that runs backward. It never inverts A, Q
 * or a prediction, and the smoothed state is just the filtered one after observing its readings.
 */
final class Future {
    private final Layout layout;
    private final int n;
    private final Evidence evidence;

    /** Over the step's independent noises, then the state before it. */
    private final Evidence joint;

    private final Ldl weights;
    private final Decorrelation readings;
    private final double[] work;
    private final double[] noise;
    private final double[] vector;

    Future(Layout layout) {
        this.layout = layout;
        n = layout.n();
        evidence = new Evidence(n);
        joint = new Evidence(2 * n);
        weights = new Ldl(n);
        readings = new Decorrelation(layout, n, true);
        work = new double[n * n];
        noise = new double[n * n];
        vector = new double[n];
    }

    void clear() {
        evidence.clear();
    }

    /** Conditions a filtered state on the later rows. */
    void inform(Factor state) {
        for (int j = 0; j < n; j++) {
            if (evidence.has(j)) {
                state.observe(evidence.rows, j * n, evidence.values[j], evidence.variances[j], vector, 0, work);
            }
        }
    }

    void add(Decorrelation row) {
        for (int s = 0; s < row.count; s++) {
            if (!Double.isNaN(row.values[s])) {
                evidence.setRow(row.packed, layout.row(s));
                evidence.add(row.values[s], row.packed[layout.noise(s)]);
            }
        }
    }

    /** Substitutes x = A x₀ + offset + G w in each reading, and rotates the noises w out. */
    void retract(Motion motion) {
        Ldl process = motion.factoredNoise();
        SparseRows a = motion.sparseTransition();
        joint.clear();
        System.arraycopy(process.pivots, 0, joint.variances, 0, n);
        for (int j = 0; j < n; j++) {
            if (!evidence.has(j)) {
                continue;
            }
            joint.clearRow();
            double value = evidence.values[j];
            for (int i = j; i < n; i++) {
                double weight = evidence.rows[j * n + i];
                value -= weight * motion.packed[layout.offset(i)];
                for (int k = 0; weight != 0 && k <= i; k++) {
                    joint.addTerm(k, process.pivots[k] > 0 ? weight * process.columns[k * n + i] : 0);
                }
                for (int e = a.starts[i]; e < a.starts[i + 1]; e++) {
                    joint.addTerm(n + a.columns[e], weight * a.values[e]);
                }
            }
            joint.add(value, evidence.variances[j]);
        }
        evidence.copyTail(joint);
    }

    /**
     * Takes over from r and N at a filtered state where they are still accurate. With N = H' W H, they are what the
     * readings H x = H mean + W⁻¹ H'⁻¹ r would give, in noise of covariance W⁻¹ − H P H'.
     */
    void takeOver(double[] filtered, double[] adjoint) {
        weights.factor(adjoint, n, work);
        double[] h = weights.columns;
        System.arraycopy(adjoint, 0, vector, 0, n);
        for (int j = 0; j < n; j++) {
            double expected = 0;
            for (int i = j; i < n; i++) {
                vector[i] -= i == j ? 0 : h[j * n + i] * vector[j];
                expected += h[j * n + i] * filtered[i];
            }
            boolean informative = 1 / weights.pivots[j] < Double.POSITIVE_INFINITY;
            vector[j] = informative ? expected + vector[j] / weights.pivots[j] : Double.NaN;
        }
        for (int a = 0; a < n; a++) {
            Arrays.fill(work, 0, n, 0);
            for (int i = a; i < n; i++) {
                for (int k = 0; h[a * n + i] != 0 && k < n; k++) {
                    work[k] += h[a * n + i] * filtered[layout.covariance(i, k)];
                }
            }
            for (int b = 0; b <= a; b++) {
                double entry = a == b ? 1 / weights.pivots[a] : 0;
                for (int k = b; k < n; k++) {
                    entry -= h[b * n + k] * work[k];
                }
                double size = 1 / Math.sqrt(weights.pivots[a]) / Math.sqrt(weights.pivots[b]);
                noise[a * n + b] = a == b ? Math.max(0, Rounding.snap(entry, size)) : entry;
            }
        }
        readings.select(h, noise, n, vector);
        readings.read(vector);
        evidence.clear();
        add(readings);
    }
}
