package dev.kalmia.internal.recipe;

import dev.kalmia.internal.slots.SlotSeason;
import dev.kalmia.model.Parameter;
import java.util.List;

/** An effect for each slot of a long period. It has no matrices: a {@link SlotSeason} stands in front of the other components. */
public final class Slots extends Seasonal {
    private static final int LONGEST = 100_000;

    public Slots(double period) {
        this(period, "seasonal");
    }

    private Slots(double period, String name) {
        super(period, name);
        if (!(period >= 2 && period <= LONGEST)) {
            throw RecipeText.mistake(text() + " has no usable period; give one from 2 to " + LONGEST + " steps");
        }
    }

    @Override
    Seasonal namedByPeriod() {
        return new Slots(period, "seasonal_" + plain(period));
    }

    @Override
    public String text() {
        return "slots:" + plain(period);
    }

    @Override
    public List<String> states() {
        return List.of(name);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.named(name + "_ratio").atLeast(0).atMost(1000).startingAt(0.05));
    }

    @Override
    public Timing timing() {
        return Timing.EITHER;
    }

    @Override
    public void write(double[] values, Block block) {
        throw new IllegalStateException("slots have no matrices");
    }

    SlotSeason season(double stepLength, double ratio) {
        return new SlotSeason(period * (stepLength > 0 ? stepLength : 1), (int) period, ratio);
    }
}
