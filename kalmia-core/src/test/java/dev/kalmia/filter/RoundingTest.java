package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on which rounding grows. The truth is the simulated state, or a closed form. */
class RoundingTest {
    private static final double[][] SHIFT = {{0, 0}, {1, 0}};
    private static final double[][] FIRST = {{1, 0}, {0, 0}};
    private static final double[][] SECOND = {{0, 0}, {0, 1}};

    private static Model noiseless(double[][] a, double[][] q, double[][] c, Prior prior) {
        return Model.builder()
                .transition(a)
                .processCovariance(q)
                .observation(c)
                .observationCovariance(new double[c.length][c.length])
                .prior(prior)
                .build();
    }

    /** Two states from zero, of which one takes a unit shock on each row. */
    private static double[][] states(double[][] a, int shocked, int rows) {
        Random random = new Random(5);
        double[][] states = new double[rows][];
        for (int row = 0; row < rows; row++) {
            states[row] = row == 0 ? new double[2] : times(a, states[row - 1]);
            states[row][shocked] += random.nextGaussian();
        }
        return states;
    }

    private static double[] times(double[][] matrix, double[] x) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> row[0] * x[0] + row[1] * x[1])
                .toArray();
    }

    private static double[][] readings(double[][] c, double[][] states) {
        return Arrays.stream(states).map(x -> times(c, x)).toArray(double[][]::new);
    }

    private static void assertCovers(Estimate estimate, double[] truth) {
        for (int i = 0; i < truth.length; i++) {
            assertThat(estimate.mean(i)).isCloseTo(truth[i], within(5 * estimate.standardDeviation(i) + 1e-10));
        }
    }

    private static void assertFiltersAndSmooths(Model model, double[][] y, double[][] truth) {
        KalmanFilter filter = KalmanFilter.of(model);
        SmoothedSeries smoothed = Smoother.smooth(model, Series.ofRows(y));
        for (int row = 0; row < y.length; row++) {
            filter.step(y[row]);
            assertCovers(filter, truth[row]);
            assertCovers(smoothed.state(row), truth[row]);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.1, 2, -10})
    void aMovingAverageThatIsNotInvertibleMovesToItsStableLimit(double theta) {
        double[][] c = {{1, theta}};
        Model model = noiseless(SHIFT, FIRST, c, Prior.atFirstObservation(new double[2], FIRST));
        double[][] truth = states(SHIFT, 0, 600);
        double[][] y = readings(c, truth);
        assertFiltersAndSmooths(model, y, truth);
        KalmanFilter end = BatchFilter.filter(model, Series.ofRows(y)).filterAtEnd();
        assertThat(end.variance(0)).isCloseTo(1 - 1 / (theta * theta), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e6, 1e12})
    void readingsWithFewDecimalsDoNotExplodeIt(double scale) {
        double[][] c = {{1, 2}};
        KalmanFilter filter =
                KalmanFilter.of(noiseless(SHIFT, FIRST, c, Prior.atFirstObservation(new double[2], FIRST)));
        for (double[] exact : readings(c, states(SHIFT, 0, 100))) {
            double y = Math.rint(exact[0] * scale) / scale;
            filter.step(y);
            assertThat(filter.signal().mean(0)).isCloseTo(y, within(1e-12));
            assertThat(Math.abs(filter.mean(0))).isLessThan(30);
        }
        assertThat(filter.variance(0)).isCloseTo(0.75, within(1e-9));
    }

    @Test
    void anInvertibleMovingAverageStaysExactAndFast() {
        double[][] c = {{1, 0.5}};
        Model model = noiseless(SHIFT, FIRST, c, Prior.atFirstObservation(new double[2], FIRST));
        KalmanFilter end = BatchFilter.filter(model, Series.ofRows(readings(c, states(SHIFT, 0, 100))))
                .filterAtEnd();
        assertThat(end.variance(0)).isZero();
        assertThat(end.squareRootRowCount()).isLessThan(3);
    }

    @Test
    void twoExactSeriesOfOneShockAgreeInEitherOrderAndCountOnce() {
        double[][] truth = states(SHIFT, 0, 300);
        for (double[][] c : new double[][][] {{{1, 2}, {1, 0.5}}, {{1, 0.5}, {1, 2}}}) {
            Model model = noiseless(SHIFT, FIRST, c, Prior.atFirstObservation(new double[2], FIRST));
            double[][] y = readings(c, truth);
            assertFiltersAndSmooths(model, y, truth);
            double expected = Arrays.stream(truth)
                    .mapToDouble(x -> -(Math.log(2 * Math.PI) + x[0] * x[0]) / 2)
                    .sum();
            KalmanFilter end = BatchFilter.filter(model, Series.ofRows(y)).filterAtEnd();
            assertThat(end.logLikelihood()).isCloseTo(expected, within(1e-9));
            assertThat(end.standardDeviation(0)).isLessThan(1e-13);
            assertThatThrownBy(() -> end.step(times(c, new double[] {0, truth[299][0] + 1e-3})))
                    .isInstanceOf(RowException.class)
                    .hasMessageContaining("contradicts");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void nineThousandRowsOfTwoExactSeriesAreSmoothed(double missing) {
        double[][] a = {{0.95, 0.1}, {0, 0.9}};
        double[][] c = {{0.3, 1}, {0.6, 0.4}};
        double[][] truth = states(a, 1, 9000);
        double[][] y = readings(c, truth);
        Random random = new Random(6);
        for (double[] row : y) {
            Arrays.setAll(row, s -> random.nextDouble() < missing ? Double.NaN : row[s]);
        }
        assertFiltersAndSmooths(noiseless(a, SECOND, c, Prior.stationary()), y, truth);
    }

    @Test
    void aReadingAfterALongGapUnderAGrowingStateIsNotLostInThePrediction() {
        KalmanFilter filter = KalmanFilter.of(Model.randomWalk(1, 1).toBuilder()
                .transition(new double[][] {{1.4}})
                .build());
        filter.step(1);
        filter.stepAfter(400, 3.25);
        assertThat(filter.mean()).isCloseTo(3.25, within(1e-12));
        assertThat(filter.variance()).isCloseTo(1, within(1e-12));
    }

    @Test
    void aStateThatTheGapLeftWithoutDigitsHasAStandardDeviationToMatch() {
        // The sum of the states grows by 1.4 a step, and their difference fades, to a variance of 2 / (1 - 0.5²).
        KalmanFilter filter = KalmanFilter.of(Model.builder()
                .transition(new double[][] {{0.95, 0.45}, {0.45, 0.95}})
                .processCovariance(new double[][] {{1, 0}, {0, 1}})
                .observation(new double[][] {{0.7, 0.1}})
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(new double[] {3.3, 1.7}, new double[][] {{1, 0}, {0, 1}}))
                .build());
        filter.step(2.9);
        filter.stepAfter(200, 2);
        assertCovers(filter, new double[] {2.5, 2.5});
        assertThat(filter.standardDeviation(1)).isGreaterThan(1e9);
        for (int row = 0; row < 20; row++) {
            filter.step(0);
        }
        assertThat(filter.standardDeviation(1)).isLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10_001, 10_540_800, 3e12})
    void aLongSilenceIsTakenBySquaring(double k) {
        Model trend = Model.builder()
                .transition(new double[][] {{1, 1}, {0, 1}})
                .processCovariance(SECOND)
                .observation(new double[][] {{1, 0}})
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(new double[] {1, 2}, new double[2][2]))
                .build();
        KalmanFilter filter = KalmanFilter.of(trend);
        filter.step(1);
        filter.stepAfter(k, Double.NaN);
        assertThat(filter.mean(0)).isEqualTo(1 + 2 * k);
        assertThat(filter.variance(0)).isCloseTo((k - 1) * k * (2 * k - 1) / 6, withinPercentage(1e-11));
        assertThat(filter.covariance(0, 1)).isCloseTo((k - 1) * k / 2, withinPercentage(1e-11));

        // Brownian motion between two readings: the ends of a bridge, and its middle.
        Series ends = Series.of(0, Double.NaN, 10).withIntervals(1, k, k);
        Estimate middle = Smoother.smooth(Model.randomWalk(1, 1), ends).state(1);
        assertThat(middle.mean(0)).isCloseTo(5, within(1e-9));
        assertThat(middle.variance(0)).isCloseTo((k + 1) / 2, withinPercentage(1e-9));
    }
}
