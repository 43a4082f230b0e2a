package dev.kalmia.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GlitchesTest {
    private static double[] noisy(int rows, IntToDoubleFunction truth) {
        Random random = new Random(rows);
        return IntStream.range(0, rows)
                .mapToDouble(t -> truth.applyAsDouble(t) + random.nextGaussian())
                .toArray();
    }

    private static int[] glitches(double[] values, double... periods) {
        Series kept = Screening.withoutGlitches(Series.of(values), periods);
        return IntStream.range(0, values.length)
                .filter(t -> Double.isNaN(kept.observation(t, 0)))
                .toArray();
    }

    @Test
    void oneOrTwoFarRowsAreGlitchesEvenAtTheStartOrWithinTheSeriesRange() {
        double[] values = noisy(400, t -> 60 * Math.sin(t / 50.0));
        for (int row : new int[] {0, 90, 91, 310}) {
            values[row] += 40;
        }
        values[200] = -999;
        assertThat(glitches(values)).containsExactly(0, 90, 91, 200, 310);
    }

    @Test
    void theLastRowsAndLongerPeaksAreKept() {
        double[] values = noisy(200, t -> 100);
        System.arraycopy(new double[] {300, 310, 305}, 0, values, 50, 3);
        System.arraycopy(new double[] {150, 900, 160}, 0, values, 100, 3);
        System.arraycopy(new double[] {500, 501}, 0, values, 198, 2);
        assertThat(glitches(values)).isEmpty();
    }

    @Test
    void aPeakThatComesBackWithTheSeasonIsKept() {
        double[] values = noisy(72, t -> t % 12 == 11 ? 200 : 100);
        values[29] = 200;
        assertThat(glitches(values, 12)).containsExactly(29);
        assertThat(glitches(noisy(1100, t -> t == 330 || t == 694 || t == 1065 ? 300 : 100), 7, 365.25))
                .isEmpty();
        assertThat(glitches(noisy(300, t -> t % 50 == 20 ? 200 : 100))).isEmpty();
    }

    @Test
    void aLevelThatALongerRunConfirmsIsKept() {
        double[] values = noisy(300, t -> t == 40 || (t >= 100 && t < 104) ? 2000 : t == 250 ? 6553 : 80);
        assertThat(glitches(values)).containsExactly(250);
    }

    @Test
    void wetDaysAndAFlickeringDigitAreKept() {
        double[] rain = new double[400];
        rain[30] = 0.4;
        rain[170] = 31;
        rain[290] = 6;
        assertThat(glitches(rain)).isEmpty();
        double[] room = new double[400];
        Arrays.fill(room, 19.5);
        room[77] = 19.5625;
        assertThat(glitches(room)).isEmpty();
        room[200] = 85;
        assertThat(glitches(room)).containsExactly(200);
    }

    @Test
    void normalNoiseHasNone() {
        assertThat(glitches(noisy(100_000, t -> 0))).isEmpty();
    }

    @Test
    void aGatePardonsAHeatersEdges() {
        double[] values = noisy(200, t -> t % 40 < 20 ? 0 : t % 40 < 24 || t / 40 % 2 == 0 ? 1500 : 0);
        values[10] = 700;
        Screening screening = Screening.of(Model.randomWalk(0.01, 1), Series.of(values), Gate.at(0.99999));
        assertThat(IntStream.range(0, values.length).filter(screening::isOutlier))
                .containsExactly(10);
    }
}
