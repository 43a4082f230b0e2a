package dev.kalmia.internal.track;

/** A position in degrees, its error in metres, a speed in m/s and a course in degrees. NaN where undetermined. */
public record Motion(double latitude, double longitude, double positionSd, double speed, double course) {
    public static final Motion UNKNOWN = new Motion(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
