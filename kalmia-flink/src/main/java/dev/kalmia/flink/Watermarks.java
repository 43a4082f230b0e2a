package dev.kalmia.flink;

import dev.kalmia.KalmiaException;
import dev.kalmia.flink.internal.operator.ClockWatermarks;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;

/**
 * Watermarks that one wrong timestamp cannot drag ahead. They follow the clock of a {@link dev.kalmia.track.Tracker}
 * with a maximum delay: a timestamp far ahead moves them only if the next event is far ahead too, at another time, or if
 * that much time has really passed. Add a timestamp assigner as to any other strategy.
 */
public final class Watermarks {
    private Watermarks() {}

    /**
     * Returns watermarks for events that arrive up to a delay behind the newest.
     *
     * @param <T> the events
     */
    public static <T> WatermarkStrategy<T> withMaxDelay(Duration delay) {
        return of(delay, Long.MAX_VALUE);
    }

    /**
     * Returns watermarks that also release what waits when the source falls quiet, which {@code withIdleness} does not.
     * The watermark then moves up to the newest timestamp, and the source counts as idle until its next event.
     *
     * @param <T> the events
     * @param delay how far behind the newest an event may be
     * @param quiet how long there must be no event, by the wall clock and not counting backpressure
     */
    public static <T> WatermarkStrategy<T> withMaxDelay(Duration delay, Duration quiet) {
        if (quiet.toMillis() < 1) {
            throw new KalmiaException("the quiet time must be at least a millisecond, but is " + quiet);
        }
        return of(delay, quiet.toMillis());
    }

    private static <T> WatermarkStrategy<T> of(Duration delay, long quietMillis) {
        if (delay.isNegative()) {
            throw new KalmiaException("the maximum delay must be 0 or more, but is " + delay);
        }
        long delayMillis = delay.toMillis();
        return context -> new ClockWatermarks<>(
                delayMillis,
                quietMillis,
                context.getInputActivityClock()::relativeTimeMillis,
                System::currentTimeMillis);
    }
}
