package dev.kalmia.track;

import static dev.kalmia.track.Verdict.LATE;
import static dev.kalmia.track.Verdict.RESTARTED;
import static dev.kalmia.track.Verdict.UNUSABLE;
import static dev.kalmia.track.Verdict.USED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.fit.Recipe;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One bad reading costs its key at most five, and other keys none. Times are milliseconds, and a step is a second. */
class BadReadingsTest {
    private static final long DAY = 86_400_000;
    private static final Model WALK = Model.randomWalk(0.01, 0.04);

    private static Tracker.Builder tracker(Model model) {
        return Tracker.builder(model).ticksPerUnit(1000);
    }

    /** Keys a and b take turns, with one reading of b spoilt. */
    private static List<Reading> fleet(int spoilt, UnaryOperator<Reading> spoil) {
        List<Reading> readings = new ArrayList<>();
        for (int second = 0; second < 30; second++) {
            Reading reading = Reading.of("b", 1000L * second, 2 + Math.sin(second) / 10);
            readings.add(second == spoilt ? spoil.apply(reading) : reading);
            readings.add(Reading.of("a", 1000L * second, 1 + Math.cos(second) / 10));
        }
        return readings;
    }

    /** Also holds that the outcomes are the same if the tracker is saved and restored after every reading. */
    private static List<Outcome> run(Tracker.Builder builder, List<Reading> readings) {
        Tracker whole = builder.build();
        List<Outcome> outcomes = Targets.offerAll(whole, readings);
        outcomes.addAll(whole.flush());
        Tracker resumed = builder.build();
        List<Outcome> again = new ArrayList<>();
        for (Reading reading : readings) {
            again.addAll(resumed.offer(reading));
            try {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                resumed.saveState(bytes);
                resumed = builder.build();
                resumed.restoreState(new ByteArrayInputStream(bytes.toByteArray()));
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
        again.addAll(resumed.flush());
        assertThat(again).hasSameSizeAs(readings).hasToString(outcomes.toString());
        return outcomes;
    }

    private static List<Outcome> ofKey(List<Outcome> outcomes, String key) {
        return outcomes.stream().filter(it -> it.reading().key().equals(key)).toList();
    }

    private static void assertRecovers(Tracker.Builder builder, List<Reading> readings) {
        List<Outcome> outcomes = run(builder, readings);
        List<Reading> others =
                readings.stream().filter(it -> it.key().equals("a")).toList();
        assertThat(ofKey(outcomes, "a")).hasToString(run(builder, others).toString());
        List<Outcome> own = ofKey(outcomes, "b");
        assertThat(own.stream().filter(it -> it.verdict() != USED).count()).isBetween(1L, 5L);
        assertThat(own.get(own.size() - 1).signal().mean()).isCloseTo(2, within(0.5));
    }

    private static List<Verdict> verdicts(Tracker.Builder builder, long... seconds) {
        List<Reading> readings = LongStream.of(seconds)
                .mapToObj(second -> Reading.of("a", 1000 * second, 1))
                .toList();
        return run(builder, readings).stream().map(Outcome::verdict).toList();
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "9, false", "0, true", "1, true", "9, true"})
    void theLargestDouble(int row, boolean gated) {
        Model trend = Recipe.parse("trend").at(0.04, 0.01, 1e-4);
        for (Model model : List.of(WALK, trend)) {
            assertRecovers(
                    tracker(model).gate(gated ? Gate.at(0.999) : Gate.off()),
                    fleet(row, it -> Reading.of("b", it.time(), -Double.MAX_VALUE)));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, TO_NEXT_ROW", "1, TO_NEXT_ROW", "9, TO_NEXT_ROW", "9, INTO_THIS_ROW"})
    void aBlankInput(int row, DynamicsLead lead) {
        Model driven =
                WALK.toBuilder().inputs("u").inputGain(1).dynamicsLead(lead).build();
        List<Reading> readings = new ArrayList<>(fleet(-1, it -> it));
        readings.replaceAll(it -> it.withInputs(it.key().equals("b") && it.time() == 1000L * row ? Double.NaN : 0));
        assertRecovers(tracker(driven), readings);
    }

    @Test
    void aBurstOfLargestDoublesUnderAGate() {
        List<Reading> readings = fleet(9, it -> Reading.of("b", it.time(), Double.MAX_VALUE));
        readings.set(20, Reading.of("b", 10_000, -Double.MAX_VALUE));
        assertRecovers(tracker(Recipe.parse("trend").at(0.04, 0.01, 1e-4)).gate(Gate.at(0.999)), readings);
    }

    @Test
    void aFirstTimeOffTheGrid() {
        assertRecovers(tracker(WALK), fleet(0, it -> Reading.of("b", 300, 2)));
    }

    @Test
    void aSilenceOfFourMonthsCostsNothing() {
        assertThat(verdicts(tracker(WALK), 0, 1, 2, 10_540_800, 10_540_801)).containsOnly(USED);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 15})
    void oneTimeADayAhead(int row) {
        List<Reading> readings = fleet(row, it -> Reading.of("b", it.time() + DAY, 2));
        assertRecovers(tracker(WALK), readings);
        assertRecovers(tracker(WALK).maxDelay(3000), readings);
        assertRecovers(tracker(WALK).maxDelay(0), readings);
    }

    @Test
    void theKeyGoesOnAsIfThatReadingHadNotCome() {
        List<Reading> readings = fleet(15, it -> Reading.of("b", DAY, 900));
        List<Outcome> outcomes = ofKey(run(tracker(WALK), readings), "b");
        assertThat(outcomes.subList(15, 20))
                .extracting(Outcome::verdict)
                .containsExactly(USED, LATE, LATE, RESTARTED, USED);
        assertThat(outcomes.get(18).problem().orElseThrow()).contains("taken back");
        readings.removeIf(it -> it.time() == DAY || it.time() == 16_000 || it.time() == 17_000);
        assertThat(ofKey(run(tracker(WALK), readings), "b").get(16))
                .hasToString(outcomes.get(19).toString());
    }

    @Test
    void aResentBacklogStaysLateEvenAfterASilence() {
        assertThat(verdicts(tracker(WALK), 0, 1, 2, 3, 4, 5, 9000, 1, 2, 3, 4, 5, 9001))
                .containsExactly(USED, USED, USED, USED, USED, USED, USED, LATE, LATE, LATE, LATE, LATE, USED);
    }

    @Test
    void onlyOneTimeIsTakenBack() {
        assertThat(verdicts(tracker(WALK), 0, 1, 2, 9000, 9001, 3, 4, 5, 6)).endsWith(LATE, LATE, LATE, LATE);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 3000})
    void aRealSilenceOfAllKeysLosesNothing(long delay) {
        List<Reading> readings = fleet(-1, it -> it);
        readings.replaceAll(it -> Reading.of(it.key(), it.time() + it.time() / 10_000 * DAY, it.value(0)));
        assertThat(run(tracker(WALK).maxDelay(delay), readings))
                .hasToString(run(tracker(WALK), readings).toString());
    }

    @Test
    void aStuckKeyFollowsItsChangeButMatricesRefuseIt() {
        Model stuck = Recipe.parse("level").at(0, 0);
        List<Reading> readings = LongStream.range(0, 9)
                .mapToObj(second -> Reading.of("a", 1000 * second, second < 2 ? 0 : 7))
                .toList();
        for (Gate gate : List.of(Gate.off(), Gate.at(0.999))) {
            List<Outcome> outcomes = run(tracker(stuck).gate(gate), readings);
            assertThat(outcomes).extracting(Outcome::verdict).startsWith(USED, USED, RESTARTED, USED);
            assertThat(outcomes.get(2).state().mean()).isEqualTo(7);
        }
        assertThat(run(tracker(stuck.toBuilder().build()), readings).subList(2, 9))
                .extracting(Outcome::verdict)
                .containsOnly(UNUSABLE);
    }
}
