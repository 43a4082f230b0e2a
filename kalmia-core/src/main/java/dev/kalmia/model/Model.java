package dev.kalmia.model;

import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.origin.Addition;
import dev.kalmia.internal.origin.Additions;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A state-space model, of matrices or of formulas. Immutable, and safe to share between threads. A linear one is
 *
 * <pre>
 * x[t+1] = A x[t] + B u[t] + w[t]      Cov(w) = Q      Cov(w[t], v[t]) = S
 * y[t]   = C x[t] + D u[t] + v[t]      Cov(v) = R
 * </pre>
 *
 * <p>A continuous model has a drift and a diffusion in place of A and Q, and is discretised exactly for each interval.
 * The inputs u are the values known on each row: those that B and D multiply, and those that varying entries read.
 *
 * <p>In a nonlinear model, formulas or lambdas take the place of A x or of C x, and any entry may be a formula. It has
 * no matrices to ask for, and so no steady state, information form or bank.
 */
public final class Model {
    static {
        Equations.reachThrough(new Equations.Access() {
            @Override
            public @Nullable Equations equationsOf(Model model) {
                return model.equations;
            }
        });
        Additions.reachThrough(new Additions() {
            @Override
            public @Nullable Addition of(Model model) {
                return model.origin;
            }

            @Override
            public Model with(Addition origin, List<String> states) {
                return new Model(origin.rest(), origin, states);
            }
        });
    }

    private final List<String> states;
    private final List<String> observations;
    private final List<String> inputs;
    private final List<String> angles;
    private final Map<Coefficient, double[][]> matrices;
    private final List<VaryingEntry> varying;
    private final @Nullable DynamicsLead lead;
    private final Prior prior;

    private final @Nullable Equations equations;
    private final boolean continuous;
    private final @Nullable Modes modes;
    private final @Nullable Addition origin;

    private Model(ModelDraft draft, @Nullable Equations equations) {
        this.equations = equations;
        continuous = equations == null ? draft.matrices.containsKey(Coefficient.DRIFT) : equations.countsTime();
        states = draft.stateNames();
        observations = draft.observationNames();
        inputs = draft.inputNames();
        angles = draft.angleNames();
        varying = List.copyOf(draft.varying);
        matrices = new EnumMap<>(draft.checkedMatrices());
        lead = draft.lead;
        prior = draft.requirePrior();
        origin = null;
        modes = null;
    }

    private Model(Model rest, Addition origin, List<String> states) {
        this.origin = origin;
        this.states = states;
        equations = rest.equations;
        continuous = rest.continuous;
        observations = rest.observations;
        inputs = rest.inputs;
        angles = rest.angles;
        varying = rest.varying;
        matrices = rest.matrices;
        lead = rest.lead;
        prior = rest.prior;
        modes = rest.modes;
    }

    private Model(Modes modes) {
        this.modes = modes;
        origin = null;
        Model first = modes.models().get(0);
        equations = null;
        continuous = modes.models().stream().anyMatch(Model::isContinuous);
        states = first.states;
        observations = first.observations;
        inputs = modes.inputNames();
        angles = first.angles;
        varying = List.of();
        matrices = Map.of();
        lead = null;
        prior = first.prior;
    }

    /** Returns the model that switches between some others. Its matrices, and any builder, are each mode's own. */
    public static Model of(Modes modes) {
        return new Model(modes);
    }

    /** Returns the modes, if the model has any. */
    public Optional<Modes> modes() {
        return Optional.ofNullable(modes);
    }

    /** Starts a model. The dynamics, the observation, both noises and the prior have no defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a random walk seen in noise, with a diffuse prior: the simplest model of one noisy sensor. */
    public static Model randomWalk(double processVariance, double observationVariance) {
        return builder()
                .transition(1)
                .processCovariance(processVariance)
                .observation(1)
                .observationCovariance(observationVariance)
                .prior(Prior.diffuse())
                .build();
    }

