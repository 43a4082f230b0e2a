package dev.kalmia.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.FilteredSeries;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.Tolerance;
import dev.kalmia.smooth.FixedLagSmoother;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModesSmootherTest {
    private static final String SWERVING = "probability_swerving";

    @ParameterizedTest
    @EnumSource
    void identicalModesGiveTheOrdinaryFilterAndSmoother(Family family) {
        family.forEach(problem -> !problem.model().uses(Coefficient.CROSS_COVARIANCE), problem -> {
            Model model = Model.of(Swerving.modesOf(problem.model(), problem.model())
                    .dwell("cruising", 3)
                    .dwell("swerving", 1)
                    .prior("cruising", 0.75)
                    .prior("swerving", 0.25)
                    .build());
            KalmanFilter filter = KalmanFilter.of(model);
            SmoothedSeries smoothed = Smoother.smooth(model, problem.series());
            Tolerance tolerance = problem.tolerance();
            for (int row = 0; row < problem.rows(); row++) {
                problem.step(filter, row);
                tolerance.check("filtered " + row, filter, problem.truth().state(row, row + 1));
                tolerance.check(
                        "smoothed " + row, smoothed.state(row), problem.truth().state(row, problem.rows()));
                tolerance.check(
                        "signal " + row, smoothed.signal(row), problem.truth().signal(row, problem.rows()));
                // The prior is the chain's stationary distribution.
                tolerance.check("probability " + row, smoothed.output(row, SWERVING), 0.25);
            }
            tolerance.check(
                    "log-likelihood", filter.logLikelihood(), problem.truth().logLikelihood(problem.rows()));
        });
    }

    private static double error(Swerving path, IntFunction<Estimate> states) {
        return Math.sqrt(IntStream.range(0, path.positions().length)
                .mapToDouble(row -> Math.pow(states.apply(row).mean(0) - path.positions()[row], 2))
                .average()
                .orElseThrow());
    }

    @Test
    void beatsTheBestSingleNoiseOnATargetThatSeldomSwerves() {
        Swerving path = Swerving.draw(1, 10_000);
        Series series = Series.of(path.readings());
        double best = IntStream.rangeClosed(-8, 4)
                .mapToObj(step -> Smoother.smooth(
                        Swerving.plain(0.3 * Math.pow(1.25, step)).build(), series))
                .mapToDouble(single -> error(path, single::state))
                .min()
                .orElseThrow();
        SmoothedSeries smoothed = Smoother.smooth(Swerving.model(), series);
        double error = error(path, smoothed::state);
        double claimed = Math.sqrt(IntStream.range(0, series.rowCount())
                .mapToDouble(row -> smoothed.state(row).variance(0))
                .average()
                .orElseThrow());
        System.out.printf(Locale.ROOT, "error %.3f, claimed %.3f, best single noise %.3f%n", error, claimed, best);
        assertThat(error / best).isLessThan(0.88);
        assertThat(error / claimed).isBetween(0.93, 1.07);
    }

    /** For each row: the position's mean, its standard deviation, and the probability of swerving. */
    private static double[][] overAllSequences(double[] readings) {
        int rows = readings.length;
        Model known = Swerving.plain(0)
                .varying(Coefficient.PROCESS_COVARIANCE, 1, 1, "noise")
                .dynamicsLead(DynamicsLead.INTO_THIS_ROW)
                .build();
        double[][] sums = new double[rows][3];
        double total = 0;
        for (int sequence = 0; sequence < 1 << rows; sequence++) {
            double[] noise = new double[rows];
            double weight = 1;
            for (int row = 0; row < rows; row++) {
                int mode = sequence >> row & 1;
                noise[row] = Swerving.NOISE[mode];
                weight *= row == 0 ? 0.5 : Swerving.SWITCHING[sequence >> (row - 1) & 1][mode];
            }
            SmoothedSeries given = Smoother.smooth(known, Series.of(readings).withInputColumns(noise));
            weight *= Math.exp(given.logLikelihood());
            total += weight;
            for (int row = 0; row < rows; row++) {
                Estimate state = given.state(row);
                sums[row][0] += weight * state.mean(0);
                sums[row][1] += weight * (state.variance(0) + state.mean(0) * state.mean(0));
                sums[row][2] += weight * (sequence >> row & 1);
            }
        }
        for (double[] row : sums) {
            row[0] /= total;
            row[1] = Math.sqrt(row[1] / total - row[0] * row[0]);
            row[2] /= total;
        }
        return sums;
    }

    @Test
    void isNearTheExactPosteriorOfAShortSeries() {
        int rows = 10;
        int series = 20;
        double[][] misses = new double[6][rows * series];
        for (int seed = 0; seed < series; seed++) {
            double[] readings = Swerving.draw(seed, rows).readings();
            double[][] exact = overAllSequences(readings);
            SmoothedSeries smoothed = Smoother.smooth(Swerving.model(), Series.of(readings));
            FilteredSeries filtered = BatchFilter.filter(Swerving.model(), Series.of(readings));
            for (int row = 0, at = seed * rows; row < rows; row++, at++) {
                double[] soFar = overAllSequences(Arrays.copyOf(readings, row + 1))[row];
                measure(filtered.state(row), filtered.output(row, SWERVING), soFar, misses, 0, at);
                measure(smoothed.state(row), smoothed.output(row, SWERVING), exact[row], misses, 3, at);
            }
        }
        for (int i = 0; i < misses.length; i++) {
            double mean = Arrays.stream(misses[i]).average().orElseThrow();
            double worst = Arrays.stream(misses[i]).max().orElseThrow();
            String what = (i < 3 ? "filtered " : "smoothed ") + new String[] {"mean", "sd", "probability"}[i % 3];
            System.out.printf(Locale.ROOT, "%s: %.4f on average, %.4f at worst%n", what, mean, worst);
            // The method is an approximation. These hold it to the distances that the manual reports.
            assertThat(mean).as(what).isLessThan(0.1);
            assertThat(worst).as(what).isLessThan(0.5);
        }
    }

    private static void measure(
            Estimate state, double probability, double[] exact, double[][] misses, int first, int at) {
        misses[first][at] = Math.abs(state.mean(0) - exact[0]) / exact[1];
        misses[first + 1][at] = Math.abs(state.standardDeviation(0) / exact[1] - 1);
        misses[first + 2][at] = Math.abs(probability - exact[2]);
    }

    @Test
    void aLagGivesTheSmootherOfTheRowsSoFarEvenOverGaps() {
        double[] readings = Swerving.draw(2, 30).readings();
        double[] intervals = IntStream.range(0, 30).mapToDouble(i -> i % 4).toArray();
        FixedLagSmoother lagged = FixedLagSmoother.of(Swerving.model(), 4);
        for (int row = 0; row < readings.length; row++) {
            lagged.stepAfter(intervals[row], readings[row]);
            SmoothedSeries soFar = Smoother.smooth(
                    Swerving.model(),
                    Series.of(Arrays.copyOf(readings, row + 1)).withIntervals(Arrays.copyOf(intervals, row + 1)));
            for (int back = 0; back <= Math.min(4, row); back++) {
                Tolerance.TIGHT.check("row " + row, lagged.state(back), soFar.state(row - back));
            }
        }
    }

    private static Model compass(double start, String... radians) {
        Model.Builder mode = Model.builder()
                .states("heading")
                .radians(radians)
                .observation("compass", "heading")
                .output("east", "cos(heading - " + start + ")")
                .processCovariance(0.002)
                .observationCovariance(0.04)
                .prior(Prior.atFirstObservation(start, 0.1));
        return Model.of(Swerving.modesOf(
                        mode.transition("heading", "heading").build(),
                        mode.transition("heading", "heading + 0.3 * dt").build())
                .dwell("cruising", 6)
                .dwell("swerving", 3)
                .build());
    }

    @Test
    void anglesThatWrapGiveWhatTheyWouldIfTheyRanOn() {
        double[] onward = {2.9, 3.2, 3.05, 3.2, 3.1, 3.5, 3.7, Double.NaN, 4.4, 4.3, 4.4};
        double[] wrapped = Arrays.stream(onward)
                .map(angle -> Math.IEEEremainder(angle, 2 * Math.PI))
                .toArray();
        SmoothedSeries plain = Smoother.smooth(compass(3), Series.of(onward));
        SmoothedSeries angles = Smoother.smooth(compass(3, "heading", "compass"), Series.of(wrapped));
        for (int row = 0; row < onward.length; row++) {
            Estimate state = angles.state(row);
            assertThat(state.mean())
                    .isCloseTo(Math.IEEEremainder(plain.state(row).mean(), 2 * Math.PI), within(1e-9));
            assertThat(angles.signal(row).mean()).isCloseTo(state.mean(), within(1e-9));
            assertThat(state.variance()).isCloseTo(plain.state(row).variance(), within(1e-9));
            for (String output : List.of(SWERVING, "east", "east_sd")) {
                assertThat(angles.output(row, output)).isCloseTo(plain.output(row, output), within(1e-9));
            }
        }
    }

    @Test
    void modesOfFormulasGiveWhatTheirMatricesDoFromADiffuseStartAndOverGaps() {
        Model[] modes = Arrays.stream(Swerving.NOISE)
                .mapToObj(noise -> Swerving.plain(noise)
                        .transition("position", "position + velocity")
                        .output("speed", "abs(velocity)")
                        .prior(Prior.diffuse())
                        .build())
                .toArray(Model[]::new);
        assertThat(modes[0].isLinear()).isFalse();
        Series series = Series.of(Swerving.draw(6, 8).readings()).withTimes(0, 3, 4, 4, 5, 8, 9, 10);
        SmoothedSeries formulas = Smoother.smooth(
                Model.of(Swerving.modesOf(modes[0], modes[1])
                        .switching(Swerving.SWITCHING)
                        .build()),
                series);
        SmoothedSeries matrices = Smoother.smooth(Swerving.model(Prior.diffuse()), series);
        for (int row = 0; row < series.rowCount(); row++) {
            Tolerance.TIGHT.check("row " + row, formulas.state(row), matrices.state(row));
        }
        Tolerance.TIGHT.check("log-likelihood", formulas.logLikelihood(), matrices.logLikelihood());
    }

    @Test
    void aGapIsItsEmptyRows() {
        SmoothedSeries gap =
                Smoother.smooth(Swerving.model(), Series.of(1, 2, 30, 41).withTimes(0, 1, 4, 5));
        SmoothedSeries empty = Smoother.smooth(Swerving.model(), Series.of(1, 2, Double.NaN, Double.NaN, 30, 41));
        Tolerance.TIGHT.check("before", gap.state(1), empty.state(1));
        Tolerance.TIGHT.check("after", gap.state(2), empty.state(4));
        assertThat(gap.output(1, SWERVING)).isCloseTo(empty.output(1, SWERVING), within(1e-12));
    }

    @Test
    void aModeThatStopsTheTargetNeedsNoInverse() {
        Model stopped = Swerving.plain(0)
                .transition(new double[][] {{1, 0}, {0, 0}})
                .observationCovariance(0.01)
                .build();
        Model moving = Swerving.plain(1).observationCovariance(0.01).build();
        SmoothedSeries smoothed = Smoother.smooth(
                Model.of(Swerving.modesOf(stopped, moving)
                        .switching(new double[][] {{0.9, 0.1}, {0.1, 0.9}})
                        .build()),
                Series.of(0, 1, 2, 3, 3, 3, 3, 3, 3, 3, 3, 4, 5, 6));
        assertThat(smoothed.output(2, SWERVING)).isGreaterThan(0.99);
        assertThat(smoothed.output(7, SWERVING)).isLessThan(0.01);
        assertThat(smoothed.state(7).mean(0)).isCloseTo(3, within(0.02));
        assertThat(smoothed.state(11).mean(1)).isCloseTo(1, within(0.1));
    }
}
