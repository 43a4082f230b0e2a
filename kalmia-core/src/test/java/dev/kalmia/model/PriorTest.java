package dev.kalmia.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class PriorTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void aMistakeIsNamed() {
        assertRefused("2 by 2", () -> Prior.atFirstObservation(new double[2], new double[2][1]));
        assertRefused("mean is NaN", () -> Prior.atFirstObservation(Double.NaN, 1));
        assertRefused("negative", () -> Prior.beforeFirstObservation(0, -1));
        assertRefused("finite", () -> Prior.atFirstObservation(0, Double.NaN));
        assertRefused("finite", () -> Prior.atFirstObservation(0, -INFINITY));
        assertRefused("symmetric", () -> Prior.atFirstObservation(new double[2], new double[][] {{1, 0}, {0.5, 1}}));
        assertRefused(
                "state 1 has an infinite",
                () -> Prior.atFirstObservation(new double[2], new double[][] {{INFINITY, 1}, {1, 1}}));
    }

    @Test
    void keepsItsOwnCopyOfAPartlyDiffuseCovariance() {
        double[] mean = {1, 2};
        double[][] covariance = {{INFINITY, 0}, {0, 0}};
        Prior prior = Prior.atFirstObservation(mean, covariance);
        mean[0] = 9;
        covariance[1][1] = 9;

        assertThat(prior.mean()).containsExactly(1, 2);
        assertThat(prior.covariance()).isDeepEqualTo(new double[][] {{INFINITY, 0}, {0, 0}});
    }

    private static void assertRefused(String words, ThrowingCallable call) {
        assertThatThrownBy(call).isInstanceOf(ModelException.class).hasMessageContaining(words);
    }
}
