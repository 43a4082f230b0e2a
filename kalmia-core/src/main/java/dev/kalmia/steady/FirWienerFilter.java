package dev.kalmia.steady;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.steady.ComplexMatrix;
import dev.kalmia.internal.steady.Levinson;
import dev.kalmia.internal.steady.Matrix;
import dev.kalmia.internal.steady.Plant;
import dev.kalmia.internal.steady.Sampled;
import dev.kalmia.internal.steady.Stein;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The best linear estimate of a target x from the last few rows of observations y, the sum over lags k of tap[k] ·
 * y[t−k], where both are stationary with zero mean. As the length grows, its error falls to the steady-state filter's.
 * Immutable.
 */
public final class FirWienerFilter {
    private final int length;
    private final int observations;
    private final double[][] taps;
    private final double[][] error;

    private FirWienerFilter(List<Matrix> auto, List<Matrix> cross, Matrix target) {
        length = auto.size();
        observations = auto.get(0).height();
        Levinson solution = Levinson.solve(auto, cross);
        taps = solution.taps().toArray();
        Matrix left = target.minus(solution.explained());
        for (int i = 0; i < left.height(); i++) {
            if (!(left.get(i, i) >= -1e-8 * target.get(i, i))) {
                throw new KalmiaException("the cross-covariances explain more than the target's whole variance, "
                        + target.get(i, i) + "; check that all come from the same processes");
            }
        }
        error = left.toCovariance();
    }

    /**
     * Returns the filter with this many taps for a model's state, without its inputs. A continuous model is sampled at
     * each unit of its time.
     *
     * @throws ModelException if the model varies, or its state is not stationary
     */
    public static FirWienerFilter of(Model model, int length) {
        if (length < 1) {
            throw new KalmiaException("the length is " + length + "; give 1 tap or more");
        }
        Plant plant = Sampled.plant(model, 1);
        Matrix state = Stein.of(plant.a(), Matrix.Precision.WIDE)
                .orElseThrow(() -> new ModelException(
                        model.isContinuous() ? "drift" : "transition",
                        "a finite Wiener filter needs a stationary state, but these dynamics are not stable; use the"
                                + " steady-state filter"))
                .solve(plant.q());
        List<Matrix> cross = new ArrayList<>(List.of(state.times(plant.c().transposed())));
        List<Matrix> auto = new ArrayList<>(List.of(plant.c().around(state).plus(plant.r())));
        for (int lag = 1; lag < length; lag++) {
            Matrix carried = plant.a().times(cross.get(lag - 1));
            cross.add(lag == 1 ? carried.plus(plant.s()) : carried);
            auto.add(plant.c().times(cross.get(lag)));
        }
        return new FirWienerFilter(auto, cross, state);
    }

    /**
     * Returns the filter for one target and one observation, with a tap for each lag given.
     *
     * @param autocovariances E y[t] y[t−k], from k = 0
     * @param crossCovariances E x[t] y[t−k], from k = 0
     * @param targetVariance E x[t]², which sets only the error
     */
    public static FirWienerFilter ofCovariances(
            double[] autocovariances, double[] crossCovariances, double targetVariance) {
        return ofCovariances(oneByOne(autocovariances), oneByOne(crossCovariances), new double[][] {{targetVariance}});
    }

    /**
     * Returns the filter for several targets and observations, with a tap for each lag given.
     *
     * @param autocovariances E y[t] y[t−k]', as [k][observation][observation]
     * @param crossCovariances E x[t] y[t−k]', as [k][target][observation]
     * @param targetCovariance E x[t] x[t]', which sets only the error
     */
    public static FirWienerFilter ofCovariances(
            double[][][] autocovariances, double[][][] crossCovariances, double[][] targetCovariance) {
        if (autocovariances.length == 0 || autocovariances.length != crossCovariances.length) {
            throw new KalmiaException("there are " + autocovariances.length + " autocovariances and "
                    + crossCovariances.length + " cross-covariances; give one of each for every tap");
        }
        int m = autocovariances[0].length;
        int targets = targetCovariance.length;
        List<Matrix> auto = new ArrayList<>();
        List<Matrix> cross = new ArrayList<>();
        for (int lag = 0; lag < autocovariances.length; lag++) {
            auto.add(checked("the autocovariance at lag " + lag, autocovariances[lag], m, m));
            cross.add(checked("the cross-covariance at lag " + lag, crossCovariances[lag], targets, m));
        }
        checkedCovariance("the autocovariance at lag 0", autocovariances[0]);
        return new FirWienerFilter(auto, cross, checkedCovariance("the target's covariance", targetCovariance));
    }

