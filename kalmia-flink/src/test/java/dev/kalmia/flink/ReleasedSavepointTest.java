package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.flink.Job.Outputs;
import dev.kalmia.internal.road.KeyFilter;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every release must restore the savepoints of those before it. A new format adds a folder, which
 * {@code -Dkalmia.writeSavepoint=true} writes; a released one is never written again.
 */
@ExtendWith(Cluster.class)
class ReleasedSavepointTest {
    private static final List<Event> EVENTS = withBurst(Fleets.shuffled(20, 20));

    /** In mid-stream, with readings waiting. */
    private static final int SAVED_AFTER = 130;

    private record Both(Outputs<KeyEstimate> ranges, Outputs<KeyPosition> fixes) {}

    /** Repeats a reading just before the savepoint, so that its key's readings overflow. */
    private static List<Event> withBurst(List<Event> events) {
        int at = SAVED_AFTER - 10;
        Event latest = Collections.max(events.subList(0, at), Comparator.comparingLong(Event::time));
        List<Event> all = new ArrayList<>(events);
        all.addAll(at, Collections.nCopies(10, latest));
        return all;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyVersionRestores(int version, @TempDir Path folder) throws Exception {
        Path saved = Path.of("src/test/resources/savepoint-" + version);
        if (Boolean.getBoolean("kalmia.writeSavepoint") && version == KeyFilter.FORMAT) {
            write(folder, saved);
        }
        Job job = new Job(2).restoring(saved.toUri().toString());
        Both outputs = filter(job);
        job.run();

        long watermark =
                EVENTS.stream().limit(SAVED_AFTER).mapToLong(Event::time).max().orElseThrow() - Fleets.MAX_DELAY - 1;
        List<KeyEstimate> estimates = Fleets.byLibrary(Fleets.model(0.01), EVENTS).stream()
                .filter(estimate -> estimate.reading().time() > watermark)
                .toList();
        List<KeyPosition> positions = Fleets.positionsByLibrary(
                        EVENTS.stream().map(Fleets::asFix).toList())
                .stream()
                .filter(position -> position.reading().time() > watermark)
                .toList();
        assertThat(estimates).hasSizeBetween(EVENTS.size() - SAVED_AFTER + 1, EVENTS.size() - 50);
        assertClose(
                outputs.ranges.estimates(),
                estimates,
                KeyEstimate::reading,
                KeyEstimate::verdict,
                estimate -> Fleets.numbers(estimate.state()));
        assertThat(positions).hasSizeGreaterThan(150);
        assertClose(outputs.fixes.estimates(), positions, KeyPosition::reading, KeyPosition::verdict, at ->
                new double[] {at.latitude(), at.longitude(), at.positionStandardDeviation(), at.speed()});
    }

    /** Not to the bit: a later release may round differently from the one that wrote the state. */
    private static <E> void assertClose(
            List<E> actual,
            List<E> expected,
            Function<E, Reading> reading,
            Function<E, Verdict> verdict,
            Function<E, double[]> numbers) {
        Comparator<E> byKey =
                Comparator.comparing(estimate -> reading.apply(estimate).key());
        List<E> got = actual.stream().sorted(byKey).toList();
        List<E> wanted = expected.stream().sorted(byKey).toList();
        assertThat(got.stream().map(reading).toList())
                .isEqualTo(wanted.stream().map(reading).toList());
        assertThat(got.stream().map(verdict).toList())
                .isEqualTo(wanted.stream().map(verdict).toList());
        for (int i = 0; i < got.size(); i++) {
            assertThat(numbers.apply(got.get(i))).containsExactly(numbers.apply(wanted.get(i)), within(1e-8));
        }
    }

    private static Both filter(Job job) {
        DataStream<Event> events = job.source(EVENTS, Fleets.MAX_DELAY);
        Duration idle = Duration.ofMinutes(1);
        return new Both(
                job.filter(events, Fleets.filter(Fleets.model(0.01)).withIdleExpiry(idle)),
                job.filter(
                        events.map(Fleets::asFix).setParallelism(1),
                        KeyedFilter.ofGps(Fleets.TRACK).withUid("fixes")));
    }

    private static void write(Path folder, Path saved) throws Exception {
        Job job = new Job(1, "execution.checkpointing.data-inline-threshold", "1 mb").holdingAfter(SAVED_AFTER);
        filter(job);
        Path savepoint = Path.of(URI.create(job.runToSavepoint(folder)));
        Files.copy(
                savepoint.resolve("_metadata"),
                Files.createDirectories(saved).resolve("_metadata"),
                StandardCopyOption.REPLACE_EXISTING);
    }
}
