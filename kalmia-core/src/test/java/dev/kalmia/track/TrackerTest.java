package dev.kalmia.track;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TrackerTest {
    private static Tracker.Builder builder() {
        return Tracker.builder(Targets.plane()).ticksPerUnit(1000);
    }

    @Test
    void eachKeyEqualsItsOwnFilter() {
        Map<String, KalmanFilter> filters = new HashMap<>();
        Map<String, Long> times = new HashMap<>();
        Tracker tracker = builder().build();
        for (Outcome outcome : Targets.offerAll(tracker, Targets.readings(90))) {
            Reading reading = outcome.reading();
            KalmanFilter filter = filters.computeIfAbsent(reading.key(), key -> KalmanFilter.of(Targets.plane()));
            long interval = reading.time() - times.getOrDefault(reading.key(), reading.time());
            filter.stepAfter(interval / 1000.0, new double[] {reading.value(0), reading.value(1)});
            times.put(reading.key(), reading.time());
            for (int i = 0; i < 4; i++) {
                assertThat(outcome.state().isDetermined(i)).isEqualTo(filter.isDetermined(i));
                if (filter.isDetermined(i)) {
                    assertThat(outcome.state().mean(i)).isCloseTo(filter.mean(i), within(1e-9));
                    assertThat(outcome.state().variance(i)).isCloseTo(filter.variance(i), within(1e-9));
                }
            }
        }
        assertThat(tracker.keys()).hasSize(3);
    }

    @Test
    void timesStayIntegersUntilSubtracted() {
        Tracker tracker = Tracker.builder(Targets.plane()).ticksPerUnit(1).build();
        long start = 1_700_000_000_000_000_001L; // a double here is 256 ticks coarse
        tracker.offer(Reading.of("a", start, 0, 0));
        tracker.offer(Reading.of("a", start + 3, 6, 0));
        assertThat(tracker.state("a").orElseThrow().mean(1)).isCloseTo(2, within(1e-12));
        assertThat(tracker.predict("a", start + 8).orElseThrow().mean(0)).isCloseTo(16, within(1e-12));
        assertThat(tracker.state("a").orElseThrow().mean(0)).isCloseTo(6, within(1e-12));
        assertThatThrownBy(() -> tracker.predict("a", start)).hasMessageContaining("before");
        assertThat(tracker.predict("b", start)).isEmpty();
    }

    @Test
    void delayedReadingsGiveTheResultsOfSortedOnes() {
        List<Reading> sorted = Targets.readings(200);
        Random random = new Random(2);
        Map<Long, Long> arrivals = new HashMap<>();
        sorted.forEach(reading -> arrivals.put(reading.time(), reading.time() + random.nextInt(5001)));
        List<Reading> delayed = new ArrayList<>(sorted);
        delayed.sort(Comparator.comparing(reading -> arrivals.get(reading.time())));
        assertThat(delayed).isNotEqualTo(sorted);

        Tracker patient = builder().gate(Gate.at(0.999)).maxDelay(5000).build();
        List<Outcome> outcomes = Targets.offerAll(patient, delayed);
        assertThat(outcomes.size()).isBetween(170, 199);
        outcomes.addAll(patient.flush());
        assertThat(outcomes)
                .hasToString(Targets.offerAll(builder().gate(Gate.at(0.999)).build(), sorted)
                        .toString());
    }

    @Test
    void aReadingBeyondTheDelayIsLateAndChangesNothing() {
        Tracker tracker = builder().maxDelay(100).build();
        tracker.offer(Reading.of("a", 1000, 1, 1));
        assertThat(tracker.offer(Reading.of("b", 900, 1, 1)))
                .extracting(Outcome::verdict)
                .containsExactly(Verdict.USED);
        Outcome late = tracker.offer(Reading.of("c", 899, 1, 1)).get(0);
        assertThat(late.verdict()).isEqualTo(Verdict.LATE);
        assertThatThrownBy(late::state).isInstanceOf(IllegalStateException.class);
        tracker.flush();
        assertThat(tracker.keys()).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void withoutADelayOnlyTheSameKeyCanMakeAReadingLate() {
        List<Reading> readings =
                List.of(Reading.of("a", 1000, 1, 1), Reading.of("b", 5, 1, 1), Reading.of("a", 999, 1, 1));
        assertThat(Targets.offerAll(builder().build(), readings))
                .extracting(Outcome::verdict)
                .containsExactly(Verdict.USED, Verdict.USED, Verdict.LATE);
    }

    @Test
    void unusableReadingsAreExplainedAndDoNotMoveTheClock() {
        Tracker tracker = builder().maxDelay(0).build();
        assertThat(tracker.offer(Reading.of("a", 9000, 1)).get(0).problem().orElseThrow())
                .contains("[east, north]");
        assertThat(tracker.offer(Reading.of("a", 9000, 1, 1 / 0.0))
                        .get(0)
                        .problem()
                        .orElseThrow())
                .contains("north is infinite");
        assertThat(tracker.offer(Reading.of("a", 1, 1, 1)).get(0).verdict()).isEqualTo(Verdict.USED);
    }

    @Test
    void aDiscreteModelCountsWholeSteps() {
        Tracker tracker =
                Tracker.builder(Model.randomWalk(1, 1)).ticksPerUnit(10).build();
        tracker.offer(Reading.of("a", 0, 5));
        assertThat(tracker.offer(Reading.of("a", 15, 5)).get(0).verdict()).isEqualTo(Verdict.UNUSABLE);
        assertThat(tracker.predict("a", 30).orElseThrow().variance()).isCloseTo(4, within(1e-12));
    }

    @Test
    void twoSensorsAreWeighedByTheirPrecision() {
        Model model = Model.builder()
                .observations("coarse", "fine")
                .drift(0)
                .diffusion(0)
                .observation(new double[][] {{1}, {1}})
                .observationCovariance(new double[][] {{4, 0}, {0, 1}})
                .prior(Prior.diffuse())
                .build();
        Tracker tracker = Tracker.builder(model).ticksPerUnit(1).build();
        tracker.offer(Sensor.of(model, "coarse").reading("a", 1, 10));
        Estimate state = tracker.offer(Sensor.of(model, "fine").reading("a", 4, 20))
                .get(0)
                .state();
        assertThat(state.mean()).isCloseTo(18, within(1e-12));
        assertThat(state.variance()).isCloseTo(0.8, within(1e-12));
        assertThatThrownBy(() -> Sensor.of(model, "fin")).hasMessageContaining("[coarse, fine]");
    }

    @Test
    void idleKeysCanBeForgotten() {
        Tracker tracker = builder().build();
        tracker.offer(Reading.of("old", 9, 1, 1));
        tracker.offer(Reading.of("new", 10, 1, 1));
        tracker.removeIdleSince(10);
        assertThat(tracker.keys()).containsExactly("new");
        tracker.remove("new");
        assertThat(tracker.state("new")).isEmpty();
    }

    @Test
    void aContinuousModelNeedsItsUnit() {
        assertThatThrownBy(Tracker.builder(Targets.plane())::build)
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining("ticksPerUnit");
    }

    @Test
    void aMillionKeysFitIn512Megabytes() throws Exception {
        String launcher =
                Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        launcher,
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MillionKeys.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(process.getInputStream()).asString(UTF_8).startsWith("1000000 keys");
        assertThat(process.waitFor()).isZero();
    }

    /** Leaves each key in its diffuse start, where its state is largest, and prints the heap that they take. */
    static final class MillionKeys {
        public static void main(String[] args) {
            Tracker tracker = builder().gate(Gate.at(0.999)).build();
            for (int key = 0; key < 1_000_000; key++) {
                tracker.offer(Reading.of("vehicle-" + key, key, key + 0.1, -0.3 * key));
            }
            System.gc();
            long used =
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
            System.out.println(tracker.keys().size() + " keys in " + (used >> 20) + " MB");
        }
    }
}
