package dev.kalmia.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.Smoother;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatingTest {
    private static final Gate GATE = Gate.at(0.9999);
    private static final Model LEVEL = Model.randomWalk(1e-3, 1);

    /** Uniform with unit variance, so that it has no outliers of its own. */
    private static double[] noise(int rows) {
        Random random = new Random(3);
        return IntStream.range(0, rows)
                .mapToDouble(row -> Math.sqrt(12) * (random.nextDouble() - 0.5))
                .toArray();
    }

    private static List<Outcome> track(Model model, Gate gate, double... values) {
        Tracker tracker = Tracker.builder(model).gate(gate).build();
        List<Outcome> outcomes = new ArrayList<>();
        for (double value : values) {
            outcomes.addAll(tracker.offer(Reading.of("a", outcomes.size(), value)));
        }
        return outcomes;
    }

    private static int[] rows(List<Outcome> outcomes, Verdict verdict) {
        return IntStream.range(0, outcomes.size())
                .filter(row -> outcomes.get(row).verdict() == verdict)
                .toArray();
    }

    private static int[] outliers(Screening screening) {
        return IntStream.range(0, screening.kept().rowCount())
                .filter(screening::isOutlier)
                .toArray();
    }

    @Test
    void theGateIsTheChiSquaredQuantile() {
        // After one reading of 0, F = 1 + 2 + 1, and 95% of a normal law lies within 1.959964 deviations.
        Model model = Model.randomWalk(2, 1);
        assertThat(track(model, Gate.at(0.95), 0, 2 * 1.95996).get(1).verdict()).isEqualTo(Verdict.USED);
        assertThat(track(model, Gate.at(0.95), 0, 2 * 1.95997).get(1).verdict()).isEqualTo(Verdict.OUTLIER);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, -1e9, 1e200})
    void anOutlierCountsAsMissing(double wild) {
        double[] values = noise(40);
        values[20] = wild;
        List<Outcome> gated = track(LEVEL, GATE, values);
        assertThat(outliers(Screening.of(LEVEL, Series.of(values), GATE))).containsExactly(20);
        values[20] = Double.NaN;
        Estimate expected = track(LEVEL, Gate.off(), values).get(39).state();
        assertThat(rows(gated, Verdict.OUTLIER)).containsExactly(20);
        assertThat(gated.get(39).state().mean()).isCloseTo(expected.mean(), within(1e-12));
    }

    @Test
    void aRealJumpIsFollowedEvenFromAStatedPrior() {
        double[] values = noise(60);
        IntStream.range(30, 60).forEach(row -> values[row] += 1000);
        Model model = LEVEL.toBuilder().prior(Prior.atFirstObservation(0, 1)).build();
        List<Outcome> outcomes = track(model, GATE, values);
        assertThat(rows(outcomes, Verdict.OUTLIER)).containsExactly(30, 31, 32);
        assertThat(rows(outcomes, Verdict.RESTARTED)).containsExactly(33);
        assertThat(outcomes.get(33).state().mean()).isCloseTo(1000, within(1.5));

        Screening screening = Screening.of(model, Series.of(values), GATE);
        assertThat(screening.outlierCount()).isZero();
        assertThat(screening.parts()).extracting(Screening.Part::firstRow).containsExactly(0, 30);
        Screening.Part after = screening.parts().get(1);
        assertThat(Smoother.smooth(after.model(), after.series()).state(0).mean())
                .isCloseTo(1000, within(1.0));
    }

    @Test
    void aWildFirstReadingIsSoonForgotten() {
        double[] values = noise(20);
        values[0] = 1e6;
        List<Outcome> outcomes = track(LEVEL, GATE, values);
        assertThat(rows(outcomes, Verdict.RESTARTED)).containsExactly(2);
        assertThat(outcomes.get(2).state().mean()).isCloseTo((values[1] + values[2]) / 2, within(1e-2));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 38, 39})
    void hindsightBlamesTheRightRow(int wild) {
        for (double size : new double[] {40, 1e7, 1e200}) {
            double[] values = noise(40);
            values[wild] += size;
            assertThat(outliers(Screening.of(LEVEL, Series.of(values), GATE))).containsExactly(wild);
            Screening moving = Screening.of(Targets.plane(), Series.ofColumns(values, noise(40)), GATE);
            assertThat(outliers(moving)).containsExactly(wild);
            assertThat(moving.parts()).hasSize(1);
        }
    }

    @Test
    void hindsightFindsBurstsAndAWildRowAfterAGap() {
        double[] values = noise(80);
        double[] intervals =
                IntStream.range(0, 80).mapToDouble(row -> row == 60 ? 1e5 : 1).toArray();
        int[] wild = {0, 1, 20, 21, 22, 23, 24, 60};
        IntStream.of(wild).forEach(row -> values[row] = 25);
        assertThat(outliers(Screening.of(LEVEL, Series.of(values).withIntervals(intervals), GATE)))
                .containsExactly(wild);
    }

    @Test
    void aNegativeVarianceIsAMistakeAndNoOutlier() {
        Model model = LEVEL.toBuilder()
                .varying(Coefficient.OBSERVATION_COVARIANCE, 0, 0, "variance")
                .build();
        Tracker tracker = Tracker.builder(model).gate(GATE).build();
        tracker.offer(Reading.of("a", 0, 1).withInputs(1));
        assertThat(tracker.offer(Reading.of("a", 1, 1).withInputs(-1)).get(0).verdict())
                .isEqualTo(Verdict.UNUSABLE);
    }

    @Test
    void theGateGivesWayWhenTheModelIsWrong() {
        double[] values = noise(100);
        IntStream.range(20, 100).forEach(row -> values[row] *= 1e4);
        assertThat(rows(track(LEVEL, GATE, values), Verdict.OUTLIER)).hasSizeLessThan(15);
    }

    @Test
    void anotherSensorDoesNotHideAJump() {
        Tracker tracker =
                Tracker.builder(Targets.plane()).ticksPerUnit(1).gate(GATE).build();
        Sensor east = Sensor.of(Targets.plane(), "east");
        Sensor north = Sensor.of(Targets.plane(), "north");
        for (int time = 0; time < 26; time++) {
            tracker.offer(east.reading("a", time, time < 20 ? 0 : 1e5));
            assertThat(tracker.offer(north.reading("a", time, 7)).get(0).verdict())
                    .isEqualTo(Verdict.USED);
        }
        Estimate state = tracker.state("a").orElseThrow();
        assertThat(state.mean(0)).isCloseTo(1e5, within(1e-6));
        assertThat(state.mean(2)).isCloseTo(7, within(1e-6));
    }

    @Test
    void outliersDoNotSpoilAFit() {
        Random random = new Random(4);
        double[] values = noise(200);
        double level = 0;
        for (int row = 0; row < values.length; row++) {
            level += 0.3 * random.nextGaussian();
            values[row] += level;
        }
        double[] clean = values.clone();
        int[] wild = IntStream.range(0, 14).map(i -> 14 * i).toArray();
        for (int row : wild) {
            values[row] += row == 0 ? 1e6 : 40;
            clean[row] = Double.NaN;
        }
        Screening screening = Screening.whileFitting(
                Series.of(values),
                GATE,
                series -> Fitter.standard().fit(Recipe.level(), series).model());
        assertThat(outliers(screening)).containsExactly(wild);
        assertThat(screening.model())
                .isEqualTo(
                        Fitter.standard().fit(Recipe.level(), Series.of(clean)).model());
    }
}