    /** Returns a builder that starts from this model, which must have no modes. */
    public Builder toBuilder() {
        if (modes != null) {
            throw new ModelException("modes", "this model has modes; change each one's model, and join them again");
        }
        refuseAdditions();
        Builder builder = new Builder();
        ModelDraft draft = builder.draft;
        draft.states = states;
        draft.observations = observations;
        draft.angles = angles;
        draft.matrices.putAll(matrices);
        if (inputs.isEmpty()) {
            // The inputs stay unsaid, so that a gain which is added names its own.
            draft.matrices.remove(Coefficient.INPUT_GAIN);
            draft.matrices.remove(Coefficient.FEEDTHROUGH);
        } else {
            draft.inputs = inputs;
        }
        draft.varying.addAll(varying);
        draft.lead = lead;
        draft.prior = prior;
        if (equations != null) {
            draft.definition.addAll(equations.definition);
        }
        return builder;
    }

    /** Returns the number of states. */
    public int stateCount() {
        return states.size();
    }

    /** Returns the number of values observed on a row. */
    public int observationCount() {
        return observations.size();
    }

    /** Returns the number of inputs that each row must bring. */
    public int inputCount() {
        return inputs.size();
    }

    /** Returns the states' names. */
    public List<String> stateNames() {
        return states;
    }

    /** Returns the observations' names. */
    public List<String> observationNames() {
        return observations;
    }

    /** Returns the inputs in the order that a row gives them: the declared ones, then any that only entries read. */
    public List<String> inputNames() {
        return inputs;
    }

    /** Returns the names of the observations that are angles in degrees. */
    public List<String> angleNames() {
        return angles;
    }

    /** Tells whether intervals are lengths of time: the model has a drift, reads {@code dt}, or moves by a lambda. */
    public boolean isContinuous() {
        return continuous;
    }

    /** Tells whether the model is one of matrices alone. A formula that is the same on every row counts as its number. */
    public boolean isLinear() {
        return equations == null
                && modes == null
                && (origin == null || !(origin.hasSlots() || origin.isOfLogarithms()));
    }

    void refuseAdditions() {
        if (origin != null && origin.isOfLogarithms()) {
            throw new ModelException(
                    "transform",
                    "this model takes the logarithm of its data, which matrices cannot say: it has no builder, steady"
                            + " state, fixed gain, information form or bank, and cannot be a mode; for those, remove"
                            + " transform: log from its file, and give Math.log of each value");
        }
        if (origin != null && origin.hasSlots()) {
            throw new ModelException(
                    "components",
                    "slots have no matrices, so this model has no steady state, fixed gain, information form or bank; run"
                            + " the ordinary filter, or describe the season by harmonics, as in seasonal:24:4");
        }
    }

    private Optional<Addition> addition() {
        return Optional.ofNullable(origin).filter(Addition::addsToMatrices);
    }

    /**
     * Returns a copy of a matrix, with 0 in its varying entries. One that was not given is all zeros. B and D have a
     * column for each of {@link #inputNames()}.
     *
     * @throws ModelException if the model is not linear
     */
    public double[][] matrix(Coefficient coefficient) {
        if (modes != null) {
            throw new ModelException(
                    "modes",
                    "each mode of this model has its own matrices: it has no steady state, fixed gain, information form"
                            + " or bank; run the ordinary filter, or take one mode alone");
        }
        refuseAdditions();
        if (!isLinear()) {
            throw new ModelException(
                    "observation",
                    "this model is not linear, so its matrices change with the state: it has no steady state, fixed"
                            + " gain, information form or bank; run the ordinary filter, or state it with matrices");
        }
        return numbers(coefficient);
    }

    private double[][] numbers(Coefficient coefficient) {
        double[][] matrix = matrices.get(coefficient);
        return matrix != null
                ? Matrices.copy(matrix)
                : new double[ModelDraft.rows(coefficient, states, observations).size()]
                        [ModelDraft.columns(coefficient, states, observations, inputs)
                                .size()];
    }

