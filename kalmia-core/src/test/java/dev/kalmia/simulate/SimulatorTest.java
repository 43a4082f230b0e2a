package dev.kalmia.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
    private static final Model WALK = Model.randomWalk(1, 1).toBuilder()
            .prior(Prior.atFirstObservation(0, 1))
            .build();

    private static double[] draw(Model model, long seed, NoiseLaw law, int rows) {
        Simulator simulator = Simulator.of(model, seed, law);
        double[] values = new double[rows];
        for (int t = 0; t < rows; t++) {
            simulator.step();
            values[t] = simulator.observation(0);
        }
        return values;
    }

    @Test
    void aSeedRepeatsAndAnotherDiffers() {
        double[] rows = draw(WALK, 1, NoiseLaw.GAUSSIAN, 20);
        assertThat(draw(WALK, 1, NoiseLaw.GAUSSIAN, 20)).containsExactly(rows);
        assertThat(draw(WALK, 2, NoiseLaw.GAUSSIAN, 20)).doesNotContain(rows);
    }

    /** SplitMix64's first output from a state of 0, as java.util.SplittableRandom gives it. */
    @Test
    void theGeneratorIsSplitMix() {
        Model noise = WALK.toBuilder().prior(Prior.atFirstObservation(0, 0)).build();
        double expected = Math.sqrt(3) * new java.util.SplittableRandom(0).nextLong() / 0x1p63;
        assertThat(draw(noise, 0, NoiseLaw.UNIFORM, 1)[0]).isCloseTo(expected, within(1e-15));
    }

    @ParameterizedTest
    @EnumSource
    void eachLawHasTheVarianceGivenAndItsOwnShape(NoiseLaw law) {
        double[] values =
                draw(WALK.toBuilder().observation(0).observationCovariance(9).build(), 7, law, 200_000);
        double meanSize = switch (law) {
            case GAUSSIAN -> Math.sqrt(2 / Math.PI);
            case UNIFORM -> Math.sqrt(3) / 2;
            case LAPLACE -> Math.sqrt(0.5);
        };
        assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(0, within(0.03));
        assertThat(Arrays.stream(values).map(v -> v * v).average().orElseThrow())
                .isCloseTo(9, withinPercentage(2));
        assertThat(Arrays.stream(values).map(Math::abs).average().orElseThrow())
                .isCloseTo(3 * meanSize, withinPercentage(1));
    }

    @Test
    void singularNoiseStaysInItsSubspace() {
        Simulator simulator = Simulator.of(
                WALK.toBuilder().processCovariance(0.25).crossCovariance(0.5).build(), 3);
        simulator.step();
        for (int t = 0; t < 50; t++) {
            double next = simulator.state(0) + 0.5 * (simulator.observation(0) - simulator.signal(0));
            simulator.step();
            assertThat(simulator.state(0)).isCloseTo(next, within(1e-13));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anInputMovesTheStateWhenTheModelSays(DynamicsLead lead) {
        Model model = Model.randomWalk(0, 0).toBuilder()
                .inputs("u")
                .inputGain(1)
                .feedthrough(100)
                .dynamicsLead(lead)
                .prior(Prior.atFirstObservation(0, 0))
                .build();
        Simulator simulator = Simulator.of(model, 1);
        simulator.step(new double[] {1});
        simulator.step(new double[] {2});
        assertThat(simulator.observation(0)).isEqualTo(lead == DynamicsLead.TO_NEXT_ROW ? 201 : 202);
    }

    @Test
    void aRefusedRowLeavesTheStreamWhereItWas() {
        Simulator simulator = Simulator.of(WALK, 5);
        simulator.step();
        assertThatThrownBy(() -> simulator.stepAfter(0.5))
                .isInstanceOf(RowException.class)
                .hasMessageContaining("whole steps");
        simulator.step();
        assertThat(simulator.observation(0)).isEqualTo(draw(WALK, 5, NoiseLaw.GAUSSIAN, 2)[1]);
    }

    @Test
    void refusesADiffusePriorAndAnOverflow() {
        assertThatThrownBy(() -> Simulator.of(Model.randomWalk(1, 1), 1))
                .hasMessageContaining("the prior of x1 is diffuse");
        assertThatThrownBy(() -> draw(WALK.toBuilder().transition(1e100).build(), 1, NoiseLaw.GAUSSIAN, 9))
                .hasMessageContaining("x1 has grown past");
    }
}
