package dev.kalmia.io.internal.modelfile;

import dev.kalmia.model.Prior;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The prior of a model file, whose entries may be parameters. The grids are empty unless it is stated. */
record PriorTemplate(Prior.Kind kind, MatrixEntries mean, MatrixEntries covariance) {
    private static final MatrixEntries NONE = MatrixEntries.ofVector("prior", List.of(), List.of());
    static final PriorTemplate DIFFUSE = new PriorTemplate(Prior.Kind.DIFFUSE, NONE, NONE);

    static PriorTemplate read(Node node, int states, Collection<String> parameters) {
        if (node.kind != Node.Kind.MAP) {
            if (!node.text.equals("diffuse") && !node.text.equals("stationary")) {
                throw node.mistake("prior must be diffuse, stationary, or the keys at, mean and covariance, but is "
                        + node.describe());
            }
            return node.text.equals("diffuse") ? DIFFUSE : new PriorTemplate(Prior.Kind.STATIONARY, NONE, NONE);
        }
        Map<String, Node> keys = node.map("prior", List.of("at", "mean", "covariance"));
        if (!keys.containsKey("at")) {
            throw node.mistake("the prior must say when it holds; add at: first_observation, or at:"
                    + " before_first_observation if the first row is predicted from it");
        }
        for (String needed : List.of("mean", "covariance")) {
            if (!keys.containsKey(needed)) {
                throw node.mistake("the prior's " + needed + " is missing, and has no default; give it");
            }
        }
        String at = node.placeOf("at").choice("the prior's at", "first_observation", "before_first_observation");
        Node means = node.placeOf("mean");
        List<Node> entries = means.kind == Node.Kind.LIST ? means.items : Collections.nCopies(states, means);
        MatrixEntries mean = MatrixEntries.ofVector("the prior's mean", entries, parameters);
        MatrixEntries covariance = MatrixEntries.ofCovariance(
                "the prior's covariance", node.placeOf("covariance"), entries.size(), parameters);
        refuseColumns(mean, means);
        refuseColumns(covariance, node.placeOf("covariance"));
        return new PriorTemplate(
                at.equals("first_observation") ? Prior.Kind.AT_FIRST_OBSERVATION : Prior.Kind.BEFORE_FIRST_OBSERVATION,
                mean,
                covariance);
    }

    private static void refuseColumns(MatrixEntries grid, Node place) {
        for (String[] row : grid.names) {
            for (String name : row) {
                if (name.startsWith("$")) {
                    throw place.mistake(
                            "the prior holds before the data, so it cannot read " + name + "; give a number");
                }
            }
        }
    }

    Prior at(Map<String, Double> values) {
        return switch (kind) {
            case DIFFUSE -> Prior.diffuse();
            case STATIONARY -> Prior.stationary();
            case AT_FIRST_OBSERVATION -> Prior.atFirstObservation(mean.at(values)[0], covariance.at(values));
            case BEFORE_FIRST_OBSERVATION -> Prior.beforeFirstObservation(mean.at(values)[0], covariance.at(values));
        };
    }
}
