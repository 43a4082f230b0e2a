package dev.kalmia.model;

import static dev.kalmia.model.Coefficient.DIFFUSION;
import static dev.kalmia.model.Coefficient.DRIFT;
import static dev.kalmia.model.Coefficient.FEEDTHROUGH;
import static dev.kalmia.model.Coefficient.INPUT_GAIN;
import static dev.kalmia.model.Coefficient.OBSERVATION;
import static dev.kalmia.model.Coefficient.OBSERVATION_COVARIANCE;
import static dev.kalmia.model.Coefficient.PROCESS_COVARIANCE;
import static dev.kalmia.model.Coefficient.TRANSITION;

import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.internal.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of a model as they were given, and the step from those to names and matrices of agreeing shapes. */
final class ModelDraft {
    final Map<Coefficient, double[][]> matrices = new EnumMap<>(Coefficient.class);
    final List<VaryingEntry> varying = new ArrayList<>();
    final Definition definition = new Definition();

    /** The formulas whose values are not in the matrices. */
    final List<Formula> open = new ArrayList<>();

    List<String> formulaInputs = List.of();

    @Nullable
    List<String> states;

    @Nullable
    List<String> observations;

    @Nullable
    List<String> inputs;

    List<String> angles = List.of();

    @Nullable
    DynamicsLead lead;

    @Nullable
    Prior prior;

    /** Returns a draft that can be completed without changing this one. */
    ModelDraft copy() {
        ModelDraft copy = new ModelDraft();
        for (Map.Entry<Coefficient, double[][]> matrix : matrices.entrySet()) {
            copy.matrices.put(matrix.getKey(), Matrices.copy(matrix.getValue()));
        }
        copy.varying.addAll(varying);
        copy.definition.addAll(definition);
        copy.states = states;
        copy.observations = observations;
        copy.inputs = inputs;
        copy.angles = angles;
        copy.lead = lead;
        copy.prior = prior;
        return copy;
    }

    /** Gives an entry a formula, and in a covariance its mirror too. */
    @SuppressWarnings("ArgumentSelectionDefectChecker")
    void putEntry(String key, boolean mirrored, int row, int column, String formula) {
        definition.put(new Formula(key, "", row, column, formula));
        if (mirrored) {
            definition.put(new Formula(key, "", column, row, formula));
        }
    }

    @SuppressWarnings("ArgumentSelectionDefectChecker")
    void vary(VaryingEntry entry) {
        replace(entry);
        if (entry.coefficient().isCovariance()) {
            replace(new VaryingEntry(entry.coefficient(), entry.column(), entry.row(), entry.input()));
        }
    }

    private void replace(VaryingEntry entry) {
        varying.removeIf(old ->
                old.coefficient() == entry.coefficient() && old.row() == entry.row() && old.column() == entry.column());
        varying.add(entry);
    }

    void requireParts() {
        boolean continuous = matrices.containsKey(DRIFT) || matrices.containsKey(DIFFUSION);
        if (continuous && (matrices.containsKey(TRANSITION) || matrices.containsKey(PROCESS_COVARIANCE))) {
            throw new ModelException(
                    (matrices.containsKey(DRIFT) ? DRIFT : DIFFUSION).key(),
                    "give either transition and process_covariance (one step a row), or drift and diffusion"
                            + " (continuous time), not a mix");
        }
        for (Coefficient needed : List.of(
                continuous ? DRIFT : TRANSITION,
                continuous ? DIFFUSION : PROCESS_COVARIANCE,
                OBSERVATION,
                OBSERVATION_COVARIANCE)) {
            if (rowCount(needed) == 0) {
                throw new ModelException(needed.key(), needed.key() + " is missing, and has no default; give it");
            }
        }
        for (VaryingEntry entry : varying) {
            double[][] matrix = matrices.getOrDefault(entry.coefficient(), new double[0][]);
            int row = entry.row();
            if (row < 0 || row >= matrix.length || entry.column() < 0 || entry.column() >= matrix[row].length) {
                String key = entry.coefficient().key();
                throw new ModelException(
                        key,
                        key + " has no entry [" + row + "][" + entry.column() + "] for " + entry.input()
                                + " to vary; give the matrix, with any number in that place");
            }
        }
    }

    Prior requirePrior() {
        if (prior == null) {
            throw new ModelException(
                    "prior", "the prior is missing, and has no default; if nothing is known, make it diffuse");
        }
        return prior;
    }

    List<String> stateNames() {
        return names("states", states, "x", rowCount(matrices.containsKey(DRIFT) ? DRIFT : TRANSITION));
    }

    List<String> observationNames() {
        return names("observations", observations, "y", rowCount(OBSERVATION));
    }

