package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.flink.Job.Outputs;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.track.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.flink.api.common.serialization.SimpleStringEncoder;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Cluster.class)
class RecoveryTest {
    private static final Model MODEL = Fleets.model(0.01);
    private static final List<Event> EVENTS = Fleets.shuffled(100, 30);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"hashmap", "rocksdb"})
    void afterAFailureTheFilesHoldEachEstimateExactlyOnce(String backend) throws Exception {
        Job undisturbed = writing("undisturbed", backend, -1);
        undisturbed.run();
        Job failing = writing("failing", backend, 2000).holdingAfter(1500);
        failing.start();
        failing.checkpointAndGoOn();
        failing.await();

        // More than no restart would read, and fewer than one from the beginning would.
        assertThat(failing.eventsAskedFor() - undisturbed.eventsAskedFor()).isBetween(500, 1510);
        assertThat(committedLines("failing"))
                .isEqualTo(committedLines("undisturbed"))
                .isEqualTo(Fleets.byLibrary(MODEL, EVENTS).stream()
                        .map(Fleets::line)
                        .sorted()
                        .toList());
    }

    private Job writing(String name, String backend, int failingEstimate) {
        Job job = new Job(
                2,
                "state.backend.type",
                backend,
                "pipeline.object-reuse",
                "true",
                "execution.checkpointing.interval",
                "1 h",
                "execution.checkpointing.dir",
                folder.resolve("checkpoints").toUri().toString(),
                "restart-strategy.type",
                "fixed-delay",
                "restart-strategy.fixed-delay.attempts",
                "1",
                "restart-strategy.fixed-delay.delay",
                "0 s");
        Shared<AtomicInteger> written = Shared.of(new AtomicInteger());
        Fleets.filter(MODEL)
                .withIdleExpiry(Duration.ofSeconds(2))
                .apply(job.source(EVENTS, Fleets.MAX_DELAY), Event::key, Event::values, Event::inputs)
                .estimates()
                .map(estimate -> {
                    if (written.get().incrementAndGet() == failingEstimate) {
                        throw new IOException("a forced failure");
                    }
                    return Fleets.line(estimate);
                })
                .sinkTo(FileSink.forRowFormat(
                                new org.apache.flink.core.fs.Path(
                                        folder.resolve(name).toUri()),
                                new SimpleStringEncoder<String>())
                        .withRollingPolicy(OnCheckpointRollingPolicy.build())
                        .build());
        return job;
    }

    private List<String> committedLines(String name) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            for (Path file : files.filter(path -> path.getFileName().toString().startsWith("part-"))
                    .toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines.stream().sorted().toList();
    }

    @ParameterizedTest
    @CsvSource({"hashmap, rocksdb", "rocksdb, hashmap"})
    void aSavepointAtParallelismTwoResumesAtThree(String backend, String nextBackend) throws Exception {
        Job first = new Job(2, "state.backend.type", backend).holdingAfter(1500);
        Outputs<KeyEstimate> before = first.filter(first.source(EVENTS, Fleets.MAX_DELAY), Fleets.filter(MODEL));
        String savepoint = first.runToSavepoint(folder);
        Job second = new Job(3, "state.backend.type", nextBackend).restoring(savepoint);
        Outputs<KeyEstimate> after = second.filter(second.source(EVENTS, Fleets.MAX_DELAY), Fleets.filter(MODEL));
        second.run();

        assertThat(before.estimates())
                .as("some were applied, and some still waited")
                .hasSizeBetween(1000, 1400);
        assertThat(Fleets.exactly(Fleets.joined(before.estimates(), after.estimates())))
                .isEqualTo(Fleets.exactly(Fleets.byLibrary(MODEL, EVENTS)));
    }

    @Test
    void aModelOfFormulasTravelsAsTextAndResumesFromASavepoint() throws Exception {
        Model model = MODEL.toBuilder()
                .drift("velocity", "-drag * velocity * abs(velocity)")
                .parameter("drag", 0.001)
                .observation("range", "position + sin(position) / 10")
                .prior(Prior.atFirstObservation(new double[2], new double[][] {{400, 0}, {0, 4}}))
                .method(FilterMethod.UNSCENTED)
                .build();
        Job first = new Job(2).holdingAfter(1500);
        Outputs<KeyEstimate> before = first.filter(first.source(EVENTS, Fleets.MAX_DELAY), Fleets.filter(model));
        Job second = new Job(3).restoring(first.runToSavepoint(folder));
        Outputs<KeyEstimate> after = second.filter(second.source(EVENTS, Fleets.MAX_DELAY), Fleets.filter(model));
        second.run();

        assertThat(before.estimates()).hasSizeBetween(1000, 1400);
        assertThat(Fleets.exactly(Fleets.joined(before.estimates(), after.estimates())))
                .isEqualTo(Fleets.exactly(Fleets.byLibrary(model, EVENTS)));
    }

    @Test
    void newNoiseValuesKeepTheStateAndAReadingBehindItIsLate() throws Exception {
        List<Event> events = List.of(
                Event.of("a", 10, 1),
                Event.of("a", 20, 3),
                Event.of("b", 30, 0),
                Event.of("a", 15, 99),
                Event.of("a", 40, 12));
        Job second = new Job(2).restoring(savepointOfMeans(events, 3));
        Outputs<KeyEstimate> outputs =
                second.filter(second.source(events, 0), KeyedFilter.of(Model.randomWalk(1.5, 8)));
        second.run();

        // The mean of 1 and 3 has variance 1/2. The new Q makes that 2, so the new R gives a gain of 2 / (2 + 8).
        KeyEstimate last = Fleets.byKey(
                        outputs.estimates(), estimate -> estimate.reading().key(), estimate -> estimate)
                .get("a")
                .get(0);
        assertThat(last.state().mean()).isCloseTo(2 + 0.2 * (12 - 2), within(1e-12));
        assertThat(last.state().variance()).isCloseTo(0.8 * 2, within(1e-12));
        assertThat(outputs.late()).extracting(Rejection::reading).containsExactly(Reading.of("a", 15, 99));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hashmap", "rocksdb"})
    void anotherLayoutIsRefusedWithTheReasonAndNotRetried(String backend) throws Exception {
        List<Event> events = List.of(Event.of("a", 10, 1), Event.of("a", 20, 3), Event.of("a", 30, 0));
        Job second = new Job(
                        2,
                        "state.backend.type",
                        backend,
                        "restart-strategy.type",
                        "fixed-delay",
                        "restart-strategy.fixed-delay.attempts",
                        "1",
                        "restart-strategy.fixed-delay.delay",
                        "0 s")
                .restoring(savepointOfMeans(events, 2));
        second.filter(second.source(events, 0), Fleets.filter(MODEL));

        assertThatThrownBy(second::run)
                .hasStackTraceContaining("The failure is not recoverable")
                .rootCause()
                .hasMessageContainingAll(
                        "the saved filters have discrete states [",
                        "this job's have continuous states [position, velocity]",
                        "another uid");
    }

    private String savepointOfMeans(List<Event> events, int after) throws Exception {
        Job job = new Job(2).holdingAfter(after);
        job.filter(job.source(events, 0), KeyedFilter.of(EventTimeTest.MEAN));
        return job.runToSavepoint(folder);
    }
}
