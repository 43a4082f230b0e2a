package dev.kalmia.io.internal.modelfile;

import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A file's matrices as a function of the parameters that have no value. */
final class MatrixFamily implements ParametricModel {
    private final ModelTemplate matrices;
    private final Map<String, Double> given;
    private final String[] observations;
    private final String[] angles;
    private final List<Parameter> parameters;

    MatrixFamily(ModelTemplate matrices, Variant variant, List<String> observations, List<String> angles) {
        this.observations = observations.toArray(new String[0]);
        this.matrices = matrices;
        this.given = variant.values();
        this.angles = angles.toArray(new String[0]);
        List<Parameter> free = new ArrayList<>();
        for (Map.Entry<String, Declared> entry : variant.parameters().entrySet()) {
            String name = entry.getKey();
            if (!entry.getValue().isGiven()) {
                free.add(matrices.unknown(name, entry.getValue()));
            }
        }
        parameters = List.copyOf(free);
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Model at(double... values) {
        Map<String, Double> all = new HashMap<>(given);
        for (int i = 0; i < parameters.size(); i++) {
            all.put(parameters.get(i).name(), values[i]);
        }
        return matrices.model(
                all,
                builder -> (observations.length == 0 ? builder : builder.observations(observations)).angles(angles));
    }

    /** Returns the model at the starting values. */
    Model sample() {
        try {
            return at(starts(1, 0));
        } catch (ModelException mistake) {
            // Beside a given covariance, an unknown variance must be large enough; and a formula may divide by 0.
            return at(starts(1e100, matrices.hasFormulas() ? 0.5 : 0));
        }
    }

    private double[] starts(double variance, double other) {
        double[] values = new double[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = parameters.get(i);
            double min = parameter.min();
            double max = parameter.max();
            double usual = Double.isFinite(max - min)
                    ? (min + max) / 2
                    : Math.max(min, Math.min(max, matrices.isVariance(parameter.name()) ? variance : other));
            values[i] = parameter.start().orElse(usual);
        }
        return values;
    }
}
