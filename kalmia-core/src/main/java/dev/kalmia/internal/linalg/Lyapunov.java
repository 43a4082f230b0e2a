package dev.kalmia.internal.linalg;

import java.util.Optional;

/**
 * Stationary covariances, by doubling: only positive terms are added, so nothing cancels and units do not matter.
 *
 * <p>The squared iteration of Smith (1968).
 */
public final class Lyapunov {
    /** 2^48 steps: dynamics that have not died out by then cannot be told from a unit root. */
    private static final int MOST_DOUBLINGS = 48;

    private Lyapunov() {}

    /** Solves P = A P A' + Q, or returns nothing if A is not stable. */
    public static Optional<double[][]> discrete(double[][] transition, double[][] noise) {
        return sum(Matrices.flatten(transition), Matrices.flatten(noise), transition.length);
    }

    /** Solves F P + P F' + W = 0, or returns nothing if F is not stable. */
    public static Optional<double[][]> continuous(double[][] drift, double[][] diffusion) {
        int n = drift.length;
        double fastest = 0;
        for (int i = 0; i < n; i++) {
            fastest = Math.max(fastest, -drift[i][i]);
        }
        if (fastest == 0) {
            return Optional.empty(); // a stable drift has a negative trace
        }
        // The stationary covariance is the same for any sampling interval.
        Exponential exponential = new Exponential(n);
        exponential.compute(Matrices.flatten(drift), Matrices.flatten(diffusion), 1 / fastest);
        return sum(exponential.transition, exponential.noise, n);
    }

    private static Optional<double[][]> sum(double[] power, double[] total, int n) {
        double[] work = new double[n * n];
        for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
            double largest = 0;
            for (double value : power) {
                largest = Math.max(largest, Math.abs(value));
            }
            // Powers of a stable matrix fall doubly exponentially, so waiting for underflow costs a few rounds.
            if (largest < 1e-150) {
                return Optional.of(Matrices.rows(total, n, n));
            }
            if (!(largest < 1e150)) {
                break;
            }
            Matrices.addCongruence(power, total, work, n);
            Matrices.multiply(power, power, work, n);
            System.arraycopy(work, 0, power, 0, n * n);
        }
        return Optional.empty();
    }
}
