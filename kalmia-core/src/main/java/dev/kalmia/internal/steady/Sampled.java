package dev.kalmia.internal.steady;

import dev.kalmia.internal.linalg.Exponential;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.VaryingEntry;

/** A constant model as it is seen from rows a fixed interval apart. */
public final class Sampled {
    private Sampled() {}

    public static Plant plant(Model model, double interval) {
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
        Plant plant = model.isContinuous() ? continuous(model, interval) : discrete(model, (long) interval);
        if (!Double.isFinite(plant.a().largest() + plant.q().largest())) {
            throw new ModelException(
                    model.isContinuous() ? "drift" : "transition",
                    "the state overflows within one interval of " + interval + "; use a shorter one");
        }
        return plant;
    }

    private static Plant continuous(Model model, double interval) {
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
                Matrix.zeros(n, model.observationCount()));
    }

    /** Takes the steps after the first by binary powers. Only the first one's noise is correlated with the row's. */
    private static Plant discrete(Model model, long steps) {
        Matrix power = Matrix.of(model.matrix(Coefficient.TRANSITION));
        Matrix powerNoise = Matrix.of(model.matrix(Coefficient.PROCESS_COVARIANCE));
        Matrix a = power;
        Matrix q = powerNoise;
        Matrix s = Matrix.of(model.matrix(Coefficient.CROSS_COVARIANCE));
        for (long left = steps - 1; left > 0; left >>= 1) {
            if ((left & 1) == 1) {
                a = power.times(a);
                q = power.around(q).plus(powerNoise);
                s = power.times(s);
            }
            powerNoise = power.around(powerNoise).plus(powerNoise);
            power = power.times(power);
        }
        return of(model, a, q, s);
    }

    private static Plant of(Model model, Matrix a, Matrix q, Matrix s) {
        Matrix c = Matrix.of(model.matrix(Coefficient.OBSERVATION));
        Matrix r = Matrix.of(model.matrix(Coefficient.OBSERVATION_COVARIANCE));
        return new Plant(a, c, q, r, s);
    }
}
