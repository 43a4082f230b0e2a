package dev.kalmia.steady;

/**
 * A filter from each observation to each state, as a ratio of polynomials in z⁻¹ with one denominator. Coefficients
 * run from z⁰ and have no trailing zeros; a path with no response has the single coefficient 0. Immutable.
 *
 * <p>Polynomials of high degree are sensitive to rounding: with many states, run a {@link FixedGainFilter} instead.
 */
public final class TransferFunction {
    private final double[][][] numerators;
    private final double[] denominator;

    TransferFunction(double[][][] numerators, double[] denominator) {
        this.numerators = numerators;
        this.denominator = denominator;
    }

    /** Returns the numerator from an observation to a state, in a new array. */
    public double[] numerator(int state, int observation) {
        return numerators[state][observation].clone();
    }

    /** Returns the denominator, whose first coefficient is 1, in a new array. */
    public double[] denominator() {
        return denominator.clone();
    }
}
