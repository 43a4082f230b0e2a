package dev.kalmia.model;

import dev.kalmia.internal.linalg.Matrices;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A linear state-space model. Immutable, and safe to share between threads.
 *
 * <pre>
 * x[t+1] = A x[t] + B u[t] + w[t]      Cov(w) = Q      Cov(w[t], v[t]) = S
 * y[t]   = C x[t] + D u[t] + v[t]      Cov(v) = R
 * </pre>
 *
 * <p>A continuous model has a drift and a diffusion in place of A and Q, and is discretised exactly for each interval.
 * The inputs u are the values known on each row: those that B and D multiply, and those that varying entries read.
 */
public final class Model {
    private final List<String> states;
    private final List<String> observations;
    private final List<String> inputs;
    private final List<String> angles;
    private final Map<Coefficient, double[][]> matrices;
    private final List<VaryingEntry> varying;
    private final @Nullable DynamicsLead lead;
    private final Prior prior;

    private Model(ModelDraft draft) {
        states = draft.stateNames();
        observations = draft.observationNames();
        inputs = draft.inputNames();
        angles = draft.angleNames();
        varying = List.copyOf(draft.varying);
        matrices = new EnumMap<>(draft.checkedMatrices());
        lead = draft.lead;
        prior = draft.requirePrior();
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

    /** Returns a builder that starts from this model. */
    public Builder toBuilder() {
        Builder builder = new Builder();
        ModelDraft draft = builder.draft;
        draft.states = states;
        draft.observations = observations;
        draft.inputs = inputs;
        draft.angles = angles;
        draft.matrices.putAll(matrices);
        draft.varying.addAll(varying);
        draft.lead = lead;
        draft.prior = prior;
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

    /** Tells whether the model has a drift and a diffusion. */
    public boolean isContinuous() {
        return matrices.containsKey(Coefficient.DRIFT);
    }

    /**
     * Returns a copy of a matrix, with 0 in its varying entries. One that was not given is all zeros. B and D have a
     * column for each of {@link #inputNames()}.
     */
    public double[][] matrix(Coefficient coefficient) {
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
                && prior.equals(that.prior)
                && isContinuous() == that.isContinuous()
                && Arrays.stream(Coefficient.values()).allMatch(c -> Arrays.deepEquals(matrix(c), that.matrix(c)));
    }

    @Override
    public int hashCode() {
        return Objects.hash(
                states, observations, prior, Arrays.deepHashCode(matrix(Coefficient.OBSERVATION_COVARIANCE)));
    }

    @Override
    public String toString() {
        return (isContinuous() ? "Continuous model" : "Model") + " with " + ModelChecks.count(states, "state") + " and "
                + ModelChecks.count(observations, "observation");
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
            draft.requireParts();
            Model model = new Model(draft);
            ModelChecks.check(model);
            return model;
        }
    }
}
