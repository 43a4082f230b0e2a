package dev.kalmia.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A family of models, one for each value of some named parameters. All have the same states, observations and inputs.
 * An implementation must be safe to call from several threads.
 */
public interface ParametricModel {
    /** Returns the unknowns, each with its own name. */
    List<Parameter> parameters();

    /**
     * Returns the model for values in the order of {@link #parameters()}.
     *
     * @throws ModelException if they make no model; a fit then looks elsewhere
     */
    Model at(double... values);

    /** Returns the model for values by name. Every parameter needs one, and other names are refused. */
    default Model at(Map<String, Double> values) {
        List<String> names = new ArrayList<>();
        double[] ordered = new double[parameters().size()];
        for (Parameter parameter : parameters()) {
            Double value = values.get(parameter.name());
            if (value == null) {
                throw new ModelException("parameters", parameter.name() + " has no value; give one, or fit the model");
            }
            ordered[names.size()] = value;
            names.add(parameter.name());
        }
        for (String name : values.keySet()) {
            if (!names.contains(name)) {
                throw new ModelException(
                        "parameters",
                        name + " is not a parameter: the model has " + ModelChecks.count(names, "parameter"));
            }
        }
        return at(ordered);
    }

    /** Returns the family that a function makes from values in the order of the parameters. */
    static ParametricModel of(List<Parameter> parameters, Function<double[], Model> function) {
        return new FunctionModel(parameters, function);
    }

    /** Starts a family from a model, some of whose entries are to be unknown. The others stay exactly as they are. */
    static Builder from(Model template) {
        return new Builder(template);
    }

    /** Puts parameters into a model's entries, counted from 0. One parameter may fill several. Not thread-safe. */
    final class Builder {
        private final Model template;
        private final List<Parameter> parameters = new ArrayList<>();
        private final List<OpenEntries.Entry> entries = new ArrayList<>();

        private Builder(Model template) {
            this.template = template;
        }

        /** Makes an entry of a matrix unknown. In a covariance the mirror entry follows. */
        public Builder entry(Coefficient coefficient, int row, int column, Parameter parameter) {
            return add(coefficient.key(), template.matrix(coefficient), row, column, parameter);
        }

        /** Makes a value of a stated prior's mean unknown. */
        public Builder priorMean(int state, Parameter parameter) {
            return add(OpenEntries.PRIOR_MEAN, new double[][] {template.prior().mean()}, 0, state, parameter);
        }

        /** Makes an entry of a stated prior's covariance unknown, with its mirror entry. */
        public Builder priorCovariance(int row, int column, Parameter parameter) {
            return add(OpenEntries.PRIOR_COVARIANCE, template.prior().covariance(), row, column, parameter);
        }

        private Builder add(String key, double[][] matrix, int row, int column, Parameter parameter) {
            if (row < 0 || row >= matrix.length || column < 0 || column >= matrix[row].length) {
                throw new ModelException(
                        "parameters",
                        key + " has no entry [" + row + "][" + column + "] for " + parameter.name()
                                + "; give the template any number in that place");
            }
            if (!parameters.contains(parameter)) {
                parameters.add(parameter);
            }
            entries.add(new OpenEntries.Entry(key, row, column, parameters.indexOf(parameter)));
            return this;
        }

        /** Returns the family, with its parameters in the order of their first use. */
        public ParametricModel build() {
            return of(parameters, new OpenEntries(template, entries));
        }
    }
}
