package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(Cluster.class)
class TableFunctionTest {
    private static final Path SAVED = Path.of("src/test/resources/savepoint-sql-2");
    private static final Model MODEL = Fleets.model(0.01);
    private static final List<Event> EVENTS = withBurst(Fleets.shuffled(20, 20));
    private static final int SAVED_AFTER = 200;
    private static final String RANGES =
            "model_text => '" + ModelFile.format(MODEL).replace("'", "''")
                    + "', observations => DESCRIPTOR(a, b), inputs => DESCRIPTOR(u), gate => '0.999', uid => 'ranges'";
    private static final String LEVEL = "recipe => 'level', observations => DESCRIPTOR(a),"
            + " parameters => 'level_variance: 1, observation_variance: 1'";

    @TempDir
    Path folder;

    /** Repeats a reading just before the savepoint, until it fills pages. */
    private static List<Event> withBurst(List<Event> events) {
        List<Event> all = new ArrayList<>(events);
        all.addAll(120, Collections.nCopies(75, events.get(119)));
        return all;
    }

    private static StreamTableEnvironment tables(Job job, List<Event> events, long maxDelay) {
        StreamTableEnvironment tables = StreamTableEnvironment.create(job.env);
        DataStream<Row> rows = job.source(events, maxDelay)
                .map(
                        event -> Row.of(
                                event.key(), cell(event.values(), 0), cell(event.values(), 1), cell(event.inputs(), 0)),
                        Types.ROW_NAMED(
                                new String[] {"id", "a", "b", "u"},
                                Types.STRING,
                                Types.DOUBLE,
                                Types.DOUBLE,
                                Types.DOUBLE))
                .setParallelism(1);
        // One task up to the shuffle, so that equal times keep their order.
        job.env.setParallelism(1);
        tables.createTemporaryView(
                "samples",
                rows,
                Schema.newBuilder()
                        .columnByMetadata("ts", DataTypes.TIMESTAMP_LTZ(3), "rowtime")
                        .watermark("ts", "SOURCE_WATERMARK()")
                        .build());
        tables.executeSql("CREATE TEMPORARY FUNCTION kalmia AS 'dev.kalmia.flink.FilterTableFunction'");
        return tables;
    }

    private static Double cell(double[] numbers, int index) {
        return index < numbers.length && !Double.isNaN(numbers[index]) ? numbers[index] : null;
    }

    private static Table call(StreamTableEnvironment tables, String arguments) {
        return tables.sqlQuery("SELECT * FROM kalmia(readings => TABLE samples PARTITION BY id,"
                + " on_time => DESCRIPTOR(ts), " + arguments + ")");
    }

    private static List<Row> query(Job job, int parallelism, List<Event> events, long maxDelay, String arguments) {
        StreamTableEnvironment tables = tables(job, events, maxDelay);
        DataStream<Row> rows = tables.toDataStream(call(tables, arguments));
        rows.getTransformation().getTransitivePredecessors().stream()
                .filter(step -> step.getName().startsWith("ProcessTableFunction"))
                .forEach(step -> step.setParallelism(parallelism));
        return job.collect(rows);
    }

    private static Map<String, List<String>> exactly(List<Row> rows) {
        return Fleets.byKey(
                rows,
                row -> row.getFieldAs(0),
                row -> IntStream.range(3, row.getArity())
                        .mapToObj(row::getField)
                        .toList()
                        .toString());
    }

    private static Map<String, List<String>> byTracker(long after) {
        List<KeyEstimate> estimates = Fleets.byLibrary(MODEL, EVENTS).stream()
                .filter(estimate -> estimate.reading().time() > after)
                .toList();
        return Fleets.byKey(estimates, estimate -> estimate.reading().key(), estimate -> {
            List<Object> cells = new ArrayList<>();
            for (Estimate part : List.of(estimate.signal(), estimate.state())) {
                for (int i = 0; i < part.size(); i++) {
                    cells.add(part.isDetermined(i) ? part.mean(i) : null);
                    cells.add(part.isDetermined(i) ? part.standardDeviation(i) : null);
                }
            }
            cells.addAll(Arrays.asList(
                    estimate.verdict(),
                    null,
                    Instant.ofEpochMilli(estimate.reading().time())));
            return cells.toString();
        });
    }

    @Test
    void aQueryEqualsTheTrackerToTheBitAcrossASavepointAndARescale() throws Exception {
        Job first = new Job(1, "execution.checkpointing.data-inline-threshold", "1 mb").holdingAfter(SAVED_AFTER);
        List<Row> before = query(first, 2, EVENTS, Fleets.MAX_DELAY, RANGES);
        String savepoint = first.runToSavepoint(folder);
        Job second = new Job(1, "state.backend.type", "rocksdb").restoring(savepoint);
        List<Row> after = query(second, 3, EVENTS, Fleets.MAX_DELAY, RANGES);
        second.run();

        assertThat(first.parallelisms()).contains(2);
        assertThat(second.parallelisms()).contains(3);
        assertThat(before).hasSizeBetween(20, SAVED_AFTER - 75);
        assertThat(exactly(Fleets.joined(before, after))).isEqualTo(byTracker(Long.MIN_VALUE));
        if (Boolean.getBoolean("kalmia.writeSavepoint")) {
            Files.copy(
                    Path.of(URI.create(savepoint)).resolve("_metadata"),
                    Files.createDirectories(SAVED).resolve("_metadata"),
                    StandardCopyOption.REPLACE_EXISTING);
        }

        Job other = new Job(1).restoring(savepoint);
        query(other, 1, EVENTS, Fleets.MAX_DELAY, RANGES.replace("velocity", "speed"));
        assertThatThrownBy(other::run).hasStackTraceContaining("do not have this query's");
    }

