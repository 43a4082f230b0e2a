package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitterTest {
    private static final Fitter FITTER = Fitter.standard();
    private static final Recipe CO2_MODEL = Recipe.parse("trend+seasonal:52.18:3");

    @Test
    void findsDurbinAndKoopmansValuesForTheNile() {
        Fit fit = FITTER.fit(Recipe.level(), Series.of(Data.NILE));
        assertThat(fit.value("observation_variance")).isCloseTo(15099, within(1.0));
        assertThat(fit.value("level_variance")).isCloseTo(1469.1, within(0.2));
        assertThat(fit.logLikelihood()).isCloseTo(-633.4646, within(1e-4));
        assertThat(fit.aic()).isCloseTo(2 * 633.4646 + 2 * 3, within(1e-3));
        assertThat(fit.bic()).isCloseTo(2 * 633.4646 + 3 * Math.log(100), within(1e-3));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.remarks()).isEmpty();
        assertThat(fit.evaluationCount()).isLessThan(40);
    }

    /** With no slope noise there is a plateau at −956.2, where a search in logarithms stops. */
    @ParameterizedTest
    @CsvSource({"1, 0", "1e6, 0", "1e-6, 0", "1, 1e6", "1e-60, 0", "1e60, 0"})
    void findsTheRealMaximumForCo2InAnyUnits(double factor, double offset) {
        Fit fit = FITTER.fit(CO2_MODEL, Data.mapped(Data.CO2, y -> factor * y + offset));
        double jacobian = (double) (fit.valueCount() - 8) * Math.log(factor);
        assertThat(fit.logLikelihood() + jacobian).isCloseTo(-955.3795, within(1e-3));
        assertThat(fit.value("observation_variance") / factor / factor).isCloseTo(0.09093, withinPercentage(0.02));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.evaluationCount()).isLessThan(150);
    }

    @Test
    void aConstantHasTheSampleVarianceAndItsKnownError() {
        double variance = Data.sampleCovariance(Data.NILE, Data.NILE);
        Fit fit = FITTER.fit(Recipe.constant(), Series.of(Data.NILE));
        assertThat(fit.value("observation_variance")).isCloseTo(variance, withinPercentage(1e-8));
        assertThat(fit.standardError("observation_variance").orElseThrow())
                .isCloseTo(variance * Math.sqrt(2.0 / 99), withinPercentage(1e-3));
    }

    @Test
    void severalSeriesPoolTheirVariance() {
        double[] first = Data.noise(1, 30);
        double[] second = Data.plus(Data.noise(2, 50), t -> 100);
        double pooled = (29 * Data.sampleCovariance(first, first) + 49 * Data.sampleCovariance(second, second)) / 78;
        Fit fit = FITTER.fit(Recipe.constant(), List.of(Series.of(first), Series.of(), Series.of(second)));
        assertThat(fit.value("observation_variance")).isCloseTo(pooled, withinPercentage(1e-8));
    }

    @Test
    void aVarianceEndsAtExactlyZero() {
        double[] zigzag = Data.plus(Data.noise(3, 60), t -> t % 2 == 0 ? 2 : -2);
        Fit fit = FITTER.fit(Recipe.level(), Series.of(zigzag));
        assertThat(fit.value("level_variance")).isZero();
        assertThat(fit.isOnBound("level_variance")).isTrue();
        assertThat(fit.standardError("level_variance")).isEmpty();
        assertThat(fit.remarks()).singleElement().asString().contains("level_variance", "bound");
        assertThat(fit.value("observation_variance"))
                .isCloseTo(Data.sampleCovariance(zigzag, zigzag), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void noPointOfAFineGridIsHigher(int seed) {
        Series series = Series.of(Data.plus(Data.trend(seed, 50, 1, 0.3, 0.05), t -> 2 * Math.sin(t / (1.0 + seed))));
        double best = Double.NEGATIVE_INFINITY;
        for (double level = -6; level <= 3; level += 0.25) {
            for (double slope = -8; slope <= 3; slope += 0.25) {
                best = Math.max(best, profile(Math.pow(10, level), Math.pow(10, slope), series));
            }
        }
        assertThat(FITTER.fit(Recipe.trend(), series).logLikelihood()).isBetween(best - 1e-6, best + 0.1);
    }

    /** Two scales of the same ratios give the sum of squares, and so the likelihood at the best scale. */
    private static double profile(double level, double slope, Series series) {
        int count = series.rowCount() - 2;
        double once = BatchFilter.logLikelihood(Recipe.trend().at(1, level, slope), series);
        double twice = BatchFilter.logLikelihood(Recipe.trend().at(2, 2 * level, 2 * slope), series);
        double squares = 4 * (twice - once) + 2 * count * Math.log(2);
        return once + (squares - count - count * Math.log(squares / count)) / 2;
    }

    @Test
    void anAutoregressionMatchesItsClosedFormLikelihood() {
        double[] y = Data.arma(4, 200, 0.8, 0);
        double best = Double.NEGATIVE_INFINITY;
        double bestAr = 0;
        for (double ar = 0.6; ar < 0.99; ar += 1e-5) {
            double squares = (1 - ar * ar) * y[0] * y[0];
            for (int t = 1; t < y.length; t++) {
                squares += (y[t] - ar * y[t - 1]) * (y[t] - ar * y[t - 1]);
            }
            double height = (Math.log(1 - ar * ar) - 200 * (Math.log(2 * Math.PI * squares / 200) + 1)) / 2;
            bestAr = height > best ? ar : bestAr;
            best = Math.max(best, height);
        }
        Fit fit = FITTER.fit(Recipe.arima(1, 0, 0), Series.of(y));
        assertThat(fit.value("ar1")).isCloseTo(bestAr, within(2e-5));
        assertThat(fit.logLikelihood()).isCloseTo(best, within(1e-7));
        assertThat(fit.standardError("ar1").orElseThrow())
                .isCloseTo(Math.sqrt((1 - bestAr * bestAr) / 200), withinPercentage(5));
    }

    @Test
    void theNileAsArimaIsTheLocalLevelAgain() {
        double ratio = 1469.1 / 15099;
        double ma = (Math.sqrt(ratio * ratio + 4 * ratio) - 2 - ratio) / 2;
        double[] withEmptyEnd = Arrays.copyOf(Data.NILE, 101);
        withEmptyEnd[100] = Double.NaN; // so that it is not fitted on its differences
        for (double[] values : List.of(Data.NILE, withEmptyEnd)) {
            Fit fit = FITTER.fit(Recipe.arima(0, 1, 1), Series.of(values));
            assertThat(fit.value("ma1")).isCloseTo(ma, within(1e-4));
            assertThat(fit.logLikelihood()).isCloseTo(-633.4646, within(1e-4));
        }
    }

    @Test
    void armaTermsStayStationaryAndInvertible() {
        Fit overDifferenced = FITTER.fit(Recipe.arima(0, 1, 1), Series.of(Data.arma(5, 100, 0, -0.3)));
        assertThat(overDifferenced.value("ma1")).isStrictlyBetween(-1.0, -0.9999);
        assertThat(overDifferenced.isOnBound("ma1")).isTrue();
        assertThat(FITTER.fit(Recipe.arima(1, 0, 0), Series.of(Data.arma(6, 100, 1.05, 0)))
                        .value("ar1"))
                .isStrictlyBetween(0.99, 1.0);
        Fit mirrored = FITTER.fit(Recipe.arima(0, 0, 1), Series.of(Data.arma(7, 2000, 0, 2)));
        assertThat(mirrored.value("ma1")).isCloseTo(0.5, within(0.05));
        Recipe partlyFixed = Recipe.arima(0, 0, 2).with("ma2", 0);
        assertThat(FITTER.fit(partlyFixed, Series.of(Data.arma(7, 2000, 0, 2))).value("ma1"))
                .isCloseTo(mirrored.value("ma1"), within(1e-5));
    }

    @Test
    void fitsMotionAtUnevenTimes() {
        Random random = new Random(8);
        double[] y = new double[3000];
        double[] intervals = new double[y.length];
        double position = 5e6;
        double velocity = 10;
        for (int t = 0; t < y.length; t++) {
            double dt = 0.1 + 20 * random.nextDouble();
            double kick = Math.sqrt(0.04 * dt) * random.nextGaussian();
            position += dt * (velocity + kick / 2) + Math.sqrt(0.04 * dt * dt * dt / 12) * random.nextGaussian();
            velocity += kick;
            intervals[t] = dt;
            y[t] = position + 3 * random.nextGaussian();
        }
        Fit fit = FITTER.fit(Recipe.velocity(), Series.of(y).withIntervals(intervals));
        assertNear(fit, "acceleration_density", 0.04);
        assertNear(fit, "observation_variance", 9);
    }

    @Test
    void aLongSeriesTakesFewPassesOverAllOfIt() {
        Fit fit = FITTER.fit(Recipe.trend(), Series.of(Data.trend(9, 100_000, 1, 0.1, 1e-5)));
        assertNear(fit, "observation_variance", 1);
        assertNear(fit, "level_variance", 0.01);
        assertThat(fit.value("slope_variance")).isBetween(1e-11, 1e-9);
        assertThat(fit.evaluationCount()).isLessThan(120);
    }

    private static void assertNear(Fit fit, String name, double truth) {
        double error = fit.standardError(name).orElseThrow();
        assertThat(error).isLessThan(0.1 * truth);
        assertThat(fit.value(name)).isCloseTo(truth, within(3 * error));
    }

    @Test
    void compilesOneKernel() {
        long before = Kernels.compilations();
        FITTER.fit(Recipe.parse("trend+seasonal:5+arima:1,0,0"), Series.of(Data.trend(10, 60, 1, 0, 0)));
        assertThat(Kernels.compilations() - before).isLessThanOrEqualTo(1);
    }

    @Test
    void reportsEveryPassAndRefitsCheaply() {
        List<Fitter.Progress> seen = new ArrayList<>();
        Fit fit = FITTER.withProgress(seen::add).fit(CO2_MODEL, Series.of(Data.CO2));
        assertThat(seen).hasSize((int) fit.evaluationCount() - 1);
        assertThat(seen.get(0).stage()).isEqualTo("fitting trend+seasonal:52.18:3");
        fit.standardError("level_variance");
        assertThat(seen).hasSize((int) fit.evaluationCount() - 1);
        Fit again = FITTER.startingFrom(fit.parameters()).withStarts(1).fit(CO2_MODEL, Series.of(Data.CO2));
        assertThat(again.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-6));
        assertThat(again.evaluationCount()).isLessThan(fit.evaluationCount() / 2);
    }
}
