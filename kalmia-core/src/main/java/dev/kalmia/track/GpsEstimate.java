package dev.kalmia.track;

import dev.kalmia.internal.gps.Position;
import dev.kalmia.internal.road.Answer;
import java.time.Instant;

/**
 * Where an object was at the time of one fix, and how it moved. Immutable. Asking for what the fixes do not determine
 * throws {@link IllegalStateException}.
 */
public final class GpsEstimate {
    private final Fix fix;
    private final Verdict verdict;
    private final Position motion;

    GpsEstimate(Fix fix, Verdict verdict, Answer answer) {
        this.fix = fix;
        this.verdict = verdict;
        motion = (Position) answer.signal();
    }

    /** Returns the fix as it was given. */
    public Fix fix() {
        return fix;
    }

    /** Returns the fix's time. */
    public Instant time() {
        return fix.time();
    }

    /** Returns what became of the fix. */
    public Verdict verdict() {
        return verdict;
    }

    /** Tells whether there is a position, as there is once any fix has been used, unless this one was late. */
    public boolean hasPosition() {
        return !Double.isNaN(motion.latitude());
    }

    /** Tells whether there is a speed and a course, which takes two fixes. */
    public boolean hasVelocity() {
        return !Double.isNaN(motion.speed());
    }

    /** Returns the degrees north. */
    public double latitude() {
        return known(motion.latitude(), "hasPosition");
    }

    /** Returns the degrees east, from -180 to 180. */
    public double longitude() {
        return known(motion.longitude(), "hasPosition");
    }

    /** Returns the position's standard deviation in metres, along any one direction. */
    public double positionStandardDeviation() {
        return known(motion.positionSd(), "hasPosition");
    }

    /** Returns the speed over the ground in metres a second. */
    public double speed() {
        return known(motion.speed(), "hasVelocity");
    }

    /** Returns the course in degrees clockwise from north, from 0 up to 360. At rest it is 0. */
    public double course() {
        return known(motion.course(), "hasVelocity");
    }

    private double known(double value, String question) {
        if (Double.isNaN(value)) {
            throw new IllegalStateException("this is not determined at " + time() + "; ask " + question + " first");
        }
        return value;
    }

    @Override
    public String toString() {
        return time() + " " + verdict
                + (hasPosition() ? " " + latitude() + ", " + longitude() + " ± " + motion.positionSd() + " m" : "")
                + (hasVelocity() ? ", " + speed() + " m/s at " + course() + "°" : "");
    }
}
