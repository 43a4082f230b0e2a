package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import java.time.Instant;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A measured position on the WGS 84 ellipsoid. Immutable. */
public final class Fix {
    private final Instant time;
    private final double latitude;
    private final double longitude;
    private final double accuracy;

    private Fix(Instant time, double latitude, double longitude, double accuracy) {
        this.time = Objects.requireNonNull(time, "time");
        this.latitude = latitude;
        this.longitude = longitude;
        this.accuracy = accuracy;
    }

    /**
     * Returns a fix.
     *
     * @param time when it was taken
     * @param latitude degrees north, from -90 to 90
     * @param longitude degrees east, from -180 to 360
     */
    public static Fix of(Instant time, double latitude, double longitude) {
        if (!(Math.abs(latitude) <= 90)) {
            throw new KalmiaException("the latitude " + latitude + " is not between -90 and 90 degrees");
        }
        if (!(longitude >= -180 && longitude <= 360)) {
            throw new KalmiaException("the longitude " + longitude + " is not between -180 and 360 degrees");
        }
        return new Fix(time, latitude, longitude, Double.NaN);
    }

    /** Returns a time with no position, at which an estimate is wanted. */
    public static Fix missing(Instant time) {
        return new Fix(time, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Returns this fix with its own error: the standard deviation in metres along any one direction. */
    public Fix withAccuracy(double metres) {
        if (!(metres > 0 && metres * metres < Double.POSITIVE_INFINITY)) {
            throw new KalmiaException("an accuracy must be a positive number of metres, but is " + metres);
        }
        return new Fix(time, latitude, longitude, metres);
    }

    /** Returns the time. */
    public Instant time() {
        return time;
    }

    /** Tells whether the fix has no position. */
    public boolean isMissing() {
        return Double.isNaN(latitude);
    }

    /** Returns the degrees north, or NaN if the fix is missing. */
    public double latitude() {
        return latitude;
    }

    /** Returns the degrees east, or NaN if the fix is missing. */
    public double longitude() {
        return longitude;
    }

    /** Returns the fix's own error in metres, if it has one. */
    public OptionalDouble accuracy() {
        return Double.isNaN(accuracy) ? OptionalDouble.empty() : OptionalDouble.of(accuracy);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fix that
                && time.equals(that.time)
                && Double.compare(latitude, that.latitude) == 0
                && Double.compare(longitude, that.longitude) == 0
                && Double.compare(accuracy, that.accuracy) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(time, latitude, longitude, accuracy);
    }

    @Override
    public String toString() {
        return time
                + (isMissing() ? " missing" : " " + latitude + ", " + longitude)
                + (Double.isNaN(accuracy) ? "" : " ± " + accuracy + " m");
    }
}
