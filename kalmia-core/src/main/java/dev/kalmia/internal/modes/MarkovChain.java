package dev.kalmia.internal.modes;

import dev.kalmia.internal.linalg.Exponential;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Modes;
import org.jspecify.annotations.Nullable;

/** The chances of going from each mode to each, flat and by rows. It allocates nothing after construction. */
final class MarkovChain {
    private final boolean continuous;
    private final double[] staying;
    private final double[] switching;

    /** For mean stays: the generator G, whose chances over a time t are exp(G t). */
    private final double[] rates;

    private final double[] noNoise;
    private final @Nullable Exponential exponential;
    private double known = Double.NaN;

    /** Takes whether an interval may be any length of time, and not only a whole number of steps. */
    MarkovChain(Modes modes, boolean continuous) {
        this.continuous = continuous;
        int k = modes.names().size();
        staying = new double[k * k];
        Matrices.setIdentity(staying, k);
        switching = Matrices.flatten(modes.switching());
        double[] dwell = modes.dwell();
        rates = new double[dwell.length * k];
        for (int e = 0; e < rates.length; e++) {
            rates[e] = (e / k == e % k ? -1.0 : 1.0 / (k - 1)) / dwell[e / k];
        }
        noNoise = new double[rates.length];
        exponential = dwell.length == 0 ? null : new Exponential(k);
    }

    /**
     * Returns how many times the mode may change on the way to a row. A gap in a discrete model is taken step by step,
     * as if its rows were there and empty. An interval that is none counts as one step, for the modes to refuse.
     */
    int steps(double interval) {
        if (continuous || !(interval > 1.5 && interval <= 1e7)) {
            return 1;
        }
        double whole = Math.rint(interval);
        return Math.abs(interval - whole) <= 1e-9 * whole ? (int) whole : 1;
    }

    /** Returns the chances of no change. */
    double[] staying() {
        return staying;
    }

    /** Returns the chances over one of those steps. They last until the next call. */
    double[] over(double interval) {
        if (exponential == null) {
            return interval == 0 && !continuous ? staying : switching;
        }
        if (!(interval > 0 && interval < Double.POSITIVE_INFINITY)) {
            return staying;
        }
        if (interval != known) {
            exponential.compute(rates, noNoise, interval);
            known = interval;
        }
        return exponential.transition;
    }
}
