package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.linalg.Matrices;
import java.util.Arrays;

/**
 * One step of the state, Φ and Q together. The step is taken in ever more pieces, and the results are extrapolated to
 * pieces of no length, until two orders agree. The pieces follow the explicit midpoint rule, whose error has only even
 * powers, or for a stiff equation the linearly implicit Euler rule, which damps any fast decay.
 *
 * <p>Hairer, Nørsett and Wanner (1993), section II.9; Hairer and Wanner (1996), section IV.9.
 */
final class Extrapolation {
    private static final double TOLERANCE = 1e-10;
    private static final int ORDERS = 8;

    /** What extrapolating makes of a state's rounding, under the explicit and the implicit rule. */
    private static final double ROUNDING = 2e-14;

    private static final double IMPLICIT_ROUNDING = 2e-12;

    /** After {@link #step}: what to multiply its length by for the next try. */
    double growth;

    private final Dynamics dynamics;
    private final int n;
    private final boolean noiseVaries;

    /** Where Φ and Q start among the numbers that are integrated, which begin with the state. */
    private final int phi;

    private final int q;
    private final double[] now;
    private final double[][] table;
    private final double[] firstRate;
    private final double[] rate;
    private final double[] behind;
    private final double[] ahead;
    private final double[] point;
    private final double[] largest;
    private final double[] widths;
    private final double[] slopes;
    private final double[] density;
    private final double[] inverse;
    private final double[] power;
    private final double[] work;
    private double[] deviations = {};
    private double[] columns = {};
    private int worst;

    /** The drift's conditions, what they were at the step's start, and whether any piece has seen them otherwise. */
    private final Curve switches;

    private final double[] firstSwitches;
    private boolean switched;

    /** How far each state's rate has been from its first, on such pieces. */
    private final double[] jumps;

    /** Whether an implicit piece was so long that it would damp a state that grows. */
    private boolean overshot;

    Extrapolation(NonlinearModel model, Dynamics dynamics) {
        this.dynamics = dynamics;
        n = model.n;
        noiseVaries = model.noiseReadsState();
        switches = new Curve(model, model.equations.switches, 0);
        firstSwitches = new double[switches.values.length];
        jumps = new double[n];
        phi = n;
        q = n + n * n;
        now = new double[q + n * n];
        table = new double[ORDERS][now.length];
        firstRate = new double[now.length];
        rate = new double[now.length];
        behind = new double[now.length];
        ahead = new double[now.length];
        point = new double[n + model.k];
        largest = new double[n];
        widths = new double[n];
        slopes = new double[n * n];
        density = new double[n * n];
        inverse = new double[n * n];
        power = new double[n * n];
        work = new double[n * n];
    }

    void start(double[] state, double[] stateDeviations, double[] rowColumns) {
        deviations = stateDeviations;
        columns = rowColumns;
        Arrays.fill(now, 0);
        for (int i = 0; i < n; i++) {
            now[i] = state[i];
            now[phi + i * n + i] = 1;
            largest[i] = Math.abs(state[i]);
        }
    }

    void finish() {
        System.arraycopy(now, 0, dynamics.next, 0, n);
        System.arraycopy(now, phi, dynamics.transition, 0, n * n);
        System.arraycopy(now, q, dynamics.noise, 0, n * n);
    }

    double state(int index) {
        return now[index];
    }

    /** Returns the state whose error was largest in the last try. */
    int worstState() {
        return worst;
    }

    /** Tries a step, and tells whether it was taken. */
    boolean step(double length, boolean implicit) {
        differentiate(now, firstRate);
        System.arraycopy(switches.values, 0, firstSwitches, 0, firstSwitches.length);
        switched = false;
        Arrays.fill(jumps, 0);
        overshot = false;
        double before = Double.POSITIVE_INFINITY;
        for (int order = 0; order < ORDERS; order++) {
            if (implicit) {
                takeImplicitPieces(length, order + 1);
            } else {
                takeMidpointPieces(length, 2 * order + 2);
            }
            extrapolate(order, implicit);
            double error = order == 0 ? before : error(table[order], table[order - 1], implicit);
            if (overshot || (switched && !(errorOfJump(length, table[order], implicit) <= 1))) {
                growth = 0.2;
                return false;
            }
            if (error <= 1) {
                System.arraycopy(table[order], 0, now, 0, now.length);
                for (int i = 0; i < n; i++) {
                    largest[i] = Math.max(largest[i], Math.abs(now[i]));
                }
                growth = order < ORDERS - 4 ? 4 : order < ORDERS - 2 ? 1.7 : order < ORDERS - 1 ? 1.1 : 0.8;
                return true;
            }
            if (order > 1 && !(error < before)) {
                growth = 0.2;
                return false;
            }
            before = error;
        }
        growth = 0.5;
        return false;
    }

