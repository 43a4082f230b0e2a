package dev.kalmia.oracle;

import static dev.kalmia.oracle.Exact.DIGITS;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.Arrays;

/** A Gaussian random number: a constant plus a weighted sum of the sources, which are the prior and every noise. */
final class Variable {
    final BigDecimal mean;
    private final BigDecimal[] weights;
    private final BigDecimal[] covarianceWithSources;

    private Variable(BigDecimal mean, BigDecimal[] weights, BigDecimal[] covarianceWithSources) {
        this.mean = mean;
        this.weights = weights;
        this.covarianceWithSources = covarianceWithSources;
    }

    /** Returns zero-mean sources numbered from {@code first}, independent of all that are numbered otherwise. */
    static Variable[] sources(int first, BigDecimal[][] covariance) {
        Variable[] sources = new Variable[covariance.length];
        for (int i = 0; i < sources.length; i++) {
            BigDecimal[] weights = zeros(first + sources.length);
            BigDecimal[] covariances = weights.clone();
            weights[first + i] = BigDecimal.ONE;
            System.arraycopy(covariance[i], 0, covariances, first, sources.length);
            sources[i] = new Variable(ZERO, weights, covariances);
        }
        return sources;
    }

    /** Returns matrix · terms + the column of constants. */
    static Variable[] map(BigDecimal[][] matrix, Variable[] terms, BigDecimal[][] constants) {
        Variable[] mapped = new Variable[matrix.length];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = new Variable(constants[i][0], zeros(0), zeros(0));
            for (int j = 0; j < terms.length; j++) {
                mapped[i] = mapped[i].plus(matrix[i][j], terms[j]);
            }
        }
        return mapped;
    }

    static Variable[] sum(Variable[] first, Variable[] second) {
        Variable[] sum = new Variable[first.length];
        Arrays.setAll(sum, i -> first[i].plus(BigDecimal.ONE, second[i]));
        return sum;
    }

    BigDecimal covariance(Variable other) {
        return Exact.dot(weights, other.covarianceWithSources, 0, Math.min(weights.length, other.weights.length));
    }

    private Variable plus(BigDecimal factor, Variable term) {
        return factor.signum() == 0
                ? this
                : new Variable(
                        mean.add(factor.multiply(term.mean), DIGITS),
                        plus(weights, factor, term.weights),
                        plus(covarianceWithSources, factor, term.covarianceWithSources));
    }

    private static BigDecimal[] plus(BigDecimal[] start, BigDecimal factor, BigDecimal[] term) {
        BigDecimal[] sum = zeros(Math.max(start.length, term.length));
        System.arraycopy(start, 0, sum, 0, start.length);
        for (int k = 0; k < term.length; k++) {
            if (term[k].signum() != 0) {
                sum[k] = sum[k].add(factor.multiply(term[k])).round(DIGITS);
            }
        }
        return sum;
    }

    private static BigDecimal[] zeros(int size) {
        BigDecimal[] zeros = new BigDecimal[size];
        Arrays.fill(zeros, ZERO);
        return zeros;
    }
}
