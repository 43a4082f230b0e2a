package dev.kalmia.model;

import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.EquationChecks;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.formula.FormulaParser;
import dev.kalmia.internal.formula.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Completes a draft that has formulas. Each part gets a matrix, if only of zeros, so that the checks of names and shapes
 * serve every model. An entry that is the same on every row becomes its number, so a model whose only formulas are such
 * entries is linear.
 */
final class FormulaDraft {
    private final ModelDraft draft;
    private final Definition definition;

    private FormulaDraft(ModelDraft draft) {
        this.draft = draft;
        definition = draft.definition;
    }

    /** Changes the draft, and returns its equations, or null if it has turned out linear. */
    static @Nullable Equations complete(ModelDraft draft) {
        return new FormulaDraft(draft).complete();
    }

    private @Nullable Equations complete() {
        fillIn();
        draft.requireParts();
        checkNames();
        Equations equations = parse();
        EquationChecks.checkVariables(equations);
        draft.formulaInputs = equations.inputs;
        if (fold(equations) && !definition.needsMoreThanFormulas()) {
            return null;
        }
        if (draft.matrices.containsKey(Coefficient.CROSS_COVARIANCE)) {
            throw new ModelException(
                    "cross_covariance", "cross_covariance is defined only for a model of matrices; remove it");
        }
        if (Math.max(equations.stateCount() + equations.noises.roots.length, equations.sensors.roots.length)
                        > Equations.MAX_STATES
                || equations.terms.expandedSize() > FormulaParser.MAX_SIZE) {
            throw new ModelException(
                    "states",
                    "a nonlinear model may have " + Equations.MAX_STATES + " states and noises, as many observations,"
                            + " and " + FormulaParser.MAX_SIZE + " operations with their slopes; split the model");
        }
        if (draft.requirePrior().kind() == Prior.Kind.STATIONARY) {
            equations = new Equations(definition, base(stationary(equations)));
        }
        EquationChecks.checkDiffuse(equations);
        return equations;
    }

    private boolean has(Coefficient coefficient) {
        return draft.matrices.containsKey(coefficient)
                || !definition.under(coefficient.key()).isEmpty();
    }

    private void fillIn() {
        boolean drifts = has(Coefficient.DRIFT);
        Coefficient motion = drifts ? Coefficient.DRIFT : Coefficient.TRANSITION;
        draft.states = names(draft.states, motion, definition.transition != null, "states");
        draft.observations =
                names(draft.observations, Coefficient.OBSERVATION, definition.observation != null, "observations");
        List<Coefficient> implied = new ArrayList<>();
        if (definition.transition != null) {
            implied.add(Coefficient.TRANSITION);
        }
        if (definition.observation != null) {
            implied.add(Coefficient.OBSERVATION);
        } else if (!draft.matrices.containsKey(Coefficient.OBSERVATION)) {
            requireEachObservation();
        }
        if (!definition.under(Formula.NOISE).isEmpty()) {
            implied.add(drifts ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE);
        }
        for (Coefficient coefficient : Coefficient.values()) {
            if (!draft.matrices.containsKey(coefficient) && (has(coefficient) || implied.contains(coefficient))) {
                draft.matrices.put(coefficient, blank(coefficient));
            }
        }
    }

    private @Nullable List<String> names(@Nullable List<String> given, Coefficient part, boolean isLambda, String key) {
        List<String> named = definition.namesUnder(part.key());
        if (isLambda && (given == null || !definition.under(part.key()).isEmpty())) {
            throw new ModelException(
                    part.key(),
                    "with a lambda for the " + part.key() + ", name the " + key + ", and give it no formula");
        }
        return given != null || named.isEmpty() || draft.matrices.containsKey(part) ? given : List.copyOf(named);
    }

    private void requireEachObservation() {
        List<String> named = definition.namesUnder("observation");
        for (String name : draft.observationNames()) {
            if (!named.isEmpty() && !named.contains(name)) {
                throw new ModelException(
                        "observation",
                        "observation has no formula for " + name + ", only for " + String.join(", ", named));
            }
        }
    }

    /** A state that a transition's formulas do not name stays as it is. */
    private double[][] blank(Coefficient coefficient) {
        List<String> states = draft.stateNames();
        List<String> observations = draft.observationNames();
        double[][] matrix =
                new double[ModelDraft.rows(coefficient, states, observations).size()]
                        [ModelDraft.columns(coefficient, states, observations, draft.declaredInputs())
                                .size()];
        for (int i = 0; coefficient == Coefficient.TRANSITION && i < matrix.length; i++) {
            matrix[i][i] = 1;
        }
        return matrix;
    }

