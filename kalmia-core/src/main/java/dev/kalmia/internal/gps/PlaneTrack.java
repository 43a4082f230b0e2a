package dev.kalmia.internal.gps;

import dev.kalmia.internal.gate.Anomalies;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fixes between two jumps, laid out on one plane without their outliers.
 *
 * @param points rows (x, y; variance)
 * @param planes for each row, the plane of the last fix up to it, or else of the first
 */
record PlaneTrack(Series points, List<RollingPlane> planes) {
    /** Returns one for each part of a series of fixes. */
    static List<PlaneTrack> parts(GpsEstimator model, Series fixes, Anomalies anomalies) {
        List<PlaneTrack> parts = new ArrayList<>();
        for (int from = 0, to; from < fixes.rowCount(); from = to) {
            to = anomalies.partEnd(from, fixes.rowCount());
            parts.add(of(model, fixes, anomalies, from, to));
        }
        return parts;
    }

    static boolean isPresent(Series fixes, int row) {
        return !Double.isNaN(fixes.observation(row, 0) + fixes.observation(row, 1));
    }

    static PlaneTrack of(GpsEstimator model, Series fixes, Anomalies anomalies, int from, int to) {
        double[] x = new double[to - from];
        double[] y = new double[to - from];
        double[] variances = new double[to - from];
        double[] intervals = new double[to - from];
        RollingPlane[] planes = new RollingPlane[to - from];
        RollingPlane plane = RollingPlane.EMPTY;
        for (int row = from, i = 0; row < to; row++, i++) {
            boolean used = isPresent(fixes, row) && !anomalies.outliers().get(row);
            if (used) {
                plane = plane.rolledTo(fixes.observation(row, 0), fixes.observation(row, 1));
                if (plane.fixes() == 1) {
                    Arrays.fill(planes, 0, i, plane);
                }
            }
            planes[i] = plane;
            x[i] = used ? plane.x() : Double.NaN;
            y[i] = used ? plane.y() : Double.NaN;
            variances[i] = model.variance(fixes.input(row, 0));
            intervals[i] = fixes.interval(row);
        }
        return new PlaneTrack(
                Series.ofColumns(x, y).withInputColumns(variances).withIntervals(intervals), Arrays.asList(planes));
    }

    /** Returns the number of fixes, counted up to 2. */
    int fixes() {
        return planes.get(planes.size() - 1).fixes();
    }
}
