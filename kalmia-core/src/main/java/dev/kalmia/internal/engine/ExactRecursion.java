package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.Rounding;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.linalg.SparseRows;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import java.util.Arrays;

/**
 * Finds the models that can know a state exactly, but only through an unstable recursion. Its variance then rests on
 * zero, a solution of the Riccati equation that does not stabilise, while rounding in its mean grows without bound.
 *
 * <p>The test runs the covariance from zero until its rank stops growing. What is then still exact is invariant under
 * the closed loop A (I − K C), and that block's spectral radius decides.
 */
final class ExactRecursion {
    /** Between the powers 2¹⁶ and 2¹⁷, a root of 1.0002 outgrows {@link #GROWTH}, and no short chain of unit roots does. */
    private static final int SQUARINGS = 17;

    private static final double GROWTH = 1e4;

    private final int n;
    private final int m;
    private final Layout layout;
    private final Motion motion;
    private final Sensors sensors;
    private final double[] inputs;
    private final double[] vector;
    private final double[] sizes;

    private ExactRecursion(Model model) {
        n = model.stateCount();
        m = model.observationCount();
        layout = new Layout(n);
        motion = new Motion(model);
        sensors = new Sensors(model);
        inputs = new double[model.inputCount()];
        Arrays.fill(inputs, 1); // a variance that the data give counts as positive
        vector = new double[n];
        sizes = new double[n];
    }

    /** Tries all the sensors, none, and each alone, since values may be missing. A and C must be constant to tell. */
    static boolean isUnstable(Model model, Belief prior, Sensors sensors) {
        boolean startsExact = prior.hasExactDirection();
        int noiseless = noiseless(sensors.independent, new Layout(prior.n));
        if ((!startsExact && noiseless < 2)
                || model.varies(Coefficient.TRANSITION)
                || model.varies(Coefficient.DRIFT)
                || model.varies(Coefficient.OBSERVATION)) {
            return false;
        }
        ExactRecursion test = new ExactRecursion(model);
        boolean repeat = test.sensorsRepeat();
        if (!startsExact && !repeat) {
            return false;
        }
        // Three or more sensors that repeat each other can be missing in too many ways to try.
        boolean unstable = (repeat && noiseless > 2 && prior.n > 1) || test.grows(0, test.m) || test.grows(0, 0);
        for (int s = 0; !unstable && test.m > 1 && s < test.m; s++) {
            unstable = test.grows(s, s + 1);
        }
        return unstable;
    }

    private static int noiseless(Decorrelation row, Layout layout) {
        int count = 0;
        for (int s = 0; s < row.count; s++) {
            count += row.packed[layout.noise(s)] == 0 ? 1 : 0;
        }
        return count;
    }

    /** Prepares a row on which a range of the sensors have values, and the step after it. */
    private Decorrelation prepare(int from, int to) {
        double[] y = new double[m];
        Arrays.setAll(y, s -> s >= from && s < to ? 0 : Double.NaN);
        sensors.select(y, inputs);
        sensors.read(y, inputs);
        if (motion.correlated) {
            motion.prepareAfter(sensors.independent, inputs, inputs);
        } else {
            motion.prepare(1, inputs);
        }
        return sensors.independent;
    }

    /** Tells whether C Q C' + R is singular. If not, a prior of full rank leads to the stabilising solution. */
    private boolean sensorsRepeat() {
        Decorrelation row = prepare(0, m);
        Ldl covariance = new Ldl(n);
        covariance.copyFrom(motion.factoredNoise());
        boolean repeat = false;
        for (int s = 0; s < m; s++) {
            repeat |= covariance.observe(row.packed, layout.row(s), row.packed[layout.noise(s)], vector) == 0;
        }
        return repeat;
    }

    private boolean grows(int from, int to) {
        Decorrelation row = prepare(from, to);
        Ldl predicted = new Ldl(n);
        Ldl filtered = new Ldl(n);
        double[][] gains = new double[m][n];
        predicted.copyFrom(motion.factoredNoise());
        for (int rank = -1; predicted.rank() > rank; ) {
            rank = predicted.rank();
            if (rank == n) {
                return false;
            }
            filtered.copyFrom(predicted);
            for (int s = from; s < to; s++) {
                filtered.observe(row.packed, layout.row(s), row.packed[layout.noise(s)], gains[s]);
            }
            predicted.predict(filtered, motion.sparseTransition(), motion.factoredNoise());
        }
        int size = n - predicted.rank();
        return explodes(exactBlock(predicted, row, gains, size), size);
    }

    /** Returns the rows and columns of L⁻¹ A (I − K C) L whose pivots are zero. */
    private double[] exactBlock(Ldl covariance, Decorrelation row, double[][] gains, int size) {
        SparseRows transition = motion.sparseTransition();
        double[] block = new double[size * size];
        int at = 0;
        for (int j = 0; j < n; j++) {
            if (covariance.pivots[j] > 0) {
                continue;
            }
            double[] error = Arrays.copyOfRange(covariance.columns, j * n, (j + 1) * n);
            for (int s = 0; s < m; s++) {
                double seen = 0;
                for (int i = 0; i < n; i++) {
                    seen += row.packed[layout.row(s) + i] * error[i];
                }
                for (int i = 0; i < n; i++) {
                    error[i] -= gains[s][i] * seen;
                }
            }
            transition.multiply(error, 0, vector, sizes);
            for (int k = 0; k < n; k++) {
                double part = Rounding.snap(vector[k], sizes[k]);
                for (int i = k + 1; i < n; i++) {
                    vector[i] -= covariance.columns[k * n + i] * part;
                }
                if (!(covariance.pivots[k] > 0)) {
                    block[at++] = part;
                }
            }
        }
        return block;
    }

    private static boolean explodes(double[] matrix, int size) {
        double[] square = new double[matrix.length];
        double before = 0;
        double norm = 1;
        for (int k = 0; k < SQUARINGS && norm > 0 && norm < Double.POSITIVE_INFINITY; k++) {
            Matrices.multiply(matrix, matrix, square, size);
            System.arraycopy(square, 0, matrix, 0, square.length);
            before = norm;
            norm = 0;
            for (double entry : matrix) {
                norm += Math.abs(entry);
            }
        }
        return !(norm / GROWTH <= before);
    }
}
