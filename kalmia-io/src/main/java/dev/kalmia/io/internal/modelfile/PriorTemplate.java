package dev.kalmia.io.internal.modelfile;

import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The prior of a model file, whose entries may be parameters. The grids are empty unless it is stated. */
record PriorTemplate(Prior.Kind kind, MatrixEntries mean, MatrixEntries covariance) {
    private static final MatrixEntries NONE =
            MatrixEntries.ofVector("prior", List.of(), new Vocabulary(List.of(), List.of(), false));
    static final PriorTemplate DIFFUSE = new PriorTemplate(Prior.Kind.DIFFUSE, NONE, NONE);

    static PriorTemplate read(Node node, List<String> states, Vocabulary words) {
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
        List<Node> entries = switch (means.kind) {
            case LIST -> means.items;
            case MAP -> MatrixEntries.byName(Formula.PRIOR_MEAN, means, states);
            case SCALAR -> Collections.nCopies(states.size(), means);
        };
        MatrixEntries mean = MatrixEntries.ofVector(Formula.PRIOR_MEAN, entries, words);
        MatrixEntries covariance = MatrixEntries.ofCovariance(
                Formula.PRIOR_COVARIANCE,
                node.placeOf("covariance"),
                entries.size() == states.size() ? states : MatrixTemplate.numbered("x", entries.size()),
                words);
        mean.readColumnsAsFormulas(means);
        covariance.readColumnsAsFormulas(node.placeOf("covariance"));
        return new PriorTemplate(
                at.equals("first_observation") ? Prior.Kind.AT_FIRST_OBSERVATION : Prior.Kind.BEFORE_FIRST_OBSERVATION,
                mean,
                covariance);
    }

    void addTo(Model.Builder builder, Map<String, Double> values) {
        double[][] numbers = covariance.at(values);
        for (MatrixEntries.Cell cell : mean.formulas) {
            builder.priorMean(cell.column(), cell.text());
        }
        // Until its formulas have values, the numbers beside them make no covariance, so they wait as formulas too.
        for (int i = 0; !covariance.formulas.isEmpty() && i < numbers.length; i++) {
            for (int j = 0; j < numbers[i].length; j++) {
                if (i != j && numbers[i][j] != 0) {
                    builder.priorCovariance(i, j, SavedState.exact(numbers[i][j]));
                    numbers[i][j] = 0;
                }
            }
        }
        for (MatrixEntries.Cell cell : covariance.formulas) {
            builder.priorCovariance(cell.row(), cell.column(), cell.text());
        }
        builder.prior(at(mean.at(values)[0], numbers));
    }

    private Prior at(double[] means, double[][] numbers) {
        return switch (kind) {
            case DIFFUSE -> Prior.diffuse();
            case STATIONARY -> Prior.stationary();
            case AT_FIRST_OBSERVATION -> Prior.atFirstObservation(means, numbers);
            case BEFORE_FIRST_OBSERVATION -> Prior.beforeFirstObservation(means, numbers);
        };
    }
}