    private static double[][][] oneByOne(double[] values) {
        return Arrays.stream(values).mapToObj(value -> new double[][] {{value}}).toArray(double[][][]::new);
    }

    private static Matrix checked(String name, double[][] values, int height, int width) {
        if (height == 0 || values.length != height || Arrays.stream(values).anyMatch(row -> row.length != width)) {
            throw new KalmiaException(name + " must be " + Math.max(1, height) + " by " + Math.max(1, width));
        }
        Matrix matrix = Matrix.of(values);
        if (!Double.isFinite(matrix.largest())) {
            throw new KalmiaException(name + " holds " + matrix.largest() + "; give finite numbers");
        }
        return matrix;
    }

    private static Matrix checkedCovariance(String name, double[][] values) {
        int n = values.length;
        Matrix matrix = checked(name, values, n, n);
        String problem = Covariances.problem(Matrices.flatten(values), 0, n, new double[n * n + n]);
        if (problem != null) {
            throw new KalmiaException(name + " " + problem);
        }
        return matrix;
    }

    /**
     * Runs the filter over evenly spaced rows of zero mean, and returns the estimates as [row][target]. Rows before the
     * first count as 0, so the first {@code length() - 1} estimates have a larger error.
     *
     * @throws RowException if a value is missing, or the rows are not evenly spaced
     */
    public double[][] apply(Series series) {
        if (series.observationCount() != observations || series.inputCount() > 0) {
            throw new KalmiaException("the series has " + series.observationCount() + " observations and "
                    + series.inputCount() + " inputs; give this filter " + observations + ", and no inputs");
        }
        EvenSeries.require(series);
        double[][] estimates = new double[series.rowCount()][taps.length];
        for (int row = 0; row < estimates.length; row++) {
            for (int j = 0; j < observations; j++) {
                double value = series.observation(row, j);
                if (!Double.isFinite(value)) {
                    throw new RowException(
                            row, "a value is " + value + ", and fixed taps cannot bridge a gap; use KalmanFilter");
                }
                for (int lag = 0; lag < Math.min(length, estimates.length - row); lag++) {
                    for (int i = 0; i < taps.length; i++) {
                        estimates[row + lag][i] += taps[i][lag * observations + j] * value;
                    }
                }
            }
        }
        return estimates;
    }

    /** Returns the number of taps. */
    public int length() {
        return length;
    }

    /** Returns the taps from an observation to a target, from lag 0, in a new array. */
    public double[] taps(int target, int observation) {
        Objects.checkIndex(observation, observations);
        double[] path = new double[length];
        Arrays.setAll(path, lag -> taps[target][lag * observations + observation]);
        return path;
    }

    /** Returns the error's covariance in new arrays. Its diagonal holds the mean squared errors. */
    public double[][] errorCovariance() {
        return Matrices.copy(error);
    }

    /** Returns the mean squared error of one target's estimate. */
    public double meanSquaredError(int target) {
        return error[target][target];
    }

    /** Returns the response at a frequency in cycles a sample. */
    public FrequencyResponse frequencyResponse(double frequency) {
        FrequencyResponse.checked(frequency);
        double[][] real = new double[taps.length][observations];
        double[][] imaginary = new double[taps.length][observations];
        for (int lag = 0; lag < length; lag++) {
            double cos = Math.cos(2 * Math.PI * frequency * lag);
            double sin = ComplexMatrix.sine(frequency * lag);
            for (int i = 0; i < taps.length; i++) {
                for (int j = 0; j < observations; j++) {
                    real[i][j] += cos * taps[i][lag * observations + j];
                    imaginary[i][j] -= sin * taps[i][lag * observations + j];
                }
            }
        }
        return new FrequencyResponse(frequency, new ComplexMatrix(Matrix.of(real), Matrix.of(imaginary)));
    }
}
