package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParametricModelTest {
    private static final Fitter FITTER = Fitter.standard();
    private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

    private static ParametricModel walk(Parameter q, Parameter r) {
        return ParametricModel.from(Model.randomWalk(1, 1))
                .entry(Coefficient.PROCESS_COVARIANCE, 0, 0, q)
                .entry(Coefficient.OBSERVATION_COVARIANCE, 0, 0, r)
                .build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-30, 1, 1e30})
    void aVariancesStartDoesNotMatter(double start) {
        Parameter q = Parameter.variance("q").startingAt(start);
        Fit fit = FITTER.fit(walk(q, Parameter.named("r").startingAt(1)), Series.of(Data.NILE));
        assertThat(fit.value("q")).isCloseTo(1469.1, within(0.2));
        assertThat(fit.value("r")).isCloseTo(15099, within(1.0));
    }

    @Test
    void boundsHoldAndAreReported() {
        Fit fit = FITTER.fit(
                walk(Parameter.variance("q").atMost(500), Parameter.named("r").atLeast(1e-6)), Series.of(Data.NILE));
        Fit fixed = FITTER.fit(Recipe.level().with("level_variance", 500), Series.of(Data.NILE));
        assertThat(fit.value("q")).isEqualTo(500);
        assertThat(fit.remarks()).singleElement().asString().contains("q", "500");
        assertThat(fit.value("r")).isCloseTo(fixed.value("observation_variance"), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void fitsAStandardDeviationThroughAFunction(double unit) {
        ParametricModel model = ParametricModel.of(
                List.of(
                        Parameter.named("q").atLeast(0).startingAt(1),
                        Parameter.named("r").atLeast(0).startingAt(1)),
                sd -> Model.randomWalk(sd[0] * sd[0], sd[1] * sd[1]));
        Fit fit = FITTER.fit(model, Data.mapped(Data.NILE, y -> unit * y));
        assertThat(fit.value("q") / unit).isCloseTo(Math.sqrt(1469.1), withinPercentage(0.02));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void aFeedthroughIsTheLeastSquaresSlope(double unit) {
        double[] x = Data.noise(1, 80);
        double[] noise = Data.noise(2, 80);
        double[] y = Data.plus(new double[80], t -> unit * (5 + 3 * x[(int) t] + noise[(int) t]));
        ParametricModel model = ParametricModel.from(Model.randomWalk(0, 1).toBuilder()
                        .inputs("x")
                        .feedthrough(0)
                        .build())
                .entry(Coefficient.FEEDTHROUGH, 0, 0, Parameter.named("d"))
                .entry(Coefficient.OBSERVATION_COVARIANCE, 0, 0, Parameter.variance("r"))
                .build();
        Fit fit = FITTER.fit(model, Series.of(y).withInputColumns(x));
        double xx = Data.sampleCovariance(x, x);
        double slope = Data.sampleCovariance(x, y) / xx;
        double variance = Data.sampleCovariance(y, y) - slope * slope * xx;
        assertThat(fit.value("d")).isCloseTo(slope, withinPercentage(1e-3));
        assertThat(fit.value("r")).isCloseTo(variance, withinPercentage(1e-3));
        assertThat(fit.standardError("d").orElseThrow())
                .isCloseTo(Math.sqrt(variance / xx / 79), withinPercentage(0.1));
        assertThat(fit.model().matrix(Coefficient.PROCESS_COVARIANCE)[0][0]).isZero();
    }

    private static ParametricModel.Builder fullCovariance(Coefficient noise, double[][] other) {
        Model template = Model.builder()
                .transition(IDENTITY)
                .observation(IDENTITY)
                .processCovariance(other)
                .observationCovariance(other)
                .prior(Prior.diffuse())
                .build();
        return ParametricModel.from(template)
                .entry(noise, 0, 0, Parameter.variance("a"))
                .entry(noise, 1, 1, Parameter.variance("b"))
                .entry(noise, 0, 1, Parameter.named("c"));
    }

    @Test
    void aFullCovarianceIsTheSampleCovariance() {
        double[] a = Data.noise(3, 60);
        double[] extra = Data.noise(4, 60);
        double[] b = Data.plus(new double[60], t -> 1e4 * (a[(int) t] + 0.2 * extra[(int) t]));
        Fit fit = FITTER.fit(
                fullCovariance(Coefficient.OBSERVATION_COVARIANCE, new double[2][2])
                        .build(),
                Series.ofColumns(a, b));
        double aa = Data.sampleCovariance(a, a);
        double bb = Data.sampleCovariance(b, b);
        double ab = Data.sampleCovariance(a, b);
        assertThat(fit.value("a")).isCloseTo(aa, withinPercentage(0.01));
        assertThat(fit.value("b")).isCloseTo(bb, withinPercentage(0.01));
        assertThat(fit.value("c")).isCloseTo(ab, withinPercentage(0.01));
        assertThat(fit.standardError("c").orElseThrow())
                .isCloseTo(Math.sqrt((aa * bb + ab * ab) / 59), withinPercentage(0.1));
    }

    @Test
    void aCorrelationMayEndAtOne() {
        double[] walk = Data.trend(5, 100, 0, 1, 0);
        Series series = Series.ofColumns(Data.plus(walk, t -> t % 2), Data.plus(walk, t -> -(t % 2)));
        Fit fit = FITTER.fit(
                fullCovariance(Coefficient.PROCESS_COVARIANCE, IDENTITY).build(), series);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.isOnBound("c")).isTrue();
        assertThat(fit.value("c")).isCloseTo(Math.sqrt(fit.value("a") * fit.value("b")), withinPercentage(1e-9));
    }

    @Test
    void aTransitionEntryUnderAStationaryPriorIsAnAutoregression() {
        Series series = Series.of(Data.arma(6, 150, 0.95, 0));
        Model template = Model.randomWalk(1, 0).toBuilder()
                .transition(0.5)
                .prior(Prior.stationary())
                .build();
        ParametricModel model = ParametricModel.from(template)
                .entry(Coefficient.TRANSITION, 0, 0, Parameter.named("a"))
                .entry(Coefficient.PROCESS_COVARIANCE, 0, 0, Parameter.variance("q"))
                .build();
        assertThat(FITTER.fit(model, series).value("a"))
                .isCloseTo(FITTER.fit(Recipe.arima(1, 0, 0), series).value("ar1"), within(1e-5));
    }

    @Test
    void aPriorsMeanIsTheSampleMean() {
        Model template = Model.randomWalk(0, 4).toBuilder()
                .prior(Prior.atFirstObservation(0, 0))
                .build();
        Fit fit = FITTER.fit(
                ParametricModel.from(template)
                        .priorMean(0, Parameter.named("m"))
                        .build(),
                Series.of(Data.NILE));
        assertThat(fit.value("m")).isCloseTo(919.35, within(1e-4));
        assertThat(fit.standardError("m").orElseThrow()).isCloseTo(0.2, withinPercentage(0.1));
    }

    @Test
    void parametersThatTheDataCannotSeparateHaveNoStandardError() {
        ParametricModel model = ParametricModel.of(
                List.of(Parameter.variance("a"), Parameter.variance("b"), Parameter.variance("r")),
                v -> Model.randomWalk(v[0] + v[1], v[2]));
        Fit fit = FITTER.fit(model, Series.of(Data.NILE));
        assertThat(fit.value("a") + fit.value("b")).isCloseTo(1469.1, within(0.3));
        assertThat(fit.standardError("a").isEmpty() || fit.isOnBound("b")).isTrue();
        assertThat(fit.standardError("b").isEmpty() || fit.isOnBound("a")).isTrue();
        assertThat(fit.standardError("r")).isPresent();
    }

    @Test
    void refusesMistakes() {
        ParametricModel model = walk(Parameter.variance("q"), Parameter.variance("r"));
        assertThatThrownBy(() -> model.at(-1, 1)).hasMessageContaining("q is -1.0");
        assertThatThrownBy(() -> model.at(1)).hasMessageContaining("2 parameters (q, r)");
        assertThatThrownBy(() -> model.at(Map.of("q", 1.0))).hasMessageContaining("r has no value");
        assertThatThrownBy(() -> Parameter.variance("q").startingAt(-1)).isInstanceOf(ModelException.class);
        assertThatThrownBy(() -> walk(Parameter.variance("q"), Parameter.named("q")))
                .hasMessageContaining("two");
    }
}
