package dev.kalmia.internal.recipe;

import dev.kalmia.model.Parameter;
import java.util.ArrayList;
import java.util.List;

/** One term of a recipe, for one observation: a block of states whose signal adds to the others'. Immutable. */
public interface Component {
    /** What a component's rates count in, and so which forms it has. */
    enum Timing {
        /** Whole steps only. */
        STEPS,
        /** Steps, whole or not. */
        EITHER,
        /** The intervals' own unit; always continuous. */
        SECONDS
    }

    /** A quantity with a meaning: the sum of some states. */
    @SuppressWarnings("ArrayRecordComponent")
    record Part(String name, int... states) {}

    /** Returns the text that makes this component. */
    String text();

    List<String> states();

    List<Parameter> parameters();

    Timing timing();

    /** Writes the matrices for values in the order of {@link #parameters()}. */
    void write(double[] values, Block block);

    default List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (String state : states()) {
            parts.add(new Part(state, parts.size()));
        }
        return parts;
    }

    /** Returns the columns that the component reads. */
    default List<String> inputs() {
        return List.of();
    }
}
