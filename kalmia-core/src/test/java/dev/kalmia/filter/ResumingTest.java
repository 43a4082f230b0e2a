package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.fit.Recipe;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Member;
import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Prior;
import dev.kalmia.smooth.FixedLagSmoother;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The information filter, the bank and the fixed-lag smoother go on from saved bytes as if there had been no break. */
class ResumingTest {
    private static final Model TREND = Model.builder()
            .transition(new double[][] {{0.9, 2}, {0, 1.1}})
            .processCovariance(new double[][] {{1, 0}, {0, 0.1}})
            .observation(new double[][] {{3, 0}})
            .observationCovariance(2)
            .prior(Prior.diffuse())
            .build();

    private static double value(int row) {
        return row % 7 == 1 ? Double.NaN : 20 + row * row % 11;
    }

    private static InformationFilter information(int rows) {
        InformationFilter filter = InformationFilter.of(TREND);
        for (int row = 0; row < rows; row++) {
            filter.step(value(row));
        }
        return filter;
    }

    private static FixedLagSmoother lagged(Model model, int rows) {
        FixedLagSmoother smoother = FixedLagSmoother.of(model, 3);
        for (int row = 0; row < rows; row++) {
            smoother.step(value(row));
        }
        return smoother;
    }

    /** Series 0 is in its lane, 1 is still diffuse, 2 has failed, and 3 is back at the prior. */
    private static FilterBank bank() {
        FilterBank bank = FilterBank.of(TREND, 4);
        for (int row = 0; row < 12; row++) {
            bank.step(new double[][] {
                {value(row), row == 2 ? 5 : Double.NaN, row == 9 ? Double.POSITIVE_INFINITY : row, 1}
            });
        }
        bank.reset(3);
        return bank;
    }

    private static byte[] fixture(String kind) throws IOException {
        try (InputStream in = ResumingTest.class.getResourceAsStream("version-1-" + kind + ".state")) {
            return in.readAllBytes();
        }
    }

    static List<Model> linearModels() {
        return List.of(
                TREND,
                TREND.toBuilder()
                        .prior(Prior.beforeFirstObservation(new double[2], new double[][] {{4, 1}, {1, 3}}))
                        .build(),
                TREND.toBuilder()
                        .prior(Prior.atFirstObservation(new double[2], new double[][] {
                            {4, 0}, {0, Double.POSITIVE_INFINITY}
                        }))
                        .build(),
                TREND.toBuilder().transition(new double[][] {{0.5, 2}, {0, 0}}).build(),
                TREND.toBuilder()
                        .transition(new double[][] {{0.5, 0}, {0, 2}})
                        .observation(new double[][] {{3, 0}})
                        .build());
    }

    @ParameterizedTest
    @MethodSource("linearModels")
    void theInformationFilterHasTheOrdinaryLikelihoodAcrossEveryBreak(Model model) {
        KalmanFilter ordinary = KalmanFilter.of(model);
        InformationFilter whole = InformationFilter.of(model);
        byte[] saved = whole.saveState();
        for (int row = 0; row < 12; row++) {
            InformationFilter resumed = InformationFilter.of(model);
            resumed.restoreState(saved);
            resumed.step(value(row));
            whole.step(value(row));
            ordinary.step(value(row));
            assertThat(resumed.logLikelihood())
                    .isEqualTo(whole.logLikelihood())
                    .isCloseTo(ordinary.logLikelihood(), within(1e-9));
            assertThat(resumed.information(0, 0)).isEqualTo(whole.information(0, 0));
            saved = resumed.saveState();
        }
    }

    @Test
    void theInformationFiltersLikelihoodCountsEachKindOfCall() {
        InformationFilter filter = InformationFilter.of(Model.randomWalk(1, 2));
        filter.predict();
        filter.update(3);
        filter.update(new double[] {5}, new double[][] {{1}}, new double[][] {{2}});
        // The first value fixes the level, and the second is then 2 off, with variance 4.
        assertThat(filter.logLikelihood()).isCloseTo(-Math.log(2 * Math.PI) - (Math.log(4) + 1) / 2, within(1e-12));
    }

