package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.Job.Outputs;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Outcome;
import dev.kalmia.track.Tracker;
import dev.kalmia.track.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** These jobs may not restart, so any that ends has survived its readings. */
@ExtendWith(Cluster.class)
class UnusableReadingsTest {
    @Test
    void eachGoesAsideWithItsReasonAndChangesNothing() throws Exception {
        List<Event> events = List.of(
                Event.of("good", 1000, 2),
                Event.of("long", 1000, 1, 2),
                Event.of("infinite", 1000, Double.NEGATIVE_INFINITY),
                Event.of("inputs", 1000, 1).withInputs(1),
                Event.of(null, 1000, 1),
                Event.of("null", 1000, (double[]) null),
                Event.of("timeless", Long.MIN_VALUE, 1),
                Event.of("good", 1500, 1000),
                Event.of("good", 2000, 4));
        Job job = new Job(2);
        Outputs<KeyEstimate> outputs = job.filter(
                job.source(events, 0), KeyedFilter.of(EventTimeTest.MEAN).withTimeUnit(Duration.ofSeconds(1)));
        job.run();

        assertThat(EventTimeTest.means(outputs.estimates())).containsExactly(new double[] {2, 3}, within(1e-12));
        Map<String, List<String>> reasons = reasons(outputs.unusable());
        assertThat(reasons.get("long")).singleElement().asString().contains("it has 2 values");
        assertThat(reasons.get("infinite")).singleElement().asString().contains("is infinite");
        assertThat(reasons.get("inputs")).singleElement().asString().contains("it has 1 inputs");
        assertThat(reasons.get("")).containsExactly("its key is null");
        assertThat(reasons.get("null")).singleElement().asString().contains("values are null");
        assertThat(reasons.get("timeless")).singleElement().asString().contains("no timestamp");
        assertThat(reasons.get("good")).singleElement().asString().contains("0.5");
        assertThat(outputs.unusable()).allMatch(rejection -> rejection.verdict() == Verdict.UNUSABLE);
        assertThat(job.counts()).isEqualTo(Map.of("used", 2L, "unusable", 7L));
    }

    @Test
    void aStreamWithoutTimestampsAndAFunctionThatThrowsFailNothing() throws Exception {
        Job job = new Job(2);
        DataStream<Event> events =
                job.source(List.of(Event.of("a", 1, 1), Event.of("b", 2)), WatermarkStrategy.noWatermarks());
        List<Rejection> unusable = job.collect(KeyedFilter.of(EventTimeTest.MEAN)
                .apply(events, Event::key, event -> new double[] {event.values()[0]})
                .unusable());
        job.run();

        assertThat(reasons(unusable).get("a")).singleElement().asString().contains("no timestamp", "WatermarkStrategy");
        assertThat(reasons(unusable).get("b")).singleElement().asString().contains("ArrayIndexOutOfBounds");
    }

    @Test
    void aFixOffTheEarthANegativeVarianceAndAnOverflowAreUnusable() throws Exception {
        Model unstable = Model.builder()
                .drift(1)
                .diffusion(1)
                .observation(1)
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(1, 1))
                .build();
        List<Event> events = List.of(
                Event.of("fix", 0, 91, 0).withInputs(5),
                Event.of("fix", 0, 50, 0).withInputs(0),
                Event.of("variance", 0, 1, 1).withInputs(-1),
                Event.of("overflow", 0, 1),
                Event.of("overflow", 1_000_000, Double.NaN));
        Job job = new Job(2);
        DataStream<Event> source = job.source(events, 0);
        Outputs<KeyPosition> fixes =
                job.filter(source, KeyedFilter.ofGps(Fleets.TRACK).withUid("fixes"));
        Outputs<KeyEstimate> ranges = job.filter(
                source, Fleets.filter(Fleets.model(1)).withGate(Gate.off()).withUid("ranges"));
        Outputs<KeyEstimate> growth =
                job.filter(source, KeyedFilter.of(unstable).withTimeUnit(Duration.ofSeconds(1)));
        job.run();