    /** Tells whether any entry of a matrix varies or differs from 0. */
    public boolean uses(Coefficient coefficient) {
        double[][] matrix = matrices.get(coefficient);
        return matrix != null && (varies(coefficient) || !Matrices.isZero(matrix));
    }

    /** Tells whether any entry of a matrix varies by row. */
    public boolean varies(Coefficient coefficient) {
        for (VaryingEntry entry : varying) {
            if (entry.coefficient() == coefficient) {
                return true;
            }
        }
        return false;
    }

    /** Returns the entries that vary by row. One off the diagonal of a covariance is listed on both sides. */
    public List<VaryingEntry> varyingEntries() {
        return varying;
    }

    /** Returns the timing of the dynamics, if it was stated. Otherwise rows lead to the next. */
    public Optional<DynamicsLead> dynamicsLead() {
        return Optional.ofNullable(lead);
    }

    /** Returns the prior. */
    public Prior prior() {
        return prior;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model that
                && states.equals(that.states)
                && observations.equals(that.observations)
                && inputs.equals(that.inputs)
                && angles.equals(that.angles)
                && varying.equals(that.varying)
                && lead == that.lead
                && Objects.equals(modes, that.modes)
                && prior.equals(that.prior)
                && isContinuous() == that.isContinuous()
                && Objects.equals(definition(), that.definition())
                && addition().equals(that.addition())
                && Arrays.stream(Coefficient.values()).allMatch(c -> Arrays.deepEquals(numbers(c), that.numbers(c)));
    }

    private @Nullable Definition definition() {
        return equations == null ? null : equations.definition;
    }

    @Override
    public int hashCode() {
        return Objects.hash(
                states, observations, prior, Arrays.deepHashCode(numbers(Coefficient.OBSERVATION_COVARIANCE)));
    }

    @Override
    public String toString() {
        if (modes != null) {
            return "Model with " + modes + " of " + ModelChecks.count(states, "state");
        }
        return (!isLinear() ? "Nonlinear model" : isContinuous() ? "Continuous model" : "Model") + " with "
                + ModelChecks.count(states, "state") + " and " + ModelChecks.count(observations, "observation");
    }

    /** Gathers the parts of a model. Matrices are lists of rows, and are copied. Not thread-safe. */
    public static final class Builder {
        private final ModelDraft draft = new ModelDraft();

        private Builder() {}

        /** Names the states; by default x1, x2 and so on. */
        public Builder states(String... names) {
            draft.states = List.of(names);
            return this;
        }

        /** Names the observations; by default y1, y2 and so on. */
        public Builder observations(String... names) {
            draft.observations = List.of(names);
            return this;
        }

        /** Names the inputs that B and D multiply; by default u1, u2 and so on. */
        public Builder inputs(String... names) {
            draft.inputs = List.of(names);
            return this;
        }

        /** Declares observations to be angles in degrees: each is read as the turn of it nearest to its prediction. */
        public Builder angles(String... observations) {
            draft.angles = List.of(observations);
            return this;
        }

        /** Sets any one matrix. */
        public Builder matrix(Coefficient coefficient, double[][] matrix) {
            draft.matrices.put(coefficient, Matrices.copy(matrix));
            return this;
        }

