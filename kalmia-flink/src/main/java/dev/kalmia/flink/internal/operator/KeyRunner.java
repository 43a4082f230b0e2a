package dev.kalmia.flink.internal.operator;

import dev.kalmia.KalmiaException;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.internal.road.KeyFilter;
import dev.kalmia.internal.road.TickRow;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.time.Duration;

/**
 * Runs a key's ordered readings through the fleet's filter, and keeps the bytes that it saves in the key's state.
 *
 * <p>With an expiry each key has one more timer, its alarm. It is never deleted, because Flink keeps a single timer for
 * a key and a time, and a waiting reading may share it. If it rings too early it is set again.
 */
public final class KeyRunner<E> {
    public static final long NO_EXPIRY = -1;

    /** The operator or the table function, at the current key. */
    public interface Host<E> {
        void setTimer(long time);

        /** Takes an estimate, and why its key went back or started again, or else no text. */
        void estimated(E estimate, Verdict verdict, String recovery);

        void rejected(Reading reading, Verdict verdict, String reason);

        void expired();
    }

    private final FilterSpec<E> spec;
    private final KeyFilter<Long> filter;
    private final long idleMillis;

    public KeyRunner(FilterSpec<E> spec, long idleMillis) {
        this.spec = spec;
        this.idleMillis = idleMillis;
        filter = spec.start();
    }

    public void step(KeyState key, Reading reading, double[] y, double[] u, Host<E> host) {
        // The gap decides, not the alarm: a key restored from a job with a longer expiry has no alarm in time.
        boolean stale = key.hasFilter() && reading.time() > deadline(key);
        filter.open(stale ? KeyFilter.NO_STATE : key.filter);
        Verdict verdict = filter.step(new TickRow(reading, y, u));
        key.filter = filter.save(key.filter);
        if (stale) {
            host.expired();
        }
        if (!key.hasFilter()) {
            key.forgetFilter();
        } else if (idleMillis != NO_EXPIRY && key.alarm < KeyFilter.ticksOf(key.filter)) {
            // An alarm in the past was never set, or rang while the job had no expiry.
            setAlarm(key, host);
        }
        if (!verdict.hasEstimate()) {
            // Watermarks are not in checkpoints, so just after a restore only the key's own time shows what is late.
            host.rejected(reading, verdict, filter.problem());
            return;
        }
        E estimate;
        try {
            estimate =
                    spec.estimation().of(reading, verdict, filter.judgement(0).filter());
        } catch (KalmiaException overflow) {
            host.rejected(reading, Verdict.UNUSABLE, String.valueOf(overflow.getMessage()));
            return;
        }
        host.estimated(estimate, verdict, filter.problem());
    }

    /** Comes after the readings of a timer's time. */
    public void afterTimer(KeyState key, long timestamp, Host<E> host) {
        if (idleMillis == NO_EXPIRY || !key.hasFilter() || key.alarm > timestamp) {
            return;
        }
        if (timestamp >= deadline(key)) {
            key.forgetFilter();
            host.expired();
        } else {
            setAlarm(key, host);
        }
    }

    private void setAlarm(KeyState key, Host<E> host) {
        key.alarm = deadline(key);
        host.setTimer(key.alarm);
    }

    /** Returns the last time at which a reading still continues a key. */
    private long deadline(KeyState key) {
        if (idleMillis == NO_EXPIRY) {
            return Long.MAX_VALUE;
        }
        long last = KeyFilter.ticksOf(key.filter);
        return last > Long.MAX_VALUE - idleMillis ? Long.MAX_VALUE : last + idleMillis;
    }

    /** Returns an expiry as the constructor takes it. */
    public static long idleMillis(Duration idle) {
        if (idle.compareTo(Duration.ofMillis(1)) < 0) {
            throw new KalmiaException("the idle expiry must be at least a millisecond, but is " + idle);
        }
        return idle.compareTo(Duration.ofMillis(Long.MAX_VALUE)) >= 0 ? NO_EXPIRY : idle.toMillis();
    }
}
