package dev.kalmia.internal.steady;

import dev.kalmia.internal.steady.Matrix.Precision;
import java.util.Optional;

/**
 * The structure-preserving doubling algorithm: round k gives the Riccati recursion's covariance after 2^k rows.
 *
 * <p>It needs R⁻¹, and misses the stabilising solution where a growing state has no noise. So it is run with some
 * noise added everywhere, only to find a stable gain for {@link Newton}, which solves the model as it was given.
 *
 * <p>Source: Anderson (1978); Chu, Fan, Lin and Wang (2004).
 */
final class Doubling {
    private static final int MOST_ROUNDS = 56;
    private static final double DIED_OUT = 1e-12;

    private Doubling() {}

    /** Returns the predictor gain with this variance added to every state and sensor, unless the rounds diverge. */
    static Optional<Matrix> gain(Plant plant, double addedNoise, Precision precision) {
        int n = plant.states();
        Plant noisy = new Plant(
                plant.a(),
                plant.c(),
                plant.q().plus(addedNoise, Matrix.identity(n)),
                plant.r().plus(addedNoise, Matrix.identity(plant.observations())),
                plant.s());
        Plant plain = noisy.decorrelated();
        Matrix transition = plain.a().in(precision);
        Matrix covariance = plain.q().in(precision);
        Matrix information = plain.c()
                .transposed()
                .times(Elimination.solve(plain.r(), plain.c()))
                .in(precision);
        for (int round = 0; round < MOST_ROUNDS && transition.largest() < Double.POSITIVE_INFINITY; round++) {
            if (transition.largest() < DIED_OUT) {
                return Optional.of(new Gains(noisy, covariance.in(Precision.WIDE)).predictorGain());
            }
            // With W = (I + P J)⁻¹:  P += T W P T',  J += T' J W T,  T = T W T.
            Matrix damping = Matrix.identity(n).plus(covariance.times(information));
            Matrix damped = Elimination.solve(damping, transition.beside(covariance));
            Matrix dampedTransition = damped.columns(0, n);
            covariance = covariance.plus(transition.around(damped.columns(n, 2 * n)));
            information = information
                    .plus(transition.transposed().times(information.times(dampedTransition)))
                    .symmetric();
            transition = transition.times(dampedTransition);
        }
        return Optional.empty();
    }
}
