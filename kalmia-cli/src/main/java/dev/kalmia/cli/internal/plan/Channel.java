package dev.kalmia.cli.internal.plan;

import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Recipe;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.roles.TrackColumns;
import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import dev.kalmia.track.Verdict;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The columns that one model observes: a single one under a recipe, all that a file's matrices name, or a track. */
public final class Channel {
    private final List<String> observations;
    private final List<String> states;
    private final @Nullable Recipe recipe;
    private final Clock clock;
    private final boolean isTrack;
    private final Transform transform;
    private final int[] observationSlots;
    private final int[] inputSlots;
    private final boolean[] angles;
    private List<String> extras = List.of();
    private List<String> modes = List.of();
    private final BitSet[] glitches;

    /** Each shown state's place among the recipe's parts, or -1; null where they are the same. */
    private final int @Nullable [] parts;

    /** Takes the columns of a recipe, which observes one. */
    Channel(Roles roles, Recipe recipe, String column, Clock clock) {
        this(roles, List.of(column), recipe.inputNames(), recipe.partNames(), recipe, clock);
    }

    Channel(Roles roles, Model sample, Clock clock) {
        this(roles, sample.observationNames(), sample.inputNames(), sample.stateNames(), null, clock);
        extras = Estimators.of(sample).extras();
        modes = sample.modes().map(Modes::names).orElse(List.of());
    }

    /** Takes a track's latitude and longitude, whose one input is the accuracy. */
    Channel(Roles roles) {
        this(roles, roles.observations().subList(0, 2), List.of("accuracy"), List.of(), null, Clock.units(null));
    }

    private Channel(
            Roles roles,
            List<String> observations,
            List<String> inputs,
            List<String> states,
            @Nullable Recipe recipe,
            Clock clock) {
        this.observations = observations;
        this.states = states;
        this.recipe = recipe;
        this.clock = clock;
        transform = roles.transform();
        isTrack = roles.isTrack();
        observationSlots = new int[observations.size()];
        angles = new boolean[observations.size()];
        parts = null;
        glitches = new BitSet[observations.size()];
        Arrays.setAll(glitches, i -> new BitSet());
        for (int i = 0; i < observationSlots.length; i++) {
            observationSlots[i] = roles.observations().indexOf(observations.get(i));
            angles[i] = roles.angles().contains(observations.get(i));
        }
        inputSlots = new int[inputs.size()];
        for (int i = 0; i < inputSlots.length; i++) {
            inputSlots[i] = roles.observations().size() + roles.inputs().indexOf(inputs.get(i));
        }
    }

    /** Returns the same columns under a key's own recipe, which shows the states that it has among those of all keys. */
    private Channel(Channel other, Recipe recipe, List<String> states) {
        observations = other.observations;
        this.states = states;
        this.recipe = recipe;
        clock = other.clock;
        isTrack = other.isTrack;
        transform = other.transform;
        observationSlots = other.observationSlots;
        inputSlots = other.inputSlots;
        angles = other.angles;
        glitches = other.glitches;
        List<String> own = recipe.partNames();
        parts = own.equals(states)
                ? null
                : states.stream().mapToInt(own::indexOf).toArray();
    }

    Channel under(Recipe own, List<String> shown) {
        return new Channel(this, own, shown);
    }

    /** Returns the table's rows, from 0, on which an observation is a glitch. They are marked before any is estimated. */
    BitSet glitches(int observation) {
        return glitches[observation];
    }

    public void blankGlitches(long row, double[] y) {
        for (int i = 0; i < y.length && row <= Integer.MAX_VALUE; i++) {
            y[i] = glitches[i].get((int) row) ? Double.NaN : y[i];
        }
    }

    /** Returns a gate's verdict on a row of the table, unless that has a glitch. */
    public Verdict verdict(long row, Verdict ofGate) {
        for (int i = 0; i < glitches.length && row <= Integer.MAX_VALUE; i++) {
            if (glitches[i].get((int) row)) {
                return Verdict.OUTLIER;
            }
        }
        return ofGate;
    }

    public List<String> observations() {
        return observations;
    }

    /** Returns the column of a recipe, or null for matrices, which belong to no one column. */
    public @Nullable String column() {
        return recipe == null ? null : observations.get(0);
    }

    public Optional<Recipe> recipe() {
        return Optional.ofNullable(recipe);
    }

    /** Returns the names of the states that are shown. */
    public List<String> states() {
        return states;
    }

    /** Returns the states that are shown: for a recipe, those with a meaning. */
    public Estimate shown(Estimate state) {
        Estimate own = recipe == null ? state : recipe.parts(state);
        return parts == null ? own : new SomeStates(own, parts);
    }

    /** Names what a file's model reports beside its states. */
    List<String> extras() {
        return extras;
    }

    /** Returns the names of the model's modes, if it has any. */
    public List<String> modes() {
        return modes;
    }

    public boolean isTrack() {
        return isTrack;
    }

    public Clock clock() {
        return clock;
    }

    public Transform transform() {
        return transform;
    }

    public boolean isAngle(int observation) {
        return angles[observation];
    }

    /** Tells whether a shown state is itself an angle, as the level of one is. */
    public boolean isAngleState(int state) {
        String name = states.get(state);
        return recipe != null && angles[0] && (name.endsWith("_level") || name.endsWith("_position"));
    }

    public int inputCount() {
        return inputSlots.length;
    }

    /** Returns where an observation stands among a row's values. */
    public int slot(int observation) {
        return observationSlots[observation];
    }

    /** Picks the model's observations and inputs out of a row's values. */
    public void pick(double[] values, double[] y, double[] u) {
        if (isTrack) {
            TrackColumns.pick(values, y, u);
            return;
        }
        for (int i = 0; i < y.length; i++) {
            double value = values[observationSlots[i]];
            y[i] = Double.isNaN(value) ? value : transform.apply(value);
        }
        for (int i = 0; i < u.length; i++) {
            u[i] = values[inputSlots[i]];
        }
    }
}
