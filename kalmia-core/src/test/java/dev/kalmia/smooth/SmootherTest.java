package dev.kalmia.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.FilteredSeries;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.smooth.Smoothing;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Problem;
import dev.kalmia.oracle.Tolerance;
import dev.kalmia.simulate.Simulator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmootherTest {
    @ParameterizedTest
    @EnumSource
    void equalsTheJointGaussian(Family family) {
        family.forEach(problem -> {
            SmoothedSeries smoothed = Smoother.smooth(problem.model(), problem.series());
            JointGaussian truth = problem.truth();
            int rows = problem.rows();
            assertThat(smoothed.rowCount()).isEqualTo(rows);
            for (int row = rows - 1; row >= 0; row--) {
                problem.tolerance().check("state " + row, smoothed.state(row), truth.state(row, rows));
                problem.tolerance().check("signal " + row, smoothed.signal(row), truth.signal(row, rows));
            }
            problem.tolerance().check("likelihood", smoothed.logLikelihood(), truth.logLikelihood(rows));
        });
    }

    @ParameterizedTest
    @EnumSource
    void everyForcedRouteEqualsTheJointGaussian(Family family) {
        family.forEach(problem -> {
            for (Route route : new Route[] {Route.SQUARE_ROOT, Route.LOOPS, Route.COMPILED}) {
                var smoothed = Smoothing.run(problem.model(), problem.series(), route);
                for (int row = problem.rows() - 1; row >= 0; row--) {
                    problem.tolerance()
                            .check(
                                    route + " " + row,
                                    smoothed.state(row),
                                    problem.truth().state(row, problem.rows()));
                }
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void aSmoothedVarianceNeverExceedsTheFilteredOne(Family family) {
        family.forEach(problem -> {
            FilteredSeries filtered = BatchFilter.filter(problem.model(), problem.series());
            SmoothedSeries smoothed = Smoother.smooth(problem.model(), problem.series());
            for (int row = 0; row < problem.rows(); row++) {
                for (int i = 0; i < problem.model().stateCount(); i++) {
                    assertThat(smoothed.state(row).variance(i))
                            .as("row %d, state %d", row, i)
                            .isBetween(0.0, filtered.state(row).variance(i));
                }
            }
        });
    }

    @Test
    void handsOverToTheSquareRootFormAtAwkwardRows() {
        // Just as a diffuse start ends, and with a singular N.
        for (long seed : new long[] {242, 1251}) {
            Problem problem = Family.DIFFUSE.problem(seed);
            SmoothedSeries smoothed = Smoother.smooth(problem.model(), problem.series());
            for (int row = 0; row < problem.rows(); row++) {
                Tolerance.TIGHT.check(
                        "seed " + seed + ", row " + row,
                        smoothed.state(row),
                        problem.truth().state(row, problem.rows()));
            }
        }
    }

    @Test
    void manyStatesBehindOneSensorKeepTheirDigitsWhereNIsNearlySingular() {
        int n = 16;
        double[][] sum = {DoubleStream.generate(() -> 1).limit(n).toArray()};
        Model model = Model.builder()
                .transition(Examples.diagonal(
                        IntStream.rangeClosed(1, n).mapToDouble(i -> i / 17.0).toArray()))
                .processCovariance(Examples.diagonal(sum[0]))
                .observation(sum)
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(
                        new double[n],
                        Examples.diagonal(
                                DoubleStream.generate(() -> 1e4).limit(n).toArray())))
                .build();
        Series series = Series.of(
                IntStream.range(0, 30).mapToDouble(t -> 10 + Math.sin(t)).toArray());

        // From a joint Gaussian in 50 digits.
        assertThat(Smoother.smooth(model, series).state(0).mean(12)).isCloseTo(4.4156710827, within(1e-9));
    }

    /** Its variances decay into rounding, which must not be taken for information. */
    @Test
    void anArimaWithNoGapsEndsWithItsStatesKnown() {
        Series series = Series.of(IntStream.range(0, 150).mapToDouble(Math::sin).toArray());
        for (double ar = -0.8; ar < 0.9; ar += 0.1) {
            for (double ma = -0.7; ma < 0.75; ma += 0.1) {
                Model model = Recipe.arima(1, 1, 1).at(ar, ma, 3);
                FilteredSeries filtered = BatchFilter.filter(model, series);
                SmoothedSeries smoothed = Smoother.smooth(model, series);
                for (int row = 100; row < 150; row++) {
                    for (int i = 0; i < model.stateCount(); i++) {
                        String what = "ar " + ar + ", ma " + ma + ", row " + row;
                        assertThat(filtered.state(row).variance(i)).as(what).isLessThan(1e-11);
                        assertThat(smoothed.state(row).mean(i))
                                .as(what)
                                .isCloseTo(filtered.state(row).mean(i), within(1e-9));
                    }
                }
            }
        }
    }

    @Test
    void aVarianceThatFadesPastTheSmallestDoubleEndsAsZero() {
        // One noise drives both states, and a noiseless sensor gives it away.
        Model model = Model.builder()
                .transition(new double[][] {{0, 0.6}, {0.2, 0}})
                .processCovariance(new double[][] {{2.25, -0.75}, {-0.75, 0.25}})
                .observation(new double[][] {{0, 1}, {1, 1.2}})
                .observationCovariance(Examples.diagonal(1e-8, 0))
                .prior(Prior.atFirstObservation(new double[2], Examples.diagonal(1, 1)))
                .build();
        Simulator simulator = Simulator.of(model, 1);
        double[][] readings = new double[600][];
        double[] truth = new double[readings.length];
        for (int row = 0; row < readings.length; row++) {
            simulator.step();
            readings[row] = simulator.observations();
            truth[row] = simulator.state(0);
        }

        SmoothedSeries smoothed = Smoother.smooth(model, Series.ofRows(readings));
        for (int row = 50; row < readings.length; row++) {
            assertThat(smoothed.state(row).mean(0)).as("row %d", row).isCloseTo(truth[row], within(1e-12));
        }
        assertThat(smoothed.state(599).variance(0)).isZero();
    }

    @Test
    void timesThatAreWholeStepsApartButForRoundingAreTaken() {
        Model model = Model.randomWalk(1, 1);
        Series values = Series.of(1, 2, 3);

        assertThat(Smoother.smooth(model, values.withTimes(0.1, 1.1, 4.1))
                        .state(1)
                        .mean())
                .isCloseTo(
                        Smoother.smooth(model, values.withTimes(0, 1, 4))
                                .state(1)
                                .mean(),
                        within(1e-14));
    }

    @Test
    void aLongSeriesWithGapsAfterSettlingEqualsTheSquareRootForm() {
        double[] values = Examples.noise(3000);
        for (int gap : new int[] {700, 701, 702, 1500, 2998}) {
            values[gap] = Double.NaN;
        }
        Model model = Examples.target().build();
        SmoothedSeries smoothed = Smoother.smooth(model, Series.of(values));
        var reference = Smoothing.run(model, Series.of(values), Route.SQUARE_ROOT);

        for (int row = 0; row < values.length; row++) {
            Tolerance.TIGHT.check("row " + row, smoothed.state(row), reference.state(row));
        }
        assertThat(smoothed.squareRootRowCount()).isLessThan(10);
    }

    @Test
    void aSeriesMayBeEmptyOrAllMissing() {
        Model model = Model.randomWalk(1, 1);

        assertThat(Smoother.smooth(model, Series.of()).rowCount()).isZero();
        SmoothedSeries smoothed = Smoother.smooth(model, Series.of(Double.NaN, Double.NaN));
        assertThat(smoothed.state(0).isDetermined(0)).isFalse();
        assertThat(smoothed.logLikelihood()).isZero();
    }

    @Test
    void namesTheRowOfAContradiction() {
        Series series = Series.ofRows(new double[][] {{1, 1}, {2, 2}, {3, 4}});

        assertThatThrownBy(() -> Smoother.smooth(Examples.walkSeenBy(0, 0).build(), series))
                .isInstanceOfSatisfying(
                        RowException.class, e -> assertThat(e.row()).isEqualTo(2));
    }

    @Test
    void refusesASeriesOfAnotherWidth() {
        assertThatThrownBy(() -> Smoother.smooth(Examples.walkSeenBy(1, 1).build(), Series.of(1, 2)))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining("observation");
    }
}
