package dev.kalmia.filter;

/**
 * A mean and a covariance, of states or of observations, in the model's units. Indices count from 0.
 *
 * <p>After a diffuse start a quantity may not be determined yet. Its variance is then infinite, and asking for its mean
 * throws {@link IllegalStateException} rather than return a number with no meaning.
 */
public interface Estimate {
    /** Returns the number of quantities. */
    int size();

    /** Tells whether the data so far determine a quantity. */
    boolean isDetermined(int index);

    /** Returns the mean of a determined quantity. */
    double mean(int index);

    /** Returns the covariance of two determined quantities, or the variance of any one. */
    double covariance(int first, int second);

    /** Returns a variance, which is never negative. */
    default double variance(int index) {
        return covariance(index, index);
    }

    /** Returns a standard deviation. */
    default double standardDeviation(int index) {
        return Math.sqrt(variance(index));
    }

    /** Returns the mean, where there is only one quantity. */
    default double mean() {
        return mean(only());
    }

    /** Returns the variance, where there is only one quantity. */
    default double variance() {
        return variance(only());
    }

    /** Returns the standard deviation, where there is only one quantity. */
    default double standardDeviation() {
        return standardDeviation(only());
    }

    /** Returns all the means in a new array. */
    default double[] means() {
        double[] means = new double[size()];
        for (int i = 0; i < means.length; i++) {
            means[i] = mean(i);
        }
        return means;
    }

    /** Returns the whole covariance matrix in new arrays. */
    default double[][] covariances() {
        double[][] matrix = new double[size()][size()];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = covariance(i, j);
            }
        }
        return matrix;
    }

    private int only() {
        if (size() != 1) {
            throw new IllegalStateException("there are " + size() + " quantities; say which by its index");
        }
        return 0;
    }
}