    @Test
    void theCommittedSavepointRestores() throws Exception {
        Job job = new Job(1).restoring(SAVED.toUri().toString());
        List<Row> rows = query(job, 1, EVENTS, Fleets.MAX_DELAY, RANGES);
        job.run();

        long watermark =
                EVENTS.stream().limit(SAVED_AFTER).mapToLong(Event::time).max().orElseThrow() - Fleets.MAX_DELAY - 1;
        List<KeyEstimate> expected = Fleets.byLibrary(MODEL, EVENTS).stream()
                .filter(estimate -> estimate.reading().time() > watermark)
                .toList();
        Map<String, List<Row>> actual = Fleets.byKey(rows, row -> row.getFieldAs("id"), row -> row);
        assertThat(rows).hasSameSizeAs(expected);
        for (KeyEstimate estimate : expected) {
            // Not to the bit: a later release may round differently from the one that wrote the state.
            assertThat(actual.get(estimate.reading().key()).remove(0).<Double>getFieldAs("position"))
                    .isCloseTo(estimate.state().mean(0), within(1e-8));
        }
    }

    @Test
    void aRecipeGivesEveryReadingAVerdictAndForgetsAnIdleKey() throws Exception {
        List<Event> events = List.of(
                Event.of("a", 0, Double.MAX_VALUE),
                Event.of("a", 1000, 1),
                Event.of("a", 2500, Double.NaN),
                Event.of("a", 500, 9),
                Event.of("a", 3000, 3),
                Event.of("a", 4_000_000, 7));
        Job job = new Job(1);
        List<Row> rows = query(job, 1, events, 0, LEVEL + ", time_unit => '1s', expiry => '1h'");
        job.run();

        assertThat(rows.get(0).getFieldNames(true))
                .containsExactly(
                        "id",
                        "a",
                        "a_estimate",
                        "a_estimate_sd",
                        "a_level",
                        "a_level_sd",
                        "verdict",
                        "reason",
                        "rowtime");
        assertThat(rows)
                .extracting(row -> row.getField("verdict"))
                .containsExactly("UNUSABLE", "USED", "LATE", "USED", "USED", "USED");
        assertThat(rows.get(0).<String>getFieldAs("reason")).contains("too large");
        assertThat(rows.get(2).getField("a_estimate")).isNull();
        assertThat(rows.get(3).getField("a")).isNull();
        // Two seconds raise the variance from 1 to 3, so the gain is 3/4.
        assertThat(rows.get(4).<Double>getFieldAs("a_level")).isCloseTo(2.5, within(1e-12));
        assertThat(rows.get(5).<Double>getFieldAs("a_level")).isEqualTo(7);
    }

    @Test
    void fixesEqualTheGpsTrackersToTheBit() throws Exception {
        List<Event> fixes = Fleets.shuffled(3, 20).stream().map(Fleets::asFix).toList();
        String parameters =
                Fleets.TRACK.fixedValues().toString().replace("=", ": ").replaceAll("[{}]", "");
        Job job = new Job(1);
        List<Row> rows = query(
                job,
                2,
                fixes,
                Fleets.MAX_DELAY,
                "recipe => 'track', fixes => DESCRIPTOR(a, b, u), parameters => '" + parameters + "'");
        job.run();

        assertThat(exactly(rows))
                .isEqualTo(Fleets.byKey(
                        Fleets.positionsByLibrary(fixes),
                        at -> at.reading().key(),
                        at -> Arrays.asList(
                                        at.latitude(),
                                        at.longitude(),
                                        at.positionStandardDeviation(),
                                        at.hasVelocity() ? at.speed() : null,
                                        at.hasVelocity() ? at.course() : null,
                                        at.verdict(),
                                        null,
                                        Instant.ofEpochMilli(at.reading().time()))
                                .toString()));
    }

    @Test
    void mistakesAreRefusedWhenTheQueryIsPlanned() {
        StreamTableEnvironment tables = tables(new Job(1), EVENTS, 0);
        Map.of(
                        "gate => '0.99'",
                        "give either model_text",
                        "recipe => 'level'",
                        "name the recipe's columns",
                        "recipe => 'level', observations => DESCRIPTOR(a)",
                        "level_variance",
                        LEVEL.replace("(a)", "(id)"),
                        "cast it to DOUBLE",
                        LEVEL + ", gate => 'wide'",
                        "gate needs a probability",
                        RANGES.replace("(a, b)", "(a)"),
                        "one column for each",
                        RANGES.replace("inputs => DESCRIPTOR(u), ", ""),
                        "the model reads variance")
                .forEach((arguments, words) -> assertThatThrownBy(() -> call(tables, arguments))
                        .isInstanceOf(ValidationException.class)
                        .hasStackTraceContaining(words));
    }
}
