package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.flink.Job.Outputs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Cluster.class)
class WatermarksTest {
    @Test
    void aQuietSourceReleasesEveryReadingButTheOneStampedADayAhead() throws Exception {
        List<Event> events = new ArrayList<>();
        for (int second = 0; second < 11; second++) {
            events.add(Event.of("a", second == 5 ? 86_400_000 : 1000L * second, 1));
        }
        Job job = new Job(2, "pipeline.auto-watermark-interval", "10 ms").holdingAfter(10);
        Outputs<KeyEstimate> outputs = job.filter(
                job.source(
                        events,
                        Watermarks.<Event>withMaxDelay(Duration.ofMinutes(1), Duration.ofMillis(200))
                                .withTimestampAssigner((event, previous) -> event.time())),
                KeyedFilter.of(EventTimeTest.MEAN));
        job.start();
        job.awaitHold();
        // The source never ends, and all the readings are within the delay. The suite's timeout catches a standstill.
        while (outputs.estimates().size() < 9) {
            Thread.sleep(10);
        }
        job.cancel();

        assertThat(outputs.estimates()).hasSize(9).allMatch(it -> it.reading().time() < 10_000);
        assertThat(outputs.late()).isEmpty();
    }
}
