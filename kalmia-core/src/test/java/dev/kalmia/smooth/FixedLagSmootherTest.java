package dev.kalmia.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Tolerance;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FixedLagSmootherTest {
    @ParameterizedTest
    @EnumSource
    void equalsTheJointGaussianOfTheRowsSoFar(Family family) {
        family.forEach(problem -> {
            int lag = problem.random().nextInt(4);
            FixedLagSmoother smoother = FixedLagSmoother.of(problem.model(), lag);
            JointGaussian truth = problem.truth();
            for (int row = 0; row < problem.rows(); row++) {
                smoother.stepAfter(problem.series().interval(row), problem.values(row), problem.inputs(row));
                assertThat(smoother.readableRowCount()).isEqualTo(Math.min(row, lag) + 1);
                for (int back = 0; back < smoother.readableRowCount(); back++) {
                    String place = back + " back from " + row;
                    problem.tolerance().check("state " + place, smoother.state(back), truth.state(row - back, row + 1));
                    problem.tolerance()
                            .check("signal " + place, smoother.signal(back), truth.signal(row - back, row + 1));
                }
                problem.tolerance().check("likelihood " + row, smoother.logLikelihood(), truth.logLikelihood(row + 1));
            }
        });
    }

    @Test
    void equalsTheFullSmootherAfterManyTurnsOfItsWindow() {
        Model model = Examples.target().prior(Prior.diffuse()).build();
        double[] values = Examples.noise(600);
        Arrays.fill(values, 400, 412, Double.NaN);
        FixedLagSmoother smoother = FixedLagSmoother.of(model, 7);
        for (int row = 0; row < values.length; row++) {
            smoother.step(values[row]);
            if (row % 37 == 7) {
                SmoothedSeries full = Smoother.smooth(model, Series.of(Arrays.copyOf(values, row + 1)));
                Tolerance.TIGHT.check("row " + row, smoother.state(7), full.state(row - 7));
            }
        }
    }

    @Test
    void aRefusedRowLeavesTheWindowAsItWas() {
        Model model = Examples.walkSeenBy(0, 0, 1).build();
        double[][] rows = {{Double.NaN, Double.NaN, 1}, {Double.NaN, Double.NaN, 3}, {2, 2, 5}};
        JointGaussian truth = JointGaussian.of(model, Series.ofRows(rows));
        FixedLagSmoother smoother = FixedLagSmoother.of(model, 1);
        smoother.step(rows[0]);
        smoother.step(rows[1]);

        assertThatThrownBy(() -> smoother.step(new double[] {1, 2, 0})).isInstanceOf(RowException.class);

        Tolerance.TIGHT.check("oldest", smoother.state(1), truth.state(0, 2));
        smoother.step(rows[2]);
        Tolerance.TIGHT.check("next", smoother.state(1), truth.state(1, 3));
    }

    @Test
    void refusesANegativeLagAndARowOutsideItsWindow() {
        Model model = Model.randomWalk(1, 1);
        assertThatThrownBy(() -> FixedLagSmoother.of(model, -1)).hasMessageContaining("lag");

        FixedLagSmoother smoother = FixedLagSmoother.of(model, 3);
        smoother.step(1);
        assertThatThrownBy(() -> smoother.state(1)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
