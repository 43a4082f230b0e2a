package dev.kalmia.internal.gps;

import dev.kalmia.model.Series;
import java.util.BitSet;

/** Latitude 0, longitude 0 is what many receivers write when they have no fix. It is a place only for a track nearby. */
final class NoFix {
    /** In metres. The nearest land is further away than this. */
    private static final double FURTHEST = 500_000;

    private static final double NEAR = 1000;

    /** In m/s, an airliner's. */
    private static final double FASTEST = 300;

    private NoFix() {}

    static boolean isZero(double latitude, double longitude) {
        return latitude == 0 && longitude == 0;
    }

    /** Tells whether an object could be at 0,0 some seconds from a fix. */
    static boolean isWithinReach(double latitude, double longitude, double seconds) {
        return Legs.metres(latitude, longitude, 0, 0) <= Math.min(FURTHEST, NEAR + FASTEST * seconds);
    }

    /** Returns the rows at 0,0 that are out of reach of both the fix before them and the fix after. */
    static BitSet find(Series fixes) {
        BitSet zeros = new BitSet();
        for (int row = 0; row < fixes.rowCount(); row++) {
            zeros.set(row, isZero(fixes.observation(row, 0), fixes.observation(row, 1)));
        }
        if (zeros.isEmpty()) {
            return zeros;
        }
        BitSet far = (BitSet) zeros.clone();
        double[] times = Legs.times(fixes);
        for (int direction = -1; direction <= 1; direction += 2) {
            int last = -1;
            for (int row = direction > 0 ? 0 : times.length - 1; row >= 0 && row < times.length; row += direction) {
                if (!zeros.get(row)) {
                    last = PlaneTrack.isPresent(fixes, row) ? row : last;
                } else if (last >= 0
                        && isWithinReach(
                                fixes.observation(last, 0),
                                fixes.observation(last, 1),
                                Math.abs(times[row] - times[last]))) {
                    far.clear(row);
                }
            }
        }
        return far;
    }
}