    List<String> declaredInputs() {
        double[][] gain =
                matrices.getOrDefault(matrices.containsKey(INPUT_GAIN) ? INPUT_GAIN : FEEDTHROUGH, new double[0][]);
        return names("inputs", inputs, "u", gain.length == 0 ? 0 : gain[0].length);
    }

    List<String> inputNames() {
        Set<String> all = new LinkedHashSet<>(declaredInputs());
        for (VaryingEntry entry : varying) {
            all.add(entry.input());
        }
        all.addAll(formulaInputs);
        return List.copyOf(all);
    }

    List<String> angleNames() {
        List<String> known = observationNames();
        for (String angle : angles) {
            if (!known.contains(angle)) {
                throw new ModelException(
                        "angles",
                        "angles names " + angle + ", but the model has " + ModelChecks.count(known, "observation"));
            }
        }
        return angles;
    }

    private int rowCount(Coefficient coefficient) {
        return matrices.getOrDefault(coefficient, new double[0][]).length;
    }

    private static List<String> names(String key, @Nullable List<String> given, String prefix, int count) {
        if (given == null) {
            String[] numbered = new String[count];
            for (int i = 0; i < count; i++) {
                numbered[i] = prefix + (i + 1);
            }
            return List.of(numbered);
        }
        Set<String> seen = new HashSet<>();
        for (String name : given) {
            if (name.isBlank() || !seen.add(name)) {
                throw new ModelException(
                        key, key + " has an empty or repeated name, '" + name + "'; give each its own");
            }
        }
        return given;
    }

    static <T> T rows(Coefficient coefficient, T states, T observations) {
        return coefficient.movesState() ? states : observations;
    }

    static <T> T columns(Coefficient coefficient, T states, T observations, T inputs) {
        return switch (coefficient) {
            case INPUT_GAIN, FEEDTHROUGH -> inputs;
            case OBSERVATION_COVARIANCE, CROSS_COVARIANCE -> observations;
            default -> states;
        };
    }

    Map<Coefficient, double[][]> checkedMatrices() {
        Map<Coefficient, double[][]> checked = new EnumMap<>(Coefficient.class);
        List<String> stateNames = stateNames();
        List<String> observationNames = observationNames();
        for (Map.Entry<Coefficient, double[][]> given : matrices.entrySet()) {
            Coefficient coefficient = given.getKey();
            double[][] matrix = Matrices.copy(given.getValue());
            String rowNoun = rows(coefficient, "state", "observation");
            requireSize(coefficient, matrix.length, "row", rows(coefficient, stateNames, observationNames), rowNoun);
            List<String> columns = columns(coefficient, stateNames, observationNames, declaredInputs());
            String columnNoun = columns(coefficient, "state", "observation", "input");
            for (int i = 0; i < matrix.length; i++) {
                requireSize(coefficient, matrix[i].length, "column", columns, columnNoun);
                if (coefficient == INPUT_GAIN || coefficient == FEEDTHROUGH) {
                    matrix[i] = Arrays.copyOf(matrix[i], inputNames().size());
                }
            }
            checkValues(coefficient, matrix);
            checked.put(coefficient, matrix);
        }
        return checked;
    }

    private static void requireSize(Coefficient coefficient, int size, String side, List<String> names, String noun) {
        if (size != names.size()) {
            throw new ModelException(
                    coefficient.key(),
                    coefficient.key() + " has " + ModelChecks.count(size, side) + ", but the model has "
                            + ModelChecks.count(names, noun) + "; give one " + side + " for each");
        }
    }

    private void checkValues(Coefficient coefficient, double[][] matrix) {
        List<Integer> openRows = new ArrayList<>();
        for (VaryingEntry entry : varying) {
            if (entry.coefficient() == coefficient) {
                matrix[entry.row()][entry.column()] = 0;
                openRows.add(entry.row());
            }
        }
        for (Formula formula : open) {
            if (formula.isEntry() && formula.key().equals(coefficient.key())) {
                matrix[formula.row()][formula.column()] = 0;
                openRows.add(formula.row());
            }
        }
        MatrixChecks.requireFinite(coefficient.key(), coefficient.key(), matrix);
        if (coefficient.isCovariance()) {
            // The part that does not vary must be a covariance by itself; the whole is checked on each row.
            double[][] fixed = Matrices.copy(matrix);
            for (int row : openRows) {
                for (int j = 0; j < fixed.length; j++) {
                    fixed[row][j] = 0;
                    fixed[j][row] = 0;
                }
            }
            MatrixChecks.requireCovariance(coefficient.key(), coefficient.key(), fixed);
            if (openRows.isEmpty()) {
                Covariances.symmetrise(matrix);
            }
        }
    }
}
