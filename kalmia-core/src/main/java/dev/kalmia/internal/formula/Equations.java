package dev.kalmia.internal.formula;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.VaryingEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A nonlinear model with every part as terms, whether it was given as formulas or as a matrix. A part that is a lambda
 * has only zeros here. Immutable.
 */
public final class Equations {
    public static final int MAX_STATES = 200;

    /** Lets a model show its equations without a public method. */
    public interface Access {
        @Nullable
        Equations equationsOf(Model model);
    }

    /** The parts of a model that a linear one has too, checked. A matrix has 0 where something else stands. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Base(
            List<String> states,
            List<String> observations,
            List<String> inputs,
            Map<Coefficient, double[][]> matrices,
            List<VaryingEntry> varying,
            double[] priorMean,
            double[][] priorCovariance) {}

    private static @Nullable Access access;

    public final Definition definition;
    public final Base base;
    public final Terms terms;
    public final double[] constants;
    public final List<String> inputs;

    /** Whether {@link #motion} is a rate of change, and the noises are densities. */
    public final boolean drifts;

    public final Part motion;

    /** The conditions in the motion that depend on the state, at which it may jump. */
    public final Part switches;

    public final Part noises;
    public final Part processNoise;
    public final Part sensors;
    public final Part observationNoise;
    public final Part outputs;
    public final Part priorMean;
    public final Part priorCovariance;

    private final Scope scope;
    private final Map<String, Integer> roots = new HashMap<>();

    public Equations(Definition definition, Base base) {
        this.definition = definition;
        this.base = base;
        scope = new Scope(definition, base.states, base.inputs);
        terms = scope.terms;
        drifts = base.matrices.containsKey(Coefficient.DRIFT);
        motion = function(drifts ? Coefficient.DRIFT : Coefficient.TRANSITION, Coefficient.INPUT_GAIN, base.states);
        switches = switchesOf(motion);
        noises = named(Formula.NOISE);
        processNoise = matrix(drifts ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE);
        sensors = function(Coefficient.OBSERVATION, Coefficient.FEEDTHROUGH, base.observations);
        observationNoise = matrix(Coefficient.OBSERVATION_COVARIANCE);
        matrix(Coefficient.CROSS_COVARIANCE); // only a linear model has one, so its formulas are read to be folded
        outputs = named(Formula.OUTPUTS);
        scope.observed = base.observations;
        priorMean = entries(Formula.PRIOR_MEAN, new double[][] {base.priorMean});
        priorCovariance = entries(Formula.PRIOR_COVARIANCE, base.priorCovariance);
        scope.finish();
        inputs = List.copyOf(scope.inputs);
        constants = scope.constants();
    }

    /** Is called once, as the class of models is initialised. */
    public static void reachThrough(Access models) {
        access = models;
    }

    /** Returns the equations of a model that is not linear. */
    public static Equations of(Model model) {
        return Objects.requireNonNull(Objects.requireNonNull(access).equationsOf(model));
    }

    private void read(Formula formula, Part part, int index) {
        part.roots[index] = scope.read(formula);
        part.sources[index] = formula;
        roots.put(formula.place(), part.roots[index]);
    }

    private Part switchesOf(Part part) {
        List<Integer> conditions = new ArrayList<>();
        for (int t : terms.reachedFrom(part.roots)) {
            Term term = terms.get(t);
            if (term.kind == Term.Kind.IF && terms.get(term.operands[0]).readsVariables()) {
                conditions.add(term.operands[0]);
            }
        }
        Part found = new Part("switches", conditions.size());
        for (int i = 0; i < conditions.size(); i++) {
            found.roots[i] = conditions.get(i);
        }
        return found;
    }

    private Part named(String key) {
        List<Formula> formulas = definition.under(key);
        Part part = new Part(key, formulas.size());
        for (int i = 0; i < formulas.size(); i++) {
            read(formulas.get(i), part, i);
        }
        return part;
    }

    private Part entries(String key, double[][] numbers) {
        int width = numbers.length == 0 ? 0 : numbers[0].length;
        Part part = new Part(key, numbers.length * width);
        for (Formula formula : definition.under(key)) {
            if (formula.isEntry()) {
                read(formula, part, formula.row() * width + formula.column());
            }
        }
        for (int e = 0; e < part.roots.length; e++) {
            if (part.sources[e] == null) {
                part.roots[e] = scope.constant(numbers[e / width][e % width]);
            }
        }
        return part;
    }

