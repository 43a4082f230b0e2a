package dev.kalmia.oracle;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.model.VaryingEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A problem said in other words: its states and sensors in other units, or its sensors in another order. */
public record Rewritten(Model model, Series series) {
    /** One side of a matrix: new index i is old index {@code from[i]}, times {@code factor[i]}. */
    private static final class Axis {
        final int[] from;
        final double[] factor;

        Axis(int[] from, double[] factor) {
            this.from = from;
            this.factor = factor;
        }

        static Axis same(int size) {
            return new Axis(IntStream.range(0, size).toArray(), ones(size));
        }

        Axis inverse() {
            return new Axis(from, Arrays.stream(factor).map(value -> 1 / value).toArray());
        }

        int placeOf(int old) {
            return Arrays.stream(from).boxed().toList().indexOf(old);
        }
    }

    /** Multiplies each state and each observation by its own factor. */
    public static Rewritten scaled(Problem problem, double[] stateFactors, double[] observationFactors) {
        return rewrite(
                problem,
                new Axis(Axis.same(stateFactors.length).from, stateFactors),
                new Axis(Axis.same(observationFactors.length).from, observationFactors));
    }

    /** Lists the sensors in a new order. */
    public static Rewritten reordered(Problem problem, int[] order) {
        return rewrite(problem, Axis.same(problem.model().stateCount()), new Axis(order, ones(order.length)));
    }

    private static Rewritten rewrite(Problem problem, Axis states, Axis sensors) {
        Model model = problem.model();
        Series series = problem.series();
        Model.Builder builder = Model.builder().inputs(model.inputNames().toArray(String[]::new));
        model.dynamicsLead().ifPresent(builder::dynamicsLead);
        List<double[]> inputs = new ArrayList<>();
        for (int k = 0; k < model.inputCount(); k++) {
            inputs.add(input(series, k, 1));
        }
        for (Coefficient coefficient : Coefficient.values()) {
            if (!model.isContinuous() && (coefficient == Coefficient.DRIFT || coefficient == Coefficient.DIFFUSION)) {
                continue;
            }
            if (model.isContinuous()
                    && (coefficient == Coefficient.TRANSITION || coefficient == Coefficient.PROCESS_COVARIANCE)) {
                continue;
            }
            Axis down = switch (coefficient) {
                case OBSERVATION, FEEDTHROUGH, OBSERVATION_COVARIANCE -> sensors;
                default -> states;
            };
            Axis across = switch (coefficient) {
                case TRANSITION, DRIFT, OBSERVATION -> states.inverse();
                case PROCESS_COVARIANCE, DIFFUSION -> states;
                case OBSERVATION_COVARIANCE, CROSS_COVARIANCE -> sensors;
                case INPUT_GAIN, FEEDTHROUGH -> Axis.same(model.inputCount());
            };
            builder.matrix(coefficient, rewrite(model.matrix(coefficient), down, across));
            for (VaryingEntry entry : model.varyingEntries()) {
                if (entry.coefficient() == coefficient) {
                    int i = down.placeOf(entry.row());
                    int j = across.placeOf(entry.column());
                    int k = model.inputNames().indexOf(entry.input());
                    builder.varying(coefficient, i, j, entry.input());
                    inputs.set(k, input(series, k, down.factor[i] * across.factor[j]));
                }
            }
        }
        double[][] values =
                IntStream.range(0, problem.rows()).mapToObj(problem::values).toArray(double[][]::new);
        return new Rewritten(
                builder.prior(rewrite(model.prior(), states)).build(),
                problem.withValues(rewrite(values, Axis.same(values.length), sensors))
                        .withInputColumns(inputs.toArray(double[][]::new)));
    }

    private static Prior rewrite(Prior prior, Axis states) {
        if (prior.mean().length == 0) {
            return prior;
        }
        double[] mean = rewrite(new double[][] {prior.mean()}, Axis.same(1), states)[0];
        double[][] covariance = rewrite(prior.covariance(), states, states);
        return prior.kind() == Prior.Kind.AT_FIRST_OBSERVATION
                ? Prior.atFirstObservation(mean, covariance)
                : Prior.beforeFirstObservation(mean, covariance);
    }

    private static double[][] rewrite(double[][] matrix, Axis down, Axis across) {
        double[][] rewritten = new double[down.from.length][across.from.length];
        for (int i = 0; i < rewritten.length; i++) {
            for (int j = 0; j < rewritten[i].length; j++) {
                rewritten[i][j] = matrix[down.from[i]][across.from[j]] * (down.factor[i] * across.factor[j]);
            }
        }
        return rewritten;
    }

    private static double[] input(Series series, int input, double factor) {
        return IntStream.range(0, series.rowCount())
                .mapToDouble(row -> series.input(row, input) * factor)
                .toArray();
    }

    private static double[] ones(int size) {
        return IntStream.range(0, size).mapToDouble(i -> 1).toArray();
    }
}
