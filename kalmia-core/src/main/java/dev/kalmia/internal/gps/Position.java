package dev.kalmia.internal.gps;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.road.Answer;

/**
 * A position in degrees, its error in metres, a speed in m/s and a course in degrees. NaN where undetermined. As an
 * estimate it is the latitude and the longitude; the states on the plane mean nothing outside the filter.
 */
public record Position(double latitude, double longitude, double positionSd, double speed, double course)
        implements Answer, Estimate {
    public static final Position UNKNOWN = new Position(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Along a meridian of the mean sphere. */
    private static final double METRES_PER_DEGREE = 111_195;

    @Override
    public Estimate state() {
        return this;
    }

    @Override
    public Estimate signal() {
        return this;
    }

    @Override
    public double extra(int index) {
        return index == 0 ? positionSd : index == 1 ? speed : course;
    }

    @Override
    public int size() {
        return 2;
    }

    @Override
    public boolean isDetermined(int index) {
        return !Double.isNaN(latitude);
    }

    @Override
    public double mean(int index) {
        return index == 0 ? latitude : longitude;
    }

    @Override
    public double covariance(int first, int second) {
        double degrees = positionSd / METRES_PER_DEGREE / (first == 0 ? 1 : Math.cos(Math.toRadians(latitude)));
        return first != second ? 0 : isDetermined(first) ? degrees * degrees : Double.POSITIVE_INFINITY;
    }
}