    /** Across a jump two orders can agree by chance, so the step must be too short for the jump to matter. */
    private double errorOfJump(double length, double[] fine, boolean implicit) {
        for (int e = 0; e < now.length; e++) {
            behind[e] = fine[e] + (e < n ? length * jumps[e] : 0);
        }
        return error(fine, behind, implicit);
    }

    /** Neville's scheme: the table holds its latest row, and the new first entry is in {@link #ahead}. */
    private void extrapolate(int order, boolean implicit) {
        for (int column = 0; column < order; column++) {
            double ratio = (order + 1.0) / (order - column);
            double weight = 1 / ((implicit ? ratio : ratio * ratio) - 1);
            double[] old = table[column];
            for (int e = 0; e < ahead.length; e++) {
                double value = ahead[e];
                ahead[e] += (value - old[e]) * weight;
                old[e] = value;
            }
        }
        System.arraycopy(ahead, 0, table[order], 0, ahead.length);
    }

    /** Returns the largest difference as a share of what is allowed. Φ and Q count by what they do to the covariance. */
    private double error(double[] fine, double[] coarse, boolean implicit) {
        for (int i = 0; i < n; i++) {
            double variance = Math.abs(fine[q + i * n + i]);
            for (int j = 0; j < n; j++) {
                double part = fine[phi + i * n + j] * deviations[j];
                variance += part * part;
            }
            widths[i] = Math.sqrt(variance) + 1e-6 * deviations[i];
        }
        double most = 0;
        for (int i = 0; i < n; i++) {
            double size = Math.max(largest[i], Math.abs(fine[i]));
            double allowed = TOLERANCE * (Math.abs(fine[i] - now[i]) + Math.min(widths[i], size))
                    + (implicit ? IMPLICIT_ROUNDING : ROUNDING) * size;
            double error = share(fine[i] - coarse[i], allowed);
            for (int j = 0, e = i * n; j < n; j++, e++) {
                error = Math.max(
                        error, share((fine[phi + e] - coarse[phi + e]) * deviations[j], TOLERANCE * widths[i]));
                error = Math.max(error, share(fine[q + e] - coarse[q + e], TOLERANCE * widths[i] * widths[j]));
            }
            worst = error <= most || Double.isNaN(most) ? worst : i;
            most = Math.max(most, error);
        }
        return most;
    }

    private static double share(double difference, double allowed) {
        return Math.abs(difference) / (allowed + Double.MIN_NORMAL);
    }

    /** Sets F and W at a state, whose drift is then the motion's values. */
    private void linearise(double[] state) {
        System.arraycopy(state, 0, point, 0, n);
        dynamics.motion.differentiate(point, columns);
        switches.evaluate(point, columns);
        if (!Arrays.equals(switches.values, firstSwitches)) {
            switched = true;
            for (int i = 0; i < n; i++) {
                jumps[i] = Math.max(jumps[i], Math.abs(dynamics.motion.values[i] - firstRate[i]));
            }
        }
        if (noiseVaries) {
            dynamics.variances.evaluate(point, columns);
            dynamics.added.evaluate(point, columns);
        }
        dynamics.split(slopes, density);
    }

    private void differentiate(double[] at, double[] to) {
        linearise(at);
        for (int i = 0; i < n; i++) {
            to[i] = dynamics.motion.values[i];
            for (int j = 0; j < n; j++) {
                double ofPhi = 0;
                double ofQ = 0;
                for (int k = 0; k < n; k++) {
                    ofPhi += slopes[i * n + k] * at[phi + k * n + j];
                    ofQ += slopes[i * n + k] * at[q + k * n + j];
                }
                to[phi + i * n + j] = ofPhi;
                work[i * n + j] = ofQ;
            }
            for (int j = 0; j <= i; j++) {
                to[q + i * n + j] = work[i * n + j] + work[j * n + i] + density[i * n + j];
                to[q + j * n + i] = to[q + i * n + j];
            }
        }
    }

