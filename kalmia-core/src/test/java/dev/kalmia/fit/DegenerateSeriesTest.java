package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Forecast;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.Smoother;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DegenerateSeriesTest {
    @ParameterizedTest
    @CsvSource({
        "level, 7.3, 0",
        "trend, 0, 0",
        "trend, 0.1, 0.7",
        "trend+seasonal:4, 1e9, 0",
        "'arima:1,1,1', 5, 0",
        "velocity, 3.3, 0.1",
        "trend+seasonal:7.5:2, 0.3, 0.1"
    })
    void anExactFitHasNoVarianceAndStillFilters(String recipe, double start, double slope) {
        Series series = Series.of(Data.plus(new double[40], t -> start + slope * t));
        Fit fit = Fitter.standard().fit(Recipe.parse(recipe), series);
        assertThat(fit.remarks()).singleElement().asString().contains("exactly");
        assertThat(fit.logLikelihood()).isFinite();
        assertThat(Smoother.smooth(fit.model(), series).signal(20).mean()).isCloseTo(start + 20 * slope, within(1e-6));
        Estimate next = Forecast.of(fit.model(), series, 1).observation(0);
        assertThat(next.mean()).isCloseTo(start + 40 * slope, within(1e-6));
        assertThat(next.variance()).isZero();
    }

    @Test
    void saysWhenThereAreTooFewValues() {
        assertThatThrownBy(() -> Fitter.standard().fit(Recipe.level(), Series.of(Double.NaN, Double.NaN)))
                .isInstanceOf(TooFewValuesException.class)
                .hasMessageContaining("missing");
        assertThatThrownBy(() -> Fitter.standard().fit(Recipe.trend(), Series.of(1, 3, 2, 5)))
                .isInstanceOf(TooFewValuesException.class)
                .hasMessageContainingAll("trend", "there are 4", "takes 2", "need 3 more");
        assertThatThrownBy(() -> Fitter.standard().fit(Recipe.parse("arima:0,1,1:0,1,1,12"), Series.of(1, 3, 2)))
                .isInstanceOf(TooFewValuesException.class);
        assertThatThrownBy(() -> Fitter.standard().choose(Series.of(1))).isInstanceOf(TooFewValuesException.class);
    }

    @Test
    void everyShortLengthGetsAModel() {
        for (int rows = 2; rows < 30; rows++) {
            Choice choice = Fitter.standard().choose(Series.of(Data.trend(rows, rows, 1, 1, 0)), 2, 4, 12);
            assertThat(choice.fit().logLikelihood()).isFinite();
            assertThat(choice.fit().converged()).isTrue();
        }
    }

    @Test
    void repeatedReadingsMakeTheLikelihoodUnboundedAndThatIsSaid() {
        double[] walk = Data.trend(1, 30, 0, 1, 0);
        double[] twice = new double[60];
        double[] times = new double[60];
        Arrays.setAll(twice, t -> walk[t / 2]);
        Arrays.setAll(times, t -> t >> 1);
        Fit fit = Fitter.standard().fit(Recipe.level(), Series.of(twice).withTimes(times));
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().get(0)).contains("did not converge");
    }

    @Test
    void aMistakeInTheDataIsNamed() {
        assertThatThrownBy(() -> Fitter.standard()
                        .fit(Recipe.level(), Series.of(1, 2, 4, 3).withTimes(0, 1, 2.5, 3)))
                .isInstanceOf(RowException.class)
                .hasMessageContaining("row 2");
        assertThatThrownBy(() -> Fitter.standard().fit(Recipe.regression("price"), Series.of(1, 2, 4, 3)))
                .hasMessageContaining("price");
        assertThatThrownBy(() -> Fitter.standard().fit(Recipe.level(), Data.mapped(Data.NILE, y -> y * 1e200)))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining("rescale");
        assertThatThrownBy(() -> Fitter.standard().fit(Recipe.level(), Data.mapped(Data.NILE, y -> y * 1e-200)))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining("rescale");
    }
}
