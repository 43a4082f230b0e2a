package dev.kalmia.oracle;

import static dev.kalmia.oracle.Exact.DIGITS;
import static dev.kalmia.oracle.Exact.toDouble;

import dev.kalmia.filter.Estimate;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The truth that the filters and smoothers are held to. All states and observations of all rows form one Gaussian,
 * which is conditioned on the readings by Gram-Schmidt in 200 digits. No Kalman recursion takes part. A diffuse state
 * has a prior variance of 1e70, and a variance over 1e45 counts as infinite. The cost is cubic in the number of rows.
 */
public final class JointGaussian {
    private static final double INFINITE = 1e45;

    /** Rounding 1e70 to 200 digits leaves far less than this, and no test has a true variance near it. */
    private static final BigDecimal DUST = new BigDecimal("1e-100");

    private final Unrolled unrolled;
    private final double[][] values;
    private final List<Reading> readings = new ArrayList<>();
    private final int[] readingsBefore;
    private final BigDecimal[] residuals;
    private final Map<Variable, Projection> projections = new HashMap<>();
    private final Map<Question, Estimate> answers = new HashMap<>();

    /** A value that earlier ones do not determine exactly, with its variance given those. */
    private record Reading(int observation, Variable variable, BigDecimal variance) {}

    private record Question(List<Variable> variables, int readingCount) {}

    /** Supplies a value, knowing its distribution given the earlier ones. */
    private interface Sensor {
        double read(int row, int observation, double mean, double variance);
    }

    private JointGaussian(Model model, Series series, Sensor sensor) {
        unrolled = new Unrolled(model, series);
        values = new double[series.rowCount()][model.observationCount()];
        readingsBefore = new int[values.length + 1];
        residuals = new BigDecimal[values.length * model.observationCount()];
        for (int row = 0; row < values.length; row++) {
            for (int j = 0; j < values[row].length; j++) {
                values[row][j] = Double.isNaN(series.observation(row, j)) ? Double.NaN : take(row, j, sensor);
            }
            readingsBefore[row + 1] = readings.size();
        }
    }

    /** Conditions a model on a series. Angles are not unwrapped, and a value known exactly beforehand is ignored. */
    public static JointGaussian of(Model model, Series series) {
        return new JointGaussian(model, series, (row, j, mean, variance) -> series.observation(row, j));
    }

    /** Draws the values that are present in a series anew from the model, so that noiseless sensors agree. */
    static JointGaussian drawing(Model model, Series pattern, Random random) {
        return new JointGaussian(
                model,
                pattern,
                (row, j, mean, variance) -> variance > 1e4
                        ? 3 * random.nextGaussian()
                        : mean + Math.sqrt(variance) * random.nextGaussian());
    }

    private double take(int row, int observation, Sensor sensor) {
        Variable variable = unrolled.observations[row][observation];
        int count = readings.size();
        BigDecimal mean = mean(variable, count);
        BigDecimal variance = covariance(variable, variable, count);
        double value = sensor.read(row, observation, toDouble(mean), toDouble(variance));
        if (variance.signum() != 0) {
            residuals[count] = new BigDecimal(value).subtract(mean, DIGITS);
            readings.add(new Reading(observation, variable, variance));
        }
        return value;
    }

    double[][] values() {
        return values;
    }

    /** Returns a row's state, given the first so many rows. */
    public Estimate state(int row, int rowsSeen) {
        return estimate(unrolled.states[row], rowsSeen);
    }

    /** Returns a row's C x + D u, given the first so many rows. */
    public Estimate signal(int row, int rowsSeen) {
        return estimate(unrolled.signals[row], rowsSeen);
    }

    /** Returns a row's observations, given the rows before it. */
    public Estimate predictedObservation(int row) {
        return estimate(unrolled.observations[row], row);
    }

    /** Returns the log-likelihood of the first so many rows, plus ½ ln κ for each value of infinite variance. */
    public double logLikelihood(int rowsSeen) {
        double sum = 0;
        for (int k = 0; k < readingsBefore[rowsSeen]; k++) {
            BigDecimal variance = readings.get(k).variance();
            double finite = toDouble(isFinite(k) ? variance : variance.divide(Unrolled.KAPPA, DIGITS));
            sum -= (Math.log(2 * Math.PI * finite) + normalisedSquare(k)) / 2;
        }
        return sum;
    }

