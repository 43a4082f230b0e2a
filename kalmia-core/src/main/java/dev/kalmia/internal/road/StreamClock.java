package dev.kalmia.internal.road;

import org.jspecify.annotations.Nullable;

/**
 * The newest time of a stream, which one wrong time cannot drag ahead. A time that leaps moves the clock only when the
 * very next reading leaps too, with another key or another time, as after a real silence. Not thread-safe.
 */
public final class StreamClock<T extends Comparable<T>> {
    /** A leap passes the delay by this many of the clock's last steps. */
    private static final int STEPS = 4;

    /** Until the clock has stepped, a leap is this many delays. */
    private static final int DELAYS = 10;

    private final Timeline<T> timeline;
    private final double delay;
    private @Nullable T newest;
    private boolean confirmed;
    private double step = Double.NaN;
    private @Nullable T leap;
    private String leapKey = "";

    /** Takes how far behind the newest a reading may be, in the timeline's units. */
    public StreamClock(Timeline<T> timeline, double delay) {
        this.timeline = timeline;
        this.delay = delay;
    }

    /** Hears a reading's time. */
    public void offer(String key, T time) {
        if (newest == null || doubtsItself(time)) {
            newest = time;
            leapKey = key;
        } else if (!leaps(time)) {
            confirmed |= !time.equals(newest) || !key.equals(leapKey);
            leap = null;
            advance(time);
        } else if (leap == null || (time.equals(leap) && key.equals(leapKey))) {
            leap = time;
            leapKey = confirmed ? key : leapKey;
        } else {
            T later = time.compareTo(leap) > 0 ? time : leap;
            trust(time.compareTo(leap) > 0 ? leap : time);
            offer(key, later);
        }
    }

    /** Takes a time as right, on other evidence. */
    public void trust(T time) {
        confirmed = true;
        leap = null;
        advance(time);
    }

    private void advance(T time) {
        if (newest != null && time.compareTo(newest) > 0) {
            // It grows by stages, so that one long silence does not hide a wrong time straight after it.
            step = Math.min(timeline.between(newest, time), reach() > 0 ? reach() : Double.MAX_VALUE);
        }
        newest = newest == null || time.compareTo(newest) > 0 ? time : newest;
    }

    private double reach() {
        return Double.isNaN(step) ? DELAYS * delay : delay + STEPS * step;
    }

    /** Tells whether a time is too far ahead to be believed alone. */
    boolean leaps(T time) {
        return newest != null && time.compareTo(newest) > 0 && timeline.between(newest, time) > reach();
    }

    /** Tells whether a time is so far behind the only one so far that the clock will go back to it. */
    boolean doubtsItself(T time) {
        return !confirmed && newest != null && time.compareTo(newest) < 0 && timeline.between(time, newest) > reach();
    }

    /** Returns the newest time that is believed, or null before the first. */
    public @Nullable T newest() {
        return newest;
    }

    /** Tells whether more than one reading stands behind {@link #newest}, so that it will never go back. */
    public boolean isConfirmed() {
        return confirmed;
    }

    /** Starts from a saved time, with nothing else known. */
    void reset(@Nullable T time) {
        newest = time;
        confirmed = time != null;
        step = Double.NaN;
        leap = null;
    }

    /** Writes all but the newest time. */
    void write(Packer to) {
        to.write(confirmed ? 1 : 0);
        to.write(step);
        to.write(leapKey.length());
        leapKey.chars().forEach(to::write);
        to.write(leap == null ? 0 : 1);
        if (leap != null) {
            timeline.write(leap, to);
        }
    }

    void read(Packer from) {
        confirmed = from.read() != 0;
        step = from.read();
        StringBuilder key = new StringBuilder();
        for (int left = (int) from.read(); left > 0; left--) {
            key.append((char) from.read());
        }
        leapKey = key.toString();
        leap = from.read() == 0 ? null : timeline.read(from);
    }
}
