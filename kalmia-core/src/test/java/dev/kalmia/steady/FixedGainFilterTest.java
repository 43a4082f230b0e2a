package dev.kalmia.steady;

import static dev.kalmia.steady.Plants.assertCovariance;
import static dev.kalmia.steady.Plants.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.oracle.Examples;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FixedGainFilterTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02, 0.25, 0.41, 0.5})
    void respondsToSinusoidsAsStated(double frequency) {
        for (Model model : List.of(Plants.correlated(), Plants.target(1, 4))) {
            SteadyState steady = SteadyState.of(model);
            FrequencyResponse response = steady.frequencyResponse(frequency);
            for (int j = 0; j < model.observationCount(); j++) {
                FixedGainFilter filter = FixedGainFilter.of(steady);
                double[] y = new double[model.observationCount()];
                for (int t = 0; t < 205; t++) {
                    y[j] = Math.cos(2 * Math.PI * frequency * t);
                    filter.step(y);
                    for (int i = 0; t >= 200 && i < model.stateCount(); i++) {
                        double wave =
                                response.magnitude(i, j) * Math.cos(2 * Math.PI * frequency * t + response.phase(i, j));
                        assertThat(filter.mean(i)).isCloseTo(wave, within(1e-11));
                    }
                }
            }
        }
    }

    private static Model driven(Model.Builder builder, DynamicsLead lead) {
        return builder.inputs("u")
                .inputGain(new double[][] {{1}, {0}, {-2}})
                .feedthrough(new double[][] {{0.5}, {0}})
                .dynamicsLead(lead)
                .build();
    }

    @Test
    void isTheOrdinaryFilterStartedAtTheSteadyCovariance() {
        Model base = Plants.correlated();
        assertSameAsOrdinary(driven(base.toBuilder(), DynamicsLead.TO_NEXT_ROW), 1);
        assertSameAsOrdinary(driven(base.toBuilder(), DynamicsLead.TO_NEXT_ROW), 3);
        assertSameAsOrdinary(driven(base.toBuilder().crossCovariance(new double[3][2]), DynamicsLead.INTO_THIS_ROW), 1);
        Model.Builder continuous = Model.builder()
                .drift(base.matrix(Coefficient.TRANSITION))
                .diffusion(identity(3))
                .observation(base.matrix(Coefficient.OBSERVATION))
                .observationCovariance(identity(2))
                .prior(Prior.diffuse());
        assertSameAsOrdinary(driven(continuous, DynamicsLead.TO_NEXT_ROW), 0.1);
    }

    private static void assertSameAsOrdinary(Model given, double interval) {
        double[][] settled = SteadyState.of(given, interval).predictedCovariance();
        Model model = given.toBuilder()
                .prior(Prior.atFirstObservation(new double[] {1, 2, 3}, settled))
                .build();
        FixedGainFilter fixed = FixedGainFilter.of(SteadyState.of(model, interval));
        KalmanFilter ordinary = KalmanFilter.of(model);
        for (int t = 0; t <= 20; t++) {
            // A first missing value meets the steady prediction in both.
            double[] y = {t == 20 ? Double.NaN : Math.sin(t), t % 3};
            double[] u = {Math.cos(t)};
            fixed.stepAfter(interval, y, u);
            ordinary.stepAfter(interval, y, u);
            assertThat(fixed.means()).containsExactly(ordinary.means(), within(1e-10));
            assertThat(fixed.signal().means()).containsExactly(ordinary.signal().means(), within(1e-10));
            assertCovariance(fixed.covariances(), ordinary.covariances(), 1e-10);
            assertThat(fixed.lastUpdate().innovation(1))
                    .isCloseTo(ordinary.lastUpdate().innovation(1), within(1e-10));
            assertThat(fixed.lastUpdate().gain(2, 1))
                    .isCloseTo(ordinary.lastUpdate().gain(2, 1), within(1e-10));
            assertThat(fixed.logLikelihood()).isCloseTo(ordinary.logLikelihood(), within(1e-9));
        }
        assertThat(fixed.incompleteRowCount()).isEqualTo(1);
    }

    @Test
    void aDiffuseStartIsTheOrdinaryFiltersUntilItIsNearlySteady() {
        // Two walks whose steady predicted variance is 0.105, which a mean of 5 or 6 readings is within twice of.
        Model model = Model.builder()
                .transition(Examples.diagonal(1, 1))
                .processCovariance(Examples.diagonal(0.01, 0.01))
                .observation(Examples.diagonal(1, 1))
                .observationCovariance(Examples.diagonal(1, 1))
                .prior(Prior.diffuse())
                .build();
        SteadyState steady = SteadyState.of(model);
        FixedGainFilter filter = FixedGainFilter.of(steady);
        filter.step(new double[] {1000, Double.NaN});
        assertThat(filter.mean(0)).isEqualTo(1000);
        assertThat(filter.isDetermined(1)).isFalse();

        for (int row = 1; row < 20; row++) {
            FixedGainFilter resumed = FixedGainFilter.of(steady);
            resumed.restoreState(filter.saveState());
            filter.step(new double[] {1000, 5000});
            resumed.step(new double[] {1000, 5000});
            assertThat(resumed.saveState()).isEqualTo(filter.saveState());
            assertThat(filter.mean(1)).isCloseTo(5000, within(1e-9));
            assertThat(filter.isGainFixed()).as("row %d", row).isEqualTo(row >= 7);
        }
        double predicted = (0.01 + Math.sqrt(0.01 * 0.01 + 4 * 0.01)) / 2;
        filter.step(new double[] {1001, 5000});
        assertThat(filter.mean(0)).isCloseTo(1000 + predicted / (predicted + 1), within(1e-9));
        assertThat(filter.rowCount()).isEqualTo(21);
        assertThatThrownBy(() -> filter.step(new double[] {1e200, 0})).hasMessageContaining("too far");
    }

    /** Every later release must open these bytes. The gain is one half. */
    @Test
    void aVersion1StateResumes() {
        FixedGainFilter filter = FixedGainFilter.of(SteadyState.of(Model.randomWalk(1, 2)));
        filter.restoreState(HexFormat.of()
                .parseHex("4b4c46470000000100000001000000010000000000000000000000070000000000000002"
                        + "c02500000000000040080000000000004010000000000000400000000000000001318a7bd3"));

        assertThat(filter.rowCount()).isEqualTo(7);
        assertThat(filter.incompleteRowCount()).isEqualTo(2);
        assertThat(filter.logLikelihood()).isEqualTo(-10.5);
        assertThat(filter.lastUpdate().innovation(0)).isEqualTo(2);
        filter.step(6);
        assertThat(filter.mean()).isCloseTo(5, within(1e-12));
    }

    @Test
    void anAngleTakesTheShortWayRound() {
        FixedGainFilter filter = FixedGainFilter.of(
                SteadyState.of(Model.randomWalk(1, 2).toBuilder().angles("y1").build()));
        filter.step(359);
        filter.step(1);
        assertThat(filter.mean()).isCloseTo(360, within(1e-12));
    }

    @Test
    void aBadRowChangesNothingAndASavedStateResumes() {
        SteadyState steady = SteadyState.of(Plants.correlated());
        FixedGainFilter first = FixedGainFilter.of(steady);
        first.step(new double[] {1, Double.NaN});
        byte[] saved = first.saveState();
        assertThatThrownBy(() -> first.step(new double[] {1, Double.POSITIVE_INFINITY}))
                .isInstanceOf(RowException.class)
                .hasMessageContaining("row 1");
        assertThat(first.saveState()).isEqualTo(saved);

        FixedGainFilter second = FixedGainFilter.of(steady);
        second.restoreState(saved);
        first.step(new double[] {3, 4});
        second.step(new double[] {3, 4});
        assertThat(second.saveState()).isEqualTo(first.saveState());

        assertThatThrownBy(() ->
                        FixedGainFilter.of(SteadyState.of(Plants.target(1, 1))).restoreState(saved))
                .hasMessageContaining("another model");
        saved[30] ^= 1;
        assertThatThrownBy(() -> second.restoreState(saved)).hasMessageContaining("damaged");
    }

    @Test
    void aStepAllocatesNothing() {
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        FixedGainFilter filter = FixedGainFilter.of(SteadyState.of(Plants.correlated()));
        double[] y = {1, 2};
        filter.step(y);
        filter.step(y);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int t = 0; t < 20_000; t++) {
            filter.step(y);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
    }
}
