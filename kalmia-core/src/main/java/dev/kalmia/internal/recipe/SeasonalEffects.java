package dev.kalmia.internal.recipe;

import java.util.ArrayList;
import java.util.List;

/**
 * One effect for each step of a period; any full period of them sums to noise. The states are the latest effects.
 *
 * <p>The dummy seasonal: Harvey (1989), section 2.3.4.
 */
public final class SeasonalEffects extends Seasonal {
    private final int size;

    public SeasonalEffects(int period) {
        this(period, "seasonal");
    }

    private SeasonalEffects(int period, String name) {
        super(period, name);
        if (period < 2) {
            throw RecipeText.mistake("seasonal:" + period + " repeats too fast; give a period of 2 steps or more");
        }
        if (period > Composition.MOST_STATES) {
            throw RecipeText.mistake("seasonal:" + period + " needs a state for each step of its period; describe so"
                    + " long a period by a few harmonics, as in seasonal:" + period + ":4");
        }
        size = period - 1;
    }

    @Override
    Seasonal namedByPeriod() {
        return new SeasonalEffects(size + 1, "seasonal_" + plain(period));
    }

    @Override
    public String text() {
        return "seasonal:" + plain(period);
    }

    @Override
    public List<String> states() {
        List<String> states = new ArrayList<>();
        for (int lag = 0; lag < size; lag++) {
            states.add(lag == 0 ? name : name + "_lag" + lag);
        }
        return states;
    }

    @Override
    public List<Part> parts() {
        return List.of(new Part(name, 0));
    }

    @Override
    public Timing timing() {
        return Timing.STEPS;
    }

    @Override
    public void write(double[] values, Block block) {
        block.observe(0, 1);
        block.noise(0, 0, values[0]);
        for (int i = 0; i < size; i++) {
            block.motion(0, i, -1);
            if (i > 0) {
                block.motion(i, i - 1, 1);
            }
        }
    }
}
