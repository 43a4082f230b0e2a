package dev.kalmia.internal.recipe;

import dev.kalmia.model.Parameter;
import java.util.ArrayList;
import java.util.List;

/** A chain of states, each the rate of the one before. The first is observed. */
public enum Integrator implements Component {
    CONSTANT("constant", Timing.EITHER, List.of("constant")),
    LEVEL("level", Timing.EITHER, List.of("level"), "level_variance"),
    DRIFT("drift", Timing.EITHER, List.of("level", "slope"), "level_variance"),
    TREND("trend", Timing.EITHER, List.of("level", "slope"), "level_variance", "slope_variance"),
    VELOCITY("velocity", Timing.SECONDS, List.of("position", "velocity"), "acceleration_density"),
    ACCELERATION("acceleration", Timing.SECONDS, List.of("position", "velocity", "acceleration"), "jerk_density");

    private final String text;
    private final Timing timing;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> states;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> variances;

    Integrator(String text, Timing timing, List<String> states, String... variances) {
        this.text = text;
        this.timing = timing;
        this.states = states;
        this.variances = List.of(variances);
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public List<String> states() {
        return states;
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        for (String name : variances) {
            parameters.add(Parameter.variance(name));
        }
        return parameters;
    }

    @Override
    public Timing timing() {
        return timing;
    }

    @Override
    public void write(double[] values, Block block) {
        int n = states.size();
        block.observe(0, 1);
        for (int i = 0; i < n; i++) {
            block.hold(i);
            if (i + 1 < n) {
                block.motion(i, i + 1, 1);
            }
        }
        for (int i = 0; i < values.length; i++) {
            int state = this == DRIFT ? i : n - values.length + i;
            block.noise(state, state, values[i]);
        }
    }
}
