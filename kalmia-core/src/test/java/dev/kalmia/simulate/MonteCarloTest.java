package dev.kalmia.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.filter.Update;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The filter's covariance is its true mean squared error, and its innovations are white, whatever the noise's shape. */
class MonteCarloTest {
    private static final int RUNS = 3000;
    private static final int ROWS = 6;

    /** Singular Q, correlated sensors, S, inputs, and a varying R. */
    private static final Model DISCRETE = Model.builder()
            .transition(new double[][] {{1, 1}, {0, 0.9}})
            .processCovariance(new double[][] {{0.25, 0.5}, {0.5, 1}})
            .inputs("thrust")
            .inputGain(new double[][] {{0.5}, {1}})
            .observation(new double[][] {{1, 0}, {1, 2}})
            .feedthrough(new double[][] {{0}, {3}})
            .observationCovariance(new double[][] {{4, 1}, {1, 0}})
            .varying(Coefficient.OBSERVATION_COVARIANCE, 1, 1, "thrust")
            .crossCovariance(new double[][] {{0.6, 0}, {1.2, 0}})
            .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
            .prior(Prior.atFirstObservation(new double[] {5, -1}, new double[][] {{9, 2}, {2, 1}}))
            .build();

    private static final Model CONTINUOUS = Model.builder()
            .drift(new double[][] {{0, 1}, {-2, -0.5}})
            .diffusion(new double[][] {{0, 0}, {0, 3}})
            .inputGain(new double[][] {{0}, {1}})
            .observation(new double[][] {{1, 0}})
            .observationCovariance(0.5)
            .prior(Prior.stationary())
            .build();

    private static final Model PREDICTED_FIRST = DISCRETE.toBuilder()
            .crossCovariance(new double[2][2])
            .dynamicsLead(DynamicsLead.INTO_THIS_ROW)
            .prior(Prior.beforeFirstObservation(new double[] {5, -1}, new double[2][2]))
            .build();

    private static final List<Model> MODELS = List.of(DISCRETE, CONTINUOUS, PREDICTED_FIRST);

    private static void step(Model model, Simulator truth, KalmanFilter filter, int t) {
        double interval = model.isContinuous() ? 0.4 * (t % 3) : 1 + t % 2;
        double[] inputs = {2 + t % 4};
        truth.stepAfter(interval, inputs);
        filter.stepAfter(interval, truth.observations(), inputs);
    }

    @ParameterizedTest
    @EnumSource
    void theSquaredErrorIsTheReportedCovarianceOnEveryRow(NoiseLaw law) {
        for (Model model : MODELS) {
            KalmanFilter filter = KalmanFilter.of(model);
            double[][][] excess = new double[ROWS][3][RUNS];
            for (int run = 0; run < RUNS; run++) {
                Simulator truth = Simulator.of(model, run, law);
                filter.reset();
                for (int t = 0; t < ROWS; t++) {
                    step(model, truth, filter, t);
                    double first = filter.mean(0) - truth.state(0);
                    double second = filter.mean(1) - truth.state(1);
                    excess[t][0][run] = first * first - filter.covariance(0, 0);
                    excess[t][1][run] = first * second - filter.covariance(0, 1);
                    excess[t][2][run] = second * second - filter.covariance(1, 1);
                }
            }
            Arrays.stream(excess).flatMap(Arrays::stream).forEach(MonteCarloTest::assertMeanIsZero);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theInnovationsAreWhite(NoiseLaw law) {
        for (Model model : MODELS) {
            Simulator truth = Simulator.of(model, 11, law);
            KalmanFilter filter = KalmanFilter.of(model);
            double[] errors = new double[10_000];
            for (int t = 0; t < errors.length; t++) {
                step(model, truth, filter, t);
                Update update = filter.lastUpdate();
                errors[t] = update.innovation(0) / update.predictedObservation().standardDeviation(0);
            }
            assertMeanIsZero(errors);
            for (int lag = 0; lag <= 10; lag++) {
                double[] products = new double[errors.length - lag];
                for (int t = 0; t < products.length; t++) {
                    products[t] = errors[t] * errors[t + lag] - (lag == 0 ? 1 : 0);
                }
                assertMeanIsZero(products);
            }
        }
    }

    /** Within 4.2 standard errors: all 270 such checks pass by chance 99 times in 100. */
    private static void assertMeanIsZero(double[] sample) {
        double sum = Arrays.stream(sample).sum();
        double standardError =
                Math.sqrt(Arrays.stream(sample).map(value -> value * value).sum());
        assertThat(sum / standardError).isBetween(-4.2, 4.2);
    }
}
