package dev.kalmia.filter;

import static dev.kalmia.oracle.Tolerance.spread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Moments;
import dev.kalmia.oracle.Problem;
import dev.kalmia.oracle.Tolerance;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Everything that a filter shows, on random problems, against the joint Gaussian. */
class FilterAgainstOracleTest {
    @ParameterizedTest
    @EnumSource
    void statesSignalsAndLikelihood(Family family) {
        family.forEach(problem -> {
            KalmanFilter filter = KalmanFilter.of(problem.model());
            for (int row = 0; row < problem.rows(); row++) {
                problem.step(filter, row);
                checkFiltered(problem, row, filter);
            }
            assertThat(filter.rowCount()).isEqualTo(problem.rows());
        });
    }

    @ParameterizedTest
    @EnumSource
    void predictionsInnovationsAndGains(Family family) {
        family.forEach(problem -> {
            KalmanFilter filter = KalmanFilter.of(problem.model());
            Update[] updates = new Update[problem.rows()];
            for (int row = 0; row < problem.rows(); row++) {
                problem.step(filter, row);
                updates[row] = filter.lastUpdate();
            }
            // Read afterwards, since each is a snapshot.
            for (int row = 0; row < problem.rows(); row++) {
                checkUpdate(problem, row, updates[row]);
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void theBatchFilter(Family family) {
        family.forEach(problem -> {
            FilteredSeries filtered = BatchFilter.filter(problem.model(), problem.series());
            JointGaussian truth = problem.truth();
            Tolerance tolerance = problem.tolerance();
            int rows = problem.rows();
            assertThat(filtered.rowCount()).isEqualTo(rows);
            for (int row = rows - 1; row >= 0; row--) {
                tolerance.check("state " + row, filtered.state(row), truth.state(row, row + 1));
                tolerance.check("signal " + row, filtered.signal(row), truth.signal(row, row + 1));
                checkUpdate(problem, row, filtered.update(row));
            }
            checkFiltered(problem, rows - 1, filtered.filterAtEnd());
            tolerance.check("likelihood", filtered.logLikelihood(), truth.logLikelihood(rows));
            tolerance.check(
                    "likelihood alone",
                    BatchFilter.logLikelihood(problem.model(), problem.series()),
                    truth.logLikelihood(rows));
        });
    }

    @ParameterizedTest
    @EnumSource
    void predictScoreAndUpdateAsSeparateCalls(Family family) {
        family.forEach(problem -> {
            KalmanFilter filter = KalmanFilter.of(problem.model());
            problem.step(filter, 0);
            for (int row = 1; row < problem.rows(); row++) {
                filter.predictAfter(
                        problem.series().interval(row), problem.inputs(leadsIntoRow(problem) ? row : row - 1));
                problem.tolerance()
                        .check("prediction " + row, filter, problem.truth().state(row, row));
                Moments predicted = Moments.of(filter);
                checkScore(problem, row, filter.score(problem.values(row), problem.inputs(row)));
                assertThat(Moments.of(filter)).as("after scoring").isEqualTo(predicted);
                filter.update(problem.values(row), problem.inputs(row));
                checkFiltered(problem, row, filter);
            }
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"ORDINARY", "DIFFUSE", "SINGULAR", "SINGULAR_DIFFUSE", "HUGE_PRIOR", "PARALLEL_SENSORS"})
    void anUpdateThatBringsItsOwnSensor(Family family) {
        family.forEach(
                problem -> problem.model().inputCount() == 0 && !problem.model().uses(Coefficient.CROSS_COVARIANCE),
                problem -> {
                    // The filter's own sensor sees nothing; the true one comes with each reading.
                    Model model = problem.model();
                    double[][] c = model.matrix(Coefficient.OBSERVATION);
                    double[][] r = model.matrix(Coefficient.OBSERVATION_COVARIANCE);
                    KalmanFilter filter = KalmanFilter.of(model.toBuilder()
                            .observation(new double[c.length][model.stateCount()])
                            .build());
                    double[] nothing = new double[c.length];
                    Arrays.fill(nothing, Double.NaN);
                    for (int row = 0; row < problem.rows(); row++) {
                        filter.stepAfter(problem.series().interval(row), nothing);
                        checkScore(problem, row, filter.score(problem.values(row), c, r));
                        filter.update(problem.values(row), c, r);
                        problem.tolerance()
                                .check("state " + row, filter, problem.truth().state(row, row + 1));
                        checkUpdate(problem, row, filter.lastUpdate());
                    }
                });
    }

    private static boolean leadsIntoRow(Problem problem) {
        return problem.model().dynamicsLead().equals(Optional.of(DynamicsLead.INTO_THIS_ROW));
    }

    private static void checkFiltered(Problem problem, int row, KalmanFilter filter) {
        JointGaussian truth = problem.truth();
        problem.tolerance().check("state " + row, filter, truth.state(row, row + 1));
        problem.tolerance().check("signal " + row, filter.signal(), truth.signal(row, row + 1));
        problem.tolerance().check("likelihood " + row, filter.logLikelihood(), truth.logLikelihood(row + 1));
    }

    private static void checkScore(Problem problem, int row, Score score) {
        JointGaussian truth = problem.truth();
        assertThat(score.degreesOfFreedom()).as("degrees of freedom " + row).isEqualTo(truth.degreesOfFreedom(row));
        double term = truth.logLikelihood(row + 1) - truth.logLikelihood(row);
        problem.tolerance().check("term " + row, score.logLikelihood(), term);
        problem.tolerance()
                .check("nis " + row, score.normalisedInnovationSquared(), truth.normalisedInnovationSquared(row));
    }

    private static void checkUpdate(Problem problem, int row, Update update) {
        JointGaussian truth = problem.truth();
        Tolerance tolerance = problem.tolerance();
        Estimate expected = truth.predictedObservation(row);
        tolerance.check("predicted " + row, update.predicted(), truth.state(row, row));
        tolerance.check("predicted observation " + row, update.predictedObservation(), expected);
        checkScore(problem, row, update.score());
        double[] values = problem.values(row);
        for (int j = 0; j < values.length; j++) {
            boolean exists = !Double.isNaN(values[j]) && expected.isDetermined(j);
            assertThat(update.hasInnovation(j)).as("has innovation " + row).isEqualTo(exists);
            if (exists) {
                double scale = Math.abs(values[j]) + Math.abs(expected.mean(j)) + spread(expected, j);
                tolerance.check("innovation " + row, update.innovation(j), values[j] - expected.mean(j), scale);
            }
        }
        // The gain is unique only where F is finite and not singular.
        if (truth.degreesOfFreedom(row)
                == Arrays.stream(values).filter(Double::isFinite).count()) {
            checkGains(problem, row, update);
        }
    }

    private static void checkGains(Problem problem, int row, Update update) {
        JointGaussian truth = problem.truth();
        boolean oneStepFollows = row + 1 < problem.rows()
                && problem.series().interval(row + 1) == 1
                && !leadsIntoRow(problem)
                && (!problem.model().isContinuous() || problem.series().interval(row) == 1);
        for (int i = 0; i < problem.model().stateCount(); i++) {
            for (int j = 0; j < problem.model().observationCount(); j++) {
                if (!update.hasInnovation(j) || !update.predicted().isDetermined(i)) {
                    continue;
                }
                String place = " " + row + " [" + i + "][" + j + "]";
                assertThat(update.hasGain(i, j)).as("has gain" + place).isTrue();
                checkGain(problem, "gain" + place, update.gain(i, j), row, i, row, j);
                if (oneStepFollows && truth.state(row + 1, row).isDetermined(i)) {
                    checkGain(problem, "predictor gain" + place, update.predictorGain(i, j), row + 1, i, row, j);
                }
            }
        }
    }

    private static void checkGain(Problem problem, String what, double actual, int stateRow, int i, int row, int j) {
        JointGaussian truth = problem.truth();
        double expected = truth.sensitivity(stateRow, i, row)[j];
        double unit = spread(truth.state(stateRow, row), i) / spread(truth.predictedObservation(row), j);
        problem.tolerance().check(what, actual, expected, Math.abs(expected) + unit);
    }
}