    private Part matrix(Coefficient coefficient) {
        double[][] numbers = base.matrices.getOrDefault(coefficient, new double[0][]);
        Part part = entries(coefficient.key(), numbers);
        for (VaryingEntry entry : base.varying) {
            if (entry.coefficient() == coefficient) {
                part.roots[entry.row() * numbers[0].length + entry.column()] = scope.column(entry.input());
            }
        }
        return part;
    }

    /** A named formula takes the place of its row of the matrix. The gain times the inputs is added to either. */
    private Part function(Coefficient coefficient, Coefficient gain, List<String> names) {
        Part part = new Part(coefficient.key(), names.size());
        Part slopes = matrix(coefficient);
        Part gains = matrix(gain);
        int n = base.states.size();
        int width = gains.roots.length / names.size();
        for (int i = 0; i < names.size(); i++) {
            Formula formula = definition.formulas.get(
                    Formula.named(coefficient.key(), names.get(i), "").place());
            if (formula != null) {
                read(formula, part, i);
            }
            for (int j = 0; formula == null && j < n; j++) {
                addProduct(part, i, slopes, i * n + j, Term.Kind.VARIABLE, j);
            }
            for (int j = 0; j < width; j++) {
                addProduct(part, i, gains, i * width + j, Term.Kind.INPUT, j);
            }
        }
        return part;
    }

    private void addProduct(Part part, int row, Part matrix, int entry, Term.Kind kind, int index) {
        if (matrix.roots[entry] != Terms.ZERO) {
            int product = terms.apply(Term.Kind.MULTIPLY, matrix.roots[entry], terms.leaf(kind, index));
            part.roots[row] = terms.apply(Term.Kind.ADD, part.roots[row], product);
            part.sources[row] = part.sources[row] == null ? matrix.sources[entry] : part.sources[row];
        }
    }

    public int stateCount() {
        return base.states.size();
    }

    /** Tells whether a formula, other than a let name's, is the same on every row. */
    public boolean isConstant(Formula formula) {
        return terms.get(Objects.requireNonNull(roots.get(formula.place()))).isConstant();
    }

    /** Returns the value of such a formula, or refuses one that is not finite. */
    public double valueOf(Formula formula) {
        int root = Objects.requireNonNull(roots.get(formula.place()));
        double[] values = new double[root + 1];
        terms.evaluate(terms.reachedFrom(root), constants, constants, constants, values);
        if (!Double.isFinite(values[root])) {
            throw formula.mistake(0, "its value is " + values[root] + "; make it a finite number");
        }
        return values[root];
    }

    /** Tells whether intervals are lengths of time, and not whole numbers of steps. */
    public boolean countsTime() {
        boolean timed = drifts || definition.transition != null;
        for (int root : roots.values()) {
            timed |= terms.get(root).readsInterval;
        }
        return timed;
    }

    public boolean priorReadsObservations() {
        boolean reads = false;
        for (int root : roots.values()) {
            reads |= terms.get(root).readsObserved;
        }
        return reads;
    }

    /** Tells whether the dynamics read an input. */
    public boolean dynamicsRead(int input) {
        for (Part part : List.of(motion, noises, processNoise)) {
            for (int root : part.roots) {
                if (terms.get(root).inputs.get(input)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns a column that a value reads and that is NaN, or null. */
    public @Nullable String missingColumn(Part part, int index, double[] columns, double[] observed) {
        for (int t : terms.reachedFrom(part.roots[index])) {
            Term term = terms.get(t);
            if (term.kind == Term.Kind.INPUT && Double.isNaN(columns[term.index])) {
                return inputs.get(term.index);
            }
            if (term.kind == Term.Kind.OBSERVED && Double.isNaN(observed[term.index])) {
                return base.observations.get(term.index);
            }
        }
        return null;
    }

    /** Returns a text that is the same for two models exactly if the same code serves both. */
    public String shape() {
        StringBuilder key = new StringBuilder();
        terms.describe(key);
        for (Part part : List.of(motion, noises, processNoise, sensors, observationNoise, outputs)) {
            key.append(part.key).append(Arrays.toString(part.roots));
        }
        return key.append(inputs.size()).append(definition.transition != null).toString();
    }
}
