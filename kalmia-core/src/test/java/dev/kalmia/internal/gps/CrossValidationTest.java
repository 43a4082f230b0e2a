package dev.kalmia.internal.gps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.simulate.Simulator;
import dev.kalmia.smooth.Smoother;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
    private static final Recipe PLANE = GpsEstimator.onPlane(Recipe.track());
    private static final Map<String, Double> TRUTH = Map.of(
            "velocity_time", 60.0, "acceleration_density", 0.2, "position_density", 0.5, "observation_variance", 9.0);

    private static Series simulate(int rows) {
        Model model = PLANE.at(TRUTH).toBuilder()
                .prior(Prior.atFirstObservation(new double[4], new double[4][4]))
                .build();
        Simulator simulator = Simulator.of(model, 1);
        Random random = new Random(1);
        double[][] points = new double[rows][];
        double[] intervals = new double[rows];
        for (int row = 0; row < rows; row++) {
            intervals[row] = random.nextInt(12);
            simulator.stepAfter(intervals[row]);
            points[row] = simulator.observations();
        }
        return Series.ofRows(points).withIntervals(intervals);
    }

    @Test
    void oneBackwardPassEqualsSmoothingWithoutEachFix() {
        Series series = simulate(30);
        double sum = 0;
        for (int row = 1; row < 29; row++) {
            BitSet withheld = new BitSet();
            withheld.set(row);
            Estimate signal = Smoother.smooth(PLANE.at(TRUTH), SeriesRows.without(series, withheld))
                    .signal(row);
            sum += Math.hypot(signal.mean(0) - series.observation(row, 0), signal.mean(1) - series.observation(row, 1));
        }
        assertThat(new LeaveOneOut(List.of(series)).of(PLANE.at(TRUTH)).distance())
                .isCloseTo(sum / 28, withinPercentage(1e-8));
    }

    @Test
    void itRecoversTheModelThatMadeTheFixes() {
        List<Series> series = List.of(simulate(2000));
        for (Recipe open : List.of(PLANE, PLANE.with("position_density", 0.5))) {
            Map<String, Double> fitted = CrossValidation.fit(open, series);
            assertThat(fitted.get("observation_variance")).isCloseTo(9, withinPercentage(15));
            assertThat(fitted.get("acceleration_density")).isCloseTo(0.2, withinPercentage(20));
            assertThat(fitted.get("velocity_time")).isCloseTo(60, withinPercentage(35));
        }
    }
}
