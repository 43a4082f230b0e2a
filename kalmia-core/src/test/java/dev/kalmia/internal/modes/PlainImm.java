package dev.kalmia.internal.modes;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** The textbook's IMM in 60 digits, for discrete modes with one sensor. Its numbers never underflow. */
final class PlainImm {
    private static final MathContext DIGITS = new MathContext(60);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private final Modes modes;
    private final int k;
    private BigDecimal[] probabilities;
    private BigDecimal[][][] means;
    private BigDecimal[][][] covariances;
    private boolean started;
    double logLikelihood;

    PlainImm(Modes modes) {
        this.modes = modes;
        k = modes.names().size();
        probabilities = exact(new double[][] {modes.prior()})[0];
        means = new BigDecimal[k][][];
        covariances = new BigDecimal[k][][];
        Model first = modes.models().get(0);
        Arrays.fill(means, transposed(exact(new double[][] {first.prior().mean()})));
        Arrays.fill(covariances, exact(first.prior().covariance()));
    }

    void step(double y) {
        BigDecimal[][][] newMeans = new BigDecimal[k][][];
        BigDecimal[][][] newCovariances = new BigDecimal[k][][];
        BigDecimal[] weights = new BigDecimal[k];
        for (int j = 0; j < k; j++) {
            Model model = modes.models().get(j);
            BigDecimal[][] m = means[j];
            BigDecimal[][] p = covariances[j];
            weights[j] = probabilities[j];
            if (started) {
                BigDecimal[] origins = new BigDecimal[k];
                for (int i = 0; i < k; i++) {
                    origins[i] = probabilities[i].multiply(new BigDecimal(modes.switching()[i][j]), DIGITS);
                }
                weights[j] = sum(origins);
                BigDecimal[][] a = exact(model.matrix(Coefficient.TRANSITION));
                m = times(a, mean(shares(origins)));
                p = plus(
                        times(times(a, covariance(shares(origins))), transposed(a)),
                        BigDecimal.ONE,
                        exact(model.matrix(Coefficient.PROCESS_COVARIANCE)));
            }
            if (!Double.isNaN(y)) {
                BigDecimal[][] c = exact(model.matrix(Coefficient.OBSERVATION));
                BigDecimal[][] pc = times(p, transposed(c));
                BigDecimal f =
                        times(c, pc)[0][0].add(exact(model.matrix(Coefficient.OBSERVATION_COVARIANCE))[0][0], DIGITS);
                BigDecimal e = new BigDecimal(y).subtract(times(c, m)[0][0], DIGITS);
                m = plus(m, e.divide(f, DIGITS), pc);
                p = plus(p, BigDecimal.ONE.negate().divide(f, DIGITS), times(pc, transposed(pc)));
                BigDecimal density =
                        exp(e.multiply(e).divide(TWO.multiply(f), DIGITS).negate());
                weights[j] = weights[j].multiply(density).divide(f.sqrt(DIGITS), DIGITS);
            }
            newMeans[j] = m;
            newCovariances[j] = p;
        }
        logLikelihood += log(sum(weights)) - (Double.isNaN(y) ? 0 : Math.log(2 * Math.PI) / 2);
        probabilities = shares(weights);
        means = newMeans;
        covariances = newCovariances;
        started = true;
    }

    double mean(int state) {
        return mean(probabilities)[state][0].doubleValue();
    }

    double covariance(int first, int second) {
        return covariance(probabilities)[first][second].doubleValue();
    }

    double probability(int mode) {
        return probabilities[mode].doubleValue();
    }

    private BigDecimal[][] mean(BigDecimal[] weights) {
        BigDecimal[][] mean = exact(new double[means[0].length][1]);
        for (int i = 0; i < k; i++) {
            mean = plus(mean, weights[i], means[i]);
        }
        return mean;
    }

    private BigDecimal[][] covariance(BigDecimal[] weights) {
        BigDecimal[][] total = exact(new double[means[0].length][means[0].length]);
        for (int i = 0; i < k; i++) {
            BigDecimal[][] offset = plus(means[i], BigDecimal.ONE.negate(), mean(weights));
            total = plus(total, weights[i], plus(covariances[i], BigDecimal.ONE, times(offset, transposed(offset))));
        }
        return total;
    }

    private static BigDecimal exp(BigDecimal x) {
        BigDecimal small = x.divide(TWO.pow(40), DIGITS);
        BigDecimal result = BigDecimal.ONE;
        for (int term = 12; term > 0; term--) {
            result = BigDecimal.ONE.add(result.multiply(small).divide(BigDecimal.valueOf(term), DIGITS), DIGITS);
        }
        for (int squaring = 0; squaring < 40; squaring++) {
            result = result.multiply(result, DIGITS);
        }
        return result;
    }

    private static double log(BigDecimal x) {
        int exponent = x.precision() - x.scale();
        return Math.log(x.scaleByPowerOfTen(-exponent).doubleValue()) + exponent * Math.log(10);
    }

    /** The scale of a zero would double with every product. */
    private static BigDecimal add(BigDecimal start, BigDecimal a, BigDecimal b) {
        BigDecimal sum = start.add(a.multiply(b, DIGITS), DIGITS);
        return sum.signum() == 0 ? BigDecimal.ZERO : sum;
    }

    private static BigDecimal sum(BigDecimal[] values) {
        return Arrays.stream(values).reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
    }

    private static BigDecimal[] shares(BigDecimal[] values) {
        BigDecimal sum = sum(values);
        return Arrays.stream(values).map(value -> value.divide(sum, DIGITS)).toArray(BigDecimal[]::new);
    }

    private static BigDecimal[][] exact(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }

    private static BigDecimal[][] transposed(BigDecimal[][] a) {
        BigDecimal[][] result = new BigDecimal[a[0].length][a.length];
        for (int e = 0; e < a.length * a[0].length; e++) {
            result[e / a.length][e % a.length] = a[e % a.length][e / a.length];
        }
        return result;
    }

    private static BigDecimal[][] plus(BigDecimal[][] a, BigDecimal weight, BigDecimal[][] b) {
        BigDecimal[][] result = new BigDecimal[a.length][a[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[0].length; j++) {
                result[i][j] = add(a[i][j], weight, b[i][j]);
            }
        }
        return result;
    }

    private static BigDecimal[][] times(BigDecimal[][] a, BigDecimal[][] b) {
        BigDecimal[][] result = exact(new double[a.length][b[0].length]);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b[0].length; j++) {
                for (int l = 0; l < b.length; l++) {
                    result[i][j] = add(result[i][j], a[i][l], b[l][j]);
                }
            }
        }
        return result;
    }
}
