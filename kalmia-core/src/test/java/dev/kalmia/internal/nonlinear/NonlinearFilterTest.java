package dev.kalmia.internal.nonlinear;

import static dev.kalmia.internal.nonlinear.Nonlinears.assertClose;
import static dev.kalmia.internal.nonlinear.Nonlinears.pendulum;
import static dev.kalmia.internal.nonlinear.Nonlinears.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Interpreter;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.TextbookFilter;
import dev.kalmia.smooth.FixedLagSmoother;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Tracker;
import dev.kalmia.track.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NonlinearFilterTest {
    private static final double DT = 0.05;
    private static final double[][] ROWS = Nonlinears.rows(pendulum().build(), 1, 40, DT);

    private static Model.Builder lambdas() {
        return Model.builder()
                .states("angle", "rate")
                .observations("offset")
                .transition((x, u, dt, next) -> {
                    next[0] = x[0] + x[1] * dt;
                    next[1] = x[1] - 9.81 * Math.sin(x[0]) * dt;
                })
                .observation((x, u, dt, y) -> y[0] = Math.sin(x[0]))
                .processCovariance(Examples.diagonal(0.001, 0.01))
                .observationCovariance(0.01)
                .prior(pendulum().build().prior());
    }

    @ParameterizedTest
    @EnumSource
    void lambdasGiveWhatFormulasDo(FilterMethod method) {
        Model.Builder withSlopes = lambdas()
                .observation(
                        (x, u, dt, y) -> y[0] = Math.sin(x[0]), (x, u, dt, slopes) -> slopes[0][0] = Math.cos(x[0]));
        Series series = Nonlinears.series(ROWS, DT);
        SmoothedSeries expected = Smoother.smooth(pendulum().method(method).build(), series);
        for (Model.Builder model : List.of(lambdas(), withSlopes, lambdasWithAFormula())) {
            SmoothedSeries smoothed = Smoother.smooth(model.method(method).build(), series);
            assertClose(smoothed.state(3), expected.state(3), 1e-7);
            assertThat(smoothed.logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-7));
        }
    }

    private static Model.Builder lambdasWithAFormula() {
        return Model.builder()
                .states("angle", "rate")
                .transition(
                        (x, u, dt, next) -> {
                            next[0] = x[0] + x[1] * dt;
                            next[1] = x[1] - 9.81 * Math.sin(x[0]) * dt;
                        },
                        (x, u, dt, slopes) -> {
                            slopes[0][0] = 1;
                            slopes[0][1] = dt;
                            slopes[1][0] = -9.81 * Math.cos(x[0]) * dt;
                            slopes[1][1] = 1;
                        })
                .observation("offset", "sin(angle)")
                .processCovariance(Examples.diagonal(0.001, 0.01))
                .observationCovariance(0.01)
                .prior(pendulum().build().prior());
    }

    @Test
    void aLambdaThatForgetsAValueIsNoticed() {
        KalmanFilter filter =
                KalmanFilter.of(lambdas().observation((x, u, dt, y) -> {}).build());
        assertThatThrownBy(() -> filter.step(1)).hasMessageContaining("value 0 of the observation's lambda is NaN");
    }

    @ParameterizedTest
    @EnumSource
    void theLagIsTheSmootherOfTheRowsSoFar(FilterMethod method) {
        Model model = pendulum().method(method).build();
        FixedLagSmoother lagged = FixedLagSmoother.of(model, method == FilterMethod.ITERATED ? 12 : 3);
        for (int t = 0; t < 12; t++) {
            lagged.stepAfter(DT, ROWS[t]);
        }
        SmoothedSeries whole = Smoother.smooth(model, Nonlinears.series(Arrays.copyOf(ROWS, 12), DT));
        for (int back = 0; back <= 3; back++) {
            assertClose(lagged.state(back), whole.state(11 - back), 1e-9);
        }
    }

    @Test
    void boundsReachBackThroughTheSmoother() {
        // A constant: every row's smoothed mean is the last filtered one, though that was moved inside its bounds.
        Model model = scalar(1, "x", 1).processCovariance(0).bounds("x", 0, 9).build();
        Series series = Series.of(1, -5, 2);
        assertThat(BatchFilter.filter(model, series).state(1).mean()).isZero();
        for (int t = 0; t < 3; t++) {
            assertThat(Smoother.smooth(model, series).state(t).mean()).isCloseTo(0.5, within(1e-12));
        }
    }

    @Test
    void outputsHaveFirstOrderErrors() {
        KalmanFilter filter = KalmanFilter.of(
                scalar(3, "x", 1).output("area", "x^2").output("odd", "log(-x)").build());
        filter.step(3);
        assertThat(filter.output("area")).isEqualTo(9);
        assertThat(filter.output("area_sd")).isCloseTo(6 * Math.sqrt(0.5), within(1e-14));
        assertThatThrownBy(() -> filter.output("odd")).isInstanceOf(IllegalStateException.class);
        assertThat(filter.remark().orElseThrow()).contains("log(-x)", "no finite value");
    }

    @ParameterizedTest
    @EnumSource
    void aLinearStateMayStartDiffuseBesideACurvedOne(FilterMethod method) {
        List<Estimate> results = new ArrayList<>();
        for (double variance : new double[] {Double.POSITIVE_INFINITY, 1e10}) {
            Model model = Model.builder()
                    .states("x", "bias")
                    .transition("x", "x + 0.2 * cos(x)")
                    .processCovariance(Examples.diagonal(0.01, 0.001))
                    .observation("y", "exp(x) + bias")
                    .observationCovariance(0.1)
                    .prior(Prior.atFirstObservation(new double[2], Examples.diagonal(0.1, variance)))
                    .method(method)
                    .build();
            results.add(Smoother.smooth(model, Series.of(Double.NaN, 6, 6.4, 6.6, 7.1))
                    .state(0));
        }
        assertClose(results.get(0), results.get(1), 1e-6);
    }

    @ParameterizedTest
    @EnumSource
    void aNanNamesItsRowAndFormulaAndChangesNothing(FilterMethod method) {
        KalmanFilter filter =
                KalmanFilter.of(scalar(5, "x + log($gain)", 1).method(method).build());
        filter.step(new double[] {5}, new double[] {1});
        byte[] before = filter.saveState();

        assertThatThrownBy(() -> filter.step(new double[] {5}, new double[] {-1}))
                .isInstanceOf(RowException.class)
                .hasMessageContainingAll("row 1", "observation y (x + log($gain)) is NaN", "x = 5");
        assertThatThrownBy(() -> filter.step(new double[] {5}, new double[] {Double.NaN}))
                .hasMessageContaining("the input gain is missing");
        assertThatThrownBy(() -> filter.step(new double[] {1 / 0.0}, new double[] {1}))
                .hasMessageContaining("infinite");
        assertThat(filter.saveState()).isEqualTo(before);
        filter.step(new double[] {Double.NaN}, new double[] {Double.NaN});
        assertThat(filter.variance()).isCloseTo(1.5, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(names = {"PROCESS_COVARIANCE", "OBSERVATION_COVARIANCE"})
    void aNegativeVarianceIsRefusedHoweverSmall(Coefficient noise) {
        KalmanFilter filter = KalmanFilter.of(scalar(5, "x", 1)
                .formula(noise, 0, 0, "1 * $v")
                .dynamicsLead(DynamicsLead.INTO_THIS_ROW)
                .build());
        filter.step(new double[] {5}, new double[] {1});
        assertThatThrownBy(() -> filter.step(new double[] {5}, new double[] {-1e-9}))
                .hasMessageContainingAll(noise.key(), "1 * $v", "-1.0E-9");
    }

    @Test
    void aPriorWaitsForTheColumnThatItReads() {
        Model model = scalar(0, "x", 1).priorMean(0, "$y").build();
        assertThat(model.inputNames()).isEmpty();
        KalmanFilter filter = KalmanFilter.of(model);
        filter.step(Double.NaN);
        assertThat(filter.isDetermined(0)).isFalse();
        assertThat(filter.lastUpdate().hasInnovation(0)).isFalse();
        assertThat(filter.remark().orElseThrow()).contains("first row that has it");
        filter.step(70);
        assertThat(filter.mean()).isEqualTo(70);
        assertThat(Smoother.smooth(model, Series.of(Double.NaN, 70)).state(0).isDetermined(0))
                .isFalse();
    }

    @Test
    void divergenceGetsARemarkAndAnOutlierDoesNot() {
        KalmanFilter filter =
                KalmanFilter.of(scalar(0, "x", 1).processCovariance(0).build());
        for (int t = 0; t < 300; t++) {
            filter.step(t == 200 ? 50 : 0);
            assertThat(filter.remark()).isEmpty();
        }
        for (int t = 0; t < 15; t++) {
            filter.step(8);
        }
        assertThat(filter.remark().orElseThrow()).contains("diverged");
    }

    @Test
    void theStateOfVersionOneGoesOn() throws IOException {
        KalmanFilter whole = KalmanFilter.of(pendulum().build());
        KalmanFilter resumed = KalmanFilter.of(pendulum().build());
        for (double y : new double[] {0.4, 0.35, 0.3}) {
            whole.stepAfter(DT, y);
        }

        try (InputStream saved = getClass().getResourceAsStream("version-1-pendulum.state")) {
            resumed.restoreState(saved.readAllBytes());
        }
        whole.stepAfter(DT, 0.2);
        resumed.stepAfter(DT, 0.2);
        assertClose(resumed, whole, 1e-12);
        assertThat(resumed.logLikelihood()).isCloseTo(whole.logLikelihood(), within(1e-12));
        assertThat(resumed.rowCount()).isEqualTo(4);

        KalmanFilter other = KalmanFilter.of(scalar(7, "x", 1).build());
        assertThatThrownBy(() -> other.restoreState(whole.saveState())).hasMessageContaining("another model");
        assertThat(other.mean()).isEqualTo(7);
    }

    @Test
    void aTrackerKeepsKeysApartAndLosesOnlyABadReading() throws IOException {
        Model model =
                pendulum().observation("offset", "sin(angle) * sqrt($gain)").build();
        Tracker tracker = Tracker.builder(model).ticksPerUnit(20).build();
        KalmanFilter alone = KalmanFilter.of(model);
        for (int t = 0; t < 20; t++) {
            tracker.offer(Reading.of("other", t, 0.1).withInputs(1));
            assertThat(tracker.offer(Reading.of("one", t, 0.3).withInputs(-1))
                            .get(0)
                            .verdict())
                    .isEqualTo(Verdict.UNUSABLE);
            tracker.offer(Reading.of("one", t, ROWS[t]).withInputs(1));
            alone.stepAfter(DT, ROWS[t], new double[] {1});
            if (t == 10) {
                ByteArrayOutputStream saved = new ByteArrayOutputStream();
                tracker.saveState(saved);
                tracker = Tracker.builder(model).ticksPerUnit(20).build();
                tracker.restoreState(new ByteArrayInputStream(saved.toByteArray()));
            }
        }
        assertClose(tracker.state("one").orElseThrow(), alone, 1e-12);
    }

    @Test
    void aGateLeavesOutAWildReadingThatTheChallengerCannotTake() {
        // A filter started afresh on the wild reading's row would need the logarithm of a negative number.
        Model model = scalar(0, "log(x)", 0.01)
                .processCovariance(1e-4)
                .priorMean(0, "5 + 2 * $y")
                .build();
        Tracker tracker = Tracker.builder(model).gate(Gate.at(0.999)).build();
        List<Verdict> verdicts = new ArrayList<>();
        for (double y : new double[] {2.2, 2.2, 2.1, 2.2, -9, 2.2}) {
            verdicts.add(
                    tracker.offer(Reading.of("key", verdicts.size(), y)).get(0).verdict());
        }
        assertThat(verdicts.subList(3, 6)).containsExactly(Verdict.USED, Verdict.OUTLIER, Verdict.USED);
    }

    @Test
    void aFitFindsParametersWithinTheirErrors() {
        Series series = Nonlinears.series(Nonlinears.rows(damped(9.81, 0.01), 5, 600, DT), DT);
        Fit fit = Fitter.standard()
                .withStarts(2)
                .fit(
                        ParametricModel.of(
                                List.of(Parameter.named("g").atLeast(1).startingAt(8), Parameter.variance("r")),
                                values -> damped(values[0], values[1])),
                        series);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.value("g"))
                .isCloseTo(9.81, within(3 * fit.standardError("g").orElseThrow()));
        // A variance from k values has at least the relative error √(2 / k).
        assertThat(fit.standardError("r").orElseThrow() / fit.value("r")).isBetween(Math.sqrt(2.0 / 600), 0.1);
        assertThat(fit.value("r")).isCloseTo(0.01, withinPercentage(20));
    }

    private static Model damped(double g, double variance) {
        return pendulum()
                .transition("rate", "0.96 * rate - g * sin(angle) * dt")
                .parameter("g", g)
                .observationCovariance(variance)
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void stepsAllocateNothing(FilterMethod method) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Model.Builder drifting = Model.builder()
                .drift("x", "-x^3")
                .diffusion(1)
                .observation("y", "sin(x)")
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(0, 1));
        for (Model.Builder model : List.of(pendulum(), lambdas(), drifting)) {
            KalmanFilter filter = KalmanFilter.of(model.method(method).build());
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 5; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                filter.reset();
                for (double[] row : ROWS) {
                    filter.stepAfter(DT, row);
                    filter.predictAfter(1e-9 * (filter.variance(0) + Math.abs(filter.mean(0))));
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isZero();
        }
    }

    @Test
    void theInterpreterGivesTheCompiledBits() {
        NonlinearModel model = new NonlinearModel(new TextbookFilter(3, FilterMethod.UNSCENTED).model());
        Program program = RowProgram.write(model, RowProgram.variant(Stage.STEP, 3));
        List<double[]> results = new ArrayList<>();
        for (Routine routine : List.of(Emitter.compile(program), new Interpreter(program))) {
            double[] from = {0.5, 0.2, 3, 0.1, 0, 0, 0.01, 0.2, 0, 0, 0, 0.05};
            double[] to = new double[from.length];
            double[] scratch = new double[routine.scratchSize()];
            assertThat(routine.run(
                            from,
                            to,
                            model.equations.constants,
                            new double[] {1},
                            new double[] {1, 2},
                            new double[4],
                            scratch))
                    .isTrue();
            results.add(to);
        }
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }
}
