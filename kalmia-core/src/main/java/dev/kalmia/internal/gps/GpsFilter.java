package dev.kalmia.internal.gps;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.linear.LinearFilter;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Packer;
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

    private final GpsEstimator estimator;
    private final double[] point = new double[2];
    private final double[] variance = new double[1];
    private @Nullable Position position;
    private RollingPlane plane = RollingPlane.EMPTY;
    private double secondsSinceFix;
    private double miss;
    private double manoeuvre;

    GpsFilter(GpsEstimator estimator) {
        super(estimator.model());
        this.estimator = estimator;
    }

    @Override
    public void step(double interval, double[] fix, double[] accuracy) {
        position = null;
        variance[0] = estimator.variance(accuracy[0]);
        engine.advance(interval, variance);
        secondsSinceFix += interval;
        miss = 0;
        if (Double.isNaN(fix[0]) || Double.isNaN(fix[1])) {
            point[0] = Double.NaN;
            point[1] = Double.NaN;
        } else {
            plane = plane.rolledTo(fix[0], fix[1]);
            point[0] = plane.x();
            point[1] = plane.y();
            measureMiss(engine);
            secondsSinceFix = 0;
        }
        engine.update(point, variance);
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
            position = estimator.position(plane, plane.fixes(), engine);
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
    }

    @Override
    public void copyFrom(Filter other) {
        super.copyFrom(other);
        position = null;
        plane = ((GpsFilter) other).plane;
        secondsSinceFix = ((GpsFilter) other).secondsSinceFix;
    }

    @Override
    public void write(Packer packer) {
        super.write(packer);
        packer.write(plane.latitude());
        packer.write(plane.longitude());
        packer.write(plane.x());
        packer.write(plane.y());
        packer.write(plane.north());
        packer.write(plane.fixes());
        packer.write(secondsSinceFix);
    }

    @Override
    public void read(Packer packer) {
        super.read(packer);
        position = null;
        plane = new RollingPlane(
                packer.read(), packer.read(), packer.read(), packer.read(), packer.read(), (int) packer.read());
        secondsSinceFix = packer.read();
    }
}
