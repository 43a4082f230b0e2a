package dev.kalmia.internal.recipe;

import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A seasonal ARIMA process. The first states are diffuse and undo the differences: the last value, its last differences,
 * and a period of past values for each seasonal difference. The rest are a stationary ARMA process in Harvey's form.
 *
 * <p>State space form: Durbin and Koopman (2012), section 3.4.
 */
public record Arima(int p, int d, int q, int seasonalP, int seasonalD, int seasonalQ, int period) implements Component {
    public Arima {
        if ((p | d | q | seasonalP | seasonalD | seasonalQ) < 0) {
            throw RecipeText.mistake("arima has a negative order; give whole numbers from 0");
        }
        if (period < 2 && (seasonalP | seasonalD | seasonalQ) != 0) {
            throw RecipeText.mistake("arima has seasonal terms with the period " + period + "; give 2 steps or more");
        }
        double states = d + (double) period * seasonalD;
        states += Math.max(p + (double) period * seasonalP, q + (double) period * seasonalQ + 1);
        if (states > Composition.MOST_STATES) {
            throw RecipeText.mistake("arima would need " + (long) states + " states, and the limit is "
                    + Composition.MOST_STATES + "; lower its orders, or describe a long period by harmonics");
        }
    }

    @Override
    public String text() {
        String plain = "arima:" + p + "," + d + "," + q;
        return (seasonalP | seasonalD | seasonalQ) == 0
                ? plain
                : plain + ":" + seasonalP + "," + seasonalD + "," + seasonalQ + "," + period;
    }

    /** Returns the number of values that differencing uses up. */
    public int lagCount() {
        return d + period * seasonalD;
    }

    private int armaSize() {
        return Math.max(p + period * seasonalP, q + period * seasonalQ + 1);
    }

    @Override
    public List<String> states() {
        List<String> states = numbered("arima_lag", lagCount());
        states.addAll(numbered("arima_state", armaSize()));
        return states;
    }

    /** Returns the autoregressive, moving-average and the two seasonal polynomials, in the parameters' order. */
    public List<LagPolynomial> polynomials() {
        return List.of(
                new LagPolynomial(numbered("ar", p), 1),
                new LagPolynomial(numbered("ma", q), -1),
                new LagPolynomial(numbered("seasonal_ar", seasonalP), 1),
                new LagPolynomial(numbered("seasonal_ma", seasonalQ), -1));
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        for (LagPolynomial polynomial : polynomials()) {
            for (String name : polynomial.names()) {
                parameters.add(Parameter.named(name));
            }
        }
        parameters.add(Parameter.variance("arima_variance"));
        return parameters;
    }

    private static List<String> numbered(String prefix, int count) {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            names.add(prefix + i);
        }
        return names;
    }

    @Override
    public List<Part> parts() {
        return List.of(new Part("arima", summed(0)));
    }

    /** Returns the states that add up to the process after so many differences, the ordinary ones coming first. */
    private int[] summed(int differences) {
        int[] states = new int[d + seasonalD - differences + 1];
        for (int level = differences; level < d + seasonalD; level++) {
            states[level - differences] = level < d ? level : d + (level - d + 1) * period - 1;
        }
        states[states.length - 1] = lagCount();
        return states;
    }

    @Override
    public Timing timing() {
        return Timing.STEPS;
    }

    @Override
    public void write(double[] values, Block block) {
        writeSums(block);
        int seasonal = p + q;
        double[] ar = product(stationary(values, 0, p), stationary(values, seasonal, seasonalP), -1);
        double[] ma = product(
                Arrays.copyOfRange(values, p, seasonal),
                Arrays.copyOfRange(values, seasonal + seasonalP, values.length - 1),
                1);
        int first = lagCount();
        for (int i = 0; i < armaSize(); i++) {
            block.motion(first + i, first, 0.0 - ar[i + 1]);
            if (i > 0) {
                block.motion(first + i - 1, first + i, 1);
            }
            for (int j = 0; j <= i; j++) {
                block.noise(first + i, first + j, ma[i] * ma[j] + 0.0);
            }
        }
        // Solved for a unit variance, so that its rounding is the same whatever the data's scale.
        block.stationaryFrom(first);
        block.scaleUncertaintyFrom(first, values[values.length - 1]);
    }

    private void writeSums(Block block) {
        for (int state : summed(0)) {
            block.observe(state, 1);
        }
        for (int level = 0; level < d + seasonalD; level++) {
            int newest = level < d ? level : d + (level - d) * period;
            for (int state : summed(level)) {
                block.motion(newest, state, 1);
            }
            for (int lag = 1; level >= d && lag < period; lag++) {
                block.motion(newest + lag, newest + lag - 1, 1);
            }
        }
    }

    private static double[] stationary(double[] values, int from, int count) {
        double[] coefficients = Arrays.copyOfRange(values, from, from + count);
        if (!new LagPolynomial(List.of(), 1).isStable(coefficients)) {
            throw new ModelException(
                    "parameters",
                    "the autoregressive terms " + Arrays.toString(coefficients) + " are not stationary; make them"
                            + " smaller, or take one more difference");
        }
        return coefficients;
    }

    /** Multiplies 1 + sign (a₁ L + …) by 1 + sign (b₁ L^period + …). */
    private double[] product(double[] ordinary, double[] seasonal, int sign) {
        double[] product = new double[armaSize() + 1];
        for (int i = 0; i <= ordinary.length; i++) {
            for (int j = 0; j <= seasonal.length; j++) {
                product[i + j * period] +=
                        (i == 0 ? 1 : sign * ordinary[i - 1]) * (j == 0 ? 1 : sign * seasonal[j - 1]);
            }
        }
        return product;
    }
}