    /** Returns e' F⁻¹ e of a row. */
    public double normalisedInnovationSquared(int row) {
        double sum = 0;
        for (int k = readingsBefore[row]; k < readingsBefore[row + 1]; k++) {
            sum += normalisedSquare(k);
        }
        return sum;
    }

    /** Counts a row's values whose variance, given the earlier values, is finite and positive. */
    public int degreesOfFreedom(int row) {
        int count = 0;
        for (int k = readingsBefore[row]; k < readingsBefore[row + 1]; k++) {
            count += isFinite(k) ? 1 : 0;
        }
        return count;
    }

    /**
     * Returns how far the mean of one state, given the rows up to {@code row}, moves for a unit change in each value of
     * that row. It is a row of the gain for the row's own state, and of the predictor gain for the next.
     */
    public double[] sensitivity(int stateRow, int state, int row) {
        int end = readingsBefore[row + 1];
        BigDecimal[] slopes =
                project(unrolled.states[stateRow][state], end).slopes.clone();
        double[] sensitivity = new double[values[row].length];
        for (int k = end - 1; k >= readingsBefore[row]; k--) {
            sensitivity[readings.get(k).observation()] = toDouble(slopes[k]);
            BigDecimal[] onEarlier = project(readings.get(k).variable(), k).slopes;
            for (int j = readingsBefore[row]; j < k; j++) {
                slopes[j] = slopes[j].subtract(slopes[k].multiply(onEarlier[j]), DIGITS);
            }
        }
        return sensitivity;
    }

    private boolean isFinite(int reading) {
        return toDouble(readings.get(reading).variance()) < INFINITE;
    }

    private double normalisedSquare(int k) {
        return toDouble(residuals[k].pow(2).divide(readings.get(k).variance(), DIGITS));
    }

    private Estimate estimate(Variable[] variables, int rowsSeen) {
        int count = readingsBefore[rowsSeen];
        return answers.computeIfAbsent(new Question(List.of(variables), count), question -> {
            double[] means = new double[variables.length];
            double[][] covariances = new double[variables.length][variables.length];
            Arrays.setAll(means, i -> toDouble(mean(variables[i], count)));
            for (int i = 0; i < means.length; i++) {
                for (int j = 0; j <= i; j++) {
                    double value = toDouble(covariance(variables[i], variables[j], count));
                    covariances[i][j] = value > INFINITE ? Double.POSITIVE_INFINITY : value;
                    covariances[j][i] = covariances[i][j];
                }
            }
            return new Moments(means, covariances);
        });
    }

    private BigDecimal mean(Variable variable, int count) {
        return variable.mean.add(Exact.dot(project(variable, count).slopes, residuals, 0, count), DIGITS);
    }

    private BigDecimal covariance(Variable first, Variable second, int count) {
        BigDecimal before = first.covariance(second);
        BigDecimal explained = Exact.dot(project(first, count).slopes, project(second, count).covariances, 0, count);
        BigDecimal after = before.subtract(explained, DIGITS);
        return after.abs().compareTo(DUST) <= 0 ? BigDecimal.ZERO : after;
    }

    /** A variable's covariance with each reading's residual, and its regression slope on that residual. */
    private static final class Projection {
        final BigDecimal[] covariances;
        final BigDecimal[] slopes;
        int known;

        Projection(int capacity) {
            covariances = new BigDecimal[capacity];
            slopes = new BigDecimal[capacity];
        }
    }

    private Projection project(Variable variable, int count) {
        Projection projection = projections.computeIfAbsent(variable, v -> new Projection(residuals.length));
        for (; projection.known < count; projection.known++) {
            int k = projection.known;
            Reading reading = readings.get(k);
            projection.covariances[k] = covariance(reading.variable(), variable, k);
            projection.slopes[k] = projection.covariances[k].divide(reading.variance(), DIGITS);
        }
        return projection;
    }
}
