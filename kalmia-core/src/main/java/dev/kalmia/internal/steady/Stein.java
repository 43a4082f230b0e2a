package dev.kalmia.internal.steady;

import dev.kalmia.internal.steady.Matrix.Precision;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Solves X = T X T' + N by doubling the series N + T N T' + .... The powers of T are kept for further right-hand sides,
 * and their dying out is the proof that T is stable.
 *
 * <p>The squared iteration of Smith (1968).
 */
public final class Stein {
    /** 2^50 steps: a pole within about 1e-13 of the unit circle cannot be told from one on it. */
    private static final int MOST_DOUBLINGS = 50;

    private static final double DIED_OUT = 1e-40;
    private static final double EXPLODED = 1e100;

    private final Matrix transition;
    private final List<Matrix> powers;
    private final Precision precision;

    private Stein(Matrix transition, List<Matrix> powers, Precision precision) {
        this.transition = transition;
        this.powers = powers;
        this.precision = precision;
    }

    /** Returns nothing if the transition is not stable. */
    public static Optional<Stein> of(Matrix transition, Precision precision) {
        List<Matrix> powers = new ArrayList<>();
        for (Matrix power = transition.in(precision); !(power.largest() < DIED_OUT); power = power.times(power)) {
            if (powers.size() == MOST_DOUBLINGS || !(power.largest() < EXPLODED)) {
                return Optional.empty();
            }
            powers.add(power);
        }
        return Optional.of(new Stein(transition, powers, precision));
    }

    /** Solves, and wins back the digits that a slow pole costs by one correction from a wide residual. */
    public Matrix solve(Matrix noise) {
        Matrix first = sum(noise).in(Precision.WIDE);
        return first.plus(sum(residual(first, noise)));
    }

    Matrix residual(Matrix solution, Matrix noise) {
        return transition.around(solution).plus(noise).minus(solution);
    }

    Matrix sum(Matrix noise) {
        Matrix total = noise.in(precision);
        for (Matrix power : powers) {
            total = total.plus(power.around(total));
        }
        return total;
    }
}
