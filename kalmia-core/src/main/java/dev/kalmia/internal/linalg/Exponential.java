package dev.kalmia.internal.linalg;

import java.util.Arrays;

/**
 * Exact discretisation of dx = F x dt + noise, by series over a short interval and then doubling. Van Loan's block
 * exponential holds exp(−F t), which overflows on a stiff drift; nothing here grows unless the state does. It allocates
 * nothing after construction.
 *
 * <p>Scaling and squaring: Moler and Van Loan (2003).
 */
public final class Exponential {
    private static final int TERMS = 18;

    /** exp(F t). */
    public final double[] transition;

    /** The integral of exp(F s) W exp(F s)' up to t. */
    public final double[] noise;

    /** The integral of exp(F s) up to t, which carries an input that is held constant. */
    public final double[] integral;

    private final int n;
    private final double[] change;
    private final double[] term;
    private final double[] work;

    public Exponential(int n) {
        this.n = n;
        transition = new double[n * n];
        noise = new double[n * n];
        integral = new double[n * n];
        change = new double[n * n];
        term = new double[n * n];
        work = new double[n * n];
    }

    /** Fills the three results for a drift F, a diffusion W and an interval t. */
    public void compute(double[] drift, double[] diffusion, double interval) {
        int doublings = Math.max(0, Math.getExponent(norm(drift) * interval) + 3);
        double step = Math.scalb(interval, -doublings);
        motionSeries(drift, step);
        noiseSeries(drift, diffusion, step);
        for (int k = 0; k < doublings; k++) {
            Matrices.addCongruence(transition, noise, work, n);
            Matrices.multiply(transition, integral, work, n);
            for (int i = 0; i < n * n; i++) {
                integral[i] += work[i];
            }
            square();
        }
    }

    /**
     * A diagonal entry near 1 is carried as its distance from 1, so that a slow mode beside a fast one keeps its
     * digits; one near 0 is carried as itself.
     */
    private void square() {
        Matrices.multiply(transition, transition, work, n);
        for (int i = 0; i < n; i++) {
            int diagonal = i * n + i;
            double distance = change[diagonal] * (2 + change[diagonal]);
            for (int k = 0; k < n; k++) {
                distance += k == i ? 0 : transition[i * n + k] * transition[k * n + i];
            }
            if (Math.abs(distance) < 0.5) {
                work[diagonal] = 1 + distance;
            } else {
                distance = work[diagonal] - 1;
            }
            change[diagonal] = distance;
        }
        System.arraycopy(work, 0, transition, 0, n * n);
    }

    private void motionSeries(double[] drift, double step) {
        Matrices.setIdentity(term, n);
        Arrays.fill(change, 0);
        Arrays.fill(integral, 0);
        for (int k = 1; k <= TERMS; k++) {
            Matrices.multiply(drift, term, work, n);
            double factor = step / k;
            for (int i = 0; i < n * n; i++) {
                integral[i] += term[i] * factor;
                term[i] = work[i] * factor;
                change[i] += term[i];
            }
        }
        System.arraycopy(change, 0, transition, 0, n * n);
        for (int i = 0; i < n; i++) {
            transition[i * n + i] += 1;
        }
    }

    /** The sum of t^(k+1) / (k+1)! L^k(W), where L(X) = F X + X F'. */
    private void noiseSeries(double[] drift, double[] diffusion, double step) {
        for (int i = 0; i < n * n; i++) {
            term[i] = diffusion[i] * step;
            noise[i] = term[i];
        }
        for (int k = 2; k <= TERMS; k++) {
            Matrices.multiply(drift, term, work, n);
            double factor = step / k;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    term[i * n + j] = (work[i * n + j] + work[j * n + i]) * factor;
                    noise[i * n + j] += term[i * n + j];
                }
            }
        }
    }

    private double norm(double[] drift) {
        double largest = 0;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += Math.abs(drift[i * n + j]);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
