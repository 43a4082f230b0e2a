package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Moments;
import dev.kalmia.oracle.Tolerance;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms, and what a caller sees when something is wrong. */
class KalmanFilterTest {
    @Test
    void aDiffuseConstantIsTheRunningMean() {
        KalmanFilter filter = KalmanFilter.of(Model.randomWalk(0, 2));
        double sum = 0;
        int count = 0;
        for (double value : Examples.noise(1000)) {
            filter.step(value);
            sum += value;
            count++;
            assertThat(filter.mean()).isCloseTo(sum / count, within(1e-13));
            assertThat(filter.variance() * count).isCloseTo(2, within(1e-12));
        }
    }

    @Test
    void anUndeterminedStateSaysSo() {
        KalmanFilter filter =
                KalmanFilter.of(Examples.target().prior(Prior.diffuse()).build());
        filter.step(3);

        assertThat(filter.mean(0)).isCloseTo(3, within(1e-14));
        assertThat(filter.isDetermined(1)).isFalse();
        assertThat(filter.variance(1)).isInfinite();
        assertThatThrownBy(() -> filter.mean(1)).isInstanceOf(IllegalStateException.class);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e20, 1e100, 1e300})
    void aHugePriorLeavesTheSensorsVariance(double prior) {
        KalmanFilter filter = KalmanFilter.of(
                Examples.walkSeenBy(3).prior(Prior.atFirstObservation(0, prior)).build());
        filter.step(5);

        assertThat(filter.mean()).isCloseTo(5, within(1e-12));
        assertThat(filter.variance()).isCloseTo(3, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-120, 1e-30, 1e30, 1e120})
    void theLikelihoodOfALongSeriesShiftsWithItsUnit(double unit) {
        double[] values = Examples.noise(2000);
        double plain = BatchFilter.logLikelihood(Examples.walkSeenBy(1).build(), Series.of(values));
        Model scaled = Examples.walkSeenBy(unit * unit)
                .processCovariance(unit * unit)
                .prior(Prior.atFirstObservation(0, unit * unit))
                .build();
        Series series =
                Series.of(Arrays.stream(values).map(value -> value * unit).toArray());

        new Tolerance(1e-12)
                .check("likelihood", BatchFilter.logLikelihood(scaled, series), plain - 2000 * Math.log(unit));
    }

    @Test
    void predictAndUpdateComeInAnyOrderAndNumber() {
        Model model = Examples.target()
                .prior(Prior.beforeFirstObservation(new double[] {1, 2}, Examples.diagonal(3, 4)))
                .build();
        KalmanFilter filter = KalmanFilter.of(model);
        filter.predict();
        filter.update(1);
        filter.update(2);
        filter.predict();
        filter.predict();
        filter.predict();
        filter.update(9);
        filter.predict();
        filter.step(12);

        JointGaussian truth = JointGaussian.of(model, Series.of(1, 2, 9, 12).withIntervals(1, 0, 3, 2));
        Tolerance.TIGHT.check("state", filter, truth.state(3, 4));
        Tolerance.TIGHT.check("likelihood", filter.logLikelihood(), truth.logLikelihood(4));
    }

    @Test
    void aSecondSensorMayHaveMoreValuesThanTheModels() {
        KalmanFilter filter = KalmanFilter.of(Examples.walkSeenBy(1).build());
        filter.step(1);
        filter.update(new double[] {2, 3, 4}, new double[][] {{1}, {1}, {1}}, Examples.diagonal(1, 1, 1));

        assertThat(filter.mean()).isCloseTo(2, within(1e-14));
        assertThat(filter.variance()).isCloseTo(0.2, within(1e-14));
    }

    @Test
    void contradictoryNoiselessSensorsAreRefusedWithTheRowAndTheName() {
        KalmanFilter filter = KalmanFilter.of(
                Examples.walkSeenBy(0, 0).observations("left", "right").build());
        filter.step(new double[] {0.5, 0.5});
        byte[] before = filter.saveState();

        assertThatThrownBy(() -> filter.step(new double[] {0.7, 0.7001}))
                .isInstanceOfSatisfying(
                        RowException.class, e -> assertThat(e.row()).isEqualTo(1))
                .hasMessageContaining("right");

        assertThat(filter.saveState()).isEqualTo(before);
        assertThat(filter.lastUpdate().innovation(0)).isEqualTo(0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void aVarianceFromTheDataIsChecked(double variance) {
        KalmanFilter filter = KalmanFilter.of(Examples.target()
                .varying(Coefficient.OBSERVATION_COVARIANCE, 0, 0, "noise")
                .build());
        filter.step(new double[] {1}, new double[] {1});
        Moments before = Moments.of(filter);

        assertThatThrownBy(() -> filter.step(new double[] {1}, new double[] {variance}))
                .isInstanceOf(RowException.class)
                .hasMessageContaining("noise");
        assertThat(Moments.of(filter)).isEqualTo(before);
    }

    @Test
    void aDiscreteModelRefusesPartOfAStep() {
        KalmanFilter filter = KalmanFilter.of(Model.randomWalk(1, 1));
        filter.step(1);

        assertThatThrownBy(() -> filter.stepAfter(1.5, 1)).isInstanceOf(RowException.class);
    }

    @Test
    void overflowIsAnErrorAndNeverASilentNaN() {
        KalmanFilter filter =
                KalmanFilter.of(Examples.walkSeenBy(1).transition(1e30).build());

        assertThatThrownBy(() -> {
                    for (int row = 0; row < 20; row++) {
                        filter.step(Double.NaN);
                    }
                })
                .isInstanceOf(KalmiaException.class);
        assertThat(filter.mean()).isFinite();
        assertThat(filter.variance()).isFinite();
    }

    @Test
    void stepsOfOneThenTwoEqualOneOfThreeEvenWhenStiff() {
        Model model = Model.builder()
                .drift(new double[][] {{-400, 30}, {0, -0.01}})
                .diffusion(Examples.diagonal(1, 2))
                .observation(new double[][] {{1, 1}})
                .observationCovariance(1)
                .prior(Prior.stationary())
                .build();
        KalmanFilter filter = KalmanFilter.of(model);
        filter.step(1);
        filter.predictAfter(1);
        filter.stepAfter(2, 5);

        Tolerance.TIGHT.check(
                "state",
                filter,
                JointGaussian.of(model, Series.of(1, 5).withTimes(0, 3)).state(1, 2));
    }
}
