package dev.kalmia.internal.recipe;

import dev.kalmia.model.Parameter;
import java.util.List;

/** A constant coefficient on an input. It is a diffuse state, so the filter estimates it and no search is needed. */
public record Regression(String input) implements Component {
    public Regression {
        if (input.isBlank()) {
            throw RecipeText.mistake("regression needs a column, as in regression:price");
        }
    }

    @Override
    public String text() {
        return "regression:" + input;
    }

    @Override
    public List<String> states() {
        return List.of(input + "_coefficient");
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Timing timing() {
        return Timing.EITHER;
    }

    @Override
    public List<String> inputs() {
        return List.of(input);
    }

    @Override
    public void write(double[] values, Block block) {
        block.hold(0);
        block.observeInput(0, input);
    }
}
