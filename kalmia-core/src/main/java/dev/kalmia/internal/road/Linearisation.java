package dev.kalmia.internal.road;

import java.util.Arrays;

/**
 * One row of any model as a linear one. Matrices are flat, by rows, and symmetric ones are written in full.
 *
 * <pre>
 * x = A x₀ + offset + w      Cov(w) = Q
 * y = C x  + shift  + v      Cov(v) = R
 * </pre>
 *
 * A row that several steps lead to has their product, and one that none leads to has A = I and Q = 0. What belongs to
 * an absent value may be NaN.
 */
public final class Linearisation {
    public final double[] transition;
    public final double[] offset;
    public final double[] processNoise;
    public final double[] observation;
    public final double[] shift;
    public final double[] observationNoise;

    /** The row's values, each angle as the turn of it nearest to its prediction. */
    public final double[] values;

    private final int n;
    private final double[] work;

    public Linearisation(int states, int observations) {
        n = states;
        transition = new double[n * n];
        offset = new double[n];
        processNoise = new double[n * n];
        observation = new double[observations * n];
        shift = new double[observations];
        observationNoise = new double[observations * observations];
        values = new double[observations];
        work = new double[n * n];
    }

    /** Makes the motion that of no step. */
    public void standStill() {
        Arrays.fill(transition, 0);
        Arrays.fill(offset, 0);
        Arrays.fill(processNoise, 0);
        for (int i = 0; i < n; i++) {
            transition[i * n + i] = 1;
        }
    }

    /** Adds one more step to the motion. Of its Q only the lower triangle is read. */
    public void append(double[] a, double[] q, int qAt, double[] b, int bAt) {
        for (int i = 0; i < n; i++) {
            work[i] = b[bAt + i] + dot(a, i, offset, 0, 1);
        }
        System.arraycopy(work, 0, offset, 0, n);
        multiply(a, transition);
        System.arraycopy(work, 0, transition, 0, n * n);
        multiply(a, processNoise);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                processNoise[i * n + j] = q[qAt + i * n + j] + dot(a, i, work, j * n, 1);
                processNoise[j * n + i] = processNoise[i * n + j];
            }
        }
    }

    private void multiply(double[] a, double[] right) {
        for (int e = 0; e < n * n; e++) {
            work[e] = dot(a, e / n, right, e % n, n);
        }
    }

    private double dot(double[] a, int row, double[] vector, int at, int stride) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
            sum += a[row * n + k] * vector[at + k * stride];
        }
        return sum;
    }

    public void copyFrom(Linearisation other) {
        System.arraycopy(other.transition, 0, transition, 0, transition.length);
        System.arraycopy(other.offset, 0, offset, 0, offset.length);
        System.arraycopy(other.processNoise, 0, processNoise, 0, processNoise.length);
        System.arraycopy(other.observation, 0, observation, 0, observation.length);
        System.arraycopy(other.shift, 0, shift, 0, shift.length);
        System.arraycopy(other.observationNoise, 0, observationNoise, 0, observationNoise.length);
        System.arraycopy(other.values, 0, values, 0, values.length);
    }
}
