package dev.kalmia.flink;

import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * Where an object was at the time of one fix, and how it moved. What its fixes do not determine yet is NaN: ask
 * {@link #hasPosition} and {@link #hasVelocity}. Immutable.
 *
 * @param reading the key, the time in milliseconds, the latitude and longitude observed, and the accuracy
 * @param verdict whether the fix was used, was an outlier, or confirmed a jump
 * @param latitude degrees north
 * @param longitude degrees east, from -180 to 180
 * @param positionStandardDeviation metres, along any one direction
 * @param speed metres a second over the ground
 * @param course degrees clockwise from north, from 0 up to 360
 */
@TypeInfo(RecordType.Factory.class)
public record KeyPosition(
        Reading reading,
        Verdict verdict,
        double latitude,
        double longitude,
        double positionStandardDeviation,
        double speed,
        double course) {
    /** Tells whether the fix lay beyond the gate and was left out. */
    public boolean isOutlier() {
        return verdict == Verdict.OUTLIER;
    }

    /** Tells whether there is a position, as there is once any fix has been used. */
    public boolean hasPosition() {
        return !Double.isNaN(latitude);
    }

    /** Tells whether there is a speed and a course, which takes two fixes. */
    public boolean hasVelocity() {
        return !Double.isNaN(speed);
    }
}