    private void checkNames() {
        List<String> states = draft.stateNames();
        List<String> observations = draft.observationNames();
        for (Coefficient part : List.of(Coefficient.TRANSITION, Coefficient.DRIFT, Coefficient.OBSERVATION)) {
            for (Formula formula : definition.under(part.key())) {
                List<String> known = ModelDraft.rows(part, states, observations);
                if (!formula.isEntry() && !known.contains(formula.name())) {
                    throw formula.mistake(0, unknown(part.key(), formula.name(), known));
                }
            }
        }
        List<String> both = new ArrayList<>(states);
        both.addAll(observations);
        for (String name : definition.radians) {
            if (!both.contains(name)) {
                throw new ModelException("radians", unknown("radians", name, both));
            }
            if (draft.angles.contains(name)) {
                throw new ModelException(
                        "radians", name + " is under both radians and angles, which are degrees; keep one");
            }
        }
        for (String name : definition.bounds.keySet()) {
            if (!states.contains(name)) {
                throw new ModelException("bounds", unknown("bounds", name, states));
            }
        }
    }

    private static String unknown(String key, String name, List<String> known) {
        return key + " names " + name + ", which the model does not have; the nearest is "
                + Spelling.nearest(name, known);
    }

    private Equations parse() {
        Prior prior = draft.requirePrior();
        int n = draft.stateNames().size();
        ModelChecks.checkPriorSize(prior, draft.stateNames());
        double[][] covariance = prior.mean().length > 0 ? prior.covariance() : new double[n][n];
        for (int i = 0; prior.kind() == Prior.Kind.DIFFUSE && i < n; i++) {
            covariance[i][i] = Double.POSITIVE_INFINITY;
        }
        for (Formula formula : definition.formulas.values()) {
            if (formula.isEntry()) {
                double[][] matrix = matrixOf(formula, new double[][] {prior.mean()}, prior.covariance());
                int row = formula.row();
                if (row < 0 || row >= matrix.length || formula.column() < 0 || formula.column() >= matrix[row].length) {
                    throw formula.mistake(
                            0, formula.key() + " has no such entry; give it, with any number in that place");
                }
                draft.open.add(formula);
            }
        }
        return new Equations(definition, base(covariance));
    }

    private double[][] matrixOf(Formula entry, double[][] priorMean, double[][] priorCovariance) {
        if (entry.isOfPrior()) {
            return entry.key().equals(Formula.PRIOR_MEAN) ? priorMean : priorCovariance;
        }
        return Objects.requireNonNull(
                draft.matrices.get(Coefficient.valueOf(entry.key().toUpperCase(Locale.ROOT))));
    }

    private Equations.Base base(double[][] priorCovariance) {
        return new Equations.Base(
                draft.stateNames(),
                draft.observationNames(),
                draft.inputNames(),
                draft.checkedMatrices(),
                List.copyOf(draft.varying),
                Arrays.copyOf(draft.requirePrior().mean(), priorCovariance.length),
                priorCovariance);
    }

    /** Writes the constant entries into the draft, and tells whether no other formula is left. */
    private boolean fold(Equations equations) {
        Prior prior = draft.requirePrior();
        double[][] mean = {prior.mean()};
        double[][] covariance = prior.covariance();
        boolean all = true;
        boolean wholePrior = mean[0].length > 0;
        draft.open.clear();
        for (Formula formula : definition.formulas.values()) {
            if (formula.isEntry() && equations.isConstant(formula)) {
                matrixOf(formula, mean, covariance)[formula.row()][formula.column()] = equations.valueOf(formula);
            } else if (!formula.key().equals(Formula.LET)) {
                all = false;
                wholePrior &= !formula.isOfPrior();
                draft.open.add(formula);
            }
        }
        if (wholePrior) {
            draft.prior = prior.kind() == Prior.Kind.AT_FIRST_OBSERVATION
                    ? Prior.atFirstObservation(mean[0], covariance)
                    : Prior.beforeFirstObservation(mean[0], covariance);
        }
        return all;
    }

    private double[][] stationary(Equations equations) {
        Coefficient motion = equations.drifts ? Coefficient.DRIFT : Coefficient.TRANSITION;
        Coefficient noise = equations.drifts ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE;
        boolean constant = definition.transition == null;
        for (Formula formula : draft.open) {
            constant &= !List.of(motion.key(), noise.key(), Formula.NOISE).contains(formula.key());
        }
        for (VaryingEntry entry : draft.varying) {
            constant &= entry.coefficient() != motion && entry.coefficient() != noise;
        }
        Map<Coefficient, double[][]> matrices = draft.checkedMatrices();
        return ModelChecks.stationary(
                motion,
                noise,
                constant,
                Objects.requireNonNull(matrices.get(motion)),
                Objects.requireNonNull(matrices.get(noise)));
    }
}
