package dev.kalmia.internal.modes;

import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;

/**
 * Mixes states in square-root form, which may be diffuse. A state is its determined part plus the directions that no
 * row has told of. The determined parts are mixed, and the result takes those directions from one of the states. That
 * is the exact limit of a wide prior where the modes share their transition and observation. Not thread-safe.
 */
final class FactorMixer {
    private final Mixture mixture;
    private final Factor[] finite;
    private final int[] open;
    private final Factor spare;
    private final double[] kept;
    private final double[] work;

    /** Makes room for a number of parts, each of n states with d diffuse unknowns. */
    FactorMixer(Mixture mixture, int parts, int n, int d) {
        this.mixture = mixture;
        finite = new Factor[parts];
        for (int p = 0; p < parts; p++) {
            finite[p] = new Factor(n, d);
        }
        open = new int[parts];
        spare = new Factor(n, d);
        kept = new double[parts];
        work = new double[n * n];
    }

    /** Takes one of the parts. */
    void set(int part, Factor state) {
        open[part] = 0;
        if (finite[part].collapse(state, work)) {
            return;
        }
        spare.copyFrom(state);
        Evidence known = spare.evidence();
        for (int j = 0; j < known.n; j++) {
            if (!known.has(j)) {
                open[part]++;
                known.variances[j] = 0;
            }
        }
        finite[part].collapse(spare, work);
    }

    /**
     * Writes the mixture with the open directions of one part, whose state is given again. Parts that leave more open
     * than that one have nothing to add to it.
     */
    void mix(double[] weights, int part, Factor state, Factor out) {
        double sum = 0;
        for (int p = 0; p < kept.length; p++) {
            kept[p] = p < weights.length && open[p] <= open[part] ? weights[p] : 0;
            sum += kept[p];
        }
        out.copyFrom(open[part] == 0 ? finite[part] : state);
        if (sum > 0) {
            for (int p = 0; p < kept.length; p++) {
                kept[p] /= sum;
            }
            mixture.mix(finite, kept, out);
        }
    }
}