    /** Ends with Gragg's smoothing, which also makes the rule look at the step's end, where the drift may have jumped. */
    private void takeMidpointPieces(double length, int pieces) {
        double h = length / pieces;
        for (int e = 0; e < now.length; e++) {
            behind[e] = now[e];
            ahead[e] = now[e] + h * firstRate[e];
        }
        for (int piece = 1; piece <= pieces; piece++) {
            differentiate(ahead, rate);
            for (int e = 0; e < now.length; e++) {
                double middle = ahead[e];
                ahead[e] = piece < pieces ? behind[e] + 2 * h * rate[e] : (behind[e] + middle + h * rate[e]) / 2;
                behind[e] = middle;
            }
        }
    }

    /** With M = (I − h F)⁻¹: the state moves by M h f, and then Φ and Q take Euler's implicit step at the new F. */
    private void takeImplicitPieces(double length, int pieces) {
        double h = length / pieces;
        System.arraycopy(now, 0, ahead, 0, now.length);
        linearise(ahead);
        invert(h);
        for (int piece = 0; piece < pieces; piece++) {
            for (int i = 0; i < n; i++) {
                ahead[i] += h * Matrices.dot(inverse, i * n, dynamics.motion.values, n);
            }
            linearise(ahead);
            invert(h);
            System.arraycopy(ahead, phi, power, 0, n * n);
            Matrices.multiply(inverse, power, work, n);
            System.arraycopy(work, 0, ahead, phi, n * n);
            solveLyapunov(h);
        }
    }

    /**
     * Solves Q − h (F Q + Q F') = Q₀ + h W. That is Q = M (Q₀ + h W) M' + E Q E' with E = I − M, a series that is summed
     * by doubling (Smith, 1968). It diverges only for a step too long for a growing state, which is then refused.
     */
    private void solveLyapunov(double h) {
        for (int e = 0; e < n * n; e++) {
            power[e] = ahead[q + e] + h * density[e];
        }
        Matrices.multiply(inverse, power, work, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double sum = 0;
                for (int k = 0; k < n; k++) {
                    sum += work[Math.max(i, j) * n + k] * inverse[Math.min(i, j) * n + k];
                }
                density[i * n + j] = sum;
                power[i * n + j] = (i == j ? 1 : 0) - inverse[i * n + j];
            }
        }
        for (int doubling = 0; doubling < 64 && !isSpent(power); doubling++) {
            Matrices.addCongruence(power, density, work, n);
            Matrices.multiply(power, power, work, n);
            System.arraycopy(work, 0, power, 0, n * n);
        }
        System.arraycopy(density, 0, ahead, q, n * n);
    }

    private static boolean isSpent(double[] matrix) {
        for (double entry : matrix) {
            if (Math.abs(entry) > 1e-20) {
                return false;
            }
        }
        return true;
    }

    /** Sets M by Gauss and Jordan's elimination, with partial pivoting. */
    private void invert(double h) {
        boolean negative = false;
        Matrices.setIdentity(inverse, n);
        for (int e = 0; e < n * n; e++) {
            work[e] = inverse[e] - h * slopes[e];
        }
        for (int j = 0; j < n; j++) {
            int best = j;
            for (int i = j + 1; i < n; i++) {
                best = Math.abs(work[i * n + j]) > Math.abs(work[best * n + j]) ? i : best;
            }
            double pivot = work[best * n + j];
            negative ^= (pivot < 0) != (best != j);
            promote(work, best, j, pivot);
            promote(inverse, best, j, pivot);
            for (int i = 0; i < n; i++) {
                double weight = i == j ? 0 : work[i * n + j];
                for (int k = 0; weight != 0 && k < n; k++) {
                    work[i * n + k] -= weight * work[j * n + k];
                    inverse[i * n + k] -= weight * inverse[j * n + k];
                }
            }
        }
        overshot |= negative;
    }

    /** Swaps a row into a place, divided by its pivot. */
    private void promote(double[] matrix, int row, int place, double pivot) {
        for (int k = 0; k < n; k++) {
            double entry = matrix[row * n + k];
            matrix[row * n + k] = matrix[place * n + k];
            matrix[place * n + k] = entry / pivot;
        }
    }
}
