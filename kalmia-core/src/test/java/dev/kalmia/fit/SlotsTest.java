package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Forecast;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.steady.SteadyState;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlotsTest {
    private static final int PERIOD = 5;

    private static double[] noise(int rows) {
        return new Random(rows).doubles(rows).map(u -> 10 * u).toArray();
    }

    private static Series slot(double[] values, int slot) {
        return Series.of(IntStream.range(0, values.length)
                .filter(t -> t % PERIOD == slot)
                .mapToDouble(t -> values[t])
                .toArray());
    }

    @Test
    void inWhiteNoiseEachSlotIsARandomWalkOfItsOwn() {
        double[] values = noise(40);
        values[17] = Double.NaN;
        values[2] = Double.NaN;
        Model model = Recipe.parse("arima:0,0,0+slots:5").at(2, 0.3);
        Model walk = Model.randomWalk(0.3 * 2, 2);
        SmoothedSeries smoothed = Smoother.smooth(model, Series.of(values));
        Forecast forecast = Forecast.of(model, Series.of(values), 2 * PERIOD);
        double squares = 0;
        for (int s = 0; s < PERIOD; s++) {
            SmoothedSeries alone = Smoother.smooth(walk, slot(values, s));
            Forecast onward = Forecast.of(walk, slot(values, s), 2);
            for (int cycle = 0; cycle < 8; cycle++) {
                assertThat(smoothed.state(cycle * PERIOD + s).mean(1))
                        .isCloseTo(alone.state(cycle).mean(), within(1e-12));
            }
            for (int cycle = 0; cycle < 2; cycle++) {
                Estimate actual = forecast.observation(cycle * PERIOD + s);
                assertThat(actual.mean()).isCloseTo(onward.observation(cycle).mean(), within(1e-12));
                assertThat(actual.variance())
                        .isCloseTo(onward.observation(cycle).variance(), within(1e-12));
            }
            for (double z : Diagnostics.of(walk, slot(values, s), 0).normalisedInnovations()) {
                squares += Double.isNaN(z) ? 0 : z * z;
            }
        }
        assertThat(Arrays.stream(Diagnostics.of(model, Series.of(values), 0).normalisedInnovations())
                        .filter(z -> !Double.isNaN(z))
                        .map(z -> z * z)
                        .sum())
                .isCloseTo(squares, within(1e-9));
    }

    @Test
    void fixedEffectsSmoothToTheMeansOfTheirSlots() {
        double[] values = noise(40);
        Model model = Recipe.parse("constant+slots:5").at(4, 0);
        SmoothedSeries smoothed = Smoother.smooth(model, Series.of(values));
        Model exact = Recipe.parse("constant+seasonal:5").at(4, 0);
        SmoothedSeries expected = Smoother.smooth(exact, Series.of(values));
        for (int row = 0; row < values.length; row++) {
            // The moving average moves a little of the noise between the effects and the level.
            assertThat(smoothed.signal(row).mean())
                    .isCloseTo(
                            expected.signal(row).mean(),
                            within(0.25 * expected.signal(row).standardDeviation()));
            assertThat(smoothed.signal(row).variance()).isCloseTo(4.0 / 8, withinPercentage(20));
        }
    }

    @Test
    void onceSettledTheyAreTheSeasonalFactorOfBoxAndJenkins() {
        Series series = Series.of(noise(600));
        double gain = 0.4;
        Model slots = Recipe.parse("arima:1,0,0+slots:5").at(0.6, 1, gain * gain / (1 - gain));
        Model arima = Recipe.parse("arima:1,0,0:0,1,1,5").at(0.6, gain - 1, 1 / (1 - gain));
        for (int step = 0; step < PERIOD; step++) {
            assertThat(Forecast.of(slots, series, PERIOD).observation(step).mean())
                    .isCloseTo(
                            Forecast.of(arima, series, PERIOD).observation(step).mean(), within(1e-9));
        }
        assertThat(Forecast.of(slots, series, 1).observation(0).variance())
                .isCloseTo(Forecast.of(arima, series, 1).observation(0).variance(), within(1e-9));
    }

    @Test
    void aSavedFilterGoesOnWithTheSameBits() {
        Model model = Recipe.parse("level+slots:5+slots:15").at(1, 0.1, 0.2, 0.01);
        double[] values = noise(60);
        KalmanFilter whole = KalmanFilter.of(model);
        KalmanFilter resumed = KalmanFilter.of(model);
        for (int row = 0; row < values.length; row++) {
            whole.step(values[row]);
            if (row == 33) {
                resumed.restoreState(whole.saveState());
            } else if (row > 33) {
                resumed.step(values[row]);
            }
        }
        assertThat(resumed.means()).isEqualTo(whole.means());
        assertThat(resumed.logLikelihood()).isEqualTo(whole.logLikelihood());
    }

    @Test
    void theyNeedAnotherComponentAndHaveNoMatrices() {
        assertThatThrownBy(() -> Recipe.parse("slots:24").at(1, 0)).hasMessageContaining("level+slots:24");
        assertThatThrownBy(() -> SteadyState.of(Recipe.parse("level+slots:24").at(1, 1, 0)))
                .hasMessageContaining("harmonics");
    }
}
