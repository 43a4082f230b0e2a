package dev.kalmia.flink;

import dev.kalmia.filter.Estimate;
import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * A key's estimate at the time of one reading. Those that a filter gives are immutable.
 *
 * @param reading the key, the time in milliseconds, and what was observed
 * @param verdict whether the reading was used, was an outlier, or confirmed a jump
 * @param state the state, which for an outlier is the prediction
 * @param signal the observed quantities without their noise, C x + D u
 */
@TypeInfo(RecordType.Factory.class)
public record KeyEstimate(Reading reading, Verdict verdict, Estimate state, Estimate signal) {
    /** Tells whether the reading lay beyond the gate and was left out. */
    public boolean isOutlier() {
        return verdict == Verdict.OUTLIER;
    }
}
