package dev.kalmia.internal.track;

import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fixes between two jumps, laid out on one plane without their outliers.
 *
 * @param points rows (x, y; variance)
 * @param charts for each row, the chart of the last fix up to it, or else of the first
 */
record PlaneTrack(Series points, List<RollingPlane> charts) {
    /** Returns one for each part of a series of fixes. */
    static List<PlaneTrack> parts(PlaneModel model, Series fixes, Anomalies suspects) {
        List<PlaneTrack> parts = new ArrayList<>();
        for (int from = 0, to; from < fixes.rowCount(); from = to) {
            to = suspects.partEnd(from, fixes.rowCount());
            parts.add(of(model, fixes, suspects, from, to));
        }
        return parts;
    }

    static boolean isPresent(Series fixes, int row) {
        return !Double.isNaN(fixes.observation(row, 0) + fixes.observation(row, 1));
    }

    private static PlaneTrack of(PlaneModel model, Series fixes, Anomalies suspects, int from, int to) {
        double[] x = new double[to - from];
        double[] y = new double[to - from];
        double[] variances = new double[to - from];
        double[] intervals = new double[to - from];
        RollingPlane[] charts = new RollingPlane[to - from];
        RollingPlane chart = RollingPlane.EMPTY;
        for (int row = from, i = 0; row < to; row++, i++) {
            boolean used = isPresent(fixes, row) && !suspects.outliers().get(row);
            if (used) {
                chart = chart.rolledTo(fixes.observation(row, 0), fixes.observation(row, 1));
                if (chart.fixes() == 1) {
                    Arrays.fill(charts, 0, i, chart);
                }
            }
            charts[i] = chart;
            x[i] = used ? chart.x() : Double.NaN;
            y[i] = used ? chart.y() : Double.NaN;
            variances[i] = model.variance(fixes.input(row, 0));
            intervals[i] = fixes.interval(row);
        }
        return new PlaneTrack(
                Series.ofColumns(x, y).withInputColumns(variances).withIntervals(intervals), Arrays.asList(charts));
    }

    /** Returns the number of fixes, counted up to 2. */
    int fixes() {
        return charts.get(charts.size() - 1).fixes();
    }
}
