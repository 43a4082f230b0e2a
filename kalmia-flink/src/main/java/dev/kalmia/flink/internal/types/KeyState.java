package dev.kalmia.flink.internal.types;

/**
 * What is kept of a key, in one entry, since finding an entry costs more than a step. It changes in place, so that on
 * the heap a reading leaves nothing new for the collector to promote. Flink hands out a deep copy while a checkpoint is
 * reading the original.
 */
public final class KeyState {
    public static final long NEVER = Long.MIN_VALUE;

    private static final byte[] NO_FILTER = {};

    /** What the fleet's filter saved: numbers only, with no coefficient and no kernel. */
    public byte[] filter = NO_FILTER;

    /** The time of the key's expiry timer. */
    public long alarm = NEVER;

    public final Waiting waiting = new Waiting();

    /** The latest time of the readings that wait elsewhere, for want of room here. */
    public long overflowUntil = NEVER;

    public boolean hasFilter() {
        return filter.length > 0;
    }

    public boolean isEmpty() {
        return !hasFilter() && waiting.isEmpty() && overflowUntil == NEVER;
    }

    public void forgetFilter() {
        filter = NO_FILTER;
        alarm = NEVER;
    }
}
