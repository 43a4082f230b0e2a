package dev.kalmia.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Holds the oracle itself to closed forms. */
class JointGaussianTest {
    private static final Offset<Double> ROUNDING = within(1e-14);

    @Test
    void aDiffuseConstantGivesTheSampleMeanAndItsMarginalLikelihood() {
        JointGaussian truth = JointGaussian.of(Model.randomWalk(0, 2), Series.of(1, Double.NaN, 2, 6));

        assertThat(truth.state(0, 0).isDetermined(0)).isFalse();
        assertMoments(truth.state(2, 3), 1.5, 1);
        assertMoments(truth.state(0, 4), 3, 2.0 / 3);
        // −½ (n ln 2π + (n − 1) ln r + ln n + Σ(y − ȳ)² / r)
        double expected = -(3 * Math.log(2 * Math.PI) + 2 * Math.log(2) + Math.log(3) + 14.0 / 2) / 2;
        assertThat(truth.logLikelihood(4)).isCloseTo(expected, ROUNDING);
    }

    @Test
    void aRandomWalkSeenExactlyAtBothEndsIsABrownianBridge() {
        JointGaussian truth = JointGaussian.of(
                Model.randomWalk(1, 0), Series.of(0, Double.NaN, 8).withIntervals(1, 1, 3));

        assertMoments(truth.state(1, 3), 2, 0.75);
        assertThat(truth.state(2, 3).variance()).isZero();
    }

    @Test
    void anOrnsteinUhlenbeckProcessRelaxesTowardsItsInput() {
        Model model = Model.builder()
                .drift(-2)
                .diffusion(3)
                .inputGain(1)
                .observation(1)
                .observationCovariance(0)
                .prior(Prior.stationary())
                .build();
        JointGaussian truth =
                JointGaussian.of(model, Series.of(1, 0).withTimes(0, 0.7).withInputColumns(new double[] {10, 99}));

        assertMoments(truth.state(0, 0), 0, 0.75);
        assertMoments(truth.state(1, 1), 5 - 4 * Math.exp(-1.4), 0.75 * -Math.expm1(-2.8));
    }

    @Test
    void correlatedNoiseEntersThePredictorGainAlone() {
        Model model = Model.builder()
                .transition(0.5)
                .processCovariance(3)
                .crossCovariance(1)
                .observation(1)
                .observationCovariance(4)
                .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                .prior(Prior.stationary())
                .build();
        JointGaussian truth = JointGaussian.of(model, Series.of(8, 0));

        // P = 4 and F = 8, so K = P / F and G = (A P + S) / F.
        assertThat(truth.sensitivity(0, 0, 0)).containsExactly(0.5);
        assertThat(truth.sensitivity(1, 0, 0)).containsExactly(0.375);
        assertMoments(truth.state(1, 1), 3, 4 - 9.0 / 8);
    }

    @Test
    void theComparisonNoticesEachKindOfDifference() {
        Moments expected = new Moments(new double[] {1, 2}, new double[][] {{1, 0.5}, {0.5, 1}});
        for (Moments wrong : new Moments[] {
            new Moments(new double[] {1, 2 + 1e-8}, new double[][] {{1, 0.5}, {0.5, 1}}),
            new Moments(new double[] {1, Double.NaN}, new double[][] {{1, 0.5}, {0.5, 1}}),
            new Moments(new double[] {1, 2}, new double[][] {{1, 0.5}, {Math.nextUp(0.5), 1}}),
            new Moments(new double[] {1, 2}, new double[][] {{1, 0.5}, {0.5, 1 + 1e-8}}),
            new Moments(new double[] {1, 2}, new double[][] {{1, 0.5}, {0.5, Double.POSITIVE_INFINITY}})
        }) {
            assertThatThrownBy(() -> Tolerance.TIGHT.check("state", wrong, expected))
                    .isInstanceOf(AssertionError.class);
        }
    }

    private static void assertMoments(Estimate estimate, double mean, double variance) {
        assertThat(estimate.mean()).isCloseTo(mean, ROUNDING);
        assertThat(estimate.variance()).isCloseTo(variance, ROUNDING);
    }
}
