package dev.kalmia.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WienerOnDataTest {
    @Test
    void theFiniteFilterConvolvesWithItsTaps() {
        // [[2, 0.8], [0.8, 2]] h = [1, 0.8] has h = [17/42, 10/42].
        FirWienerFilter filter = FirWienerFilter.ofCovariances(new double[] {2, 0.8}, new double[] {1, 0.8}, 1);
        assertThat(Arrays.stream(filter.apply(Series.of(42, 0, 84, 42)))
                        .mapToDouble(row -> row[0])
                        .toArray())
                .containsExactly(new double[] {17, 10, 34, 37}, within(1e-12));
        assertThatThrownBy(() -> filter.apply(Series.of(1, Double.NaN))).hasMessageContaining("gap");
        assertThatThrownBy(() -> filter.apply(Series.of(1, 2, 3).withTimes(0, 1, 3)))
                .hasMessageContaining("evenly");
    }

    @Test
    void theTwoSidedFilterAnswersAnImpulseWithItsClosedForm() {
        // With q = 1 and r = 2 the pole is 1/2, and the taps are 2^-|k| / 3.
        NonCausalWienerFilter filter = NonCausalWienerFilter.of(SteadyState.of(Model.randomWalk(1, 2)));
        double[] impulse = new double[101];
        impulse[50] = 3;
        double[][] estimates = filter.apply(Series.of(impulse));
        for (int k = -5; k <= 5; k++) {
            assertThat(estimates[50 + k][0]).isCloseTo(Math.pow(2, -Math.abs(k)), within(1e-12));
        }
    }
}
