package dev.kalmia.internal.smooth;

import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.engine.Motion;
import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.Pivoting;
import dev.kalmia.internal.factor.Rounding;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.SparseRows;
import java.util.Arrays;

/**
 * What the later rows say of the state, as a square-root information filter that runs backward. It never inverts A, Q
 * or a prediction, and the smoothed state is just the filtered one after observing its readings.
 *
 * <p>The two-filter smoother of Fraser and Potter (1969).
 */
public final class BackwardInformationFilter {
    /** An exact reading whose rounding has grown this many times on its way back is no longer taken as exact. */
    private static final double GROWN = 1e4;

    private static final double SPENT = 1e125;

    /** A variance that fades row by row stops short of the subnormal numbers, whose ratios have few digits. */
    private static final double LEAST_VARIANCE = 1e-280;

    private final Layout layout;
    private final int n;
    private final Evidence evidence;

    /** Over the step's independent noises, then the state before it. */
    private final Evidence joint;

    private final double[] h;
    private final double[] weights;
    private final double[] values;
    private final double[] residual;
    private final Decorrelation readings;
    private final double[] work;
    private final double[] noise;
    private final double[] vector;

    public BackwardInformationFilter(Layout layout) {
        this.layout = layout;
        n = layout.n();
        evidence = new Evidence(n);
        joint = new Evidence(2 * n);
        h = new double[n * n];
        weights = new double[n];
        values = new double[n];
        residual = new double[n];
        readings = new Decorrelation(layout, n, true);
        work = new double[n * n];
        noise = new double[n * n];
        vector = new double[n];
    }

    /** Returns the readings, which a caller that follows several futures may replace. */
    public Evidence evidence() {
        return evidence;
    }

    public void clear() {
        evidence.clear();
    }

    /** Conditions a filtered state on the later rows, and tells whether rounding cost a state all its digits. */
    public boolean inform(Factor state, boolean countsRounding) {
        boolean lostDigits = false;
        for (int j = 0; j < n; j++) {
            if (evidence.has(j)) {
                double size = Math.abs(evidence.values[j]) + state.sizeOf(evidence.rows, j * n);
                double carried = Math.sqrt(evidence.roundings[j]);
                double rounding = Rounding.variance(size + carried);
                boolean faded = evidence.variances[j] > 0 && evidence.variances[j] < rounding;
                state.rounding = countsRounding || faded || carried > GROWN * size ? rounding : 0;
                state.observe(evidence.rows, j * n, evidence.values[j], evidence.variances[j], vector, 0, work);
                lostDigits |= state.lostDigits;
            }
        }
        return lostDigits;
    }

    public void add(Decorrelation row) {
        for (int s = 0; s < row.count; s++) {
            if (!Double.isNaN(row.values[s])) {
                evidence.setRow(row.packed, layout.row(s));
                evidence.add(row.values[s], row.packed[layout.noise(s)], row.values[s] * row.values[s]);
            }
        }
    }

    void retract(Motion motion) {
        retract(motion.sparseTransition(), motion.packed, layout.offset(0), motion.factoredNoise());
    }

    /** Substitutes x = A x₀ + offset + G w in each reading, and rotates the noises w out. */
    public void retract(SparseRows a, double[] offset, int offsetAt, Ldl process) {
        joint.clear();
        System.arraycopy(process.pivots, 0, joint.variances, 0, n);
        for (int j = 0; j < n; j++) {
            if (!evidence.has(j) || isSpent(j)) {
                continue;
            }
            joint.clearRow();
            double value = evidence.values[j];
            for (int i = j; i < n; i++) {
                double weight = evidence.rows[j * n + i];
                value -= weight * offset[offsetAt + i];
                for (int k = 0; weight != 0 && k <= i; k++) {
                    joint.addTerm(k, process.pivots[k] > 0 ? weight * process.columns[k * n + i] : 0);
                }
                for (int e = a.starts[i]; e < a.starts[i + 1]; e++) {
                    joint.addTerm(n + a.columns[e], weight * a.values[e]);
                }
            }
            double variance = evidence.variances[j] == 0 ? 0 : Math.max(evidence.variances[j], LEAST_VARIANCE);
            joint.add(value, variance, evidence.roundings[j] + value * value);
        }
        evidence.copyTail(joint);
    }

    /** Tells whether an exact reading has grown on its way back until it is about to overflow. */
    private boolean isSpent(int j) {
        double size = Math.sqrt(evidence.roundings[j]) / (1 + Math.abs(evidence.values[j]));
        for (int i = j; i < n; i++) {
            size += Math.abs(evidence.rows[j * n + i]);
        }
        return evidence.variances[j] == 0 && !(size < SPENT);
    }

    /**
     * Takes over from r and N at a filtered state where they are still accurate. With N = H' W H, they are what the
     * readings H x = H mean + W⁻¹ H'⁻¹ r would give, in noise of covariance W⁻¹ − H P H'.
     */
    void takeOver(double[] filtered, double[] adjoint) {
        int count = split(adjoint);
        Arrays.fill(noise, 0);
        for (int a = 0; a < count; a++) {
            Arrays.fill(work, 0, n, 0);
            for (int i = 0; i < n; i++) {
                values[a] += h[a * n + i] * filtered[i];
                for (int k = 0; h[a * n + i] != 0 && k < n; k++) {
                    work[k] += h[a * n + i] * filtered[layout.covariance(i, k)];
                }
            }
            for (int b = 0; b <= a; b++) {
                double entry = a == b ? 1 / weights[a] : 0;
                for (int k = 0; k < n; k++) {
                    entry -= h[b * n + k] * work[k];
                }
                noise[a * n + b] = a == b ? Math.max(0, Rounding.snap(entry, 1 / weights[a])) : entry;
            }
        }
        readings.select(h, noise, n, values);
        readings.read(values);
        evidence.clear();
        add(readings);
    }

    /**
     * Finds H, W and W⁻¹ H'⁻¹ r, and returns the number of readings. H stays in pivot order: made triangular, a singular N would
     * give it huge rows of tiny weight.
     */
    private int split(double[] adjoint) {
        Arrays.fill(values, Double.NaN);
        System.arraycopy(adjoint, 0, residual, 0, n);
        Pivoting.start(adjoint, n, n, work);
        int count = 0;
        for (int p = Pivoting.next(adjoint, n, n, work); p >= 0; p = Pivoting.next(adjoint, n, n, work)) {
            double weight = Pivoting.eliminate(adjoint, n, n, work, p, vector);
            double pull = residual[p];
            for (int i = 0; i < n; i++) {
                residual[i] -= pull * vector[i];
            }
            count = append(count, weight, pull);
        }
        // r still pulls where N has sunk into its rounding, by the square root of that. A reading that weak carries it.
        for (int i = 0; i < n; i++) {
            if (residual[i] != 0) {
                Arrays.fill(vector, 0);
                vector[i] = 1;
                count = append(count, Pivoting.SINGULAR * adjoint[layout.covariance(i, i)], residual[i]);
            }
        }
        return count;
    }

    private int append(int count, double weight, double pull) {
        if (!(weight > 0 && 1 / weight < Double.POSITIVE_INFINITY)) {
            return count;
        }
        System.arraycopy(vector, 0, h, count * n, n);
        weights[count] = weight;
        values[count] = pull / weight;
        return count + 1;
    }
}
