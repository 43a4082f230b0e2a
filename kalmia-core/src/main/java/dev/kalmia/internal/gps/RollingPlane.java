package dev.kalmia.internal.gps;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;

/**
 * A plane on which the Earth is rolled from fix to fix, without slipping or twisting. Each leg keeps its geodesic length
 * and each turn its angle, so a great circle is a straight line however long it is, and no place is special. The plane's
 * axes are east and north only at the first fix, so a model on it must treat all directions alike.
 *
 * <p>Cartan's development of a curve, on the geodesics of Karney (2013).
 *
 * @param latitude of the point of contact
 * @param longitude of the point of contact
 * @param x of the point of contact, in metres
 * @param y of the point of contact, in metres
 * @param north the direction of true north there, in degrees clockwise from the y axis
 * @param fixes how many the Earth has been rolled through, counted up to 2
 */
record RollingPlane(double latitude, double longitude, double x, double y, double north, int fixes) {
    static final RollingPlane EMPTY = new RollingPlane(0, 0, 0, 0, 0, 0);

    /** Returns the plane that touches the Earth at the next fix. */
    RollingPlane rolledTo(double nextLatitude, double nextLongitude) {
        if (fixes == 0) {
            return new RollingPlane(nextLatitude, nextLongitude, 0, 0, 0, 1);
        }
        GeodesicData leg = Geodesic.WGS84.Inverse(
                latitude, longitude, nextLatitude, nextLongitude, GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
        double direction = Math.toRadians(north + leg.azi1);
        return new RollingPlane(
                nextLatitude,
                nextLongitude,
                x + leg.s12 * Math.sin(direction),
                y + leg.s12 * Math.cos(direction),
                Math.IEEEremainder(north + (leg.azi1 - leg.azi2), 360),
                2);
    }

    /** Carries a point of the plane, and a velocity there, back to the Earth. */
    Position toEarth(double atX, double atY, double positionSd, double velocityX, double velocityY) {
        double direction = Math.toDegrees(Math.atan2(atX - x, atY - y));
        double distance = Math.hypot(atX - x, atY - y);
        GeodesicData end = Geodesic.WGS84.Direct(latitude, longitude, direction - north, distance);
        double speed = Math.hypot(velocityX, velocityY);
        double course = (Math.toDegrees(Math.atan2(velocityX, velocityY)) - direction + end.azi2 + 720) % 360;
        if (distance == 0 && Math.abs(longitude) <= 180 && Math.abs(latitude) < 90) {
            // The fix itself, to its last digit.
            return new Position(latitude, longitude, positionSd, speed, speed == 0 ? 0 : course);
        }
        return new Position(end.lat2, end.lon2, positionSd, speed, speed == 0 ? 0 : course);
    }
}
