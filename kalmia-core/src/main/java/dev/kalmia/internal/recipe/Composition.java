package dev.kalmia.internal.recipe;

import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Member;
import dev.kalmia.internal.road.Origin;
import dev.kalmia.internal.slots.SlotSeason;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.VaryingEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Components side by side, repeated for each observation: their names, their parameters and the model they make. */
public final class Composition {
    /** Beyond this a step takes milliseconds, and a slip of the keyboard would exhaust the memory. */
    static final int MOST_STATES = 1000;

    /**
     * How the components meet the data.
     *
     * @param stepLength one step in the intervals' unit, or 0 for the discrete form
     * @param varianceInput the input that gives each row's observation variance
     */
    public record Setting(
            List<String> observations,
            List<String> angles,
            double stepLength,
            @Nullable String varianceInput) {}

    private final List<Component> components = new ArrayList<>();
    private final List<Slots> slots = new ArrayList<>();
    private final String text;
    private final Setting setting;
    private final boolean continuous;
    private final boolean fitsObservationNoise;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Component.Part> parts = new ArrayList<>();
    private final List<String> states = new ArrayList<>();
    private final int[] sizes;
    private final int[] parameterCounts;

    public Composition(List<Component> given, Setting setting) {
        this.setting = setting;
        int seasonals = 0;
        boolean motion = false;
        for (Component component : given) {
            seasonals += component instanceof Seasonal ? 1 : 0;
            motion |= component.timing() == Component.Timing.SECONDS;
        }
        for (Component component : given) {
            Component named = seasonals > 1 && component instanceof Seasonal s ? s.namedByPeriod() : component;
            if (named instanceof Slots season) {
                slots.add(season);
            } else {
                components.add(named);
            }
        }
        text = given.stream().map(Component::text).collect(Collectors.joining("+"));
        continuous = motion || setting.stepLength() > 0;
        boolean loneArima = components.size() == 1 && components.get(0) instanceof Arima;
        fitsObservationNoise = !loneArima && setting.varianceInput() == null;
        if (fitsObservationNoise) {
            parameters.add(Parameter.variance("observation_variance"));
        }
        checkComponents();
        sizes = new int[components.size()];
        parameterCounts = new int[sizes.length];
        for (int c = 0; c < sizes.length; c++) {
            Component component = components.get(c);
            boolean hidden = !continuous && component instanceof Harmonics h && h.hidesLastState();
            sizes[c] = component.states().size() - (hidden ? 1 : 0);
            parameterCounts[c] = component.parameters().size();
            parameters.addAll(component.parameters());
        }
        for (String observation : setting.observations()) {
            for (int c = 0; c < sizes.length; c++) {
                // A lone ARIMA is the observation itself, so it has no part to show.
                name(
                        observation,
                        components.get(c),
                        sizes[c],
                        loneArima ? List.of() : components.get(c).parts());
            }
        }
        addSlots();
    }

    /** The first season sees the data first, so its effect is the last state. */
    private void addSlots() {
        if (!slots.isEmpty()
                && (setting.observations().size() > 1 || !setting.angles().isEmpty() || !inputs().isEmpty())) {
            throw RecipeText.mistake(
                    "slots take one observation that is no angle, and no regression; use harmonics, as in seasonal:24:4");
        }
        int end = states.size() + slots.size();
        for (int s = 0; s < slots.size(); s++) {
            String name = setting.observations().get(0) + "_" + slots.get(s).name;
            parameters.addAll(slots.get(s).parameters());
            parts.add(new Component.Part(name, end - 1 - s));
            states.add(end - slots.size(), name);
        }
    }

