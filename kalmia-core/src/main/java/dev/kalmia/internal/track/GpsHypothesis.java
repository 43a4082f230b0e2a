package dev.kalmia.internal.track;

import dev.kalmia.internal.engine.Engine;

/**
 * A filter of rows (latitude, longitude; accuracy), with its own chart, so that a wild fix bends no other filter's.
 *
 * <p>A fitted model knows only the manoeuvres that were common, and for a ship that lay at anchor it knows none. So the
 * gate judges only the part of a miss that no turn, stop or start could explain.
 */
final class GpsHypothesis extends Hypothesis {
    /** A miss in metres that any receiver may make now and then. */
    static final double JITTER = 10;

    /** The speed in m/s that may be gained between two fixes, beyond turning round. */
    private static final double SURGE = 10;

    /** In m/s², about what tyres and passengers bear. */
    private static final double MAX_ACCELERATION = 10;

    private final PlaneModel plane;
    private final double[] point = new double[2];
    private final double[] variance = new double[1];
    private RollingPlane chart = RollingPlane.EMPTY;
    private double secondsSinceFix;
    private double miss;
    private double manoeuvre;

    GpsHypothesis(PlaneModel plane) {
        super(plane.model());
        this.plane = plane;
    }

    @Override
    void step(double interval, double[] position, double[] accuracy) {
        Engine engine = engine();
        variance[0] = plane.variance(accuracy[0]);
        engine.advance(interval, variance);
        secondsSinceFix += interval;
        miss = 0;
        if (Double.isNaN(position[0]) || Double.isNaN(position[1])) {
            point[0] = Double.NaN;
            point[1] = Double.NaN;
        } else {
            chart = chart.rolledTo(position[0], position[1]);
            point[0] = chart.x();
            point[1] = chart.y();
            measureMiss(engine);
            secondsSinceFix = 0;
        }
        engine.update(point, variance);
    }

    private void measureMiss(Engine predicted) {
        if (predicted.isDetermined(plane.position(0)) && predicted.isDetermined(plane.velocity(0))) {
            miss = Math.hypot(
                    point[0] - predicted.mean(plane.position(0)), point[1] - predicted.mean(plane.position(1)));
            double speed = Math.hypot(predicted.mean(plane.velocity(0)), predicted.mean(plane.velocity(1)));
            manoeuvre = secondsSinceFix * Math.min(2 * speed + SURGE, MAX_ACCELERATION * secondsSinceFix / 2);
        }
    }

    @Override
    double unexplainedSquares() {
        return squaresBeyond(JITTER + manoeuvre);
    }

    @Override
    double notableSquares() {
        return squaresBeyond(JITTER);
    }

    private double squaresBeyond(double allowance) {
        double share = miss > allowance ? 1 - allowance / miss : 0;
        return share * share * engine().lastSquares();
    }

    RollingPlane chart() {
        return chart;
    }

    Position motion() {
        return plane.motion(chart, chart.fixes(), engine());
    }

    @Override
    void reset() {
        super.reset();
        chart = RollingPlane.EMPTY;
        secondsSinceFix = 0;
    }

    @Override
    void copyFrom(Hypothesis other) {
        super.copyFrom(other);
        chart = ((GpsHypothesis) other).chart;
        secondsSinceFix = ((GpsHypothesis) other).secondsSinceFix;
    }

    @Override
    void write(Packer packer) {
        super.write(packer);
        packer.write(chart.latitude());
        packer.write(chart.longitude());
        packer.write(chart.x());
        packer.write(chart.y());
        packer.write(chart.north());
        packer.write(chart.fixes());
        packer.write(secondsSinceFix);
    }

    @Override
    void read(Packer packer) {
        super.read(packer);
        chart = new RollingPlane(
                packer.read(), packer.read(), packer.read(), packer.read(), packer.read(), (int) packer.read());
        secondsSinceFix = packer.read();
    }
}
