package dev.kalmia.internal.factor;

import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.linalg.SparseRows;
import java.util.Arrays;

/**
 * The state in square-root form: x = mean + X δ + noise of covariance L D L'. The unknowns δ are the diffuse states'
 * first values (de Jong's augmented filter). What the data say of them gathers in a triangle of evidence until the
 * whole state is determined and they can be folded away.
 *
 * <p>Source: de Jong (1991), The diffuse Kalman filter.
 */
public final class Factor {
    public final double[] mean;
    public final Ldl covariance;

    /** After {@link #observe}: the innovation, and its variance, which is infinite if it was not determined. */
    public double innovation;

    public double variance;

    /** After an observation of infinite variance: the logarithm of that variance over κ. */
    public double diffuseLog;

    /** After {@link #observe}: whether rounding had cost a state all its digits, so that its variance was widened. */
    public boolean lostDigits;

    /** The variance of the rounding in the next value that is observed. {@link #observe} sets it back to 0. */
    public double rounding;

    private final int n;
    private final int d;

    /** Column j of X starts at j n. */
    private final double[] shifts;

    private final Evidence evidence;
    private final double[] vector;
    private final double[] sizes;
    private final double[] seen;
    private boolean diffuse;
    private boolean centred;
    private double logVolume;
    private double innovationSize;

    /** Makes room for n states, d of which can be diffuse. */
    public Factor(int n, int d) {
        this.n = n;
        this.d = d;
        mean = new double[n];
        covariance = new Ldl(n);
        shifts = new double[n * d];
        evidence = new Evidence(d);
        vector = new double[n];
        sizes = new double[n];
        seen = new double[d];
    }

    public boolean isDiffuse() {
        return diffuse;
    }

    /** Sets the state from a mean that is followed by a covariance, with n² of work. */
    public void set(double[] moments, double[] work) {
        System.arraycopy(moments, 0, mean, 0, n);
        covariance.factor(moments, n, work);
        diffuse = false;
    }

    /** Makes up to d states wholly unknown. */
    public void forget(int[] states) {
        Arrays.fill(shifts, 0);
        for (int j = 0; j < states.length; j++) {
            shifts[j * n + states[j]] = 1;
        }
        evidence.clear();
        logVolume = 0;
        diffuse = d > 0;
    }

    public void copyFrom(Factor other) {
        System.arraycopy(other.mean, 0, mean, 0, n);
        covariance.copyFrom(other.covariance);
        diffuse = other.diffuse;
        if (diffuse) {
            System.arraycopy(other.shifts, 0, shifts, 0, n * d);
            evidence.copyTail(other.evidence);
            logVolume = other.logVolume;
        }
    }

    /**
     * Makes the states themselves the unknowns, so that the evidence holds everything: the information form. It needs
     * d = n, and a triangle of 3 n in which x = mean + X δ + L ξ is stated exactly and ξ and δ are rotated out.
     */
    public void toInformation(Evidence joint) {
        joint.clear();
        System.arraycopy(covariance.pivots, 0, joint.variances, 0, n);
        joint.place(evidence, n);
        for (int i = 0; i < n; i++) {
            joint.clearRow();
            for (int j = 0; j < n; j++) {
                joint.addTerm(j, covariance.pivots[j] > 0 ? -covariance.columns[j * n + i] : 0);
                joint.addTerm(n + j, -shifts[j * n + i]);
            }
            joint.addTerm(2 * n + i, 1);
            joint.add(mean[i], 0);
        }
        evidence.copyTail(joint);
        covariance.clear();
        Arrays.fill(mean, 0);
        Matrices.setIdentity(shifts, n);
    }

    /** Returns what is known of the unknowns. */
    public Evidence evidence() {
        return evidence;
    }

    /** Sets every mean to zero. What observations then make of it is linear in them, from now on. */
    public void centre() {
        centred = true;
        Arrays.fill(mean, 0);
        Arrays.fill(evidence.values, 0);
    }

    /** Becomes another state's prediction: A x + offset + noise. */
    public void predict(Factor from, SparseRows transition, double[] offset, int offsetAt, Ldl noise) {
        transition.multiply(from.mean, 0, vector, sizes);
        for (int i = 0; i < n; i++) {
            mean[i] = cancel(vector[i] + offset[offsetAt + i], sizes[i]);
        }
        covariance.predict(from.covariance, transition, noise);
        diffuse = from.diffuse;
        if (diffuse) {
            for (int j = 0; j < d; j++) {
                transition.multiply(from.shifts, j * n, vector, sizes);
                for (int i = 0; i < n; i++) {
                    shifts[j * n + i] = Rounding.snap(vector[i], sizes[i]);
                }
            }
            evidence.copyTail(from.evidence);
            logVolume = from.logVolume;
        }
    }

