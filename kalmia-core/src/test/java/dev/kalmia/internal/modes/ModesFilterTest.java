package dev.kalmia.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.kalmia.filter.Forecast;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.fit.Fitter;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Tolerance;
import dev.kalmia.simulate.Simulator;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Tracker;
import dev.kalmia.track.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModesFilterTest {
    private static final String SWERVING = "probability_swerving";
    private static final double[][] NEVER = {{1, 0}, {0, 1}};

    private static Model level(double process, double sensor) {
        return Model.randomWalk(process, sensor).toBuilder()
                .prior(Prior.atFirstObservation(0, 0))
                .build();
    }

    /** Modes that differ in every matrix. Up to three are mixed by compiled code, and more by loops. */
    private static Modes unlike(int k) {
        Modes.Builder modes = Modes.builder();
        double[][] chances = new double[k][k];
        for (int j = 0; j < k; j++) {
            modes.mode(
                    "m" + j,
                    Swerving.plain(0.01 * Math.pow(8, j))
                            .transition(new double[][] {{1, 1}, {0, 1 - 0.2 * j}})
                            .observation(new double[][] {{1, 0.1 * j}})
                            .observationCovariance(9.0 / (1 + j))
                            .build());
            chances[j][j] = 0.875;
            chances[j][(j + 1) % k] = 0.125;
        }
        return modes.switching(chances).build();
    }

    private static void assertFollowsOracle(Modes modes, double[] readings) {
        KalmanFilter filter = KalmanFilter.of(Model.of(modes));
        PlainImm oracle = new PlainImm(modes);
        for (double reading : readings) {
            filter.step(reading);
            oracle.step(reading);
            for (int i = 0; i < filter.size(); i++) {
                Tolerance.TIGHT.check("mean", filter.mean(i), oracle.mean(i));
                Tolerance.TIGHT.check("covariance", filter.covariance(i, 0), oracle.covariance(i, 0));
            }
            for (int j = 0; j < modes.names().size(); j++) {
                assertThat(filter.output("probability_" + modes.names().get(j)))
                        .isCloseTo(oracle.probability(j), within(1e-9 * oracle.probability(j) + 1e-200));
            }
            Tolerance.TIGHT.check("log-likelihood", filter.logLikelihood(), oracle.logLikelihood);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void agreesWithAPlainImmEvenWhereEveryLikelihoodUnderflows(int k) {
        double[] readings = Swerving.draw(k, 40).readings();
        readings[0] = Double.NaN;
        readings[9] = Double.NaN;
        readings[25] += 900;
        assertFollowsOracle(unlike(k), readings);
    }

    @Test
    void aModeWhoseProbabilityUnderflowedCanRecover() {
        Modes modes =
                Swerving.modesOf(level(0, 1), level(0, 1e4)).switching(NEVER).build();
        double[] readings = new double[420];
        readings[0] = 60;
        assertFollowsOracle(modes, readings);
        KalmanFilter filter = KalmanFilter.of(Model.of(modes));
        filter.step(60);
        assertThat(filter.output("probability_cruising")).isZero();
        Arrays.stream(readings, 1, readings.length).forEach(filter::step);
        assertThat(filter.output("probability_cruising")).isOne();
    }

    @Test
    void aModeOfProbabilityZeroChangesNothing() {
        Model cruising = Swerving.plain(0.1).build();
        KalmanFilter plain = KalmanFilter.of(cruising);
        KalmanFilter filter = KalmanFilter.of(Model.of(Swerving.modesOf(
                        cruising, Swerving.plain(100).build())
                .switching(new double[][] {{1, 0}, {0.5, 0.5}})
                .prior("cruising", 1)
                .build()));
        for (double reading : new double[] {1, 2, 500, 4}) {
            plain.step(reading);
            filter.step(reading);
            Tolerance.TIGHT.check("state", filter, plain);
            assertThat(filter.output(SWERVING)).isZero();
        }
        Tolerance.TIGHT.check("log-likelihood", filter.logLikelihood(), plain.logLikelihood());
    }

    @Test
    void meanStaysGiveTheChainsClosedFormOverAnyInterval() {
        Model walk = Model.builder()
                .drift(0)
                .diffusion(1)
                .observation(1)
                .observationCovariance(1)
                .prior(Prior.diffuse())
                .build();
        KalmanFilter filter = KalmanFilter.of(Model.of(Swerving.modesOf(walk, walk)
                .dwell("cruising", 4)
                .dwell("swerving", 2)
                .prior("cruising", 1)
                .build()));
        filter.step(0);
        double time = 0;
        for (double interval : new double[] {0.3, 0, 1e-9, 2, 1e9}) {
            filter.stepAfter(interval, 1);
            time += interval;
            assertThat(filter.output(SWERVING)).isCloseTo(-Math.expm1(-0.75 * time) / 3, within(1e-12));
        }
    }

    @Test
    void aDiffuseStartIsTheLimitOfAWidePrior() {
        KalmanFilter diffuse = KalmanFilter.of(unlikeSensors(Prior.diffuse()));
        KalmanFilter wide = KalmanFilter.of(unlikeSensors(Prior.atFirstObservation(
                new double[2], new double[][] {{1e13, 0}, {0, 1e13}})));
        double[] readings = {3, Double.NaN, Double.NaN, 9, 11, 30, 41};
        for (int row = 0; row < readings.length; row++) {
            diffuse.step(readings[row]);
            wide.step(readings[row]);
            if (row >= 3) {
                new Tolerance(1e-6).check("row " + row, diffuse, wide);
            }
            assertThat(diffuse.output(SWERVING)).isCloseTo(wide.output(SWERVING), within(1e-6));
        }
    }

    private static Model unlikeSensors(Prior prior) {
        return Model.of(Swerving.modesOf(
                        Swerving.plain(0.01).prior(prior).build(),
                        Swerving.plain(4).observationCovariance(50).prior(prior).build())
                .switching(Swerving.SWITCHING)
                .build());
    }

    @Test
    void aValueThatANoiselessModeContradictsRulesOutThatModeAlone() {
        KalmanFilter filter = KalmanFilter.of(Model.of(
                Swerving.modesOf(level(0, 0), level(0, 1)).switching(NEVER).build()));
        filter.step(2);
        assertThat(filter.output(SWERVING)).isOne();
        filter.reset();
        filter.step(0);
        assertThat(filter.output(SWERVING)).isZero();
        assertThatThrownBy(() -> filter.step(2))
                .isInstanceOf(RowException.class)
                .hasMessageContaining("contradicts");
        assertThat(filter.rowCount()).isOne();
    }

    @Test
    void aRowThatOneModeRefusesChangesNothing() {
        Model reads = Swerving.plain(4)
                .varying(Coefficient.OBSERVATION_COVARIANCE, 0, 0, "variance")
                .build();
        Model model = Model.of(Swerving.modesOf(Swerving.plain(0.1).build(), reads)
                .switching(Swerving.SWITCHING)
                .build());
        KalmanFilter tried = KalmanFilter.of(model);
        KalmanFilter spared = KalmanFilter.of(model);
        for (int row = 0; row < 5; row++) {
            double interval = 1 + row % 2;
            assertThatThrownBy(() -> tried.stepAfter(interval, new double[] {7}, new double[] {-1}))
                    .isInstanceOf(RowException.class)
                    .hasMessageContaining("variance");
            tried.stepAfter(interval, new double[] {row}, new double[] {2});
            spared.stepAfter(interval, new double[] {row}, new double[] {2});
            assertThat(tried.covariances()).isDeepEqualTo(spared.covariances());
            assertThat(tried.logLikelihood()).isEqualTo(spared.logLikelihood());
            assertThat(tried.rowCount()).isEqualTo(row + 1);
        }
    }

    @Test
    void aPredictionAndAnUpdateMakeAStep() {
        KalmanFilter whole = KalmanFilter.of(Swerving.model());
        whole.step(1);
        KalmanFilter parts = whole.copy();
        KalmanFilter sensor = whole.copy();
        whole.stepAfter(3, 20);
        parts.predictAfter(3);
        Tolerance.TIGHT.check(
                "score",
                parts.score(20).logLikelihood(),
                whole.lastUpdate().score().logLikelihood());
        Tolerance.TIGHT.check("prediction", whole.lastUpdate().predicted(), parts);
        Tolerance.TIGHT.check("innovation", whole.lastUpdate().innovation(0), 20 - parts.mean(0));
        parts.update(20);
        sensor.predictAfter(3);
        sensor.update(new double[] {20}, new double[][] {{1, 0}}, new double[][] {{Swerving.SENSOR}});
        Tolerance.TIGHT.check("update", parts, whole);
        Tolerance.TIGHT.check("own sensor", sensor, whole);
    }

    @Test
    void aForecastsBoundsAreTheMixturesQuantiles() {
        Model model = Model.of(Swerving.modesOf(level(0, 1), level(0, 1e6))
                .switching(new double[][] {{0.8, 0.2}, {0.8, 0.2}})
                .build());
        Forecast forecast = Forecast.of(model, Series.of(0), 1);
        // The narrow mode has no tail out there, so the wide one has 0.025 / 0.2 beyond: its 87.5% quantile.
        assertThat(forecast.upper(0, 0, 0.95)).isCloseTo(1150.349380376, within(1e-8));
        assertThat(forecast.lower(0, 0, 0.95)).isCloseTo(-1150.349380376, within(1e-8));
        assertThat(forecast.observation(0).variance()).isCloseTo(0.8 + 2e5, within(1e-8));
    }

    @Test
    void theSimulatorFollowsTheChainAndEachModesNoise() {
        Simulator simulator = Simulator.of(Swerving.model(), 4);
        double[] rows = new double[2];
        double[] squares = new double[2];
        simulator.step();
        for (int row = 0; row < 100_000; row++) {
            double velocity = simulator.state(1);
            simulator.step();
            int mode = simulator.mode().equals("swerving") ? 1 : 0;
            rows[mode]++;
            squares[mode] += Math.pow(simulator.state(1) - velocity, 2);
        }
        assertThat(rows[1] / 100_000).isCloseTo(1 / 11.0, within(0.008));
        assertThat(squares[0] / rows[0]).isCloseTo(1e-4, within(2e-6));
        assertThat(squares[1] / rows[1]).isCloseTo(4, within(0.2));
    }

    @Test
    void aFitFindsTheNoisesAndTheStaysInAnyUnitOfTime() {
        double day = 86_400;
        ParametricModel family = ParametricModel.of(
                List.of(
                        Parameter.variance("calm"),
                        Parameter.variance("wild"),
                        Parameter.named("calm_stay").atLeast(1e-12),
                        Parameter.named("wild_stay").atLeast(1e-12)),
                v -> Model.of(Swerving.modesOf(sensor(v[0]), sensor(v[1]))
                        .dwell("cruising", v[2])
                        .dwell("swerving", v[3])
                        .build()));
        Random random = new Random(8);
        double[] readings = new double[2000];
        boolean wild = false;
        for (int row = 0; row < readings.length; row++) {
            readings[row] = (wild ? 10 : 1) * random.nextGaussian();
            wild ^= random.nextDouble() < (wild ? 0.1 : 0.04);
        }
        Map<String, Double> found = Fitter.standard()
                .fit(
                        family,
                        Series.of(readings)
                                .withIntervals(Arrays.stream(readings)
                                        .map(unused -> day)
                                        .toArray()))
                .parameters();
        // Either name may end up with the calm rows. Each range is about three standard errors wide on either side.
        List<String> names = found.get("calm") < found.get("wild") ? List.of("calm", "wild") : List.of("wild", "calm");
        assertThat(found.get(names.get(0))).isBetween(0.88, 1.12);
        assertThat(found.get(names.get(1))).isBetween(82.0, 118.0);
        assertThat(found.get(names.get(0) + "_stay") / day).isBetween(14.0, 35.0);
        assertThat(found.get(names.get(1) + "_stay") / day).isBetween(5.5, 14.0);
    }

    private static Model sensor(double variance) {
        return Model.builder()
                .drift(0)
                .diffusion(0)
                .observation(1)
                .observationCovariance(variance)
                .prior(Prior.diffuse())
                .build();
    }

    @Test
    void aTrackerGatesOnlyWhatNoModeExplainsAndStartsAgainAfterAJump() {
        Tracker tracker = Tracker.builder(Model.of(Swerving.modesOf(level(0.01, 1), level(0.01, 400))
                        .switching(Swerving.SWITCHING)
                        .build()))
                .gate(Gate.at(0.999))
                .build();
        double[] values = {0, 1, 30, 0, 900, 1, 0, 500, 500, 501, 500, 499};
        Verdict[] verdicts = new Verdict[values.length];
        for (int row = 0; row < values.length; row++) {
            tracker.offer(Reading.of("other", row, -row * 0.1));
            verdicts[row] =
                    tracker.offer(Reading.of("key", row, values[row])).get(0).verdict();
        }
        assertThat(Arrays.stream(verdicts).map(verdict -> verdict.name().substring(0, 1)))
                .containsExactly("UUUUOUUOOORU".split(""));
    }

    @Test
    void aRunSplitAnywhereEqualsTheWhole() {
        Model model = Swerving.model(Prior.diffuse());
        KalmanFilter whole = KalmanFilter.of(model);
        byte[] saved = whole.saveState();
        for (double reading : Swerving.draw(5, 12).readings()) {
            KalmanFilter resumed = KalmanFilter.of(model);
            resumed.restoreState(saved);
            resumed.step(reading);
            whole.step(reading);
            saved = resumed.saveState();
            assertThat(saved).isEqualTo(whole.saveState());
        }
    }

    @Test
    void theFirstVersionOfASavedTrackerOpens() throws IOException {
        Tracker whole = Tracker.builder(Swerving.model(Prior.diffuse())).build();
        whole.offer(Reading.of("starting", 0, 1));
        double[] values = {1, 3, 2, 9, 20};
        for (int row = 0; row < values.length; row++) {
            whole.offer(Reading.of("running", row, values[row]));
        }
        Tracker restored = Tracker.builder(Swerving.model(Prior.diffuse())).build();
        try (InputStream saved = Objects.requireNonNull(getClass().getResourceAsStream("version-1.state"))) {
            restored.restoreState(saved);
        }
        for (String key : List.of("starting", "running")) {
            Reading next = Reading.of(key, 6, 35);
            Tolerance.TIGHT.check(
                    key,
                    restored.offer(next).get(0).state(),
                    whole.offer(next).get(0).state());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void aStepAllocatesNothing(int k) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        KalmanFilter filter = KalmanFilter.of(Model.of(unlike(k)));
        long allocated = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 4; attempt++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int row = 0; row < 50; row++) {
                filter.stepAfter(row % 3, row % 7 == 0 ? Double.NaN : row);
            }
            filter.update(filter.mean(0) + filter.output("probability_m0"));
            allocated = Math.min(allocated, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(allocated).isZero();
    }
}
