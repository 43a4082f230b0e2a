package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Moments;
import dev.kalmia.oracle.Problem;
import dev.kalmia.oracle.Tolerance;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run that is interrupted before every row, in any way, equals the undisturbed run bit for bit. */
class ResumingTest {
    @ParameterizedTest
    @EnumSource
    void savedAndRestored(Family family) {
        family.forEach(problem -> checkInterrupted(problem, filter -> {
            KalmanFilter restored = KalmanFilter.of(problem.model());
            problem.step(restored, 0);
            restored.restoreState(filter.saveState());
            return restored;
        }));
    }

    @ParameterizedTest
    @EnumSource
    void copied(Family family) {
        family.forEach(problem -> checkInterrupted(problem, filter -> {
            KalmanFilter copy = filter.copy();
            filter.reset();
            problem.step(filter, 0);
            return copy;
        }));
    }

    @ParameterizedTest
    @EnumSource
    void byCallsThatFail(Family family) {
        family.forEach(problem -> checkInterrupted(problem, filter -> {
            double[] values = problem.values(0);
            double[] inputs = problem.inputs(0);
            double[] infinite = values.clone();
            infinite[infinite.length - 1] = Double.NEGATIVE_INFINITY;
            assertThatThrownBy(() -> filter.stepAfter(2, infinite, inputs)).isInstanceOf(RowException.class);
            assertThatThrownBy(() -> filter.update(infinite, inputs)).isInstanceOf(RowException.class);
            assertThatThrownBy(() -> filter.step(new double[values.length + 1], inputs))
                    .isInstanceOf(KalmiaException.class);
            assertThatThrownBy(() -> filter.step(values, new double[inputs.length + 1]))
                    .isInstanceOf(KalmiaException.class);
            double[][] sensor = new double[1][filter.size()];
            assertThatThrownBy(() -> filter.update(new double[1], sensor, new double[][] {{-1}}))
                    .isInstanceOf(KalmiaException.class);
            // A noiseless sensor that sees nothing can only read 0.
            assertThatThrownBy(() -> filter.update(new double[] {1}, sensor, new double[1][1]))
                    .isInstanceOf(RowException.class);
            if (filter.rowCount() > 0) {
                assertThatThrownBy(() -> filter.stepAfter(-1, values, inputs)).isInstanceOf(RowException.class);
                assertThatThrownBy(() -> filter.stepAfter(Double.NaN, values, inputs))
                        .isInstanceOf(RowException.class);
            }
            return filter;
        }));
    }

    @ParameterizedTest
    @EnumSource
    void aResetFilterIsANewOne(Family family) {
        family.forEach(problem -> checkInterrupted(problem, filter -> {
            long done = filter.rowCount();
            filter.reset();
            for (int row = 0; row < done; row++) {
                problem.step(filter, row);
            }
            return filter;
        }));
    }

    @Test
    void aSettledFilterRestoredUnderNewNoiseTakesUpThatNoise() {
        KalmanFilter settled = KalmanFilter.of(Model.randomWalk(1, 2));
        Arrays.stream(Examples.noise(500)).forEach(settled::step);
        KalmanFilter retuned = KalmanFilter.of(Model.randomWalk(5, 3));

        retuned.restoreState(settled.saveState());
        retuned.step(0);

        // The settled variance is 1, so the prediction's is 6.
        Tolerance.TIGHT.check("variance", retuned.variance(), 6.0 * 3 / (6 + 3));
    }

    @Test
    void statesThatVersionOneSavedStillResume() throws IOException {
        checkFixture("plain", Examples.target().build(), 3);
        checkFixture("diffuse", Examples.target().prior(Prior.diffuse()).build(), 1);
        checkFixture("arima", Examples.arima().build(), 3);
    }

    /** The files are never to be written again: every later release must read them. */
    private static void checkFixture(String name, Model model, int rowsSaved) throws IOException {
        double[] values = {1.5, -0.25, 2, Double.NaN, 3.5, 1};
        KalmanFilter filter = KalmanFilter.of(model);
        try (InputStream saved = ResumingTest.class.getResourceAsStream("version-1-" + name + ".state")) {
            filter.restoreState(saved.readAllBytes());
        }
        Arrays.stream(values, rowsSaved, values.length).forEach(filter::step);

        JointGaussian truth = JointGaussian.of(model, Series.of(values));
        Tolerance.TIGHT.check(name, filter, truth.state(5, 6));
        Tolerance.TIGHT.check(name + " likelihood", filter.logLikelihood(), truth.logLikelihood(6));
    }

    @Test
    void refusesAStateThatIsCutShortOrOfAnotherSize() {
        KalmanFilter filter = KalmanFilter.of(Examples.target().build());
        filter.step(1);
        byte[] saved = filter.saveState();
        byte[] other = KalmanFilter.of(Model.randomWalk(1, 1)).saveState();

        assertThatThrownBy(() -> filter.restoreState(other)).isInstanceOf(KalmiaException.class);
        for (int length = 0; length < saved.length; length++) {
            byte[] cut = Arrays.copyOf(saved, length);
            assertThatThrownBy(() -> filter.restoreState(cut)).isInstanceOf(KalmiaException.class);
        }
        assertThat(filter.saveState()).isEqualTo(saved);
    }

    private static void checkInterrupted(Problem problem, UnaryOperator<KalmanFilter> interruption) {
        KalmanFilter whole = KalmanFilter.of(problem.model());
        KalmanFilter interrupted = KalmanFilter.of(problem.model());
        for (int row = 0; row < problem.rows(); row++) {
            interrupted = interruption.apply(interrupted);
            assertThat(Moments.of(interrupted)).as("before row " + row).isEqualTo(Moments.of(whole));
            problem.step(whole, row);
            problem.step(interrupted, row);
            assertThat(Moments.of(interrupted)).as("row " + row).isEqualTo(Moments.of(whole));
            new Tolerance(1e-13).check("likelihood " + row, interrupted.logLikelihood(), whole.logLikelihood());
            assertThat(interrupted.rowCount()).isEqualTo(whole.rowCount());
        }
    }
}