        /** Sets A, the transition of one step. */
        public Builder transition(double[][] matrix) {
            return matrix(Coefficient.TRANSITION, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#TRANSITION}. */
        public Builder transition(double value) {
            return transition(new double[][] {{value}});
        }

        /** Sets Q, the covariance of one step's noise. */
        public Builder processCovariance(double[][] matrix) {
            return matrix(Coefficient.PROCESS_COVARIANCE, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#PROCESS_COVARIANCE}. */
        public Builder processCovariance(double value) {
            return processCovariance(new double[][] {{value}});
        }

        /** Sets C, which maps the state to the observations. */
        public Builder observation(double[][] matrix) {
            return matrix(Coefficient.OBSERVATION, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#OBSERVATION}. */
        public Builder observation(double value) {
            return observation(new double[][] {{value}});
        }

        /** Sets R, the covariance of the observations' noise. */
        public Builder observationCovariance(double[][] matrix) {
            return matrix(Coefficient.OBSERVATION_COVARIANCE, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#OBSERVATION_COVARIANCE}. */
        public Builder observationCovariance(double value) {
            return observationCovariance(new double[][] {{value}});
        }

        /** Sets B, which maps the inputs to the state. */
        public Builder inputGain(double[][] matrix) {
            return matrix(Coefficient.INPUT_GAIN, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#INPUT_GAIN}. */
        public Builder inputGain(double value) {
            return inputGain(new double[][] {{value}});
        }

        /** Sets D, which maps the inputs to the observations. */
        public Builder feedthrough(double[][] matrix) {
            return matrix(Coefficient.FEEDTHROUGH, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#FEEDTHROUGH}. */
        public Builder feedthrough(double value) {
            return feedthrough(new double[][] {{value}});
        }

        /** Sets S, the covariance of the next step's noise with a row's observation noise. */
        public Builder crossCovariance(double[][] matrix) {
            return matrix(Coefficient.CROSS_COVARIANCE, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#CROSS_COVARIANCE}. */
        public Builder crossCovariance(double value) {
            return crossCovariance(new double[][] {{value}});
        }

        /** Sets a continuous model's rate of change per unit of time, in place of the transition. */
        public Builder drift(double[][] matrix) {
            return matrix(Coefficient.DRIFT, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#DRIFT}. */
        public Builder drift(double value) {
            return drift(new double[][] {{value}});
        }

        /** Sets a continuous model's noise covariance per unit of time, in place of Q. */
        public Builder diffusion(double[][] matrix) {
            return matrix(Coefficient.DIFFUSION, matrix);
        }

        /** Sets a one-by-one {@link Coefficient#DIFFUSION}. */
        public Builder diffusion(double value) {
            return diffusion(new double[][] {{value}});
        }

        /**
         * Makes one entry, counted from 0, read a named input on each row; the number given for it in its matrix is
         * ignored. A new name is added to the model's inputs. In a covariance the mirror entry follows.
         */
        public Builder varying(Coefficient coefficient, int row, int column, String input) {
            draft.vary(new VaryingEntry(coefficient, row, column, input));
            return this;
        }

        /** Says which step a row's dynamics belong to. It is needed with B, or where A or Q varies. */
        public Builder dynamicsLead(DynamicsLead lead) {
            draft.lead = lead;
            return this;
        }

        /** Gives a state's next value as a formula, such as {@code x + speed * dt}. A state with none stays as it is. */
        public Builder transition(String state, String formula) {
            draft.definition.put(Formula.named(Coefficient.TRANSITION.key(), state, formula));
            return this;
        }

        /** Gives the transition as code, called once a row. Its slopes are found by differences. */
        public Builder transition(StateFunction function) {
            draft.definition.transition = new Definition.Lambda(Objects.requireNonNull(function), null);
            return this;
        }

        /** Gives the transition as code, with its slopes. A model with a lambda cannot be written to a file. */
        public Builder transition(StateFunction function, StateJacobian jacobian) {
            draft.definition.transition =
                    new Definition.Lambda(Objects.requireNonNull(function), Objects.requireNonNull(jacobian));
            return this;
        }

        /** Gives a state's rate of change as a formula. A state with none has the rate 0. */
        public Builder drift(String state, String formula) {
            draft.definition.put(Formula.named(Coefficient.DRIFT.key(), state, formula));
            return this;
        }

        /** Gives an observation as a formula, such as {@code hypot(x, y)}. Unless they were named, they come in this order. */
        public Builder observation(String name, String formula) {
            draft.definition.put(Formula.named(Coefficient.OBSERVATION.key(), name, formula));
            return this;
        }

        /** Gives the observations as code. Their slopes are found by differences. */
        public Builder observation(StateFunction function) {
            draft.definition.observation = new Definition.Lambda(Objects.requireNonNull(function), null);
            return this;
        }

        /** Gives the observations as code, with their slopes. */
        public Builder observation(StateFunction function, StateJacobian jacobian) {
            draft.definition.observation =
                    new Definition.Lambda(Objects.requireNonNull(function), Objects.requireNonNull(jacobian));
            return this;
        }

        /** Makes an entry of a matrix, counted from 0, a formula. In a covariance the mirror entry follows. */
        public Builder formula(Coefficient coefficient, int row, int column, String formula) {
            draft.putEntry(coefficient.key(), coefficient.isCovariance(), row, column, formula);
            return this;
        }

        /** Adds an independent noise that the dynamics' formulas read. Under a drift, its variance is a density. */
        public Builder noise(String name, String variance) {
            draft.definition.put(Formula.named(Formula.NOISE, name, variance));
            return this;
        }

        /** Names a part that formulas share. The order does not matter. */
        public Builder let(String name, String formula) {
            draft.definition.put(Formula.named(Formula.LET, name, formula));
            return this;
        }

        /** Adds a quantity to report, with its standard deviation to first order as {@code name_sd}. */
        public Builder output(String name, String formula) {
            draft.definition.put(Formula.named(Formula.OUTPUTS, name, formula));
            return this;
        }

        /** Names a number that formulas read. Changing it compiles nothing anew, which suits a fit. */
        public Builder parameter(String name, double value) {
            if (!Double.isFinite(value)) {
                throw new ModelException("parameters", name + " is " + value + "; give a finite number");
            }
            draft.definition.parameters.put(name, value);
            return this;
        }

        /** Adds a function: straight lines between points {x, y} with x rising, and the end lines beyond them. */
        public Builder table(String name, double[][] points) {
            draft.definition.tables.put(name, Matrices.copy(points));
            return this;
        }

        /** Keeps a state's mean between two bounds, either of which may be infinite. Its variance is left alone. */
        public Builder bounds(String state, double low, double high) {
            if (!(low < high)) {
                throw new ModelException(
                        "bounds", state + " has the bounds " + low + " and " + high + "; put the smaller first");
            }
            draft.definition.bounds.put(state, new double[] {low, high});
            return this;
        }

        /** Declares states and observations to be angles that wrap at ±π. */
        public Builder radians(String... names) {
            draft.definition.radians = List.of(names);
            return this;
        }

        /** Chooses how a nonlinear model is filtered; by default {@link FilterMethod#EXTENDED}. */
        public Builder method(FilterMethod method) {
            draft.definition.method = Objects.requireNonNull(method);
            return this;
        }

        /** Makes a value of a stated prior's mean a formula, which may read the first row's columns. */
        public Builder priorMean(int state, String formula) {
            draft.putEntry(Formula.PRIOR_MEAN, false, 0, state, formula);
            return this;
        }

        /** Makes an entry of a stated prior's covariance a formula, with its mirror entry. */
        public Builder priorCovariance(int row, int column, String formula) {
            draft.putEntry(Formula.PRIOR_COVARIANCE, true, row, column, formula);
            return this;
        }

        /** Sets the prior. */
        public Builder prior(Prior prior) {
            draft.prior = prior;
            return this;
        }

        /**
         * Checks the parts and returns the model.
         *
         * @throws ModelException if a part is missing or wrong
         */
        public Model build() {
            Model model;
            if (draft.definition.isEmpty()) {
                draft.requireParts();
                model = new Model(draft, null);
            } else {
                ModelDraft completed = draft.copy();
                model = new Model(completed, FormulaDraft.complete(completed));
            }
            ModelChecks.check(model);
            return model;
        }
    }
}
