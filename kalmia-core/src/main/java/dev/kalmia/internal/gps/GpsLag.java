package dev.kalmia.internal.gps;

import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.smooth.FixedLagSmoother;
import java.util.ArrayList;
import java.util.List;

/** Smooths one object's stream of fixes some rows behind its filter, on the filter's own plane. */
final class GpsLag implements Lag {
    private final GpsEstimator estimator;
    private final int lag;
    private final FixedLagSmoother smoother;

    /** A ring of the latest rows' planes. */
    private final List<RollingPlane> planes = new ArrayList<>();

    private RollingPlane latest = RollingPlane.EMPTY;
    private Position filtered = Position.UNKNOWN;
    private int newest = -1;
    private int fixes;

    GpsLag(GpsEstimator estimator, int lag) {
        this.estimator = estimator;
        this.lag = lag;
        smoother = FixedLagSmoother.of(estimator.model(), lag);
    }

    @Override
    public void add(double interval, double[] y, double[] u, Filter filter) {
        if (lag == 0) {
            filtered = ((GpsFilter) filter).signal();
            return;
        }
        double[] point = {Double.NaN, Double.NaN};
        GpsFilter gps = (GpsFilter) filter;
        if (gps.tookFix()) {
            latest = gps.plane();
            fixes = Math.min(fixes + 1, 2);
            point = new double[] {latest.x(), latest.y()};
        }
        smoother.stepAfter(gps.lastInterval(), point, new double[] {estimator.variance(u[0])});
        newest = (newest + 1) % (lag + 1);
        if (newest == planes.size()) {
            planes.add(latest);
        }
        planes.set(newest, latest);
    }

    @Override
    public Answer answer(int rowsBack) {
        if (lag == 0) {
            return filtered;
        }
        RollingPlane plane = planes.get(Math.floorMod(newest - rowsBack, lag + 1));
        return estimator.position(plane.fixes() == 0 ? latest : plane, fixes, smoother.state(rowsBack));
    }
}