    /** A mean that cancels to its last bits becomes zero, or an exact reading of zero would seem to contradict it. */
    private static double cancel(double sum, double size) {
        return Rounding.snap(sum, size, 1e-15);
    }

    /** Conditions on a value of c' x, with c at an offset, and writes the gain. It needs n² of work. */
    public void observe(double[] c, int at, double value, double noise, double[] gain, int gainAt, double[] work) {
        innovation = value;
        innovationSize = Math.abs(value) + sizeOf(c, at);
        for (int i = 0; i < n; i++) {
            innovation -= c[at + i] * mean[i];
        }
        boolean cancels = !centred && RoundingNoise.swamps(innovationSize, value, noise);
        lostDigits = cancels && RoundingNoise.widenPivots(this);
        variance = covariance.observe(c, at, noise, rounding, vector);
        for (int i = 0; i < n; i++) {
            mean[i] = cancel(mean[i] + vector[i] * innovation, Math.abs(mean[i]));
        }
        if (cancels && variance > 0) {
            refine(c, at, value - (noise + rounding) / variance * innovation);
        }
        rounding = 0;
        System.arraycopy(vector, 0, gain, gainAt, n);
        if (diffuse) {
            observeUnknowns(c, at, gain, gainAt, work);
        }
    }

    /** Iterative refinement: takes c' mean to where it belongs, which the subtraction of huge numbers has missed. */
    private void refine(double[] c, int at, double target) {
        double last = Double.POSITIVE_INFINITY;
        while (true) {
            double miss = target;
            for (int i = 0; i < n; i++) {
                miss -= c[at + i] * mean[i];
            }
            if (!(Math.abs(miss) < last / 2)) {
                return;
            }
            last = Math.abs(miss);
            for (int i = 0; i < n; i++) {
                mean[i] = cancel(mean[i] + vector[i] * miss, Math.abs(mean[i]));
            }
        }
    }

    /** Returns the size of the terms in c' mean. */
    public double sizeOf(double[] c, int at) {
        double size = 0;
        for (int i = 0; i < n; i++) {
            size += Math.abs(c[at + i] * mean[i]);
        }
        return size;
    }

    private void observeUnknowns(double[] c, int at, double[] gain, int gainAt, double[] work) {
        aim(c, at);
        for (int j = 0; j < d; j++) {
            double effect = Rounding.snap(evidence.row[j], evidence.sizes[j]);
            for (int i = 0; effect != 0 && i < n; i++) {
                double old = shifts[j * n + i];
                shifts[j * n + i] = Rounding.snap(old - vector[i] * effect, Math.abs(old));
            }
            seen[j] = effect;
            sizes[j] = evidence.sizes[j];
        }
        evidence.gain(variance, work);
        for (int j = 0; j < d; j++) {
            for (int i = 0; work[j] != 0 && i < n; i++) {
                gain[gainAt + i] += shifts[j * n + i] * work[j];
            }
        }
        System.arraycopy(seen, 0, evidence.row, 0, d);
        System.arraycopy(sizes, 0, evidence.sizes, 0, d);
        variance = evidence.add(innovation, variance);
        innovation = evidence.residual;
        innovationSize += evidence.residualSize;
        if (variance == Double.POSITIVE_INFINITY) {
            double before = logVolume;
            logVolume = evidence.logVolume(work);
            diffuseLog = 2 * Math.log(Math.abs(evidence.lead)) + logVolume - before;
        }
    }

    /** Sets the evidence's row to c' X. */
    private void aim(double[] c, int at) {
        evidence.clearRow();
        for (int i = 0; i < n; i++) {
            for (int j = 0; c[at + i] != 0 && j < d; j++) {
                evidence.addTerm(j, c[at + i] * shifts[j * n + i]);
            }
        }
    }

    /** Tells whether the last value, made of terms of a given size, was known exactly and known to be otherwise. */
    public boolean wasContradicted(double valueSize) {
        return variance == 0 && Math.abs(innovation) > Rounding.AGREEMENT * (innovationSize + valueSize);
    }

