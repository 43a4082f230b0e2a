package dev.kalmia.flink.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.junit.jupiter.api.Test;

/** The delay is 5 ms, the quiet time a second, and the wall clock is the test's own. */
class ClockWatermarksTest implements WatermarkOutput {
    private static final long DAY = 86_400_000;

    private long now = 1000 * DAY;
    private long watermark = Long.MIN_VALUE;
    private boolean idle;
    private final ClockWatermarks<String> generator = new ClockWatermarks<>(5, 1000, () -> now, () -> now);

    @Override
    public void emitWatermark(Watermark mark) {
        watermark = Math.max(watermark, mark.getTimestamp());
    }

    @Override
    public void markIdle() {
        idle = true;
    }

    @Override
    public void markActive() {
        idle = false;
    }

    private long after(long... times) {
        for (long time : times) {
            generator.onEvent("event", time, this);
            generator.onPeriodicEmit(this);
        }
        generator.onPeriodicEmit(this);
        return watermark;
    }

    @Test
    void oneTimeFarAheadMovesNothingWhereverItComes() {
        assertThat(after(DAY, DAY)).isEqualTo(Long.MIN_VALUE);
        assertThat(after(10, 20, 30)).isEqualTo(24);
        assertThat(after(DAY, DAY, 40, DAY + 50, 50)).isEqualTo(44);
    }

    @Test
    void aRealSilenceIsFollowedAtTheSecondTime() {
        assertThat(after(10, 20, DAY)).isEqualTo(14);
        assertThat(after(DAY + 10)).isEqualTo(DAY + 4);
    }

    @Test
    void theWallClockConfirmsALiveTime() {
        assertThat(after(now)).isEqualTo(now - 6);
        now += DAY;
        assertThat(after(now)).isEqualTo(now - 6);
        assertThat(after(now + DAY)).isEqualTo(now - 6);
    }

    @Test
    void aQuietSourceReleasesWhatWaitsButNoWrongTime() {
        after(10, 20, DAY);
        now += 999;
        assertThat(after()).isEqualTo(14);
        now += 1;
        assertThat(after()).isEqualTo(20);
        assertThat(idle).isTrue();
        assertThat(after(30)).isEqualTo(24);
        assertThat(idle).isFalse();
    }
}
