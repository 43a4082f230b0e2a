package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.Moments;
import dev.kalmia.oracle.Problem;
import dev.kalmia.oracle.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FilterBankTest {
    /** More than two of the widest vectors, and a multiple of none. */
    private static final int SIZE = 19;

    @ParameterizedTest
    @EnumSource
    void eachSeriesEqualsItsOwnFilterAndOneEqualsTheJointGaussian(Family family) {
        family.forEach(problem -> {
            Model model = problem.model();
            Random random = problem.random();
            int whole = random.nextInt(SIZE);
            FilterBank bank = FilterBank.of(model, SIZE);
            KalmanFilter[] filters = new KalmanFilter[SIZE];
            Arrays.setAll(filters, series -> KalmanFilter.of(model));
            for (int row = 0; row < problem.rows(); row++) {
                double[] intervals = new double[SIZE];
                double[][] values = new double[SIZE][];
                double[][] inputs = new double[SIZE][];
                for (int series = 0; series < SIZE; series++) {
                    // Noiseless sensors would contradict another row's inputs and interval.
                    boolean borrows = series != whole && (family == Family.ORDINARY || model.isContinuous());
                    int source = borrows ? random.nextInt(problem.rows()) : row;
                    intervals[series] = problem.series().interval(source);
                    inputs[series] = problem.inputs(source);
                    values[series] = series == whole ? problem.values(row) : withMoreGaps(problem, row, random);
                    filters[series].stepAfter(intervals[series], values[series], inputs[series]);
                }
                bank.stepAfter(intervals, transposed(values), transposed(inputs));
                problem.tolerance()
                        .check(
                                "state " + row,
                                bank.state(whole),
                                problem.truth().state(row, row + 1));
                for (int series = 0; series < SIZE; series++) {
                    checkSeries(family.isSingular(), problem.tolerance(), bank, series, filters[series]);
                }
            }
        });
    }

    @Test
    void aLongRunWithResetsAndThreadsEqualsSingleFilters() {
        int size = 531;
        Model model = Examples.target().prior(Prior.diffuse()).build();
        KalmanFilter[] filters = new KalmanFilter[size];
        Arrays.setAll(filters, series -> KalmanFilter.of(model));
        Random random = new Random(1);
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            FilterBank bank = FilterBank.of(model, size).useThreads(threads, 3);
            for (int row = 0; row < 300; row++) {
                int restarted = random.nextInt(size);
                bank.reset(restarted);
                filters[restarted].reset();
                double[] values = new double[size];
                for (int series = 0; series < size; series++) {
                    values[series] = random.nextInt(8) == 0 ? Double.NaN : random.nextGaussian();
                    filters[series].step(values[series]);
                }
                bank.step(new double[][] {values});
            }
            for (int series = 0; series < size; series++) {
                checkSeries(false, Tolerance.TIGHT, bank, series, filters[series]);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aSeriesThatFailsOrNeedsTheSquareRootFormLeavesItsNeighboursAlone() {
        Model model = Examples.target()
                .varying(Coefficient.OBSERVATION_COVARIANCE, 0, 0, "noise")
                .build();
        FilterBank bank = FilterBank.of(model, SIZE);
        KalmanFilter[] filters = new KalmanFilter[SIZE];
        Arrays.setAll(filters, series -> KalmanFilter.of(model));
        for (int row = 0; row < 6; row++) {
            double[] values = Examples.noise(SIZE);
            double[] noises = new double[SIZE];
            Arrays.fill(noises, 2);
            noises[3] = 1e-18;
            if (row == 5) {
                values[4] = Double.POSITIVE_INFINITY;
                noises[5] = -1;
                noises[6] = Double.NaN;
            }
            bank.step(new double[][] {values}, new double[][] {noises});
            for (int series = 0; series < SIZE; series++) {
                if (row < 5 || series < 4 || series > 6) {
                    filters[series].step(new double[] {values[series]}, new double[] {noises[series]});
                    checkSeries(false, Tolerance.TIGHT, bank, series, filters[series]);
                } else {
                    assertThat(bank.failure(series)).as("series " + series).isPresent();
                    Tolerance.TIGHT.check("failed series " + series, bank.state(series), filters[series]);
                }
            }
        }
        bank.reset(4);
        assertThat(bank.failure(4)).isEmpty();
    }

    @Test
    void refusesArraysOfTheWrongShapeBeforeItMoves() {
        FilterBank bank = FilterBank.of(Examples.walkSeenBy(1, 1).build(), 3);
        bank.step(new double[][] {{1, 2, 3}, {4, 5, 6}});
        Moments before = Moments.of(bank.state(0));

        assertThatThrownBy(() -> bank.step(new double[3][2])).isInstanceOf(KalmiaException.class);
        assertThatThrownBy(() -> bank.step(new double[][] {{1, 2, 3}, {4}})).isInstanceOf(KalmiaException.class);
        assertThatThrownBy(() -> bank.stepAfter(new double[2], new double[2][3]))
                .isInstanceOf(KalmiaException.class);
        assertThatThrownBy(() -> bank.mean(3, 0)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(Moments.of(bank.state(0))).isEqualTo(before);
    }

    private static void checkSeries(
            boolean singular, Tolerance tolerance, FilterBank bank, int series, KalmanFilter filter) {
        assertThat(bank.failure(series)).isEmpty();
        Estimate state = bank.state(series);
        Estimate read = Moments.of(
                state.size(), state::isDetermined, i -> bank.mean(series, i), (i, j) -> bank.covariance(series, i, j));
        assertThat(read).isEqualTo(Moments.of(state));
        // Where a variance is zero but for rounding, two roundings have no scale to be compared on.
        if (!singular) {
            tolerance.check("series " + series, state, filter);
        }
        tolerance.check("likelihood of series " + series, bank.logLikelihood(series), filter.logLikelihood());
    }

    private static double[] withMoreGaps(Problem problem, int row, Random random) {
        return Arrays.stream(problem.values(row))
                .map(value -> random.nextInt(5) == 0 ? Double.NaN : value)
                .toArray();
    }

    private static double[][] transposed(double[][] matrix) {
        double[][] transposed = new double[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][i] = matrix[i][j];
            }
        }
        return transposed;
    }

    @Test
    void onlyABankThatIsLargeEnoughGoesToThreads() {
        Model model = Examples.target().build();
        for (int size : new int[] {1000, 200_003}) {
            AtomicInteger handedOver = new AtomicInteger();
            FilterBank alone = FilterBank.of(model, size);
            FilterBank shared = FilterBank.of(model, size)
                    .useThreads(
                            work -> {
                                handedOver.incrementAndGet();
                                new Thread(work).start();
                            },
                            3);
            Random random = new Random(size);
            for (int row = 0; row < 3; row++) {
                double[][] values = {random.doubles(size).toArray()};
                alone.step(values);
                shared.step(values);
            }
            assertThat(handedOver).hasValue(size == 1000 ? 0 : 6);
            assertThat(IntStream.range(0, size).filter(series -> shared.mean(series, 1) != alone.mean(series, 1)))
                    .isEmpty();
        }
    }

    @Test
    void seriesInEveryTileEqualTheirOwnFilters() {
        Model model = Examples.target().build();
        int size = 600;
        FilterBank bank = FilterBank.of(model, size);
        KalmanFilter[] filters = new KalmanFilter[size];
        Arrays.setAll(filters, series -> KalmanFilter.of(model));
        Random random = new Random(1);
        for (int row = 0; row < 20; row++) {
            double[] values = random.doubles(size)
                    .map(value -> value < 0.1 ? Double.NaN : value)
                    .toArray();
            bank.step(new double[][] {values});
            for (int series = 0; series < size; series++) {
                filters[series].step(values[series]);
            }
        }
        for (int series = 0; series < size; series++) {
            assertThat(bank.mean(series, 1)).isEqualTo(filters[series].mean(1));
            assertThat(bank.covariance(series, 0, 1)).isEqualTo(filters[series].covariance(0, 1));
        }
    }

    @Test
    void aStepDoesNotWaitForAnExecutorThatIsBusy() {
        Model model = Examples.target().build();
        int size = 200_003;
        List<Runnable> neverBegun = new ArrayList<>();
        FilterBank alone = FilterBank.of(model, size);
        FilterBank shared = FilterBank.of(model, size).useThreads(neverBegun::add, 2);
        for (int row = 0; row < 3; row++) {
            double[][] values = {new Random(row).doubles(size).toArray()};
            alone.step(values);
            shared.step(values);
            // A part that begins after its step has ended must do nothing.
            neverBegun.get(row).run();
        }
        assertThat(shared.saveState()).isEqualTo(alone.saveState());
    }
}
