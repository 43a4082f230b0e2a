package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.flink.Job.Outputs;
import dev.kalmia.model.Model;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Tracker;
import dev.kalmia.track.Verdict;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Cluster.class)
class EventTimeTest {
    /** With no process noise and a diffuse start, the estimate is the plain mean of the readings so far. */
    static final Model MEAN = Model.randomWalk(0, 1);

    @ParameterizedTest
    @CsvSource({"hashmap, false", "hashmap, true", "rocksdb, true"})
    void shuffledReadingsGiveTheLibrarysEstimatesOnSortedOnes(String backend, String reuse) throws Exception {
        List<Event> events = Fleets.shuffled(300, 30);
        Job job = new Job(4, "state.backend.type", backend, "pipeline.object-reuse", reuse);
        double[] reused = new double[2];
        FilteredStream<KeyEstimate> filtered = Fleets.filter(Fleets.model(0.01))
                .apply(
                        job.source(events, Fleets.MAX_DELAY),
                        Event::key,
                        event -> {
                            System.arraycopy(event.values(), 0, reused, 0, 2);
                            return reused;
                        },
                        Event::inputs);
        List<KeyEstimate> estimates = job.collect(filtered.estimates());
        job.run();

        List<KeyEstimate> expected = Fleets.byLibrary(Fleets.model(0.01), events);
        assertThat(Fleets.exactly(estimates)).isEqualTo(Fleets.exactly(expected));
        assertThat(job.counts())
                .isEqualTo(Map.of(
                        "used", count(expected, Verdict.USED),
                        "outliers", count(expected, Verdict.OUTLIER),
                        "restarts", count(expected, Verdict.RESTARTED)));
        assertThat(estimates).filteredOn(KeyEstimate::isOutlier).hasSize((int) count(expected, Verdict.OUTLIER));
        assertThat(Counters.taskManagersThatFiltered(job.id())).hasSize(2);
    }

    private static long count(List<KeyEstimate> estimates, Verdict verdict) {
        return estimates.stream()
                .filter(estimate -> estimate.verdict() == verdict)
                .count();
    }

    @Test
    void shuffledFixesGiveTheLibrarysPositions() throws Exception {
        List<Event> fixes = Fleets.shuffled(40, 30).stream().map(Fleets::asFix).toList();
        Job job = new Job(2);
        Outputs<KeyPosition> outputs = job.filter(job.source(fixes, Fleets.MAX_DELAY), KeyedFilter.ofGps(Fleets.TRACK));
        job.run();

        assertThat(Fleets.byKey(
                        outputs.estimates(), position -> position.reading().key(), position -> position))
                .isEqualTo(Fleets.byKey(
                        Fleets.positionsByLibrary(fixes),
                        position -> position.reading().key(),
                        position -> position));
        assertThat(outputs.estimates())
                .anyMatch(KeyPosition::isOutlier)
                .allMatch(KeyPosition::hasPosition)
                .anyMatch(position -> !position.hasVelocity());
    }

    @Test
    void aReadingIsLateOnlyOnceTheWatermarkHasReachedItsTime() throws Exception {
        List<Event> events =
                List.of(Event.of("a", 100, 9), Event.of("a", 90, 1), Event.of("b", 89, 1000), Event.of("a", 90, 5));
        Job job = new Job(2);
        Outputs<KeyEstimate> outputs = job.filter(job.source(events, 10), KeyedFilter.of(MEAN));
        job.run();

        assertThat(means(outputs.estimates())).containsExactly(new double[] {1, 3, 5}, within(1e-12));
        assertThat(outputs.late())
                .containsExactly(new Rejection(
                        Reading.of("b", 89, 1000), Verdict.LATE, "its time, 89, is not after the watermark, 89"));
        assertThat(job.counts()).isEqualTo(Map.of("used", 3L, "late", 1L));
    }

