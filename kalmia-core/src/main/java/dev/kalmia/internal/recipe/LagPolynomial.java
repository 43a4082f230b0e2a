package dev.kalmia.internal.recipe;

import java.util.List;

/**
 * The parameters c of a polynomial 1 − sign (c₁ L + c₂ L² + …) whose roots must stay outside the unit circle. The sign
 * is 1 for autoregressive terms and −1 for moving-average ones.
 */
public record LagPolynomial(List<String> names, int sign) {
    /** Returns the coefficients that have these partial autocorrelations (Durbin and Levinson's recursion). */
    public double[] fromPartials(double[] partials) {
        double[] c = partials.clone();
        for (int k = 1; k < c.length; k++) {
            double[] before = c.clone();
            for (int j = 0; j < k; j++) {
                c[j] -= before[k] * before[k - 1 - j];
            }
        }
        for (int j = 0; j < c.length; j++) {
            c[j] = sign * c[j] + 0.0;
        }
        return c;
    }

    /** The inverse. The roots are outside the unit circle exactly when every result is less than 1 in size. */
    public double[] toPartials(double[] coefficients) {
        double[] c = new double[coefficients.length];
        for (int j = 0; j < c.length; j++) {
            c[j] = sign * coefficients[j];
        }
        for (int k = c.length - 1; k > 0; k--) {
            double[] before = c.clone();
            for (int j = 0; j < k; j++) {
                c[j] = (before[j] + before[k] * before[k - 1 - j]) / (1 - before[k] * before[k]);
            }
        }
        return c;
    }

    public boolean isStable(double[] coefficients) {
        for (double partial : toPartials(coefficients)) {
            if (!(Math.abs(partial) < 1)) {
                return false;
            }
        }
        return true;
    }
}
