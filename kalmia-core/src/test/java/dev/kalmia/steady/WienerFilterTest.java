package dev.kalmia.steady;

import static dev.kalmia.steady.Plants.assertCovariance;
import static dev.kalmia.steady.Plants.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class WienerFilterTest {
    @Test
    void theNonCausalFilterIsTheSignalsShareOfTheSpectrum() {
        NonCausalWienerFilter filter = NonCausalWienerFilter.of(SteadyState.of(scalar(0.9, 1, 1, 1)));
        for (double frequency : new double[] {0, 0.05, 0.3, 0.5}) {
            double signal = 1 / (1.81 - 1.8 * Math.cos(2 * Math.PI * frequency));
            assertThat(filter.frequencyResponse(frequency).magnitude(0, 0))
                    .isCloseTo(signal / (signal + 1), within(1e-14));
            assertThat(filter.frequencyResponse(frequency).phase(0, 0)).isCloseTo(0, within(1e-14));
        }
        assertThat(filter.meanSquaredError(0)).isCloseTo(1 / Math.sqrt(2.81 * 2.81 - 1.8 * 1.8), within(1e-15));
    }

    @Test
    void theSmootherMatchesItInMidSeries() {
        for (Model model : List.of(Plants.correlated(), Plants.target(1, 4))) {
            NonCausalWienerFilter filter = NonCausalWienerFilter.of(SteadyState.of(model));
            FrequencyResponse response = filter.frequencyResponse(0.11);
            int last = model.observationCount() - 1;
            double[][] rows = new double[401][last + 1];
            for (int t = 0; t < rows.length; t++) {
                rows[t][last] = Math.cos(2 * Math.PI * 0.11 * t);
            }
            SmoothedSeries smoothed = Smoother.smooth(model, Series.ofRows(rows));
            assertCovariance(filter.errorCovariance(), smoothed.state(200).covariances(), 1e-10);
            for (int t = 200; t < 203; t++) {
                for (int i = 0; i < model.stateCount(); i++) {
                    double wave =
                            response.magnitude(i, last) * Math.cos(2 * Math.PI * 0.11 * t + response.phase(i, last));
                    assertThat(smoothed.state(t).mean(i)).isCloseTo(wave, within(1e-10));
                }
            }
        }
    }

    /** The 2 by 2 equations [2 0.8; 0.8 2] h = [1; 0.8], by Cramer's rule. */
    @Test
    void twoTapsFromGivenCovariances() {
        FirWienerFilter filter = FirWienerFilter.ofCovariances(new double[] {2, 0.8}, new double[] {1, 0.8}, 1);
        assertThat(filter.taps(0, 0)).containsExactly(new double[] {17.0 / 42, 10.0 / 42}, within(1e-15));
        assertThat(filter.meanSquaredError(0)).isCloseTo(17.0 / 42, within(1e-15));
        assertThat(filter.frequencyResponse(0.5).magnitude(0, 0)).isCloseTo(7.0 / 42, within(1e-15));
    }

    /** From a stationary start, the ordinary filter has seen just as many rows, so it is the same estimate. */
    @Test
    void aFiniteFilterFallsToTheCausalOne() {
        Model model = Plants.correlated();
        double previous = Double.POSITIVE_INFINITY;
        for (int length = 1; length <= 6; length++) {
            FirWienerFilter filter = FirWienerFilter.of(model, length);
            assertCovariance(
                    filter.errorCovariance(), Plants.settled(model, length, 1).covariances(), 1e-12);
            assertThat(filter.meanSquaredError(0)).isLessThan(previous);
            previous = filter.meanSquaredError(0);
        }
        SteadyState causal = SteadyState.of(model);
        FirWienerFilter longest = FirWienerFilter.of(model, 80);
        assertCovariance(longest.errorCovariance(), causal.filteredCovariance(), 1e-13);
        for (int path = 0; path < 6; path++) {
            assertThat(longest.frequencyResponse(0.2).phase(path / 2, path % 2))
                    .isCloseTo(causal.frequencyResponse(0.2).phase(path / 2, path % 2), within(1e-10));
        }
    }

    @Test
    void aPureToneNeedsOnlyTwoTapsToBePredicted() {
        double[] auto = new double[5];
        double[] ahead = new double[5];
        Arrays.setAll(auto, lag -> Math.cos(0.7 * lag));
        Arrays.setAll(ahead, lag -> Math.cos(0.7 * (lag + 1)));
        assertThat(FirWienerFilter.ofCovariances(auto, ahead, 1).taps(0, 0))
                .containsExactly(new double[] {2 * Math.cos(0.7), -1, 0, 0, 0}, within(1e-14));
    }

    @Test
    void refusesWhatNoStationaryProcessHas() {
        assertThatThrownBy(() -> FirWienerFilter.of(Model.randomWalk(1, 1), 3)).hasMessageContaining("stationary");
        assertThatThrownBy(() -> FirWienerFilter.ofCovariances(new double[] {1, 2}, new double[2], 1))
                .hasMessageContaining("not positive semi-definite");
        assertThatThrownBy(() -> FirWienerFilter.ofCovariances(new double[] {1}, new double[] {2}, 1))
                .hasMessageContaining("explain more");
        assertThatThrownBy(() -> FirWienerFilter.ofCovariances(new double[] {1}, new double[2], 1))
                .hasMessageContaining("one of each");
    }
}
