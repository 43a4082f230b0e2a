package dev.kalmia.internal.modes;

import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;

/** Conditions a state on independent readings, and finds how likely they were. Not thread-safe. */
final class Agreement {
    private final int n;
    private final double[] gain;
    private final double[] work;
    private int count;

    Agreement(int n) {
        this.n = n;
        gain = new double[n];
        work = new double[n * n];
    }

    /** Returns the log-likelihood but for a constant, or −∞ if an exact reading contradicts the state. */
    double inform(Factor state, Evidence readings) {
        double sum = 0;
        count = 0;
        for (int j = 0; j < n; j++) {
            if (!readings.has(j)) {
                continue;
            }
            state.observe(readings.rows, j * n, readings.values[j], readings.variances[j], gain, 0, work);
            if (state.wasContradicted(Math.abs(readings.values[j]))) {
                return Double.NEGATIVE_INFINITY;
            }
            if (state.variance == Double.POSITIVE_INFINITY) {
                sum += state.isDiffuse() ? state.diffuseLog : 0;
            } else if (state.variance > 0) {
                sum += Math.log(state.variance) + state.innovation / state.variance * state.innovation;
                count++;
            }
        }
        return -sum / 2;
    }

    /** Returns how many of the last readings had a density. Likelihoods compare only where that is the same. */
    int count() {
        return count;
    }
}