        assertThat(reasons(fixes.unusable()).get("fix"))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("latitude 91"),
                        reason -> assertThat(reason).contains("accuracy"));
        assertThat(reasons(ranges.unusable()).get("variance")).hasSize(1);
        assertThat(reasons(growth.unusable()).get("overflow")).hasSize(1);
        assertThat(growth.estimates()).hasSize(1);
    }

    @Test
    void theLargestDoubleAnOffGridStartAndAStuckKeyGoAsInTheTracker() throws Exception {
        List<Event> events = new ArrayList<>();
        for (int second = 0; second < 9; second++) {
            events.add(Event.of("first", 1000L * second, second == 0 ? Double.MAX_VALUE : 1));
            events.add(Event.of("second", 1000L * second, second == 1 ? -Double.MAX_VALUE : 1));
            events.add(Event.of("off grid", second == 0 ? 300 : 1000L * second, 1));
            events.add(Event.of("stuck", 1000L * second, second < 5 ? 0 : 7));
        }
        Job job = new Job(2);
        DataStream<Event> source = job.source(events, 1000);
        List<Model> models = List.of(Recipe.trend().at(1, 1, 1), Recipe.level().at(0, 0));
        List<Outputs<KeyEstimate>> outputs = models.stream()
                .map(model -> job.filter(
                        source,
                        KeyedFilter.of(model)
                                .withTimeUnit(Duration.ofSeconds(1))
                                .withUid("of " + model.stateCount())))
                .toList();
        job.run();

        for (int i = 0; i < models.size(); i++) {
            Tracker tracker = Tracker.builder(models.get(i)).ticksPerUnit(1000).build();
            List<KeyEstimate> expected = events.stream()
                    .map(event -> tracker.offer(event.reading()).get(0))
                    .filter(Outcome::hasEstimate)
                    .map(it -> new KeyEstimate(it.reading(), it.verdict(), it.state(), it.signal()))
                    .toList();
            assertThat(Fleets.exactly(outputs.get(i).estimates())).isEqualTo(Fleets.exactly(expected));
            assertThat(outputs.get(i).unusable()).hasSize(1 + 1 + 3);
        }
    }

    @Test
    void whatNoTaskCouldRunIsRefusedWhileTheJobIsBuilt() {
        DataStream<Event> events = new Job(1).source(List.of(Event.of("a", 1, 1)), 0);
        KeyedFilter<KeyEstimate> noUnit = KeyedFilter.of(Fleets.model(1));

        assertThatThrownBy(() -> noUnit.apply(events, Event::key, Event::values, Event::inputs))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining("withTimeUnit");
        assertThatThrownBy(() -> Fleets.filter(Fleets.model(1)).apply(events, Event::key, Event::values))
                .hasMessageContaining("the inputs [variance]");
        assertThatThrownBy(() -> KeyedFilter.ofGps(Recipe.track()).apply(events, Event::key, Event::values))
                .hasMessageContaining("is not known");
        assertThatThrownBy(() -> KeyedFilter.ofGps(Recipe.level())).hasMessageContaining("not level");
        assertThatThrownBy(() -> KeyedFilter.ofGps(Fleets.TRACK).withTimeUnit(Duration.ofHours(1)))
                .hasMessageContaining("in seconds");
        assertThatThrownBy(() -> noUnit.withTimeUnit(Duration.ZERO)).hasMessageContaining("longer than zero");
        assertThatThrownBy(() -> noUnit.withIdleExpiry(Duration.ofNanos(5))).hasMessageContaining("a millisecond");
    }

    private static Map<String, List<String>> reasons(List<Rejection> rejections) {
        return Fleets.byKey(rejections, rejection -> rejection.reading().key(), Rejection::reason);
    }
}
