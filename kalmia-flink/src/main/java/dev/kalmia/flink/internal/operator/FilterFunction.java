package dev.kalmia.flink.internal.operator;

import dev.kalmia.KalmiaException;
import dev.kalmia.flink.Rejection;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.internal.road.KeyFilter;
import dev.kalmia.internal.road.TickRow;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.Collector;

/**
 * Runs each key's ordered readings through the fleet's filter, and keeps the bytes that it saves.
 *
 * <p>With an expiry each key has one more timer, its alarm. It is never deleted, because Flink keeps a single timer for
 * a key and a time, and a waiting reading may share it. If it rings too early it is set again.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first
public final class FilterFunction<E> extends OrderingFunction<E> {
    public static final long NO_EXPIRY = -1;

    private static final long serialVersionUID = 1L;

    private final FilterSpec<E> spec;
    private final long idleMillis;
    private transient KeyFilter<Long> filter;
    private transient Counter used;
    private transient Counter outliers;
    private transient Counter restarts;
    private transient Counter unusable;
    private transient Counter expired;

    public FilterFunction(FilterSpec<E> spec, long idleMillis) {
        super(spec);
        this.spec = spec;
        this.idleMillis = idleMillis;
    }

    @Override
    public void open(OpenContext context) {
        super.open(context);
        filter = spec.start();
        used = metrics.counter("used");
        outliers = metrics.counter("outliers");
        restarts = metrics.counter("restarts");
        unusable = metrics.counter("unusable");
        expired = metrics.counter("expired");
    }

    @Override
    protected void release(KeyState key, Reading reading, double[] y, double[] u, Context context, Collector<E> out) {
        // The gap decides, not the alarm: a key restored from a job with a longer expiry has no alarm in time.
        boolean stale = key.hasFilter() && reading.time() > deadline(key);
        filter.open(stale ? KeyFilter.NO_STATE : key.filter);
        Verdict verdict = filter.step(new TickRow(reading, y, u));
        if (verdict == Verdict.LATE) {
            // Watermarks are not in checkpoints, so just after a restore only the key's own time shows this.
            rejectAsLate(reading, filter.problem(), context);
            return;
        }
        if (verdict == Verdict.UNUSABLE) {
            rejectAsUnusable(reading, filter.problem(), context);
            return;
        }
        E estimate;
        try {
            estimate =
                    spec.estimation().of(reading, verdict, filter.judgement(0).filter());
        } catch (KalmiaException overflow) {
            rejectAsUnusable(reading, String.valueOf(overflow.getMessage()), context);
            return;
        }
        keep(key, context);
        if (stale) {
            expired.inc();
        }
        (verdict == Verdict.USED ? used : verdict == Verdict.OUTLIER ? outliers : restarts).inc();
        out.collect(estimate);
    }

    private void keep(KeyState key, Context context) {
        key.filter = filter.save(key.filter);
        // An alarm in the past was never set, or rang while the job had no expiry.
        if (idleMillis != NO_EXPIRY && key.alarm < KeyFilter.ticksOf(key.filter)) {
            setAlarm(key, context);
        }
    }

    private void rejectAsUnusable(Reading reading, String reason, Context context) {
        unusable.inc();
        context.output(Rejections.UNUSABLE, new Rejection(reading, Verdict.UNUSABLE, reason));
    }

    @Override
    protected void afterTimer(KeyState key, long timestamp, Context context) {
        if (idleMillis == NO_EXPIRY || !key.hasFilter() || key.alarm > timestamp) {
            return;
        }
        if (timestamp >= deadline(key)) {
            key.forgetFilter();
            expired.inc();
        } else {
            setAlarm(key, context);
        }
    }

    private void setAlarm(KeyState key, Context context) {
        key.alarm = deadline(key);
        context.timerService().registerEventTimeTimer(key.alarm);
    }

    /** Returns the last time at which a reading still continues a key. */
    private long deadline(KeyState key) {
        if (idleMillis == NO_EXPIRY) {
            return Long.MAX_VALUE;
        }
        long last = KeyFilter.ticksOf(key.filter);
        return last > Long.MAX_VALUE - idleMillis ? Long.MAX_VALUE : last + idleMillis;
    }
}
