package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.formula.FormulaMistake;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The matrices and formulas of a model file, which make a model once its parameters have values. Immutable. */
public final class MatrixTemplate extends ModelTemplate {
    private static final int MAX_STATES = 1000;

    final Map<Coefficient, MatrixEntries> grids = new EnumMap<>(Coefficient.class);
    final List<String> states;
    final List<String> observations;
    final List<String> inputs;
    final @Nullable DynamicsLead lead;
    final @Nullable PriorTemplate prior;

    final FormulaTemplate formulas;

    /** The parameters that formulas read, where the others stand alone in entries. */
    private final Set<String> readByFormulas = new LinkedHashSet<>();

    MatrixTemplate(Node root, Collection<String> parameters) {
        formulas = new FormulaTemplate(root);
        String motion = root.entries.containsKey("drift") ? "drift" : "transition";
        states = names(root, "states", motion);
        observations = names(root, "observations", "observation");
        inputs = names(root, "inputs", "");
        List<String> rows = orNumbered(root, states, "states", motion);
        List<String> sensors = orNumbered(root, observations, "observations", "observation");
        List<String> others = new ArrayList<>(rows);
        others.addAll(formulas.definition.namesUnder(Formula.LET));
        others.addAll(formulas.definition.namesUnder(Formula.NOISE));
        Vocabulary words = new Vocabulary(parameters, others, FormulaTemplate.isUsedBy(root));
        for (Coefficient coefficient : Coefficient.values()) {
            String key = coefficient.key();
            Node node = root.entries.get(key);
            if (node == null) {
                continue;
            }
            if (node.kind == Node.Kind.MAP && FormulaTemplate.NAMED.contains(key)) {
                if (node.entries.isEmpty() && coefficient != Coefficient.OBSERVATION) {
                    grids.put(coefficient, MatrixEntries.ofDiagonal(rows.size(), key.equals("drift") ? 0 : 1));
                }
                continue;
            }
            MatrixEntries grid = isCovariance(coefficient)
                    ? MatrixEntries.ofCovariance(
                            key, node, coefficient == Coefficient.OBSERVATION_COVARIANCE ? sensors : rows, words)
                    : MatrixEntries.ofMatrix(key, node, words);
            place(key, grid);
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
        prior = priorNode == null ? null : PriorTemplate.read(priorNode, rows, words);
        if (prior != null) {
            place(Formula.PRIOR_MEAN, prior.mean());
            place(Formula.PRIOR_COVARIANCE, prior.covariance());
        }
        for (String parameter : parameters) {
            boolean isRead = formulas.mentions(parameter);
            for (MatrixEntries grid : allGrids()) {
                isRead |= grid.formulasMention(parameter);
            }
            if (isRead) {
                readByFormulas.add(parameter);
            }
        }
    }

    private void place(String key, MatrixEntries grid) {
        for (MatrixEntries.Cell cell : grid.formulas) {
            formulas.places.put(new Formula(key, "", cell.row(), cell.column(), "").place(), cell.place());
        }
    }

    private List<MatrixEntries> allGrids() {
        List<MatrixEntries> all = new ArrayList<>(grids.values());
        all.addAll(prior == null ? List.of() : List.of(prior.mean(), prior.covariance()));
        return all;
    }

    /** Tells whether the file says anything that format 1 cannot. */
    @Override
    boolean hasFormulas() {
        return !formulas.places.isEmpty() || !formulas.definition.isEmpty();
    }

    /** Returns a mistake in a formula at its line and column, or null if it is not one. */
    @Override
    @Nullable
    KalmiaException placed(ModelException mistake) {
        if (mistake.getCause() instanceof FormulaMistake cause && formulas.places.containsKey(cause.place)) {
            return formulas.places
                    .get(cause.place)
                    .mistakeAt(cause.at, "in " + cause.place + ", " + cause.getMessage());
        }
        return null;
    }

    /** Without a list of its own, a map of formulas gives the names. */
    private static List<String> names(Node root, String key, String mapKey) {
        if (root.entries.containsKey(key)) {
            return root.placeOf(key).words(key);
        }
        return FormulaTemplate.isMap(root, mapKey)
                ? List.copyOf(root.placeOf(mapKey).entries.keySet())
                : List.of();
    }

    private static List<String> orNumbered(Node root, List<String> names, String namesKey, String matrixKey) {
        String key = names.isEmpty() ? matrixKey : namesKey;
        int size = names.isEmpty() ? root.placeOf(key).oneOrMany().size() : names.size();
        requireWithinLimit(size, key, root.placeOf(key));
        return names.isEmpty() ? numbered(namesKey.equals("states") ? "x" : "y", size) : names;
    }

    static List<String> numbered(String prefix, int count) {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            names.add(prefix.concat(Integer.toString(i)));
        }
        return names;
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

    @Override
    boolean mentions(String parameter) {
        for (MatrixEntries grid : allGrids()) {
            if (grid.mentions(parameter)) {
                return true;
            }
        }
        return readByFormulas.contains(parameter);
    }

    /** Tells whether a parameter stands on the diagonal of a covariance. */
    @Override
    public boolean isVariance(String parameter) {
        for (Map.Entry<Coefficient, MatrixEntries> entry : grids.entrySet()) {
            if (isCovariance(entry.getKey()) && entry.getValue().hasOnDiagonal(parameter)) {
                return true;
            }
        }
        return formulas.isVariance(parameter)
                || (prior != null && prior.covariance().hasOnDiagonal(parameter));
    }

    @Override
    boolean hasPrior() {
        return prior != null;
    }

    @Override
    Model model(Map<String, Double> values, UnaryOperator<Model.Builder> completion) {
        return completion.apply(builder(values)).build();
    }

    @Override
    public void write(ModelText text) {
        text.matrices(this);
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
            for (MatrixEntries.Cell cell : grid.formulas) {
                builder.formula(entry.getKey(), cell.row(), cell.column(), cell.text());
            }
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
        if (prior != null) {
            prior.addTo(builder, values);
        }
        formulas.addTo(builder);
        for (String parameter : readByFormulas) {
            builder.parameter(parameter, Objects.requireNonNull(values.get(parameter)));
        }
        return builder;
    }
}
