package dev.kalmia.model;

import dev.kalmia.internal.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Several models of the same states and observations, and the Markov chain that switches between them. {@link
 * Model#of(Modes)} makes them one model, whose filter is the interacting multiple model filter and whose outputs
 * include {@code probability_MODE} for each mode. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Model model = Model.of(Modes.builder()
 *         .mode("cruising", cruising)
 *         .mode("swerving", swerving)
 *         .switching(new double[][] {{0.95, 0.05}, {0.2, 0.8}})
 *         .build());
 * }</pre>
 */
public final class Modes {
    private final List<String> names;
    private final List<Model> models;
    private final double[][] switching;
    private final double[] dwell;
    private final double[] prior;

    private Modes(Builder builder) {
        names = List.copyOf(builder.names);
        models = List.copyOf(builder.models);
        ModeChecks.checkModes(names, models);
        double[][] chances = builder.switching;
        ModeChecks.requireOneChain(names, chances != null, !builder.dwell.isEmpty());
        switching = chances == null ? new double[0][] : ModeChecks.switching(names, chances);
        dwell = chances == null ? ModeChecks.dwell(names, builder.dwell) : new double[0];
        prior = ModeChecks.prior(names, builder.prior);
    }

    /** Starts a set of 2 to 16 modes. It needs either the chances of switching or the mean stays. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the modes' names, in the order that the other methods use. */
    public List<String> names() {
        return names;
    }

    /** Returns each mode's model. */
    public List<Model> models() {
        return models;
    }

    /** Returns a copy of the chances of switching, which is empty if mean stays were given. */
    public double[][] switching() {
        return Matrices.copy(switching);
    }

    /** Returns a copy of the mean stays, which is empty if chances of switching were given. */
    public double[] dwell() {
        return dwell.clone();
    }

    /** Returns a copy of the modes' probabilities at the time of the models' prior. */
    public double[] prior() {
        return prior.clone();
    }

    /** Returns the inputs that any mode reads, in the order of their first use. */
    List<String> inputNames() {
        return models.stream()
                .flatMap(model -> model.inputNames().stream())
                .distinct()
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Modes that
                && names.equals(that.names)
                && models.equals(that.models)
                && Arrays.deepEquals(switching, that.switching)
                && Arrays.equals(dwell, that.dwell)
                && Arrays.equals(prior, that.prior);
    }

    @Override
    public int hashCode() {
        return Objects.hash(names, models, Arrays.deepHashCode(switching), Arrays.hashCode(dwell));
    }

    @Override
    public String toString() {
        return ModelChecks.count(names, "mode");
    }

    /** Gathers the modes and their chain. Not thread-safe. */
    public static final class Builder {
        private final List<String> names = new ArrayList<>();
        private final List<Model> models = new ArrayList<>();
        private final Map<String, Double> dwell = new LinkedHashMap<>();
        private final Map<String, Double> prior = new LinkedHashMap<>();
        private double @Nullable [][] switching;

        private Builder() {}

        /** Adds a mode. All have the same states, observations and prior; their other parts may differ. */
        public Builder mode(String name, Model model) {
            names.add(name);
            models.add(model);
            return this;
        }

        /** Sets one step's chances, from the mode of the row to that of the column. Each row sums to 1. */
        public Builder switching(double[][] chances) {
            switching = Matrices.copy(chances);
            return this;
        }

        /** Sets a mode's mean stay in units of time, after which any other is equally likely. It may be infinite. */
        public Builder dwell(String mode, double stay) {
            dwell.put(mode, stay);
            return this;
        }

        /** Sets a mode's prior probability. Once one is set, the others are 0 unless set; by default all are equal. */
        public Builder prior(String mode, double probability) {
            prior.put(mode, probability);
            return this;
        }

        /**
         * Checks the parts and returns the modes.
         *
         * @throws ModelException if a part is missing or wrong
         */
        public Modes build() {
            return new Modes(this);
        }
    }
}
