package dev.kalmia.track;

/** What a tracker did with a reading. */
public enum Verdict {
    /** It was used. */
    USED,
    /** It lay beyond the gate and was left out. The estimate is the prediction for its time. */
    OUTLIER,
    /**
     * It was used, but not on top of the reading before. Either it confirmed a real jump, and the filter began again from
     * the readings that agree with it; or its key had to drop a bad reading, or start again, to take it.
     */
    RESTARTED,
    /** It came too late to be used, and changed nothing. */
    LATE,
    /** The model cannot take it, or its time was far ahead of all others, and it changed nothing. */
    UNUSABLE;

    /** Tells whether the filter moved to the reading's time, so that there is an estimate. */
    public boolean hasEstimate() {
        return this != LATE && this != UNUSABLE;
    }
}
