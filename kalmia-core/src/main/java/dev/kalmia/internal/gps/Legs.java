package dev.kalmia.internal.gps;

import dev.kalmia.model.Series;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;

/** Distances and times between fixes. */
final class Legs {
    private Legs() {}

    static double metres(double latitude, double longitude, double toLatitude, double toLongitude) {
        return Geodesic.WGS84.Inverse(latitude, longitude, toLatitude, toLongitude, GeodesicMask.DISTANCE).s12;
    }

    static double metres(Series fixes, int from, int to) {
        return metres(
                fixes.observation(from, 0),
                fixes.observation(from, 1),
                fixes.observation(to, 0),
                fixes.observation(to, 1));
    }

    /** Returns each row's seconds since the first. */
    static double[] times(Series fixes) {
        double[] times = new double[fixes.rowCount()];
        for (int row = 1; row < times.length; row++) {
            times[row] = times[row - 1] + fixes.interval(row);
        }
        return times;
    }
}