    private void checkComponents() {
        Map<String, Component> owners = new HashMap<>();
        for (Component component :
                Stream.concat(components.stream(), slots.stream()).toList()) {
            if (continuous && component.timing() == Component.Timing.STEPS) {
                throw RecipeText.mistake(component.text() + " has no continuous form, so it needs times a whole number"
                        + " of steps apart; give a step that they all fall on, or use "
                        + (component instanceof Seasonal s
                                ? "harmonics, as in " + s.text() + ":" + (int) Math.min(3, s.period / 2)
                                : "level or trend"));
            }
            List<String> names = new ArrayList<>(component.states());
            for (Parameter parameter : component.parameters()) {
                names.add(parameter.name());
            }
            for (String name : names) {
                Component other = owners.put(name, component);
                if (other != null) {
                    throw RecipeText.mistake(other.text() + " and " + component.text() + " both have " + name
                            + ", and data cannot tell the two apart; keep one of them");
                }
            }
        }
    }

    private void name(String observation, Component component, int size, List<Component.Part> shown) {
        for (Component.Part part : shown) {
            int[] indices = part.states().clone();
            for (int i = 0; i < indices.length; i++) {
                indices[i] += states.size();
            }
            parts.add(new Component.Part(observation + "_" + part.name(), indices));
        }
        for (String state : component.states().subList(0, size)) {
            states.add(observation + "_" + state);
        }
    }

    public boolean isContinuous() {
        return continuous;
    }

    public int stateCount() {
        return states.size();
    }

    public List<Parameter> parameters() {
        return List.copyOf(parameters);
    }

    public List<Component.Part> parts() {
        return List.copyOf(parts);
    }

    /** Returns the inputs in the model's order. */
    public List<String> inputs() {
        Set<String> inputs = new LinkedHashSet<>();
        for (Component component : components) {
            inputs.addAll(component.inputs());
        }
        if (setting.varianceInput() != null) {
            inputs.add(setting.varianceInput());
        }
        return List.copyOf(inputs);
    }

    /** Returns the model for a value of each of {@link #parameters()}. */
    public Model model(double[] values) {
        if (components.isEmpty()) {
            throw RecipeText.mistake("slots need a component for what is left; write level+" + text);
        }
        Model model = matrices(values);
        boolean isNoiseless = Origin.hasNoNoise(model);
        if (!isNoiseless && slots.isEmpty()) {
            return model;
        }
        Map<String, Double> named = new LinkedHashMap<>();
        parameters.forEach(parameter -> named.put(parameter.name(), values[named.size()]));
        Member recipe = new Member(text, setting.stepLength(), named, Transform.NONE);
        boolean hasLevel = components.get(0) instanceof Integrator || components.get(0) instanceof DampedTrend;
        model = new Origin(recipe, model, null, hasLevel, null, isNoiseless).model();
        for (int s = slots.size() - 1; s >= 0; s--) {
            SlotSeason season = slots.get(s).season(setting.stepLength(), values[values.length - slots.size() + s]);
            model = new Origin(recipe, model, season, hasLevel, null, isNoiseless)
                    .model(states.get(model.stateCount()));
        }
        return model;
    }

    private Model matrices(double[] values) {
        List<String> names = states.subList(0, states.size() - slots.size());
        int dimensions = setting.observations().size();
        Assembly assembly = new Assembly(names.size(), dimensions, continuous);
        int state = 0;
        for (int dimension = 0; dimension < dimensions; dimension++) {
            int from = fitsObservationNoise ? 1 : 0;
            for (int c = 0; c < sizes.length; c++) {
                Component component = components.get(c);
                boolean inSteps = setting.stepLength() > 0 && component.timing() != Component.Timing.SECONDS;
                Block block = new Block(assembly, state, sizes[c], dimension, inSteps ? 1 / setting.stepLength() : 1);
                component.write(Arrays.copyOfRange(values, from, from + parameterCounts[c]), block);
                from += parameterCounts[c];
                state += sizes[c];
            }
            assembly.observationNoise[dimension][dimension] = fitsObservationNoise ? values[0] : 0;
            if (setting.varianceInput() != null) {
                assembly.varying.add(new VaryingEntry(
                        Coefficient.OBSERVATION_COVARIANCE, dimension, dimension, setting.varianceInput()));
            }
        }
        return assembly.builder()
                .states(names.toArray(new String[0]))
                .observations(setting.observations().toArray(new String[0]))
                .angles(setting.angles().toArray(new String[0]))
                .build();
    }
}
