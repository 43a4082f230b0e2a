package dev.kalmia.flink.internal.operator;

import dev.kalmia.internal.road.StreamClock;
import dev.kalmia.internal.road.Timeline;
import java.util.function.LongSupplier;
import org.apache.flink.api.common.eventtime.TimestampAssigner;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.jspecify.annotations.Nullable;

/**
 * Watermarks by the fleet's {@link StreamClock}. A watermark cannot go back, so none is made from an unconfirmed time.
 * The wall clock is a second witness: it confirms a time that has moved on no further than it has itself.
 */
public final class ClockWatermarks<T> implements WatermarkGenerator<T> {
    /** How far a device's clock may be from this machine's, beyond the delay, for that to confirm a first time. */
    private static final long SKEW_MILLIS = 60_000;

    private final StreamClock<Long> clock;
    private final long delayMillis;
    private final long quietMillis;
    private final LongSupplier activeMillis;
    private final LongSupplier epochMillis;

    // Clocks are read once a period, not for each event.
    private boolean heard;
    private long lastTime;
    private long heardAt;
    private long movedAt;
    private @Nullable Long seen;
    private boolean idle;

    /** Takes a clock that stands still under backpressure, and the wall clock. */
    public ClockWatermarks(long delayMillis, long quietMillis, LongSupplier activeMillis, LongSupplier epochMillis) {
        clock = new StreamClock<>(Timeline.TICKS, (double) delayMillis);
        this.delayMillis = delayMillis;
        this.quietMillis = quietMillis;
        this.activeMillis = activeMillis;
        this.epochMillis = epochMillis;
        heardAt = activeMillis.getAsLong();
    }

    @Override
    public void onEvent(T event, long time, WatermarkOutput output) {
        if (time != TimestampAssigner.NO_TIMESTAMP) {
            clock.offer("", time);
            lastTime = time;
            heard = true;
        }
        if (idle) {
            idle = false;
            output.markActive();
        }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
        long now = activeMillis.getAsLong();
        if (heard) {
            heard = false;
            heardAt = now;
            hearWallClock();
        }
        if (idle) {
            return;
        }
        idle = now - heardAt >= quietMillis;
        Long newest = clock.newest();
        if (newest != null && clock.isConfirmed() && newest > Long.MIN_VALUE + delayMillis) {
            output.emitWatermark(new Watermark(idle ? newest : newest - delayMillis - 1));
        }
        if (idle) {
            output.markIdle();
        }
    }

    private void hearWallClock() {
        long now = epochMillis.getAsLong();
        Long newest = clock.newest();
        boolean plausible = clock.isConfirmed()
                ? newest != null && newest.equals(seen) && (double) lastTime - newest <= now - movedAt + delayMillis
                : Math.abs((double) lastTime - (double) now) <= delayMillis + SKEW_MILLIS;
        if (plausible && newest != null && lastTime >= newest) {
            clock.trust(lastTime);
        }
        newest = clock.newest();
        if (newest != null && !newest.equals(seen)) {
            seen = newest;
            movedAt = now;
        }
    }
}
