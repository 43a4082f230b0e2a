package dev.kalmia.internal.fit;

/** One run of the filter over the data: running sums at the end of each block of rows. */
final class Evaluation {
    static final Evaluation FAILED =
            new Evaluation(new double[] {Double.NEGATIVE_INFINITY}, new double[1], new double[1]);

    private final double[] logLikelihoods;
    private final double[] squares;
    private final double[] counts;

    /** The derivatives, by each variance, of the sum of squares and of the log-determinant; empty if not known. */
    private final double[] bySquares;

    private final double[] byDeterminant;

    Evaluation(double[] logLikelihoods, double[] squares, double[] counts) {
        this(logLikelihoods, squares, counts, new double[0], new double[0]);
    }

    private Evaluation(
            double[] logLikelihoods, double[] squares, double[] counts, double[] bySquares, double[] byDeterminant) {
        this.bySquares = bySquares;
        this.byDeterminant = byDeterminant;
        this.logLikelihoods = logLikelihoods;
        this.squares = squares;
        this.counts = counts;
    }

    Evaluation withScores(double[] ofSquares, double[] ofDeterminant) {
        return new Evaluation(logLikelihoods, squares, counts, ofSquares, ofDeterminant);
    }

    boolean hasScores() {
        return bySquares.length > 0;
    }

    /** Returns the log-likelihood's derivative by a variance. */
    double score(int parameter) {
        return -(bySquares[parameter] + byDeterminant[parameter]) / 2;
    }

    boolean failed() {
        return !Double.isFinite(logLikelihood());
    }

    double logLikelihood() {
        return logLikelihoods[logLikelihoods.length - 1];
    }

    /** Returns the number of values that were predicted with a finite, positive variance. */
    long count() {
        return (long) counts[counts.length - 1];
    }

    /** Returns the mean squared normalised innovation: the best factor for all of the model's uncertainty. */
    double bestScale() {
        return squares[squares.length - 1] / counts[counts.length - 1];
    }

    /** Returns the geometric mean of the innovations' variances over the later half of the rows. */
    double typicalVariance() {
        int last = counts.length - 1;
        int middle = last / 2;
        double count = counts[last] - counts[middle];
        double terms = -2 * (logLikelihoods[last] - logLikelihoods[middle]) - (squares[last] - squares[middle]);
        return Math.exp(terms / count) / (2 * Math.PI);
    }

    int blockCount() {
        return counts.length;
    }

    double blockLogLikelihood(int block) {
        return logLikelihoods[block] - (block == 0 ? 0 : logLikelihoods[block - 1]);
    }

    /** Returns the pass that a model with all its uncertainty multiplied by a factor would give. */
    Evaluation scaledBy(double factor) {
        Evaluation scaled = new Evaluation(
                new double[counts.length], new double[counts.length], counts, bySquares.clone(), byDeterminant.clone());
        for (int i = 0; i < bySquares.length; i++) {
            scaled.bySquares[i] = bySquares[i] / factor / factor;
            scaled.byDeterminant[i] = byDeterminant[i] / factor;
        }
        double logarithm = Math.log(factor);
        for (int b = 0; b < counts.length; b++) {
            scaled.squares[b] = squares[b] / factor;
            scaled.logLikelihoods[b] = logLikelihoods[b] + (squares[b] - scaled.squares[b] - counts[b] * logarithm) / 2;
        }
        return scaled;
    }
}
