package dev.kalmia.io.internal.modelfile;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The matrices of a model file, which make a model once its parameters have values. Immutable. */
public final class MatrixTemplate {
    private static final int MAX_STATES = 1000;

    final Map<Coefficient, MatrixEntries> grids = new EnumMap<>(Coefficient.class);
    final List<String> states;
    final List<String> observations;
    final List<String> inputs;
    final @Nullable DynamicsLead lead;
    final @Nullable PriorTemplate prior;

    MatrixTemplate(Node root, Collection<String> parameters) {
        states = names(root, "states");
        observations = names(root, "observations");
        inputs = names(root, "inputs");
        int n = size(root, states, "states", root.entries.containsKey("drift") ? "drift" : "transition");
        int m = size(root, observations, "observations", "observation");
        for (Coefficient coefficient : Coefficient.values()) {
            Node node = root.entries.get(coefficient.key());
            if (node == null) {
                continue;
            }
            MatrixEntries grid = isCovariance(coefficient)
                    ? MatrixEntries.ofCovariance(
                            coefficient.key(),
                            node,
                            coefficient == Coefficient.OBSERVATION_COVARIANCE ? m : n,
                            parameters)
                    : MatrixEntries.ofMatrix(coefficient.key(), node, parameters);
            // A plain 0 says that an optional matrix is absent, whatever its shape would be.
            if (!(isOptional(coefficient) && grid.isZero())) {
                grids.put(coefficient, grid);
            }
        }
        Node leadNode = root.entries.get("dynamics_lead");
        lead = leadNode == null
                ? null
                : DynamicsLead.valueOf(leadNode.choice("dynamics_lead", "to_next_row", "into_this_row")
                        .toUpperCase(Locale.ROOT));
        Node priorNode = root.entries.get("prior");
        prior = priorNode == null ? null : PriorTemplate.read(priorNode, n, parameters);
    }

    private static List<String> names(Node root, String key) {
        return root.entries.containsKey(key) ? root.placeOf(key).words(key) : List.of();
    }

    private static int size(Node root, List<String> names, String namesKey, String matrixKey) {
        String key = names.isEmpty() ? matrixKey : namesKey;
        int size = root.placeOf(key).oneOrMany().size();
        requireWithinLimit(size, key, root.placeOf(key));
        return size;
    }

    static void requireWithinLimit(int size, String key, Node place) {
        if (size > MAX_STATES) {
            throw place.mistake(key + " has " + size + " entries, but the limit is " + MAX_STATES
                    + " states or observations; split the model");
        }
    }

    static boolean isCovariance(Coefficient coefficient) {
        return coefficient == Coefficient.PROCESS_COVARIANCE
                || coefficient == Coefficient.OBSERVATION_COVARIANCE
                || coefficient == Coefficient.DIFFUSION;
    }

    static boolean isOptional(Coefficient coefficient) {
        return coefficient == Coefficient.INPUT_GAIN
                || coefficient == Coefficient.FEEDTHROUGH
                || coefficient == Coefficient.CROSS_COVARIANCE;
    }

    boolean mentions(String parameter) {
        for (MatrixEntries grid : grids.values()) {
            if (grid.mentions(parameter)) {
                return true;
            }
        }
        return prior != null
                && (prior.mean().mentions(parameter) || prior.covariance().mentions(parameter));
    }

    /** Tells whether a parameter stands on the diagonal of a covariance. */
    public boolean isVariance(String parameter) {
        for (Map.Entry<Coefficient, MatrixEntries> entry : grids.entrySet()) {
            if (isCovariance(entry.getKey()) && entry.getValue().hasOnDiagonal(parameter)) {
                return true;
            }
        }
        return prior != null && prior.covariance().hasOnDiagonal(parameter);
    }

    /** Returns a builder that holds all that the file gives. */
    public Model.Builder builder(Map<String, Double> values) {
        Model.Builder builder = Model.builder();
        if (!states.isEmpty()) {
            builder.states(states.toArray(new String[0]));
        }
        if (!observations.isEmpty()) {
            builder.observations(observations.toArray(new String[0]));
        }
        if (!inputs.isEmpty()) {
            builder.inputs(inputs.toArray(new String[0]));
        }
        for (Map.Entry<Coefficient, MatrixEntries> entry : grids.entrySet()) {
            MatrixEntries grid = entry.getValue();
            builder.matrix(entry.getKey(), grid.at(values));
            for (int i = 0; i < grid.names.length; i++) {
                for (int j = 0; j < grid.names[i].length; j++) {
                    if (grid.readsColumn(i, j)) {
                        builder.varying(entry.getKey(), i, j, grid.names[i][j].substring(1));
                    }
                }
            }
        }
        if (lead != null) {
            builder.dynamicsLead(lead);
        }
        return prior == null ? builder : builder.prior(prior.at(values));
    }
}
