package dev.kalmia.internal.kernel;

import java.util.Arrays;

/**
 * The states that a prediction copies with no noise, as it does a season's older effects. Their smoothed moments are
 * those of their copies on the next row, which spares most of P N P.
 */
final class CarriedStates {
    private final Layout layout;

    /** For each state, its copy, or -1. */
    private final int[] copies;

    /** Pairs of places in the moments: one on this row, and the one on the next that holds the same number. */
    private final int[] places;

    private final double[] values;

    CarriedStates(Pattern pattern) {
        layout = pattern.layout;
        int n = layout.n();
        copies = new int[n];
        Arrays.fill(copies, -1);
        for (int i = 0; i < n; i++) {
            int source = pattern.copiedState(i);
            if (source >= 0 && !pattern.hasNoise(i, i) && pattern.motion[layout.offset(i)] == 0) {
                copies[source] = i;
            }
        }
        int[] pairs = new int[n * (n + 3)];
        int count = 0;
        for (int i = 0; i < n; i++) {
            for (int j = -1; has(i) && j <= i; j++) {
                if (j < 0 || has(j)) {
                    pairs[count++] = j < 0 ? i : layout.covariance(i, j);
                    pairs[count++] = j < 0 ? copies[i] : layout.covariance(copies[i], copies[j]);
                }
            }
        }
        places = Arrays.copyOf(pairs, count);
        values = new double[count / 2];
    }

    boolean has(int state) {
        return copies[state] >= 0;
    }

    int copyOf(int state) {
        return copies[state];
    }

    /** Tells whether carrying saves work, given that the other rows must then be worked to their full length. */
    boolean pays() {
        return 8 * values.length > layout.n() * layout.n();
    }

    /** Turns the next row's smoothed moments into this row's, as far as the carried states go. */
    void moveBack(double[] smoothed) {
        for (int k = 0; k < values.length; k++) {
            values[k] = smoothed[places[2 * k + 1]];
        }
        for (int k = 0; k < values.length; k++) {
            smoothed[places[2 * k]] = values[k];
        }
    }
}
