package dev.kalmia.steady;

import static dev.kalmia.steady.Plants.assertCovariance;
import static dev.kalmia.steady.Plants.diagonal;
import static dev.kalmia.steady.Plants.identity;
import static dev.kalmia.steady.Plants.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Prior;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyStateTest {
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    @Test
    void givesTheTextbookFigures() {
        SteadyState steady = SteadyState.of(scalar(0.9, 1, 1, 1));
        assertThat(steady.gain()[0][0]).isCloseTo(0.5974, within(5e-5));
        assertThat(steady.filteredCovariance()[0][0]).isCloseTo(0.5974, within(5e-5));
        assertThat(steady.predictedCovariance()[0][0]).isCloseTo(1.4839, within(5e-5));
        assertThat(steady.transferFunction().numerator(0, 0)).containsExactly(new double[] {0.5974}, within(5e-5));
        assertThat(steady.transferFunction().denominator()).containsExactly(new double[] {1, -0.3623}, within(5e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-22, 1e-16, 1e-8, 1, 1e12, 1e40})
    void keepsEveryDigitOfARandomWalkHoweverSlowItsPole(double q) {
        SteadyState steady = SteadyState.of(scalar(1, 1, q, 1));
        double p = q / 2 + Math.sqrt(q * q / 4 + q);
        assertCovariance(steady.predictedCovariance(), diagonal(p), 1e-15);
        assertCovariance(steady.filteredCovariance(), diagonal(p / (p + 1)), 1e-15);
    }

    /** Kalata's closed form, from the tracking index. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.5, 3})
    void aTargetGetsTheAlphaBetaFilter(double index) {
        double root = (4 + index - Math.sqrt(8 * index + index * index)) / 4;
        double[][] gain = SteadyState.of(Plants.target(index * index, 1)).gain();
        assertThat(gain[0][0]).isCloseTo(1 - root * root, withinPercentage(1e-10));
        assertThat(gain[1][0]).isCloseTo(2 * (1 - root) * (1 - root), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 1 + 0x1p-30, -1e6})
    void aGrowingStateWithoutNoiseGetsTheStabilisingSolution(double a) {
        SteadyState steady = SteadyState.of(scalar(a, 1, 0, 1));
        assertCovariance(steady.predictedCovariance(), diagonal((a - 1) * (a + 1)), 1e-15);
        assertThat(steady.poles().get(0).real()).isCloseTo(1 / a, withinPercentage(1e-12));
    }

    /** A moving average has a singular A, Q and R. Its innovations' variance is that of its invertible twin. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, -1 + 0x1p-20})
    void factorsTheSpectrumOfAMovingAverage(double theta) {
        double[][] q = {{1, theta}, {theta, theta * theta}};
        SteadyState steady =
                SteadyState.of(Plants.of(new double[][] {{0, 1}, {0, 0}}, new double[][] {{1, 0}}, q, diagonal(0)));
        assertCovariance(steady.innovationCovariance(), diagonal(Math.max(1, theta * theta)), 1e-15);
        assertThat(steady.filteredCovariance()[0]).containsExactly(0, 0);
        assertThat(steady.transferFunction().denominator())
                .containsExactly(new double[] {1, Math.abs(theta) < 1 ? theta : 1 / theta}, within(1e-14));
    }

    @Test
    void oneSourceOfErrorLeavesNoneInTheState() {
        SteadyState steady = SteadyState.of(
                scalar(1, 1, 0.25, 1).toBuilder().crossCovariance(0.5).build());
        assertThat(steady.predictedCovariance()[0][0]).isZero();
        assertThat(steady.predictorGain()[0][0]).isEqualTo(0.5);
        assertThat(steady.transferFunction().numerator(0, 0)).containsExactly(0, 0.5);
    }

    @Test
    void weighsTwoVeryPreciseSensors() {
        SteadyState steady =
                SteadyState.of(Plants.of(identity(1), new double[][] {{1}, {1}}, identity(1), diagonal(1e-20, 4e-20)));
        assertThat(steady.gain()[0]).containsExactly(new double[] {0.8, 0.2}, within(1e-11));
        assertCovariance(steady.filteredCovariance(), diagonal(0.8e-20), 1e-11);
    }

    @Test
    void takesNoiselessSensorsThatRepeatEachOther() {
        SteadyState twice =
                SteadyState.of(Plants.of(diagonal(0.9), new double[][] {{1}, {1}}, identity(1), diagonal(0, 0)));
        assertThat(twice.gain()[0]).containsExactly(1, 0);

        double[][] q = {{0.25, 0.5}, {0.5, 1}};
        SteadyState both = SteadyState.of(Plants.of(new double[][] {{1, 1}, {0, 1}}, identity(2), q, diagonal(0, 0)));
        assertCovariance(both.predictedCovariance(), q, 1e-15);
        assertThat(both.poles().get(0).modulus()).isLessThan(1);
    }

    @Test
    void solvesADelayLineOfAHundredStates() {
        int n = 100;
        double[][] shift = new double[n][n];
        double[] expected = new double[n];
        for (int i = 0; i < n; i++) {
            shift[i] = i == 0 ? shift[i] : identity(n)[i - 1];
            expected[i] = i + 1;
        }
        SteadyState steady =
                SteadyState.of(Plants.of(shift, new double[][] {identity(n)[n - 1]}, identity(n), identity(1)));
        assertCovariance(steady.predictedCovariance(), diagonal(expected), 1e-15);
        assertThat(steady.poles()).containsOnly(new Pole(0, 0));
        assertThat(steady.transferFunction().denominator()).containsExactly(1);
    }

    @Test
    void isWhereTheOrdinaryFilterEndsInAnyUnits() {
        Random random = new Random(4);
        for (int trial = 0; trial < 20; trial++) {
            int n = 1 + random.nextInt(5);
            int m = 1 + random.nextInt(3);
            double[][] a = gaussian(random, n, n);
            double[][] c = gaussian(random, m, n);
            double[] r = random.doubles(m).toArray();
            r[0] = trial % 2;
            double[][] expected = Plants.settled(Plants.of(a, c, identity(n), diagonal(r)), 500, 1)
                    .lastUpdate()
                    .predicted()
                    .covariances();
            double[] units =
                    random.doubles(n, -12, 12).map(power -> Math.pow(10, power)).toArray();
            double[][] q = identity(n);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    a[i][j] *= units[i] / units[j];
                    q[i][j] *= units[i] * units[j];
                    expected[i][j] *= units[i] * units[j];
                }
                for (double[] sensor : c) {
                    sensor[i] /= units[i];
                }
            }
            assertCovariance(SteadyState.of(Plants.of(a, c, q, diagonal(r))).predictedCovariance(), expected, 1e-9);
        }
    }

    private static double[][] gaussian(Random random, int height, int width) {
        double[][] matrix = new double[height][width];
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> 0.6 * random.nextGaussian());
        }
        return matrix;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void agreesWithTheOrdinaryFilterOnCorrelatedNoiseEveryFewSteps(int steps) {
        assertCovariance(
                SteadyState.of(Plants.correlated(), steps).filteredCovariance(),
                Plants.settled(Plants.correlated(), 300, steps).covariances(),
                1e-10);
    }

    @Test
    void samplesAContinuousModel() {
        Model walk = Model.builder()
                .drift(0)
                .diffusion(4)
                .observation(1)
                .observationCovariance(1)
                .prior(Prior.diffuse())
                .build();
        assertCovariance(SteadyState.of(walk, 0.25).predictedCovariance(), diagonal(GOLDEN), 1e-15);
    }

    @Test
    void theTransferFunctionHasTheFrequencyResponseAndThePoles() {
        SteadyState steady = SteadyState.of(Plants.correlated());
        TransferFunction function = steady.transferFunction();
        for (double frequency : new double[] {0, 0.1, 0.37, 0.5}) {
            double[] below = at(function.denominator(), 1, 2 * Math.PI * frequency);
            FrequencyResponse response = steady.frequencyResponse(frequency);
            for (int path = 0; path < 6; path++) {
                double[] above = at(function.numerator(path / 2, path % 2), 1, 2 * Math.PI * frequency);
                assertThat(response.magnitude(path / 2, path % 2)).isCloseTo(above[0] / below[0], within(1e-13));
                assertThat(Math.IEEEremainder(response.phase(path / 2, path % 2) - above[1] + below[1], 2 * Math.PI))
                        .isCloseTo(0, within(1e-11));
            }
        }
        assertThat(steady.poles())
                .hasSize(3)
                .allSatisfy(pole -> assertThat(at(
                                function.denominator(), pole.modulus(), Math.atan2(pole.imaginary(), pole.real()))[0])
                        .isLessThan(1e-11));
    }

    /** Returns the modulus and argument of a polynomial in 1/z. */
    private static double[] at(double[] coefficients, double modulus, double angle) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < coefficients.length; k++) {
            real += coefficients[k] * Math.pow(modulus, -k) * Math.cos(k * angle);
            imaginary -= coefficients[k] * Math.pow(modulus, -k) * Math.sin(k * angle);
        }
        return new double[] {Math.hypot(real, imaginary), Math.atan2(imaginary, real)};
    }

    @Test
    void namesTheStatesThatNoSensorSees() {
        assertRefused(
                Plants.of(diagonal(1.1, 0.5, 0.3), new double[][] {{0, 1, 0}}, identity(3), identity(1)),
                "not detectable: the state x1 does");
        assertRefused(
                Plants.of(new double[][] {{1, 1}, {0, 1}}, new double[][] {{0, 1}}, identity(2), identity(1)),
                "not detectable: the state x1 does");
        assertRefused(
                Plants.of(diagonal(0.5, 1, 1), new double[][] {{1, 1, 1}}, identity(3), identity(1)),
                "not detectable: a combination of the states x2, x3 does");
    }

    @Test
    void namesTheStatesWhoseGainNeverSettles() {
        assertRefused(scalar(1, 1, 0, 1), "not stabilisable: the state x1");
        assertRefused(
                Plants.of(new double[][] {{1, 1}, {0, 1}}, new double[][] {{1, 0}}, diagonal(1, 0), identity(1)),
                "not stabilisable: the state x2");
        assertRefused(Plants.target(1, 0), "pole on the unit circle");
    }

    @Test
    void refusesAVaryingModelAndABadInterval() {
        Model model = scalar(1, 1, 1, 1);
        assertRefused(
                model.toBuilder()
                        .varying(Coefficient.OBSERVATION, 0, 0, "price")
                        .build(),
                "observation varies with price");
        assertThatThrownBy(() -> SteadyState.of(model, 0.5)).hasMessageContaining("whole steps");
        assertThatThrownBy(() -> SteadyState.of(model, Double.NaN)).hasMessageContaining("above 0");
    }

    private static void assertRefused(Model model, String words) {
        assertThatThrownBy(() -> SteadyState.of(model))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(words);
    }
}