    static List<Model> kinds() {
        Model walk = Model.randomWalk(1, 2).toBuilder()
                .prior(Prior.atFirstObservation(20, 9))
                .build();
        Model slots = Recipe.parse("level+slots:4")
                .at(Map.of("observation_variance", 2.0, "level_variance", 1.0, "seasonal_ratio", 0.1));
        Member level =
                new Member("level", 0, Map.of("observation_variance", 2.0, "level_variance", 1.0), Transform.NONE);
        Model curved = walk.toBuilder().observation("y1", "x1 + sin(x1) / 2").build();
        return List.of(
                TREND,
                curved,
                slots,
                Estimators.ofLogarithms(slots),
                Estimators.ofLogarithms(curved),
                Estimators.average(level, "y", new Ensemble(List.of(level, level), 1)),
                Model.of(Modes.builder()
                        .mode("calm", walk)
                        .mode("wild", walk.toBuilder().processCovariance(50).build())
                        .switching(new double[][] {{0.9, 0.1}, {0.5, 0.5}})
                        .build()));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aFixedLagSmootherOfAnyKindResumesAtEveryRow(Model model) {
        FixedLagSmoother whole = lagged(model, 0);
        FixedLagSmoother resumed = lagged(model, 0);
        for (int row = 0; row < 70; row++) {
            whole.step(value(row));
            resumed.step(value(row));
            byte[] saved = resumed.saveState();
            resumed = lagged(model, 2);
            resumed.restoreState(saved);
            assertAlike(resumed, whole);
        }
    }

    private static void assertAlike(FixedLagSmoother actual, FixedLagSmoother expected) {
        assertThat(actual.rowCount()).isEqualTo(expected.rowCount());
        assertThat(actual.logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-9));
        for (int back = 0; back < expected.readableRowCount(); back++) {
            Estimate signal = expected.signal(back);
            assertThat(actual.signal(back).isDetermined(0)).isEqualTo(signal.isDetermined(0));
            if (signal.isDetermined(0)) {
                assertThat(actual.signal(back).mean()).isCloseTo(signal.mean(), withinPercentage(1e-9));
                assertThat(actual.signal(back).variance()).isCloseTo(signal.variance(), withinPercentage(1e-9));
            }
        }
    }

    private static void assertGoesOn(byte[] saved, double tolerance) {
        FilterBank whole = bank();
        FilterBank resumed = FilterBank.of(TREND, 4).useThreads(Runnable::run, 2);
        resumed.restoreState(saved);
        assertThat(resumed.failure(2).orElseThrow())
                .hasMessage(whole.failure(2).orElseThrow().getMessage());
        for (FilterBank bank : List.of(whole, resumed)) {
            bank.step(new double[][] {{1, 2, 3, 4}});
            bank.step(new double[][] {{Double.POSITIVE_INFINITY, 3, 4, 5}});
        }
        assertThat(resumed.failure(0).orElseThrow().row()).isEqualTo(13);
        for (int series = 0; series < 4; series++) {
            assertThat(resumed.state(series).means())
                    .containsExactly(whole.state(series).means(), within(tolerance));
            assertThat(resumed.logLikelihood(series)).isCloseTo(whole.logLikelihood(series), within(tolerance));
        }
    }

    @Test
    void aBankResumesToTheLastBitWithItsFailures() {
        assertGoesOn(bank().saveState(), 0);
    }

    @Test
    void versionOneOpens() throws IOException {
        assertGoesOn(fixture("bank"), 1e-9);
        FixedLagSmoother smoother = lagged(TREND, 0);
        smoother.restoreState(fixture("lag"));
        assertAlike(smoother, lagged(TREND, 34));
        InformationFilter filter = information(0);
        filter.restoreState(fixture("information"));
        filter.step(value(2));
        assertThat(filter.means()).containsExactly(information(3).means(), within(1e-9));
        assertThat(filter.logLikelihood()).isCloseTo(information(3).logLikelihood(), within(1e-9));
    }

    @Test
    void aStateThatDoesNotFitIsRefusedAndChangesNothing() {
        Model walk = Model.randomWalk(1, 2);
        FilterBank bank = bank();
        FixedLagSmoother smoother = lagged(TREND, 5);
        InformationFilter filter = information(5);
        byte[] damaged = filter.saveState();
        damaged[20] ^= 1;
        assertThatThrownBy(() -> bank.restoreState(FilterBank.of(TREND, 5).saveState()))
                .hasMessageContaining("5 series");
        assertThatThrownBy(() -> bank.restoreState(FilterBank.of(walk, 4).saveState()))
                .hasMessageContaining("another model");
        assertThatThrownBy(() ->
                        smoother.restoreState(FixedLagSmoother.of(TREND, 4).saveState()))
                .hasMessageContaining("lag of 4");
        assertThatThrownBy(() -> smoother.restoreState(lagged(walk, 9).saveState()))
                .hasMessageContaining("another model");
        assertThatThrownBy(() -> filter.restoreState(KalmanFilter.of(TREND).saveState()))
                .hasMessageContaining("this kind");
        assertThatThrownBy(() -> filter.restoreState(damaged)).hasMessageContaining("damaged");
        assertGoesOn(bank.saveState(), 0);
        assertAlike(smoother, lagged(TREND, 5));
        assertThat(filter.saveState()).isEqualTo(information(5).saveState());
    }
}
