package dev.kalmia.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.filter.KalmanFilter;
import org.junit.jupiter.api.Test;

class ToBuilderTest {
    @Test
    void aModelWithoutInputsCanGainThem() {
        Model walk = Model.randomWalk(0, 1);
        Model driven = walk.toBuilder()
                .inputGain(2)
                .dynamicsLead(DynamicsLead.INTO_THIS_ROW)
                .build();
        KalmanFilter filter = KalmanFilter.of(driven);
        filter.step(new double[] {1}, new double[] {0});
        filter.predict(new double[] {3});
        assertThat(filter.mean()).isEqualTo(7);
        assertThat(walk.toBuilder().feedthrough(new double[][] {{1, 2}}).build().inputNames())
                .containsExactly("u1", "u2");
        assertThat(walk.toBuilder().build()).isEqualTo(walk);
    }
}
