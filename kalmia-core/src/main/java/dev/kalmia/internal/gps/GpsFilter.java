package dev.kalmia.internal.gps;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.linear.LinearFilter;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Series;
import org.jspecify.annotations.Nullable;

/**
 * A filter of rows (latitude, longitude; accuracy), on a plane of its own, so that a wild fix bends no other filter's.
 *
 * <p>A fitted model knows only the manoeuvres that were common, and for a ship that lay at anchor it knows none. So the
 * gate judges only the part of a miss that no turn, stop or start could explain.
 */
final class GpsFilter extends LinearFilter {
    /** A miss in metres that any receiver may make now and then. */
    static final double JITTER = 10;

    /** The speed in m/s that may be gained between two fixes, beyond turning round. */
    private static final double SURGE = 10;

    /** In m/s², about what tyres and passengers bear. */
    private static final double MAX_ACCELERATION = 10;

    /** Marks that are added to the saved count of fixes, so that a state without these is as it always was. */
    private static final int HAS_TIMES = 4;

    private static final int HAS_SUSPECTS = 8;
    private static final int ONLY_ZEROS = 16;

    private final GpsEstimator estimator;
    private final CutTimes times = new CutTimes();
    private final Suspects suspects = new Suspects();
    private final double[] point = new double[2];
    private final double[] variance = new double[1];
    private @Nullable Position position;
    private RollingPlane plane = RollingPlane.EMPTY;
    private double secondsSinceFix;
    private double miss;
    private double manoeuvre;
    private double lastInterval;
    private boolean repeated;

    /** Whether a stream has had no fix but 0,0. It is most likely waiting for its first, so no position is given yet. */
    private boolean onlyZeros;

    GpsFilter(GpsEstimator estimator) {
        super(estimator.model());
        this.estimator = estimator;
    }

    @Override
    public void step(double interval, double[] fix, double[] accuracy) {
        boolean mended = accuracy.length > 1;
        boolean present = !Double.isNaN(fix[0] + fix[1]) && (mended || admits(fix, interval));
        RollingPlane next = present ? plane.rolledTo(fix[0], fix[1]) : plane;
        if (mended) {
            times.took(accuracy[1]);
        }
        lastInterval = mended ? interval : times.interval(interval, plane, next);
        position = null;
        variance[0] = estimator.variance(accuracy[0]);
        engine.advance(lastInterval, variance);
        secondsSinceFix += lastInterval;
        plane = next;
        miss = 0;
        repeated = present && !mended && suspects.holds(fix);
        point[0] = present ? plane.x() : Double.NaN;
        point[1] = present ? plane.y() : Double.NaN;
        if (present) {
            measureMiss(engine);
            secondsSinceFix = 0;
            suspects.endRun();
        }
        engine.update(point, variance);
    }

    /** Tells whether a row of a stream has a fix. If it shows that all before it had none, the track starts here. */
    private boolean admits(double[] fix, double interval) {
        boolean zero = NoFix.isZero(fix[0], fix[1]);
        if (zero && plane.fixes() > 0) {
            return NoFix.isWithinReach(plane.latitude(), plane.longitude(), secondsSinceFix + interval);
        }
        if (onlyZeros && !NoFix.isWithinReach(fix[0], fix[1], secondsSinceFix + interval)) {
            reset();
        }
        onlyZeros = zero;
        return true;
    }

    @Override
    public void leftOut(double[] fix) {
        // Against a single fix, either may be the wild one.
        if (plane.fixes() > 1) {
            suspects.add(fix);
        }
    }

    @Override
    public boolean repeatedAnOutlier() {
        return repeated;
    }

    boolean tookFix() {
        return !Double.isNaN(point[0]) && !onlyZeros;
    }

    /** Returns the seconds that the last row moved on, which for a time that was cut are not those written. */
    double lastInterval() {
        return lastInterval;
    }

    private void measureMiss(Engine predicted) {
        if (predicted.isDetermined(estimator.position(0)) && predicted.isDetermined(estimator.velocity(0))) {
            miss = Math.hypot(
                    point[0] - predicted.mean(estimator.position(0)), point[1] - predicted.mean(estimator.position(1)));
            double speed = Math.hypot(predicted.mean(estimator.velocity(0)), predicted.mean(estimator.velocity(1)));
            manoeuvre = secondsSinceFix * Math.min(2 * speed + SURGE, MAX_ACCELERATION * secondsSinceFix / 2);
        }
    }

    @Override
    public double unexplainedSquares() {
        return squaresBeyond(JITTER + manoeuvre);
    }

    @Override
    public double notableSquares() {
        return squaresBeyond(JITTER);
    }

    private double squaresBeyond(double allowance) {
        double share = miss > allowance ? 1 - allowance / miss : 0;
        return share * share * engine.lastSquares();
    }

    RollingPlane plane() {
        return plane;
    }

    @Override
    public Position signal() {
        if (position == null) {
            position = estimator.position(plane, onlyZeros ? 0 : plane.fixes(), engine);
        }
        return position;
    }

    @Override
    public double extra(int index) {
        return signal().extra(index);
    }

    /** A track is forecast as the object's position, without the receiver's error. */
    @Override
    public Answer forecast() {
        return signal();
    }

    @Override
    public void reset() {
        super.reset();
        position = null;
        plane = RollingPlane.EMPTY;
        secondsSinceFix = 0;
        onlyZeros = false;
        times.forget();
        suspects.clear();
    }

    @Override
    public void copyFrom(Filter other) {
        super.copyFrom(other);
        position = null;
        plane = ((GpsFilter) other).plane;
        secondsSinceFix = ((GpsFilter) other).secondsSinceFix;
        onlyZeros = ((GpsFilter) other).onlyZeros;
        times.copyFrom(((GpsFilter) other).times);
        suspects.copyFrom(((GpsFilter) other).suspects);
    }

    @Override
    public void write(Packer packer) {
        super.write(packer);
        packer.write(plane.latitude());
        packer.write(plane.longitude());
        packer.write(plane.x());
        packer.write(plane.y());
        packer.write(plane.north());
        packer.write(plane.fixes()
                + (times.isIdle() ? 0 : HAS_TIMES)
                + (suspects.isEmpty() ? 0 : HAS_SUSPECTS)
                + (onlyZeros ? ONLY_ZEROS : 0));
        packer.write(secondsSinceFix);
        if (!times.isIdle()) {
            times.write(packer);
        }
        if (!suspects.isEmpty()) {
            suspects.write(packer);
        }
    }

    @Override
    public void read(Packer packer) {
        super.read(packer);
        position = null;
        double latitude = packer.read();
        double longitude = packer.read();
        double x = packer.read();
        double y = packer.read();
        double north = packer.read();
        int marks = (int) packer.read();
        plane = new RollingPlane(latitude, longitude, x, y, north, marks % HAS_TIMES);
        secondsSinceFix = packer.read();
        onlyZeros = (marks & ONLY_ZEROS) != 0;
        times.forget();
        suspects.clear();
        if ((marks & HAS_TIMES) != 0) {
            times.read(packer);
        }
        if ((marks & HAS_SUSPECTS) != 0) {
            suspects.read(packer);
        }
    }

    @Override
    public void step(Series series, int from, int to, double[] totals) {
        SeriesRows.step(this, series, from, to, totals);
    }
}
