package dev.kalmia.internal.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.oracle.Examples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Differential equations whose solutions have closed forms. */
class DriftTest {
    private static KalmanFilter after(double interval, Model.Builder model) {
        KalmanFilter filter = KalmanFilter.of(model.observationCovariance(1).build());
        filter.step(Double.NaN);
        filter.stepAfter(interval, Double.NaN);
        return filter;
    }

    private static Model.Builder one(String drift, double start, double density) {
        return Model.builder()
                .drift("x", drift)
                .diffusion(density)
                .observation("y", "x")
                .prior(Prior.atFirstObservation(start, 0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.5, 4, 12})
    void logisticGrowth(double t) {
        KalmanFilter filter = after(t, one("x * (1 - x)", 0.1, 0));
        double denominator = 0.9 + 0.1 * Math.exp(t);
        assertThat(filter.mean()).isCloseTo(0.1 * Math.exp(t) / denominator, withinPercentage(1e-7));
        assertThat(filter.standardDeviation())
                .isCloseTo(0.1 * Math.exp(t) / denominator / denominator, withinPercentage(1e-6));
    }

    @Test
    void noiseGathersAlongThePath() {
        // x = 1 / (1 + t), so Φ from s to t is ((1 + s) / (1 + t))², and W = x² adds ∫ (1 + s)² ds / (1 + t)⁴.
        KalmanFilter filter = after(3, one("-x^2", 1, 0).formula(Coefficient.DIFFUSION, 0, 0, "x^2"));
        assertThat(filter.variance()).isCloseTo((0.01 + 63.0 / 3) / 256, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 1e4, 1e7})
    void aStiffStateFollowsASlowOne(double rate) {
        KalmanFilter filter = after(
                2,
                Model.builder()
                        .drift("fast", "-rate * (fast - slow^2)")
                        .drift("slow", "-slow / 4")
                        .parameter("rate", rate)
                        .diffusion(Examples.diagonal(rate, 0))
                        .observation("y", "fast")
                        .prior(Prior.atFirstObservation(new double[] {0, 2}, Examples.diagonal(1, 0.01))));
        double gain = rate / (rate - 0.5) * Math.exp(-1);
        assertThat(filter.mean(0)).isCloseTo(4 * gain, withinPercentage(1e-6));
        assertThat(filter.variance(0)).isCloseTo(0.5 + 0.01 * Math.pow(4 * gain, 2), withinPercentage(1e-5));
        assertThat(filter.covariance(0, 1)).isCloseTo(0.01 * 4 * gain * Math.exp(-0.5), withinPercentage(1e-5));
    }

    @Test
    void robertsonsReactions() {
        KalmanFilter filter = after(
                40,
                Model.builder()
                        .drift("a", "-0.04 * a + 1e4 * b * c")
                        .drift("b", "0.04 * a - 1e4 * b * c - 3e7 * b^2")
                        .drift("c", "3e7 * b^2")
                        .diffusion(new double[3][3])
                        .observation("y", "a")
                        .prior(Prior.atFirstObservation(new double[] {1, 0, 0}, Examples.diagonal(1e-4, 0, 0))));
        // SciPy 1.17.1's Radau at a tolerance of 1e-12.
        assertThat(filter.mean(0)).isCloseTo(0.7158270687194062, withinPercentage(1e-6));
        assertThat(filter.mean(1)).isCloseTo(9.185534764557788e-6, withinPercentage(1e-6));
    }

    @Test
    void aPendulumKeepsItsEnergyOverAHundredSwings() {
        KalmanFilter filter = after(
                700,
                Model.builder()
                        .drift("angle", "rate")
                        .drift("rate", "-sin(angle)")
                        .diffusion(new double[2][2])
                        .observation("y", "angle")
                        .prior(Prior.atFirstObservation(new double[] {1, 0}, Examples.diagonal(1e-6, 1e-6))));
        assertThat(Math.pow(filter.mean(1), 2) / 2 - Math.cos(filter.mean(0))).isCloseTo(-Math.cos(1), within(1e-7));
    }

    @Test
    void aJumpInTheDriftIsCrossed() {
        assertThat(after(2, one("if(x < 1, 1, 3)", 0.3, 0)).mean()).isCloseTo(1 + 3 * 1.3, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x^2", "if(x > 0, -1, 1)", "-1 / sqrt(x)"})
    void anEquationWithNoSolutionEndsAndSaysSo(String drift) {
        assertThatThrownBy(() -> after(5, one(drift, 1, 0)))
                .isInstanceOf(RowException.class)
                .hasMessageContainingAll("row 1", "did not converge", drift);
    }
}
