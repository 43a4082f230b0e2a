package dev.kalmia.internal.discrete;

import dev.kalmia.internal.linalg.Matrices;
import java.util.Arrays;

/**
 * The groups that are chains of integrators, such as a trend or a constant velocity. Each entry of their A and Q is a
 * multiple of one power of the interval, or a sum of a few.
 *
 * <p>Closed forms: Bar-Shalom, Li and Kirubarajan (2001), section 6.2.
 */
final class Polynomials {
    private final int n;
    private final double[] target;

    /** Each place's first term, then the terms that add to one. */
    private int[] places = {};

    private int[] powers = {};
    private double[] weights = {};
    private int firstTerms;

    /** The interval to each power. */
    private double[] raised = new double[4];

    Polynomials(int n, double[] target) {
        this.n = n;
        this.target = target;
    }

    /** Takes a block over if a power of its drift is zero by its pattern alone. */
    boolean adopt(StateGroup block) {
        int k = block.states.length;
        if (hasCycle(block.drift, k)) {
            return false;
        }
        double[] term = new double[k * k];
        double[] work = new double[k * k];
        for (int state : block.states) {
            target[state * n + state] = 1;
        }
        Matrices.setIdentity(term, k);
        for (int power = 1; power < k; power++) {
            Matrices.multiply(block.drift, term, work, k);
            for (int e = 0; e < k * k; e++) {
                term[e] = work[e] / power;
                add(block.states[e / k] * n + block.states[e % k], power, term[e]);
            }
        }
        // Q is the sum of tᵖ / p! Lᵖ⁻¹(W), where L(X) = F X + X F'.
        term = block.diffusion.clone();
        for (int power = 1; power < 2 * k; power++) {
            Matrices.multiply(block.drift, term, work, k);
            for (int e = 0; e < k * k; e++) {
                if (e % k <= e / k) {
                    add(n * n + block.states[e / k] * n + block.states[e % k], power, term[e]);
                }
                term[e] = (work[e] + work[e % k * k + e / k]) / (power + 1);
            }
        }
        return true;
    }

    private static boolean hasCycle(double[] drift, int k) {
        boolean[] done = new boolean[k];
        int left = k;
        for (int round = 0; round < k && left > 0; round++) {
            for (int i = 0; i < k; i++) {
                boolean ready = !done[i];
                for (int j = 0; ready && j < k; j++) {
                    ready = drift[i * k + j] == 0 || done[j];
                }
                done[i] |= ready;
                left -= ready ? 1 : 0;
            }
        }
        return left > 0;
    }

    private void add(int place, int power, double weight) {
        if (weight == 0) {
            return;
        }
        int at = places.length;
        boolean seen = false;
        for (int other : places) {
            seen |= other == place;
        }
        places = Arrays.copyOf(places, at + 1);
        powers = Arrays.copyOf(powers, at + 1);
        weights = Arrays.copyOf(weights, at + 1);
        if (!seen) {
            System.arraycopy(places, firstTerms, places, firstTerms + 1, at - firstTerms);
            System.arraycopy(powers, firstTerms, powers, firstTerms + 1, at - firstTerms);
            System.arraycopy(weights, firstTerms, weights, firstTerms + 1, at - firstTerms);
            at = firstTerms++;
        }
        places[at] = place;
        powers[at] = power;
        weights[at] = weight;
        raised = new double[Math.max(raised.length, power + 1)];
    }

    void write(double interval) {
        raised[1] = interval;
        raised[2] = interval * interval;
        raised[3] = raised[2] * interval;
        for (int power = 4; power < raised.length; power++) {
            raised[power] = raised[power - 1] * interval;
        }
        for (int e = 0; e < firstTerms; e++) {
            target[places[e]] = weights[e] * raised[powers[e]];
        }
        for (int e = firstTerms; e < places.length; e++) {
            target[places[e]] += weights[e] * raised[powers[e]];
        }
    }
}
