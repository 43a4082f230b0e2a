package dev.kalmia.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.fit.Recipe;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tracks along the equator, where a metre east is a fixed part of a degree. */
class ReceiverFaultsTest {
    private static final double DEGREE = 111_319.49;
    private static final Instant START = Instant.parse("2024-05-01T00:00:00Z");
    private static final Gps GPS =
            Gps.of(Recipe.velocity().with("acceleration_density", 0.01).with("observation_variance", 4));

    private static Fix at(double seconds, double east) {
        return Fix.of(START.plusMillis(Math.round(1000 * seconds)), 0, 30 + east / DEGREE);
    }

    private static List<Fix> track(int count, double interval, double speed, double noise) {
        Random random = new Random(3);
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj(i -> at(i * interval, i * interval * speed + noise * random.nextGaussian()))
                .toList());
    }

    private static List<Fix> with(List<Fix> fixes, IntPredicate rows, Fix place) {
        return IntStream.range(0, fixes.size())
                .mapToObj(i ->
                        rows.test(i) ? Fix.of(fixes.get(i).time(), place.latitude(), place.longitude()) : fixes.get(i))
                .toList();
    }

    private static List<Fix> cut(List<Fix> fixes, ChronoUnit unit) {
        return fixes.stream()
                .map(fix -> Fix.of(fix.time().truncatedTo(unit), fix.latitude(), fix.longitude()))
                .toList();
    }

    private static double worst(List<GpsEstimate> estimates, int from, IntToDoubleFunction east) {
        return IntStream.range(from, estimates.size())
                .mapToDouble(i -> Math.abs((estimates.get(i).longitude() - 30) * DEGREE - east.applyAsDouble(i)))
                .max()
                .orElseThrow();
    }

    private static void assertFlags(List<GpsEstimate> estimates, IntPredicate rows) {
        assertThat(IntStream.range(0, estimates.size())
                        .filter(i -> estimates.get(i).verdict() != Verdict.USED))
                .isEqualTo(IntStream.range(0, estimates.size())
                        .filter(rows)
                        .boxed()
                        .toList());
    }

    @Test
    void zeroFarFromTheTrackIsNoFixWhateverTheGate() {
        List<Fix> fixes = with(track(90, 1, 5, 2), i -> i < 12 || (i > 40 && i < 60) || i > 85, Fix.of(START, 0, 0));
        for (Gps gps : List.of(GPS, GPS.withGate(Gate.off()))) {
            assertThat(worst(gps.smooth(fixes), 0, i -> 5 * i)).isLessThan(10);
            List<GpsEstimate> filtered = gps.filter(fixes);
            assertThat(filtered.subList(0, 12)).noneMatch(GpsEstimate::hasPosition);
            assertThat(worst(filtered, 12, i -> 5 * i)).isLessThan(10);
            assertFlags(filtered, i -> false);
        }
    }

    @Test
    void zeroOnTheTrackIsAFix() {
        List<Fix> fixes = IntStream.range(0, 3)
                .mapToObj(i -> Fix.of(START, 0, i == 1 ? 0 : 3e-5))
                .toList();
        assertThat(GPS.smooth(fixes).get(2).longitude()).isBetween(1.999e-5, 2.001e-5);
        assertThat(GPS.filter(fixes).get(2).longitude()).isBetween(1.999e-5, 2.001e-5);
    }

    @Test
    void anOldFixThatKeepsComingBackIsFlaggedButNotItsFirstTime() {
        List<Fix> clean = track(120, 10, 12, 2);
        IntPredicate stale = i -> i > 20 && i % 16 > 6;
        List<Fix> fixes = with(clean, stale, clean.get(5));
        assertFlags(GPS.smooth(fixes), stale);
        assertFlags(GPS.filter(fixes), stale);
        assertFlags(Gps.standard().smooth(fixes), stale);
        assertFlags(GPS.withGate(Gate.off()).smooth(fixes), i -> false);
    }

    @Test
    void aMastIsFlaggedAndAParkedReceiverThatRepeatsItselfIsKept() {
        IntPredicate mast = i -> i % 15 > 10;
        for (double noise : new double[] {0, 2}) {
            List<Fix> fixes = with(track(100, 60, 0, noise), mast, at(0, 400));
            assertFlags(Gps.standard().smooth(fixes), mast);
        }
    }

    @Test
    void aShuttleAndACommuterReturnToTheSamePlacesAndAreKept() {
        assertFlags(
                Gps.standard()
                        .smooth(IntStream.range(0, 120)
                                .mapToObj(i -> at(30 * i, 200 * Math.max(2, Math.min(8, Math.abs(i % 20 - 10)))))
                                .toList()),
                i -> false);
        assertFlags(
                Gps.standard()
                        .smooth(IntStream.range(0, 120)
                                .mapToObj(i -> at(3600 * i, i % 24 > 8 && i % 24 < 17 ? 9000 : 0))
                                .toList()),
                i -> false);
    }

    @Test
    void aFixThatFreezesInATunnelIsFlagged() {
        List<Fix> clean = track(80, 1, 20, 2);
        IntPredicate frozen = i -> i > 30 && i < 50;
        assertFlags(GPS.smooth(with(clean, frozen, clean.get(30))), frozen);
    }

    @Test
    void cutTimesGiveTheEstimatesOfTheTrueOnes() {
        List<Fix> fast = track(100, 0.2, 15, 0.5).subList(3, 98);
        List<Fix> slow = track(100, 15, 15, 2).subList(1, 98);
        for (List<Fix> fixes : List.of(fast, slow)) {
            List<GpsEstimate> truth = GPS.smooth(fixes);
            List<GpsEstimate> spread =
                    GPS.smooth(cut(fixes, fixes.equals(fast) ? ChronoUnit.SECONDS : ChronoUnit.MINUTES));
            assertThat(worst(spread, 0, i -> (truth.get(i).longitude() - 30) * DEGREE))
                    .isLessThan(1e-6);
        }
    }

    @Test
    void aStreamSpreadsCutTimesAtTheLastSecondsRate() {
        List<Fix> fixes = cut(track(200, 0.2, 15, 0.5), ChronoUnit.SECONDS);
        assertThat(worst(GPS.filter(fixes), 100, i -> 3 * i)).isLessThan(1);
    }

    @Test
    void twoReceiversAtOneInstantStayThere() {
        Random random = new Random(1);
        List<Fix> fixes = IntStream.range(0, 60)
                .mapToObj(i -> at(i >> 1, 15 * (i >> 1) + random.nextGaussian()))
                .toList();
        assertThat(worst(GPS.smooth(fixes), 0, i -> 15 * (i >> 1))).isLessThan(1);
        assertThat(worst(GPS.filter(fixes), 20, i -> 15 * (i >> 1))).isLessThan(2);
    }

    @Test
    void aTrackerSavedAfterEveryFixRemembersItsFaults() throws IOException {
        List<Fix> clean = cut(track(60, 0.25, 15, 0.5), ChronoUnit.SECONDS);
        List<Fix> fixes = with(with(clean, i -> i < 4, Fix.of(START, 0, 0)), i -> i > 30 && i < 40, at(0, -900));
        List<GpsEstimate> whole = GPS.filter(fixes);
        GpsTracker tracker = GPS.tracker();
        for (int i = 0; i < fixes.size(); i++) {
            assertThat(tracker.offer("van", fixes.get(i)).get(0).toString())
                    .contains(whole.get(i).toString());
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            tracker.saveState(saved);
            tracker = GPS.tracker();
            tracker.restoreState(new ByteArrayInputStream(saved.toByteArray()));
        }
    }
}
