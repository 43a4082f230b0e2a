package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Forecast;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.Smoother;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        constant | observation_variance | y_constant
        trend+seasonal:12 | observation_variance level_variance slope_variance seasonal_variance | y_level y_slope y_seasonal
        level+seasonal:7+seasonal:365.25:2 | observation_variance level_variance seasonal_7_variance seasonal_365.25_variance | y_level y_seasonal_7 y_seasonal_365.25
        regression:Na++arima:1,0,1:1,0,1,4 | observation_variance ar1 ma1 seasonal_ar1 seasonal_ma1 arima_variance | y_Na+_coefficient y_arima
        acceleration | observation_variance jerk_density | y_position y_velocity y_acceleration
        arima:0,1,1 | ma1 arima_variance | ''
        """)
    void readsWritesAndNames(String text, String parameters, String parts) {
        Recipe recipe = Recipe.parse(text);
        assertThat(recipe).hasToString(text);
        assertThat(recipe.parameters()).extracting(Parameter::name).containsExactly(parameters.split(" ", -1));
        assertThat(String.join(" ", recipe.partNames())).isEqualTo(parts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        trnd | did you mean trend
        level+ | empty term
        level:3 | takes nothing
        seasonal | seasonal:12
        seasonal:52.18 | seasonal:52.18:3
        seasonal:7d | cannot read
        seasonal:1 | 2 steps or more
        seasonal:12:7 | from 1 to 6
        seasonal:100000 | harmonics
        arima:1,1 | arima:p,d,q
        arima:0,1,1:0,1,1,2000000000 | limit
        arima:-1,0,0 | negative
        regression | column
        level+trend | keep one
        velocity+seasonal:12 | no continuous form
        """)
    void refusesWithTheCure(String text, String cure) {
        assertThatThrownBy(() -> Recipe.parse(text))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(cure);
    }

    @Test
    void fixesParameters() {
        Recipe recipe =
                Recipe.level().with("level_variance", 2).plus(Recipe.seasonal(4).with("seasonal_variance", 0));
        assertThat(recipe.at(5)).isEqualTo(Recipe.parse(" Level + seasonal:4").at(5, 2, 0));
        assertThatThrownBy(() -> recipe.with("slope_variance", 1)).hasMessageContaining("choose from");
        assertThatThrownBy(() -> recipe.with("level_variance", -1)).isInstanceOf(ModelException.class);
        assertThatThrownBy(() -> Recipe.arima(1, 0, 0).at(1.2, 1)).hasMessageContaining("not stationary");
    }

    @Test
    void aFixedSeasonIsTheSameAsEffectsAndAsHarmonics() {
        double[] pattern = {3, -1, 0.5, -4, 2, -0.5};
        Series series = Series.of(Data.plus(Data.noise(1, 30), t -> pattern[(int) t % 6]));
        List<Estimate> parts = new ArrayList<>();
        for (Recipe season : List.of(Recipe.seasonal(6), Recipe.seasonal(6, 3))) {
            Recipe recipe = Recipe.constant().plus(season);
            parts.add(recipe.parts(Smoother.smooth(recipe.at(1, 0), series).state(8)));
        }
        double effect = 0;
        for (int t = 0; t < 30; t++) {
            effect += series.observation(t, 0) * ((t % 6 == 2 ? 1.0 / 5 : 0) - 1.0 / 30);
        }
        for (Estimate part : parts) {
            assertThat(part.mean(1)).isCloseTo(effect, within(1e-10));
            assertThat(part.variance(1)).isCloseTo(1.0 / 5 - 1.0 / 30, within(1e-10));
        }
    }

    @Test
    void theContinuousFormAgreesOnWholeSteps() {
        Recipe recipe = Recipe.parse("level+seasonal:7.5:2");
        double[] values = Data.trend(2, 40, 1, 1, 0);
        double[] seconds = Data.plus(new double[40], t -> 60 * t);
        assertThat(BatchFilter.logLikelihood(
                        recipe.continuous(60).at(1, 0.3, 0.1), Series.of(values).withTimes(seconds)))
                .isCloseTo(BatchFilter.logLikelihood(recipe.at(1, 0.3, 0.1), Series.of(values)), within(1e-9));
    }

    @Test
    void differencesCostOnlyTheDiffuseConstant() {
        double[] y = Data.trend(3, 50, 1, 1, 0.1);
        double[] differenced = y;
        for (int lag : new int[] {1, 1, 4, 4}) {
            double[] before = differenced;
            differenced = Data.plus(new double[before.length - lag], t -> before[(int) t + lag] - before[(int) t]);
        }
        double[] values = {0.5, 0.3, -0.2, -0.6, 2};
        double arma =
                BatchFilter.logLikelihood(Recipe.arima(1, 0, 1, 1, 0, 1, 4).at(values), Series.of(differenced));
        assertThat(BatchFilter.logLikelihood(Recipe.arima(1, 2, 1, 1, 2, 1, 4).at(values), Series.of(y)))
                .isCloseTo(arma - 5 * Math.log(2 * Math.PI), within(1e-8));
    }

    @Test
    void seasonalMovingAveragesMultiplyWithPlusSigns() {
        KalmanFilter filter = KalmanFilter.of(Recipe.arima(0, 0, 1, 0, 0, 1, 4).at(0.5, 0.2, 1));
        filter.step(1);
        double variance = (1 + 0.25) * (1 + 0.04);
        double[] covariances = {0.5 * 1.04, 0, 0.1, 0.2 * 1.25, 0.1, 0};
        Forecast forecast = Forecast.of(filter, 6);
        for (int lag = 1; lag <= 6; lag++) {
            assertThat(forecast.observation(lag - 1).mean()).isCloseTo(covariances[lag - 1] / variance, within(1e-12));
        }
    }

    @Test
    void dimensionsAreIndependentAndShareParameters() {
        double[] east = Data.trend(4, 20, 1, 0, 1);
        double[] north = Data.trend(5, 20, 1, 0, 1);
        Model plane = Recipe.velocity().observing("east", "north").at(2, 3);
        Model line = Recipe.velocity().at(2, 3);
        assertThat(plane.stateNames())
                .containsExactly("east_position", "east_velocity", "north_position", "north_velocity");
        double separately =
                BatchFilter.logLikelihood(line, Series.of(east)) + BatchFilter.logLikelihood(line, Series.of(north));
        assertThat(BatchFilter.logLikelihood(plane, Series.ofColumns(east, north)))
                .isCloseTo(separately, within(1e-9));
    }

    @Test
    void aRegressionIsWeightedLeastSquares() {
        Recipe recipe = Recipe.regression("x").withObservationVarianceFrom("variance");
        assertThat(recipe.inputNames()).isEqualTo(recipe.at().inputNames());
        Series series = Series.of(2, 7).withInputColumns(new double[] {1, 2}, new double[] {1, 4});
        Estimate slope = recipe.parts(BatchFilter.filter(recipe.at(), series).state(1));
        assertThat(slope.mean()).isCloseTo((2 + 14 / 4.0) / 2, within(1e-12));
        assertThat(slope.variance()).isCloseTo(0.5, within(1e-12));
    }
}
