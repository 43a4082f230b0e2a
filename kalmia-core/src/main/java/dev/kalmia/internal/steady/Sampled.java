package dev.kalmia.internal.steady;

import dev.kalmia.internal.linalg.Exponential;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.VaryingEntry;

/** A constant model as it is seen from rows a fixed interval apart: its plant, and the map from a held B u to the state. */
public record Sampled(Plant plant, Matrix hold) {
    public static Sampled of(Model model, double interval) {
        for (VaryingEntry entry : model.varyingEntries()) {
            // B and D move the means only.
            if (entry.coefficient() != Coefficient.INPUT_GAIN && entry.coefficient() != Coefficient.FEEDTHROUGH) {
                String key = entry.coefficient().key();
                throw new ModelException(
                        key,
                        "there is no steady state, because " + key + " varies with " + entry.input()
                                + "; put a number in its place, or run the ordinary filter");
            }
        }
        Sampled sampled = model.isContinuous() ? continuous(model, interval) : discrete(model, (long) interval);
        if (!Double.isFinite(sampled.plant.a().largest() + sampled.plant.q().largest())) {
            throw new ModelException(
                    model.isContinuous() ? "drift" : "transition",
                    "the state overflows within one interval of " + interval + "; use a shorter one");
        }
        return sampled;
    }

    private static Sampled continuous(Model model, double interval) {
        int n = model.stateCount();
        Exponential exponential = new Exponential(n);
        exponential.compute(
                Matrices.flatten(model.matrix(Coefficient.DRIFT)),
                Matrices.flatten(model.matrix(Coefficient.DIFFUSION)),
                interval);
        return of(
                model,
                Matrix.of(Matrices.rows(exponential.transition, n, n)),
                Matrix.of(Matrices.rows(exponential.noise, n, n)),
                Matrix.zeros(n, model.observationCount()),
                Matrix.of(Matrices.rows(exponential.integral, n, n)));
    }

    /** Takes the steps after the first by binary powers. Only the first one's noise is correlated with the row's. */
    private static Sampled discrete(Model model, long steps) {
        Matrix power = Matrix.of(model.matrix(Coefficient.TRANSITION));
        Matrix powerNoise = Matrix.of(model.matrix(Coefficient.PROCESS_COVARIANCE));
        Matrix powerSum = Matrix.identity(model.stateCount());
        Matrix a = power;
        Matrix q = powerNoise;
        Matrix s = Matrix.of(model.matrix(Coefficient.CROSS_COVARIANCE));
        Matrix sum = powerSum;
        for (long left = steps - 1; left > 0; left >>= 1) {
            if ((left & 1) == 1) {
                a = power.times(a);
                q = power.around(q).plus(powerNoise);
                s = power.times(s);
                sum = power.times(sum).plus(powerSum);
            }
            powerNoise = power.around(powerNoise).plus(powerNoise);
            powerSum = power.times(powerSum).plus(powerSum);
            power = power.times(power);
        }
        return of(model, a, q, s, sum);
    }

    private static Sampled of(Model model, Matrix a, Matrix q, Matrix s, Matrix hold) {
        Matrix c = Matrix.of(model.matrix(Coefficient.OBSERVATION));
        Matrix r = Matrix.of(model.matrix(Coefficient.OBSERVATION_COVARIANCE));
        return new Sampled(new Plant(a, c, q, r, s), hold);
    }
}
