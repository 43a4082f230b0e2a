package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Forecast;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Member;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AverageTest {
    @Test
    void aDriftWithoutNoiseGoesOnAlongTheLineFromFirstToLast() {
        Forecast forecast = Forecast.of(Recipe.drift().at(0, 2), Series.of(1, 5, 4, 9, 13), 3);
        assertThat(forecast.observation(2).mean()).isCloseTo(13 + 3 * 3, within(1e-12));
        // h σ² (1 + h / (n − 1))
        assertThat(forecast.observation(2).variance()).isCloseTo(3 * 2 * (1 + 3 / 4.0), within(1e-12));
    }

    @Test
    void aDampedSlopeFadesByTheSameShareInBothForms() {
        Series series = Series.of(1, 3, 4, 7, 9, 10);
        for (Recipe recipe : List.of(Recipe.damped(), Recipe.damped().continuous(1))) {
            Forecast forecast = Forecast.of(recipe.at(1, 0.5, 0.2, 0.8), series, 400);
            assertThat(forecast.state(3).mean(1) / forecast.state(0).mean(1)).isCloseTo(0.512, within(1e-12));
        }
        Forecast far = Forecast.of(Recipe.damped().at(1, 0.5, 0.2, 0.8), series, 400);
        assertThat(far.state(399).variance(1)).isCloseTo(0.2 / (1 - 0.64), within(1e-12));
    }

    @Test
    void theForecastIsTheMembersMeanAndItsVarianceCountsTheirDisagreement() {
        Member mean = new Member("constant", 0, Map.of("observation_variance", 3.0), Transform.NONE);
        Member last =
                new Member("level", 0, Map.of("observation_variance", 0.0, "level_variance", 4.0), Transform.NONE);
        Model model = Estimators.average(last, "y", new Ensemble(List.of(mean, last), 1.5));
        Estimate next = Forecast.of(model, Series.of(1, 2, 6), 1).observation(0);
        // The members say 3 and 6, each with the variance 4.
        assertThat(next.mean()).isCloseTo(4.5, within(1e-12));
        assertThat(next.variance()).isCloseTo(1.5 * 1.5 * (4 + 2.25), within(1e-12));
    }

    @Test
    void aMemberOfLogarithmsDropsOutAtAValueThatHasNone() {
        Map<String, Double> values = Map.of("observation_variance", 1.0);
        Member plain = new Member("constant", 0, values, Transform.NONE);
        Model model = Estimators.average(
                plain, "y", new Ensemble(List.of(plain, new Member("constant", 0, values, Transform.LOG)), 1));
        assertThat(Forecast.of(model, Series.of(1, 9), 1).observation(0).mean())
                .isCloseTo((5 + 3) / 2.0, within(1e-12));
        assertThat(Forecast.of(model, Series.of(1, 9, -1), 1).observation(0).mean())
                .isCloseTo(3, within(1e-12));
    }

    private static double load(int hour) {
        boolean works = hour / 24 % 7 < 5 && hour % 24 >= 8 && hour % 24 < 18;
        return 1000 + (works ? 400 : 0) + 100 * Math.sin(2 * Math.PI * hour / 24);
    }

    @Test
    void aWeekOfLoadFollowsBothSeasonsThoughItsErrorsAreSmooth() {
        Random random = new Random(3);
        double[] values = new double[6 * 168];
        double error = 0;
        double earlier = 0;
        for (int t = 0; t < values.length; t++) {
            double next = 1.6 * error - 0.65 * earlier + 4 * random.nextGaussian();
            earlier = error;
            error = next;
            values[t] = load(t) + error;
        }
        Series series = Series.of(values);
        Forecast forecast =
                Forecast.of(Fitter.standard().average(series, 24, 168).model(), series, 168);
        for (int step = 0; step < 168; step++) {
            // The errors' standard deviation is 22.
            assertThat(forecast.observation(step).mean()).isCloseTo(load(values.length + step), within(60.0));
            assertThat(forecast.observation(step).standardDeviation()).isLessThan(80);
        }
    }

    @Test
    void aNoiselessPatternIsFollowedExactly() {
        Series series = Series.of(
                IntStream.range(0, 96).mapToDouble(t -> t % 24 < 9 ? 2 : 7).toArray());
        Forecast forecast = Forecast.of(Fitter.standard().average(series, 24).model(), series, 24);
        for (int step = 0; step < 24; step++) {
            assertThat(forecast.observation(step).mean()).isCloseTo(step < 9 ? 2 : 7, within(1e-9));
        }
    }

    @Test
    void burstsAreNotTakenForNoise() {
        Random random = new Random(5);
        double[] truth = new double[600];
        double[] values = new double[truth.length];
        for (int t = 0; t < truth.length; t++) {
            truth[t] = random.nextInt(25) == 0 ? 2000 : 80;
            values[t] = truth[t] + 5 * random.nextGaussian();
        }
        Series series = Series.of(values);
        SmoothedSeries smoothed =
                Smoother.smooth(Fitter.standard().average(series).choice().fit().model(), series);
        for (int t = 0; t < truth.length; t++) {
            assertThat(smoothed.signal(t).mean()).isCloseTo(truth[t], within(25.0));
        }
    }
}
