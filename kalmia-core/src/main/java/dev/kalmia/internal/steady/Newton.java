package dev.kalmia.internal.steady;

import dev.kalmia.internal.steady.Matrix.Precision;
import java.util.Optional;

/**
 * Hewer's form of Newton's method: find the error covariance that a stable gain leads to, take the best gain for that
 * covariance, and repeat. It inverts neither A nor R. Residuals are wide, so the answer is right to the last digit of
 * a double even where a pole near the unit circle makes the equation ill-conditioned.
 *
 * <p>Source: Hewer (1971).
 */
final class Newton {
    private static final int MOST_STEPS = 120;

    /** While steps are larger, P is built afresh from positive terms; after that it is corrected. */
    private static final double CLOSE = 1e-3;

    private static final double CONVERGED = 1e-19;

    /** A step this small that has stopped shrinking is rounding. Towards a pole on the circle, steps keep halving. */
    private static final double STALLED = 1e-13;

    /** The same in the last resort of wide sums, where the answer is good to about this. */
    private static final double STALLED_WIDE = 1e-10;

    private final Plant plant;
    private final Precision precision;
    private Matrix gain;
    private Optional<Matrix> lastStableGain = Optional.empty();

    Newton(Plant plant, Matrix gain, Precision precision) {
        this.plant = plant;
        this.gain = gain;
        this.precision = precision;
    }

    /** Returns P only if the residual has vanished and its gain, {@link #lastStableGain}, is shown to be stable. */
    Optional<Matrix> solve() {
        Matrix covariance = Matrix.zeros(plant.states(), plant.states());
        Matrix first = covariance;
        double change = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            Optional<Stein> stein = Stein.of(plant.closedLoop(gain), precision);
            if (stein.isEmpty()) {
                break;
            }
            lastStableGain = Optional.of(gain);
            Matrix noise = plant.closedLoopNoise(gain);
            // With the best gain for P, the Stein equation's residual is the Riccati equation's.
            // The first gain is usually so good that one correction will do.
            Matrix next = step == 1 || change <= CLOSE
                    ? covariance.plus(stein.get().sum(stein.get().residual(covariance, noise)))
                    : stein.get().solve(noise);
            first = step == 0 ? next : first;
            double previous = change;
            double[] sizes = sizes(next, first);
            change = relative(next.minus(covariance), sizes);
            if (step == 1 && change > CLOSE) {
                next = stein.get().solve(noise);
            }
            boolean stalled =
                    change < (precision == Precision.WIDE ? STALLED_WIDE : STALLED) && change > 0.95 * previous;
            if (step > 0 && (change < CONVERGED || stalled)) {
                return Optional.of(withoutDust(next, sizes));
            }
            covariance = next;
            gain = new Gains(plant, covariance).predictorGainAfter(gain);
        }
        return Optional.empty();
    }

    Optional<Matrix> lastStableGain() {
        return lastStableGain;
    }

    /** Each state's standard deviation, with a floor for one that is heading for exactly zero. */
    private double[] sizes(Matrix covariance, Matrix first) {
        double[] sizes = new double[plant.states()];
        for (int i = 0; i < sizes.length; i++) {
            double carried = plant.q().get(i, i);
            for (int j = 0; j < sizes.length; j++) {
                carried += plant.a().get(i, j)
                        * Math.abs(covariance.get(j, j))
                        * plant.a().get(i, j);
            }
            double floor = 1e-10 * carried + 1e-40 * Math.abs(first.get(i, i)) + 1e-200;
            sizes[i] = Math.sqrt(Math.abs(covariance.get(i, i)) + floor);
        }
        return sizes;
    }

    private static double relative(Matrix difference, double[] sizes) {
        double largest = 0;
        for (int i = 0; i < sizes.length; i++) {
            for (int j = 0; j <= i; j++) {
                largest = Math.max(largest, Math.abs(difference.get(i, j)) / sizes[i] / sizes[j]);
            }
        }
        return largest;
    }

    /** A variance below what the iteration resolves is zero. */
    private static Matrix withoutDust(Matrix covariance, double[] sizes) {
        double[] kept = new double[sizes.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = covariance.get(i, i) > CONVERGED * sizes[i] * sizes[i] ? 1 : 0;
        }
        return covariance.scaled(kept, kept);
    }
}
