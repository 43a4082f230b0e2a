package dev.kalmia.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A parametric model that checks its values and hands them to a function. */
final class FunctionModel implements ParametricModel {
    private final List<Parameter> parameters;
    private final List<String> names = new ArrayList<>();
    private final Function<double[], Model> function;

    FunctionModel(List<Parameter> parameters, Function<double[], Model> function) {
        this.parameters = List.copyOf(parameters);
        this.function = function;
        for (Parameter parameter : parameters) {
            if (names.contains(parameter.name())) {
                throw new ModelException(
                        "parameters", "two parameters are named " + parameter.name() + "; give each its own name");
            }
            names.add(parameter.name());
        }
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Model at(double... values) {
        if (values.length != parameters.size()) {
            throw new ModelException(
                    "parameters",
                    "the model has " + ModelChecks.count(names, "parameter") + ", but got "
                            + ModelChecks.count(values.length, "value") + "; give one for each, or fit the model");
        }
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = parameters.get(i);
            if (!(Double.isFinite(values[i]) && values[i] >= parameter.min() && values[i] <= parameter.max())) {
                throw new ModelException(
                        "parameters",
                        parameter.name() + " is " + values[i] + "; give a finite number from " + parameter.min()
                                + " to " + parameter.max());
            }
        }
        return function.apply(values.clone());
    }
}
