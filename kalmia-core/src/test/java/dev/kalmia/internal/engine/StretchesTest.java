package dev.kalmia.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StretchesTest {
    private static final int ROWS = 5000;

    /** Long runs settle, scales far from 1 keep leaving the product's range, and long gaps trip the guard. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0.001, 1", "0.02, 1e-9", "0.4, 1e12"})
    void loopsOverRowsEndWithTheBitsOfSingleSteps(double gaps, double scale) {
        Random random = new Random(1);
        for (Model model : models(scale * scale)) {
            Structure structure = Structure.of(model);
            assertThat(Kernels.best(structure.pattern()).forRows(2_000_000)).isNotNull();
            Series series = series(model, gaps, scale, random);
            Engine stepped = new Engine(model);
            Engine looped = new Engine(model);
            RowReader rows = new RowReader(model, series);
            Stretches stretches = new Stretches(looped);
            for (int from = 0; from < ROWS; ) {
                int to = Math.min(ROWS, from + 1 + random.nextInt(1200));
                stretches.take(series, from, to);
                for (; from < to; from++) {
                    rows.step(stepped, from);
                }
                assertThat(EngineState.write(looped)).isEqualTo(EngineState.write(stepped));
                assertThat(looped.lastLogLikelihood()).isEqualTo(stepped.lastLogLikelihood());
            }
        }
    }

    private static List<Model> models(double variance) {
        Model.Builder trend = Model.builder()
                .transition(new double[][] {{1, 0.5}, {0, 1}})
                .processCovariance(new double[][] {{variance, 0}, {0, variance / 7}})
                .prior(Prior.diffuse());
        return List.of(
                Model.randomWalk(variance / 10, variance),
                trend.observation(new double[][] {{1, 0}})
                        .observationCovariance(3 * variance)
                        .build(),
                trend.observation(new double[][] {{1, 0}})
                        .observationCovariance(0)
                        .build(),
                trend.observation(new double[][] {{1, 0}, {0.3, 2}})
                        .observationCovariance(new double[][] {{variance, 0}, {0, 2 * variance}})
                        .build());
    }

    private static Series series(Model model, double gaps, double scale, Random random) {
        double[][] rows = new double[ROWS][model.observationCount()];
        double[] intervals = new double[ROWS];
        for (int row = 0; row < ROWS; row++) {
            boolean silent = gaps > 0 && row / 500 == 6;
            Arrays.setAll(
                    rows[row], s -> silent || random.nextDouble() < gaps ? Double.NaN : scale * random.nextGaussian());
            intervals[row] = row % 700 < 697 ? 1 : 2;
        }
        return Series.ofRows(rows).withIntervals(intervals);
    }
}
