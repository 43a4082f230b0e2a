package dev.kalmia.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.fit.Recipe;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GpsTest {
    private static final Instant START = Instant.parse("2024-05-01T00:00:00Z");
    private static final Gps STRAIGHT =
            Gps.of(Recipe.velocity().with("acceleration_density", 1e-6).with("observation_variance", 25));

    private static double metres(GpsEstimate estimate, double latitude, double longitude) {
        return Geodesic.WGS84.Inverse(estimate.latitude(), estimate.longitude(), latitude, longitude).s12;
    }

    private static Fix moved(Fix fix, double azimuth, double metres) {
        GeodesicData end = Geodesic.WGS84.Direct(fix.latitude(), fix.longitude(), azimuth, metres);
        return Fix.of(fix.time(), end.lat2, end.lon2);
    }

    /** Returns fixes five seconds apart with 3 m of noise, given each leg's course and speed. */
    private static List<Fix> drive(int count, IntToDoubleFunction course, IntToDoubleFunction speed) {
        Random random = new Random(5);
        List<Fix> fixes = new ArrayList<>();
        Fix truth = Fix.of(START, 50, -1);
        for (int i = 0; i < count; i++) {
            fixes.add(moved(moved(truth, 0, 3 * random.nextGaussian()), 90, 3 * random.nextGaussian()));
            Fix next = moved(truth, course.applyAsDouble(i), 5 * speed.applyAsDouble(i));
            truth = Fix.of(truth.time().plusSeconds(5), next.latitude(), next.longitude());
        }
        return fixes;
    }

    private static List<Fix> cruise() {
        return drive(120, leg -> 40 * Math.sin(leg / 9.0), leg -> 8);
    }

    private static int[] outliers(List<GpsEstimate> estimates) {
        return IntStream.range(0, estimates.size())
                .filter(i -> estimates.get(i).verdict() == Verdict.OUTLIER)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"10, 179.9, 80", "-40, -179, 250", "80, 30, 0", "85, 0, 2", "-90, 0, 0", "51.5, 0, 300"})
    void aGreatCircleIsAStraightLineAnywhere(double latitude, double longitude, double azimuth) {
        // 250 m/s for 12,000 km, with a hole of 3,000 km and the last 3,000 km forecast.
        List<GeodesicData> truth = new ArrayList<>();
        List<Fix> fixes = new ArrayList<>();
        for (int i = 0; i < 80; i++) {
            GeodesicData point = Geodesic.WGS84.Direct(latitude, longitude, azimuth, 250.0 * 600 * i);
            Instant time = START.plusSeconds(600L * i);
            truth.add(point);
            fixes.add(i >= 20 && i < 40 ? Fix.missing(time) : Fix.of(time, point.lat2, point.lon2));
        }
        for (List<GpsEstimate> past :
                List.of(STRAIGHT.filter(fixes.subList(0, 60)), STRAIGHT.smooth(fixes.subList(0, 60)))) {
            List<GpsEstimate> all = new ArrayList<>(past);
            all.addAll(STRAIGHT.forecast(fixes.subList(0, 60), 20, Duration.ofMinutes(10)));
            for (int i = 1; i < 80; i++) {
                assertThat(metres(all.get(i), truth.get(i).lat2, truth.get(i).lon2))
                        .isLessThan(1e-4);
                assertThat(all.get(i).longitude()).isBetween(-180.0, 180.0);
                assertThat(all.get(i).speed()).isCloseTo(250, within(1e-7));
                assertThat(all.get(i).course()).isBetween(0.0, 360.0);
                assertThat(Math.IEEEremainder(all.get(i).course() - truth.get(i).azi2, 360))
                        .isCloseTo(0, within(1e-6));
            }
        }
    }

    @Test
    void fixesAroundAPoleOrTheAntimeridianAverageToIt() {
        List<Fix> pole = IntStream.of(0, 90, 180, 270)
                .mapToObj(east -> Fix.of(START, 89.99995, east))
                .toList();
        assertThat(metres(STRAIGHT.smooth(pole).get(0), 90, 0)).isLessThan(1e-6);
        List<Fix> line = List.of(Fix.of(START, 0, 179.99995), Fix.of(START, 0, -179.99995));
        assertThat(metres(STRAIGHT.filter(line).get(1), 0, 180)).isLessThan(1e-6);
    }

    @Test
    void accuracyWeighsEachFix() {
        Fix first = Fix.of(START, 0, 0);
        GpsEstimate both = STRAIGHT.filter(
                        List.of(first.withAccuracy(3), moved(first, 90, 10).withAccuracy(4)))
                .get(1);
        assertThat(metres(both, 0, 0)).isCloseTo(10 * 9 / 25.0, within(1e-8));
        assertThat(both.positionStandardDeviation()).isCloseTo(2.4, within(1e-12));
    }

    @Test
    void theFitFindsTheNoise() {
        Gps fitted = Gps.standard().fit(cruise());
        assertThat(fitted.parameters().get("observation_variance")).isCloseTo(9, withinPercentage(35));
        assertThat(fitted.smooth(cruise()).get(60).speed()).isCloseTo(8, within(0.6));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 60, 119})
    void aWildFixSpoilsNeitherTheTrackNorTheFit(int wild) {
        List<Fix> clean = cruise();
        clean.set(wild, Fix.missing(clean.get(wild).time()));
        List<GpsEstimate> expected = Gps.standard().smooth(clean);
        for (double distance : new double[] {300, 4e6}) {
            List<Fix> fixes = cruise();
            fixes.set(wild, moved(fixes.get(wild), 100, distance));
            List<GpsEstimate> estimates = Gps.standard().smooth(fixes);
            assertThat(outliers(estimates)).containsExactly(wild);
            for (int i = 0; i < fixes.size(); i++) {
                assertThat(metres(
                                estimates.get(i),
                                expected.get(i).latitude(),
                                expected.get(i).longitude()))
                        .isLessThan(0.01);
            }
        }
    }

    @Test
    void turnsStopsAndStartsAreKeptEvenByAModelThatKnowsNone() {
        List<Fix> fixes = drive(120, leg -> leg < 50 ? 0 : leg < 70 ? 90 : 270, leg -> leg < 20 || leg > 100 ? 0 : 10);
        Gps calm = Gps.standard().fit(cruise());
        assertThat(calm.filter(fixes)).extracting(GpsEstimate::verdict).doesNotContain(Verdict.OUTLIER);
        assertThat(outliers(calm.smooth(fixes))).isEmpty();
        assertThat(outliers(Gps.standard().smooth(fixes))).isEmpty();
    }

    @Test
    void aSmallSpikeIsFoundWithHindsight() {
        List<Fix> fixes = cruise();
        fixes.set(60, moved(fixes.get(60), 90, 70));
        assertThat(outliers(Gps.standard().smooth(fixes))).containsExactly(60);
    }

    @Test
    void manySpikesDoNotHideEachOther() {
        List<Fix> fixes = drive(120, leg -> leg, leg -> 1.4);
        int[] spikes = IntStream.range(0, 12).map(i -> 5 + 10 * i).toArray();
        IntStream.of(spikes).forEach(i -> fixes.set(i, moved(fixes.get(i), 37 * i, 100)));
        assertThat(outliers(Gps.standard().smooth(fixes))).containsExactly(spikes);
    }

    @ParameterizedTest
    @ValueSource(doubles = {500, 1.5e7})
    void aRealJumpIsFollowed(double distance) {
        List<Fix> fixes = cruise();
        IntStream.range(60, 120).forEach(i -> fixes.set(i, moved(fixes.get(i), 90, distance)));
        List<GpsEstimate> smoothed = Gps.standard().smooth(fixes);
        List<GpsEstimate> filtered = Gps.standard().filter(fixes);
        assertThat(outliers(smoothed)).isEmpty();
        for (int i = 0; i < 120; i++) {
            Fix fix = fixes.get(i);
            assertThat(metres(smoothed.get(i), fix.latitude(), fix.longitude())).isLessThan(12);
            if (i < 60 || i > 62) {
                assertThat(metres(filtered.get(i), fix.latitude(), fix.longitude()))
                        .isLessThan(12);
            }
        }
    }

    @Test
    void estimatesComeBackInTheOrderOfTheFixes() {
        List<Fix> shuffled = cruise();
        Collections.shuffle(shuffled, new Random(6));
        List<GpsEstimate> estimates = STRAIGHT.smooth(shuffled);
        assertThat(estimates).extracting(GpsEstimate::fix).isEqualTo(shuffled);
        assertThat(estimates.stream().map(Object::toString))
                .containsExactlyInAnyOrderElementsOf(
                        STRAIGHT.smooth(cruise()).stream().map(Object::toString).toList());
    }

    @Test
    void oneFixOrOnePlaceGetsASensibleAnswer() {
        GpsEstimate only = Gps.standard().smooth(List.of(Fix.of(START, 1, 2))).get(0);
        assertThat(metres(only, 1, 2)).isZero();
        assertThat(only.hasVelocity()).isFalse();
        assertThatThrownBy(only::speed).hasMessageContaining("hasVelocity");
        assertThat(Gps.standard().smooth(List.of(Fix.missing(START))).get(0).hasPosition())
                .isFalse();
        assertThat(Gps.standard().smooth(List.of())).isEmpty();

        List<Fix> moored = IntStream.range(0, 40)
                .mapToObj(i -> Fix.of(START.plusSeconds(i), 1, 2))
                .toList();
        assertThat(Gps.standard().smooth(moored)).allSatisfy(estimate -> {
            assertThat(metres(estimate, 1, 2)).isZero();
            assertThat(estimate.speed()).isZero();
        });
    }

    @Test
    void aTrackerResumedAfterEveryFixEqualsTheFilter() throws IOException {
        List<Fix> fixes = cruise().subList(0, 30);
        fixes.set(10, moved(fixes.get(10), 0, 1e5));
        List<GpsEstimate> live = new ArrayList<>();
        GpsTracker tracker = STRAIGHT.tracker(Duration.ofSeconds(7));
        for (Fix fix : fixes) {
            tracker.offer("a", fix).forEach(located -> live.add(located.estimate()));
            byte[] saved = ResumingTest.save(tracker);
            tracker = STRAIGHT.tracker(Duration.ofSeconds(7));
            tracker.restoreState(new ByteArrayInputStream(saved));
        }
        tracker.flush().forEach(located -> live.add(located.estimate()));
        assertThat(live).hasToString(STRAIGHT.filter(fixes).toString());
        assertThat(tracker.offer("a", fixes.get(0)).get(0).estimate().verdict()).isEqualTo(Verdict.LATE);
        assertThatThrownBy(Gps.standard()::tracker).hasMessageContaining("fit");
    }
}
