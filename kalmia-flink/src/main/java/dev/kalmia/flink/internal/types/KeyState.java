package dev.kalmia.flink.internal.types;

/**
 * All that is kept of a key between its readings. It changes in place, so that on the heap a reading leaves nothing new
 * for the collector to promote. Flink hands out a deep copy while a checkpoint is reading the original.
 */
public final class KeyState {
    public static final long NO_ALARM = Long.MIN_VALUE;

    /** What the tracker's stepper saved: numbers only, with no coefficient and no kernel. */
    public byte[] filter;

    /** The time of the key's expiry timer. */
    public long alarm;

    public KeyState(byte[] filter, long alarm) {
        this.filter = filter;
        this.alarm = alarm;
    }

    public void keep(byte[] saved) {
        if (saved.length == filter.length) {
            System.arraycopy(saved, 0, filter, 0, saved.length);
        } else {
            filter = saved;
        }
    }
}
