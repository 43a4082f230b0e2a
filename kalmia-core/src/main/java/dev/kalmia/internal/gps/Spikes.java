package dev.kalmia.internal.gps;

import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds fixes that lead far out and straight back, with no model. Many such spikes would be fitted as ordinary noise and
 * so never be gated. They are kept from the first fit only, which then judges them like any other fix.
 */
final class Spikes {
    /** How many times as long as the direct way, and as a typical leg, both legs of a spike are. */
    private static final double FACTOR = 3;

    private Spikes() {}

    /** Adds the spikes among the other fixes to the outliers. */
    static void mark(Series fixes, BitSet outliers) {
        int[] rows = IntStream.range(0, fixes.rowCount())
                .filter(row -> PlaneTrack.isPresent(fixes, row) && !outliers.get(row))
                .toArray();
        if (rows.length < 3) {
            return;
        }
        double[] legs = new double[rows.length - 1];
        Arrays.setAll(legs, leg -> Legs.metres(fixes, rows[leg], rows[leg + 1]));
        double[] sorted = legs.clone();
        Arrays.sort(sorted);
        double notable = FACTOR * Math.max(sorted[sorted.length / 2], GpsFilter.JITTER);
        for (int i = 1; i < legs.length; i++) {
            double shorter = Math.min(legs[i - 1], legs[i]);
            if (shorter > notable && shorter > FACTOR * Legs.metres(fixes, rows[i - 1], rows[i + 1])) {
                outliers.set(rows[i]);
            }
        }
    }
}