    @ParameterizedTest
    @CsvSource({"hashmap", "rocksdb"})
    void manyWaitingReadingsOfOneKeyKeepTheirOrder(String backend) throws Exception {
        // Each reading's value is its place in the arrivals. About 30 wait at once, with some 3 to a time.
        Random random = new Random(1);
        List<Event> events = IntStream.range(0, 400)
                .mapToObj(i -> Event.of("a", i / 3 + random.nextInt(10), i))
                .toList();
        Job job = new Job(1, "state.backend.type", backend);
        Outputs<KeyEstimate> outputs = job.filter(job.source(events, 10), KeyedFilter.of(MEAN));
        job.run();

        assertThat(outputs.estimates().stream()
                        .map(estimate -> estimate.reading().value(0)))
                .containsExactlyElementsOf(events.stream()
                        .sorted(Comparator.comparingLong(Event::time))
                        .map(event -> event.values()[0])
                        .toList());
    }

    @Test
    void estimatesCarryTheirReadingsTimesAndComeAheadOfTheWatermark() throws Exception {
        List<Event> events = List.of(Event.of("a", 20, 1), Event.of("a", 10, 1), Event.of("a", 500, 1));
        Job job = new Job(2);
        List<String> seen = job.collect(KeyedFilter.of(MEAN)
                .apply(job.source(events, 100), Event::key, Event::values)
                .estimates()
                .map(estimate -> estimate) // Flink must find the type without Kryo
                .process(new Stamps()));
        job.run();

        assertThat(seen).containsExactly("10 on time", "20 on time", "500 on time");
    }

    private static final class Stamps extends ProcessFunction<KeyEstimate, String> {
        @Override
        public void processElement(KeyEstimate estimate, Context context, Collector<String> out) {
            boolean onTime = context.timestamp() > context.timerService().currentWatermark();
            out.collect(context.timestamp() + (onTime ? " on time" : " late"));
        }
    }

    @Test
    void batchExecutionOrdersAndExpiresInTheSameWay() throws Exception {
        List<Event> events = List.of(Event.of("a", 500, 7), Event.of("a", 20, 3), Event.of("a", 10, 1));
        Job job = new Job(2, "execution.runtime-mode", "BATCH");
        Outputs<KeyEstimate> outputs =
                job.filter(job.source(events, 0), KeyedFilter.of(MEAN).withIdleExpiry(Duration.ofMillis(100)));
        job.run();

        assertThat(means(outputs.estimates())).containsExactly(new double[] {1, 2, 7}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"BATCH", "AUTOMATIC", "STREAMING"})
    void readingsWithEqualTimestampsKeepTheirOrderInEveryMode(String mode) throws Exception {
        List<Event> events = IntStream.range(0, 400)
                .mapToObj(i -> Event.of("key " + i % 2, 1000L * (i % 3), i))
                .toList();
        Job job = new Job(1, "execution.runtime-mode", mode);
        Outputs<KeyEstimate> outputs = job.filter(job.source(events, 10_000), KeyedFilter.of(MEAN));
        job.run();

        assertThat(Fleets.exactly(outputs.estimates()))
                .isEqualTo(Fleets.exactly(Fleets.byLibrary(Tracker.builder(MEAN).build(), events)));
    }

    /** These jobs forbid Kryo. */
    @Test
    void thePartsOfAnEstimateHaveTypesOfTheirOwn() throws Exception {
        Job job = new Job(2);
        DataStream<KeyEstimate> estimates = KeyedFilter.of(MEAN)
                .apply(job.source(List.of(Event.of("a", 0, 1), Event.of("a", 1, 3)), 0), Event::key, Event::values)
                .estimates();
        List<Estimate> states = job.collect(estimates.map(KeyEstimate::state));
        List<Reading> readings = job.collect(estimates.map(KeyEstimate::reading));
        job.run();

        assertThat(states.get(1).mean()).isCloseTo(2, within(1e-12));
        assertThat(states.get(1).variance()).isCloseTo(0.5, within(1e-12));
        assertThat(readings).containsExactly(Reading.of("a", 0, 1), Reading.of("a", 1, 3));
    }

    static double[] means(List<KeyEstimate> estimates) {
        return estimates.stream()
                .mapToDouble(estimate -> estimate.state().mean())
                .toArray();
    }
}
