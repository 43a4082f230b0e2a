package dev.kalmia.internal.track;

/** A position in degrees, its error in metres, a speed in m/s and a course in degrees. NaN where undetermined. */
public record Position(double latitude, double longitude, double positionSd, double speed, double course) {
    public static final Position UNKNOWN = new Position(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