    /** Takes the last value, made of terms of a given size, as known exactly if its variance is only rounding. */
    public void snapVariance(double valueSize) {
        variance = Math.sqrt(variance) < Rounding.RANK * (innovationSize + valueSize) ? 0 : variance;
    }

    /** Becomes another state without its unknowns, if they leave no state undetermined. It needs n² of work. */
    public boolean collapse(Factor from, double[] work) {
        Evidence known = from.evidence;
        int unknowns = from.diffuse ? d : 0;
        for (int i = n - 1; i >= 0 && unknowns > 0; i--) {
            known.setRow(column(from.shifts, i), 0);
            if (!known.resolve()) {
                return false;
            }
            System.arraycopy(known.row, 0, work, i * d, d);
        }
        System.arraycopy(from.mean, 0, mean, 0, n);
        covariance.copyFrom(from.covariance);
        diffuse = false;
        for (int j = 0; j < unknowns; j++) {
            if (known.has(j)) {
                for (int i = 0; i < n; i++) {
                    vector[i] = work[i * d + j];
                    sizes[i] = Math.abs(vector[i]);
                    mean[i] += vector[i] * known.values[j];
                }
                covariance.add(vector, sizes, known.variances[j]);
            }
        }
        return true;
    }

    private double[] column(double[] matrix, int i) {
        for (int j = 0; j < d; j++) {
            seen[j] = matrix[j * n + i];
        }
        return seen;
    }

    /** Returns how much work {@link #describe} needs for a number of rows. */
    public int workToDescribe(int count) {
        return count * (n + d);
    }

    /**
     * Writes the means of H x and then the lower triangle of their covariance, for {@code count} rows of H. One that is
     * not determined gets an infinite variance.
     */
    public void describe(double[] rows, int count, double[] out, double[] work) {
        int width = n + d;
        for (int a = 0; a < count; a++) {
            covariance.project(rows, a * n, Rounding.NOISE, work, a * width);
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += rows[a * n + i] * mean[i];
            }
            boolean determined = true;
            if (diffuse) {
                aim(rows, a * n);
                determined = evidence.resolve();
                for (int j = 0; j < d; j++) {
                    work[a * width + n + j] = evidence.row[j];
                    sum += evidence.has(j) ? evidence.row[j] * evidence.values[j] : 0;
                }
            }
            out[a] = sum;
            for (int b = 0; b <= a; b++) {
                out[count + a * count + b] = product(work, a * width, b * width);
            }
            if (!determined) {
                out[count + a * count + a] = Double.POSITIVE_INFINITY;
            }
        }
    }

    private double product(double[] weights, int first, int second) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += covariance.pivots[j] * weights[first + j] * weights[second + j];
        }
        for (int j = 0; diffuse && j < d; j++) {
            sum += evidence.has(j) ? evidence.variances[j] * weights[first + n + j] * weights[second + n + j] : 0;
        }
        return sum;
    }

    /** Returns a state whose mean or variance has overflowed, or -1. */
    public int overflowed() {
        for (int i = 0; i < n; i++) {
            double probe = mean[i] * 0 + covariance.variance(i) * 0;
            for (int j = 0; diffuse && j < d; j++) {
                probe += shifts[j * n + i] * 0 + evidence.values[j] * 0;
            }
            if (Double.isNaN(probe)) {
                return i;
            }
        }
        return -1;
    }

    /** Returns how many numbers the unknowns add to a saved state. */
    public int savedUnknownsSize() {
        return 1 + n * d + d + d * (d + 1) / 2;
    }

    public int save(double[] to, int start) {
        System.arraycopy(mean, 0, to, start, n);
        int at = covariance.save(to, start + n);
        if (!diffuse) {
            return at;
        }
        to[at] = logVolume;
        System.arraycopy(shifts, 0, to, at + 1, n * d);
        return evidence.save(to, at + 1 + n * d);
    }

    public int load(double[] from, int start, boolean withUnknowns) {
        System.arraycopy(from, start, mean, 0, n);
        int at = covariance.load(from, start + n);
        diffuse = withUnknowns;
        if (!diffuse) {
            return at;
        }
        logVolume = from[at];
        System.arraycopy(from, at + 1, shifts, 0, n * d);
        return evidence.load(from, at + 1 + n * d);
    }
}
