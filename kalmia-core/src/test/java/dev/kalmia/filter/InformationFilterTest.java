package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Prior;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.Moments;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InformationFilterTest {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"SINGULAR", "SINGULAR_DIFFUSE", "VAGUE_AND_SINGULAR"})
    void equalsTheJointGaussian(Family family) {
        family.forEach(problem -> {
            InformationFilter filter = InformationFilter.of(problem.model());
            for (int row = 0; row < problem.rows(); row++) {
                filter.stepAfter(problem.series().interval(row), problem.values(row), problem.inputs(row));
                problem.tolerance()
                        .check("state " + row, filter, problem.truth().state(row, row + 1));
            }
        });
    }

    @Test
    void startsFromNoInformationAndAddsEachSensorsShare() {
        InformationFilter filter =
                InformationFilter.of(Examples.target().prior(Prior.diffuse()).build());
        assertThat(filter.information(0, 0)).isZero();

        filter.update(new double[] {3}, new double[][] {{1, 2}}, new double[][] {{4}});
        assertThat(filter.isDetermined(0)).isFalse();
        assertInformation(filter, 0.25, 0.5, 1, 0.75, 1.5);

        filter.update(new double[] {5}, new double[][] {{1, -1}}, new double[][] {{0.5}});
        assertThat(filter.isDetermined(0)).isTrue();
        assertInformation(filter, 0.25 + 2, 0.5 - 2, 1 + 2, 0.75 + 10, 1.5 - 10);
    }

    @Test
    void manySensorsGiveTheWeightedMean() {
        double[] values = Examples.noise(300);
        double[] variances = new double[values.length];
        double weight = 0;
        double weighted = 0;
        for (int j = 0; j < values.length; j++) {
            variances[j] = 1 + j;
            weight += 1 / variances[j];
            weighted += values[j] / variances[j];
        }
        InformationFilter filter = InformationFilter.of(
                Examples.walkSeenBy(variances).prior(Prior.diffuse()).build());
        filter.step(values);

        assertThat(filter.mean()).isCloseTo(weighted / weight, within(1e-13));
        assertThat(filter.variance()).isCloseTo(1 / weight, within(1e-13));
    }

    @Test
    void refusesANoiselessSensorAndSaysWhy() {
        assertThatThrownBy(() -> InformationFilter.of(Examples.walkSeenBy(1, 0).build()))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContainingAll("singular", "KalmanFilter");

        InformationFilter filter = InformationFilter.of(Examples.walkSeenBy(1).build());
        filter.step(1);
        Moments before = Moments.of(filter);
        assertThatThrownBy(() ->
                        filter.update(new double[2], new double[][] {{1}, {1}}, new double[][] {{1, 1}, {1, 1}}))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining("singular");
        assertThat(Moments.of(filter)).isEqualTo(before);
    }

    private static void assertInformation(InformationFilter filter, double... expected) {
        assertThat(new double[] {
                    filter.information(0, 0),
                    filter.information(0, 1),
                    filter.information(1, 1),
                    filter.informationVector(0),
                    filter.informationVector(1)
                })
                .containsExactly(expected, within(1e-12));
    }
}
