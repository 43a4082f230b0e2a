package dev.kalmia.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class DrawnPathTest {
    private static final double NAN = Double.NaN;
    private static final int COUNT = 3000;

    private static double mean(List<DrawnPath> paths, ToDoubleFunction<DrawnPath> quantity) {
        return paths.stream().mapToDouble(quantity).average().orElseThrow();
    }

    @Test
    void aWalkBetweenExactReadingsIsABrownianBridge() {
        List<DrawnPath> paths = Smoother.draw(Model.randomWalk(1, 0), Series.of(10, NAN, NAN, NAN, 14), COUNT, 1);
        for (int s = 0; s <= 4; s++) {
            for (int t = s; t <= 4; t++) {
                int first = s;
                int second = t;
                double product = mean(
                        paths, path -> (path.signal(first, 0) - 10 - first) * (path.state(second, 0) - 10 - second));
                // Four standard errors of the largest variance, and none at the ends.
                assertThat(product)
                        .isCloseTo(s * (4 - t) / 4.0, within(s == 0 || t == 4 ? 1e-9 : 4 * Math.sqrt(2.0 / COUNT)));
            }
        }
    }

    @Test
    void eachRowHasTheSmoothersMomentsWithInputsAndTiedNoises() {
        Model model = Model.builder()
                .transition(new double[][] {{1, 1}, {0, 0.8}})
                .inputGain(new double[][] {{0}, {2}})
                .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                .processCovariance(new double[][] {{1, 0}, {0, 0.5}})
                .observation(new double[][] {{1, 0}})
                .observationCovariance(2)
                .crossCovariance(new double[][] {{1}, {0}})
                .prior(Prior.diffuse())
                .build();
        Series series = Series.of(NAN, 100, 103, NAN, 111, 120, NAN)
                .withInputColumns(new double[] {1, 0, -1, 2, 0, 1, 0})
                .withTimes(0, 1, 2, 3, 6, 7, 8);
        SmoothedSeries smoothed = Smoother.smooth(model, series);
        List<DrawnPath> paths = Smoother.draw(model, series, COUNT, 2);
        for (int cell = 0; cell < 2 * series.rowCount(); cell++) {
            int row = cell / 2;
            int i = cell % 2;
            Estimate state = smoothed.state(row);
            ToDoubleFunction<DrawnPath> score =
                    path -> (path.state(row, i) - state.mean(i)) / state.standardDeviation(i);
            assertThat(mean(paths, score)).isCloseTo(0, within(4 / Math.sqrt(COUNT)));
            assertThat(mean(paths, path -> Math.pow(score.applyAsDouble(path), 2)))
                    .isCloseTo(1, within(4 * Math.sqrt(2.0 / COUNT)));
        }
    }

    @Test
    void refusesWhatWouldNotBeExact() {
        Model walk = Model.randomWalk(1, 1);
        Series series = Series.of(new double[200]);
        assertThatThrownBy(() -> Smoother.draw(walk.toBuilder().angles("y1").build(), series, 1, 0))
                .hasMessageContaining("wraps");
        assertThatThrownBy(() -> Smoother.draw(walk.toBuilder().transition(1.5).build(), series, 1, 0))
                .hasMessageContaining("unstable");
        Model curved = walk.toBuilder()
                .observation("y1", "sin(x1)")
                .prior(Prior.atFirstObservation(0, 1))
                .build();
        assertThatThrownBy(() -> Smoother.draw(curved, series, 1, 0)).hasMessageContaining("formulas");
        DrawnPath unseen = Smoother.draw(walk, Series.of(NAN, NAN), 1, 0).get(0);
        assertThatThrownBy(() -> unseen.signal(0, 0)).hasMessageContaining("do not determine");
    }
}
