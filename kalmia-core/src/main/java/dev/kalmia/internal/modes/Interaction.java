package dev.kalmia.internal.modes;

import dev.kalmia.internal.codegen.Routine;
import dev.kalmia.internal.factor.Factor;
import org.jspecify.annotations.Nullable;

/** Starts each mode's step from the mixture of all the modes that it may have come from. It allocates nothing. */
final class Interaction {
    private final Mode[] modes;
    private final int k;
    private final Mixture mixture;
    private final double[][] sources;
    private final @Nullable Routine routine;
    private final double[] weights;
    private final FactorMixer factors;
    private final Factor[] beliefs;
    private final Factor mixed;
    private final double[] work;

    Interaction(Mode[] modes, Mixture mixture, int n) {
        this.modes = modes;
        this.mixture = mixture;
        k = modes.length;
        sources = new double[k][];
        routine = mixture.hasAngles() ? null : MixingProgram.of(k, n).orElse(null);
        weights = new double[k * k];
        int unknowns = modes[0].unknowns();
        factors = new FactorMixer(mixture, k, n, unknowns);
        beliefs = new Factor[k];
        for (int j = 0; j < k; j++) {
            beliefs[j] = new Factor(n, unknowns);
        }
        mixed = new Factor(n, unknowns);
        work = new double[n * n];
    }

    /** Takes for each mode the probabilities of its origins. */
    void mix(double[][] origins) {
        for (int j = 0; j < k; j++) {
            sources[j] = modes[j].moments();
            if (sources[j].length == 0) {
                mixFactors(origins);
                return;
            }
        }
        if (routine == null) {
            for (int j = 0; j < k; j++) {
                mixture.mix(sources, origins[j], modes[j].room());
            }
        } else {
            for (int j = 0; j < k; j++) {
                for (int i = 0; i < k; i++) {
                    weights[j * k + i] = origins[j][i];
                }
            }
            Mode last = modes[k - 1];
            routine.run(sources[0], sources[1], sources[k - 1], modes[0].room(), modes[1].room(), last.room(), weights);
        }
        for (Mode mode : modes) {
            mode.takeRoom();
        }
    }

    private void mixFactors(double[][] origins) {
        for (int j = 0; j < k; j++) {
            modes[j].read(beliefs[j], work);
            factors.set(j, beliefs[j]);
        }
        for (int j = 0; j < k; j++) {
            factors.mix(origins[j], j, beliefs[j], mixed);
            modes[j].take(mixed);
        }
    }
}
