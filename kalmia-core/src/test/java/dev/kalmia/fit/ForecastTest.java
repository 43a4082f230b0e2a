package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Forecast;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import org.junit.jupiter.api.Test;

class ForecastTest {
    @Test
    void aRandomWalksBoundsWidenAsTheyShould() {
        KalmanFilter filter = KalmanFilter.of(Model.randomWalk(3, 2));
        filter.step(10);
        Forecast forecast = Forecast.of(filter, 4);
        for (int step = 0; step < forecast.stepCount(); step++) {
            double variance = 2 + 3 * (step + 1);
            double margin = 1.959963984540054 * Math.sqrt(variance + 2);
            assertThat(forecast.state(step).variance()).isCloseTo(variance, within(1e-12));
            assertThat(forecast.signal(step).variance()).isCloseTo(variance, within(1e-12));
            assertThat(forecast.lower(step, 0, 0.95)).isCloseTo(10 - margin, within(1e-12));
            assertThat(forecast.upper(step, 0, 0.95)).isCloseTo(10 + margin, within(1e-12));
        }
        assertThat(filter.rowCount()).isOne();
        assertThatThrownBy(() -> forecast.upper(0, 0, 95)).hasMessageContaining("0.95");
    }

    @Test
    void usesFutureInputsAndIntervalsAndAsksForThem() {
        Model model = Recipe.parse("level+regression:price").continuous(1).at(0, 1);
        Series past = Series.of(1, 4).withInputColumns(new double[] {0, 1}).withIntervals(0, 0);
        Forecast forecast = Forecast.of(model, past, Series.of(0).withInputColumns(new double[] {10}), 2.5);
        assertThat(forecast.observation(0).mean()).isCloseTo(31, within(1e-10));
        assertThat(forecast.observation(0).variance()).isCloseTo(2.5, within(1e-10));
        assertThatThrownBy(() -> Forecast.of(model, past, 3)).hasMessageContainingAll("price", "future values");
    }

    @Test
    void theLogarithmComesBackAsALognormal() {
        double first = 0;
        double second = 0;
        for (double z = -12; z < 12; z += 0.01) {
            double weight = 0.01 * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            first += weight * Math.exp(2 + 0.5 * z);
            second += weight * Math.exp(2 * (2 + 0.5 * z));
        }
        assertThat(Transform.LOG.standardDeviation(2, 0.25)).isCloseTo(Math.sqrt(second - first * first), within(1e-9));
        assertThat(Transform.LOG.invert(Transform.LOG.apply(7))).isCloseTo(7, within(1e-14));
        assertThat(Transform.LOG.apply(Series.of(1, Double.NaN).withTimes(0, 3)).interval(1))
                .isEqualTo(3);
        assertThatThrownBy(() -> Transform.LOG.apply(Series.of(1, 0))).hasMessageContainingAll("row 1", "logarithm");
    }
}
