package dev.kalmia.oracle;

import static dev.kalmia.oracle.Exact.DIGITS;
import static dev.kalmia.oracle.Exact.plus;
import static dev.kalmia.oracle.Exact.times;
import static dev.kalmia.oracle.Exact.transpose;
import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;

/** One move of the state: x becomes {@code transition} x + {@code push} + a noise of covariance {@code noise}. */
final class Motion {
    private static final double NEGLIGIBLE = 1e-190;

    final BigDecimal[][] transition;
    final BigDecimal[][] push;
    final BigDecimal[][] noise;

    Motion(BigDecimal[][] transition, BigDecimal[][] push, BigDecimal[][] noise) {
        this.transition = transition;
        this.push = push;
        this.noise = noise;
    }

    /** Reads this as rates per unit of time, and sums their Taylor series over an interval. */
    Motion integratedOver(double interval) {
        if (Exact.norm(transition) * interval > 0.01) {
            Motion half = integratedOver(interval / 2);
            return half.then(half);
        }
        BigDecimal time = new BigDecimal(interval);
        BigDecimal[][] power = Exact.identity(transition.length);
        BigDecimal[][] pushTerm = times(push, time);
        BigDecimal[][] noiseTerm = times(noise, time);
        Motion sum = new Motion(power, pushTerm, noiseTerm);
        for (int k = 1; Exact.norm(power) > NEGLIGIBLE || Exact.norm(noiseTerm) > NEGLIGIBLE; k++) {
            BigDecimal factor = time.divide(BigDecimal.valueOf(k + 1L), DIGITS);
            power = times(times(transition, power), time.divide(BigDecimal.valueOf(k), DIGITS));
            pushTerm = times(times(transition, pushTerm), factor);
            BigDecimal[][] spread = times(transition, noiseTerm);
            noiseTerm = times(plus(spread, transpose(spread)), factor);
            sum = new Motion(plus(sum.transition, power), plus(sum.push, pushTerm), plus(sum.noise, noiseTerm));
        }
        return sum;
    }

    Motion then(Motion next) {
        BigDecimal[][] a = next.transition;
        return new Motion(
                times(a, transition),
                plus(times(a, push), next.push),
                plus(times(times(a, noise), transpose(a)), next.noise));
    }

    /** Solves P = A P A' + Q as one linear system in the entries of P. */
    BigDecimal[][] stationaryCovariance() {
        return solveForCovariance(
                (i, j, k, l) -> (i == k && j == l ? ONE : ZERO).subtract(transition[i][k].multiply(transition[j][l])));
    }

    /** Reads this as rates per unit of time, and solves A P + P A' + Q = 0. */
    BigDecimal[][] continuousStationaryCovariance() {
        return solveForCovariance((i, j, k, l) -> (j == l ? transition[i][k] : ZERO)
                .add(i == k ? transition[j][l] : ZERO)
                .negate());
    }

    /** The weight of P[k][l] in the equation whose right-hand side is Q[i][j]. */
    private interface Weight {
        BigDecimal of(int i, int j, int k, int l);
    }

    private BigDecimal[][] solveForCovariance(Weight weight) {
        int n = transition.length;
        BigDecimal[] entries = Exact.solve(Exact.matrix(
                n * n,
                n * n + 1,
                (row, column) -> column == n * n
                        ? noise[row / n][row % n]
                        : weight.of(row / n, row % n, column / n, column % n)));
        // Elimination leaves dust in the last digits where the answer is zero.
        return Exact.matrix(
                n, n, (i, j) -> Math.abs(Exact.toDouble(entries[i * n + j])) < 1e-180 ? ZERO : entries[i * n + j]);
    }
}
