package dev.kalmia.oracle;

import dev.kalmia.filter.Estimate;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/** A fixed mean and covariance. Two are equal if every number that means something is. */
public final class Moments implements Estimate {
    private final double[] means;
    private final double[][] covariances;

    Moments(double[] means, double[][] covariances) {
        this.means = means;
        this.covariances = covariances;
    }

    /** Copies what an estimate shows now. */
    public static Moments of(Estimate estimate) {
        return of(estimate.size(), estimate::isDetermined, estimate::mean, estimate::covariance);
    }

    /** Copies what these functions show now. */
    public static Moments of(
            int size,
            IntPredicate determined,
            IntToDoubleFunction mean,
            ToDoubleBiFunction<Integer, Integer> covariance) {
        double[] means = new double[size];
        double[][] covariances = new double[size][size];
        for (int i = 0; i < size; i++) {
            if (!determined.test(i)) {
                covariances[i][i] = Double.POSITIVE_INFINITY;
                continue;
            }
            means[i] = mean.applyAsDouble(i) + 0.0;
            for (int j = 0; j < size; j++) {
                covariances[i][j] = determined.test(j) ? covariance.applyAsDouble(i, j) + 0.0 : 0;
            }
        }
        return new Moments(means, covariances);
    }

    /** Returns an estimate with each quantity divided by its own factor. */
    public static Moments divided(Estimate estimate, double[] factors) {
        return of(
                estimate.size(),
                estimate::isDetermined,
                i -> estimate.mean(i) / factors[i],
                (i, j) -> estimate.covariance(i, j) / (factors[i] * factors[j]));
    }

    @Override
    public int size() {
        return means.length;
    }

    @Override
    public boolean isDetermined(int index) {
        return covariances[index][index] != Double.POSITIVE_INFINITY;
    }

    @Override
    public double mean(int index) {
        return means[index];
    }

    @Override
    public double covariance(int first, int second) {
        return covariances[first][second];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Moments that
                && Arrays.equals(means, that.means)
                && Arrays.deepEquals(covariances, that.covariances);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(means);
    }

    @Override
    public String toString() {
        return Arrays.toString(means) + " " + Arrays.deepToString(covariances);
    }
}
