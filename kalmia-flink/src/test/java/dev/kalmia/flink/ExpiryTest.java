package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.flink.Job.Outputs;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Cluster.class)
class ExpiryTest {
    private static final KeyedFilter<KeyEstimate> FOREVER = KeyedFilter.of(EventTimeTest.MEAN);
    private static final KeyedFilter<KeyEstimate> BRIEFLY = FOREVER.withIdleExpiry(Duration.ofMillis(100));

    @TempDir
    Path folder;

    /** The readings at 100 and 200 share their timers with the key's alarm. */
    @ParameterizedTest
    @ValueSource(longs = {0, 10_000})
    void onlyAGapLongerThanTheExpiryStartsAKeyAgainHoweverTheWatermarkMoves(long maxDelay) throws Exception {
        List<Event> events = List.of(
                Event.of("a", 0, 1),
                Event.of("a", 50, 3),
                Event.of("a", 100, 5),
                Event.of("a", 200, 7),
                Event.of("a", 301, 20),
                Event.of("a", 302, 22),
                Event.of("a", Long.MAX_VALUE - 1, 9));
        Job job = new Job(2);
        Outputs<KeyEstimate> outputs = job.filter(job.source(events, maxDelay), BRIEFLY);
        job.run();

        assertThat(EventTimeTest.means(outputs.estimates()))
                .containsExactly(new double[] {1, 2, 3, 4, 20, 21, 9}, within(1e-12));
        assertThat(job.counts()).isEqualTo(Map.of("used", 7L, "expired", 3L));
    }

    @Test
    void anExpiredKeyLeavesNothingInASavepoint() throws Exception {
        List<Event> events = List.of(
                Event.of("idle key", 0, 1),
                Event.of("busy key", 10, 1),
                Event.of("idle key", 20, 1),
                Event.of("busy key", 100, 1),
                Event.of("busy key", 190, 1),
                Event.of("never read", 200, 1));

        assertThat(metadata(savepoint(events, 5, FOREVER))).contains("busy key", "idle key");
        assertThat(metadata(savepoint(events, 5, BRIEFLY))).contains("busy key").doesNotContain("idle key");
    }

    @Test
    void aDrainAnswersWhatWaitsAndThenForgetsEveryKeyThatHasAnExpiry() throws Exception {
        List<Event> events =
                List.of(Event.of("busy key", 0, 1), Event.of("busy key", 10, 3), Event.of("unread", 20, 1));
        Job job = new Job(2).holdingAfter(2);
        DataStream<Event> source = job.source(events, 10_000);
        Outputs<KeyEstimate> outputs = job.filter(source, BRIEFLY);
        job.filter(
                source.map(event -> Event.of("lasting key", event.time(), event.values())), FOREVER.withUid("lasting"));
        String savepoint = job.runToSavepoint(folder, true);

        assertThat(EventTimeTest.means(outputs.estimates())).containsExactly(new double[] {1, 2}, within(1e-12));
        assertThat(metadata(savepoint)).contains("lasting key").doesNotContain("busy key");
    }

    @Test
    void anExpiryAddedAtARestoreHoldsForTheKeysThatWereSaved() throws Exception {
        List<Event> events = List.of(Event.of("a", 0, 1), Event.of("b", 10, 1), Event.of("a", 500, 7));
        Job resumed = new Job(2).restoring(savepoint(events, 2, FOREVER));
        Outputs<KeyEstimate> outputs = resumed.filter(resumed.source(events, 0), BRIEFLY);
        resumed.run();

        // Keys come in no order. Had "a" kept its first reading, its mean would be 4.
        assertThat(DoubleStream.of(EventTimeTest.means(outputs.estimates()))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {1, 7}, within(1e-12));
    }

    private String savepoint(List<Event> events, int after, KeyedFilter<KeyEstimate> filter) throws Exception {
        Job job = new Job(2).holdingAfter(after);
        job.filter(job.source(events, 0), filter);
        return job.runToSavepoint(folder);
    }

    /** Small states lie inside the metadata, with their keys as plain text. */
    private static String metadata(String savepoint) throws IOException {
        return Files.readString(Path.of(URI.create(savepoint)).resolve("_metadata"), StandardCharsets.ISO_8859_1);
    }
}
