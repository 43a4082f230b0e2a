package dev.kalmia.internal.engine;

import dev.kalmia.internal.discrete.Discretisation;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.Rounding;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.SparseRows;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A model's A, Q and B u for one prediction. What is derived from them is kept until they change. */
public final class Motion {
    /** The coefficients, as {@link Layout} says. */
    public final double[] packed;

    public final boolean leadsIntoRow;
    public final boolean correlated;

    /** The part of the offset that comes from the last row's noise. */
    final double[] shared;

    /** Changes whenever A or Q does. */
    long version;

    /** The interval that the coefficients are for. */
    double interval;

    private final Layout layout;
    private final int n;
    private final RowMatrix transition;
    private final RowMatrix noise;
    private final RowMatrix gain;
    private final RowMatrix cross;
    private final boolean driven;
    private final @Nullable Discretisation discretisation;
    private final double[] push;
    private final double[] work;
    private final double[] crossWork;
    private final SparseRows sparse;
    private final Ldl factored;
    private long sparseVersion = -1;
    private long factoredVersion = -1;

    public Motion(Model model) {
        n = model.stateCount();
        layout = new Layout(n);
        transition = new RowMatrix(model, model.isContinuous() ? Coefficient.DRIFT : Coefficient.TRANSITION);
        noise = new RowMatrix(model, noiseOf(model));
        gain = new RowMatrix(model, Coefficient.INPUT_GAIN);
        cross = new RowMatrix(model, Coefficient.CROSS_COVARIANCE);
        driven = model.uses(Coefficient.INPUT_GAIN);
        correlated = model.uses(Coefficient.CROSS_COVARIANCE);
        leadsIntoRow = model.dynamicsLead().orElse(DynamicsLead.TO_NEXT_ROW) == DynamicsLead.INTO_THIS_ROW;
        packed = new double[layout.motionSize()];
        push = new double[n];
        shared = new double[n];
        work = new double[layout.motionSize()];
        crossWork = new double[correlated ? cross.values.length : 0];
        sparse = new SparseRows(n);
        factored = new Ldl(n);
        if (model.isContinuous()) {
            discretisation = new Discretisation(n, transition.values, noise.values, !isPlain(), packed);
            interval = Double.NaN;
        } else {
            discretisation = null;
            interval = 1;
            copyInto(packed);
        }
    }

    static Coefficient noiseOf(Model model) {
        return model.isContinuous() ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE;
    }

    /** Tells whether only the interval can change the coefficients. */
    public boolean isPlain() {
        return !driven && !varies();
    }

    /** Tells whether a row's values can change A or Q. */
    public boolean varies() {
        return correlated || transition.varies() || noise.varies();
    }

    public boolean isContinuous() {
        return discretisation != null;
    }

    private void copyInto(double[] target) {
        System.arraycopy(transition.values, 0, target, 0, n * n);
        System.arraycopy(noise.values, 0, target, n * n, n * n);
    }

    /** Discretises a continuous model for an interval. */
    void retime(double newInterval) {
        if (discretisation != null) {
            discretisation.write(newInterval);
            interval = newInterval;
            version++;
        }
    }

    /** Prepares a prediction that no observation's noise is correlated with. */
    public void prepare(double newInterval, double[] u) {
        if (takeInputs(u) || correlated) {
            if (isContinuous()) {
                interval = Double.NaN;
            } else {
                copyInto(packed);
                version++;
            }
        }
        requireKnown(u);
        if (newInterval != interval) {
            retime(newInterval);
        }
        if (discretisation != null && driven) {
            discretisation.integrate(push, layout.offset(0));
        } else {
            System.arraycopy(push, 0, packed, layout.offset(0), n);
        }
    }

    private boolean takeInputs(double[] u) {
        gain.fill(u);
        boolean changed = transition.fill(u);
        return noise.fill(u) || changed;
    }

    private void requireKnown(double[] u) {
        int blamed = leadsIntoRow ? 0 : -1;
        transition.requireKnown(blamed);
        noise.requireKnown(blamed);
        gain.requireKnown(blamed);
        for (int i = 0; driven && i < n; i++) {
            push[i] = gain.requireTimes(i, u, blamed);
        }
    }

    /**
     * Prepares the prediction that follows a row whose noise is correlated with the step's. Writing w = S R⁺ v + the rest
     * gives A − S R⁺ C, Q − S R⁺ S' and the offset S R⁺ (y − D u), and the rest is independent of the row.
     */
    public void prepareAfter(Decorrelation row, double[] rowInputs, double[] u) {
        takeInputs(u);
        requireKnown(u);
        copyInto(work);
        Arrays.fill(shared, 0);
        cross.fill(rowInputs);
        int m = row.count;
        for (int e = 0; e < crossWork.length; e++) {
            crossWork[e] = Double.isNaN(row.values[e % m]) ? 0 : cross.values[e];
            if (Double.isNaN(crossWork[e])) {
                cross.requireKnown(-1);
            }
        }
        for (int i = 0; i < n; i++) {
            row.unmix(crossWork, i * m, 1);
        }
        for (int s = 0; s < m; s++) {
            if (!Double.isNaN(row.values[s]) && row.packed[layout.noise(s)] > 0) {
                subtractShare(row, s);
            }
        }
        if (!Arrays.equals(work, 0, 2 * n * n, packed, 0, 2 * n * n)) {
            version++;
        }
        System.arraycopy(work, 0, packed, 0, 2 * n * n);
        for (int i = 0; i < n; i++) {
            packed[layout.offset(i)] = push[i] + shared[i];
        }
    }

    private void subtractShare(Decorrelation row, int s) {
        int m = row.count;
        for (int i = 0; i < n; i++) {
            double share = crossWork[i * m + s] / row.packed[layout.noise(s)];
            for (int j = 0; share != 0 && j < n; j++) {
                work[layout.transition(i, j)] -= share * row.packed[layout.row(s) + j];
                int place = n * n + i * n + j;
                double size = Math.sqrt(noise.values[i * n + i]) * Math.sqrt(noise.values[j * n + j]);
                work[place] = Rounding.snap(work[place] - share * crossWork[j * m + s], size);
            }
            shared[i] += share * row.values[s];
        }
    }

    /** Returns A's non-zero entries. */
    public SparseRows sparseTransition() {
        if (sparseVersion != version) {
            sparse.fill(packed);
            sparseVersion = version;
        }
        return sparse;
    }

    /** Returns Q in factored form. */
    public Ldl factoredNoise() {
        if (factoredVersion != version) {
            factored.factor(packed, n * n, work);
            factoredVersion = version;
        }
        return factored;
    }
}
