package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java lines of the manual's page. */
@ExtendWith(Cluster.class)
public class DocumentedJobTest {
    public record Sample(String pump, long millis, double pressure) {}

    @Test
    void theLinesRun(@TempDir Path folder) throws Exception {
        Path modelFile = folder.resolve("pump.yaml");
        ModelFile.write(Model.randomWalk(1, 1), modelFile);
        Job job = new Job(2);
        WatermarkStrategy<Sample> watermarks = Watermarks.<Sample>withMaxDelay(
                        Duration.ofSeconds(30), Duration.ofMinutes(2))
                .withTimestampAssigner((sample, previous) -> sample.millis());
        DataStream<Sample> samples = job.env
                .fromData(new Sample("a", 0, 1), new Sample("a", 2000, 3))
                .assignTimestampsAndWatermarks(watermarks);

        FilteredStream<KeyEstimate> filtered = KeyedFilter.of(ModelFile.read(modelFile))
                .withTimeUnit(Duration.ofSeconds(1))
                .withGate(Gate.at(0.999))
                .withIdleExpiry(Duration.ofHours(6))
                .apply(samples, Sample::pump, sample -> new double[] {sample.pressure()});
        DataStream<Double> levels =
                filtered.estimates().map(estimate -> estimate.state().mean(0));

        List<Double> seen = job.collect(levels);
        job.run();
        // Two steps raise the variance from 1 to 3, so the gain is 3/4.
        assertThat(seen.get(1)).isCloseTo(1 + 0.75 * (3 - 1), within(1e-12));
    }

    @Test
    void theyAreThePagesLines() throws Exception {
        String page = Files.readString(Path.of("../docs/flink.md"));
        String opening = "```java fragment";
        String source = Files.readString(Path.of("src/test/java/dev/kalmia/flink/DocumentedJobTest.java"));
        assertThat(Stream.of(page.split(opening, -1)).skip(1))
                .hasSize(2)
                .allSatisfy(
                        rest -> assertThat(source).containsIgnoringWhitespaces(rest.substring(0, rest.indexOf("```"))));
    }
}
