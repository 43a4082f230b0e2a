package dev.kalmia.internal.track;

import dev.kalmia.smooth.FixedLagSmoother;
import java.util.ArrayDeque;
import java.util.Deque;

/** Smooths one object's stream of fixes some rows behind its filter, from its start or its last jump. */
public final class GpsLag {
    private final PlaneModel model;
    private final FixedLagSmoother smoother;
    private final Deque<RollingPlane> waiting = new ArrayDeque<>();
    private RollingPlane latest = RollingPlane.EMPTY;
    private int fixes;

    public GpsLag(PlaneModel model, int lag) {
        this.model = model;
        smoother = FixedLagSmoother.of(model.model(), lag);
    }

    /** Takes the row whose fix the filter has just used. */
    public void addFix(double interval, GpsFilter filter, double accuracy) {
        latest = filter.chart();
        fixes = Math.min(fixes + 1, 2);
        add(interval, latest.x(), latest.y(), accuracy);
    }

    /** Takes a row that was missing, or left out. */
    public void addGap(double interval) {
        add(interval, Double.NaN, Double.NaN, Double.NaN);
    }

    private void add(double interval, double x, double y, double accuracy) {
        smoother.stepAfter(interval, new double[] {x, y}, new double[] {model.variance(accuracy)});
        waiting.addLast(latest);
    }

    /** Returns the estimate for the oldest row that has had none. Ask before more than the lag wait behind it. */
    public Position answerOldest() {
        RollingPlane chart = waiting.removeFirst();
        return model.motion(chart.fixes() == 0 ? latest : chart, fixes, smoother.state(waiting.size()));
    }
}
