package dev.kalmia.internal.recipe;

import java.util.ArrayList;
import java.util.List;

/**
 * The first harmonics of a period: each a pair of states that turns at its frequency, all with one variance.
 *
 * <p>The trigonometric seasonal: Harvey (1989), section 2.3.4.
 */
public final class Harmonics extends Seasonal {
    private final int count;

    public Harmonics(double period, int count) {
        this(period, count, "seasonal");
    }

    private Harmonics(double period, int count, String name) {
        super(period, name);
        this.count = count;
        if (!(period >= 2 && period < Double.POSITIVE_INFINITY)) {
            throw RecipeText.mistake(text() + " has no usable period; give one of 2 steps or more");
        }
        int most = (int) Math.min(period / 2, Composition.MOST_STATES / 2.0);
        if (count < 1 || count > most) {
            throw RecipeText.mistake(text() + " asks for " + count + " harmonics; give from 1 to " + most);
        }
    }

    @Override
    Seasonal namedByPeriod() {
        return new Harmonics(period, count, "seasonal_" + plain(period));
    }

    @Override
    public String text() {
        return "seasonal:" + plain(period) + ":" + count;
    }

    @Override
    public List<String> states() {
        List<String> states = new ArrayList<>();
        for (int harmonic = 1; harmonic <= count; harmonic++) {
            states.add(name + "_cos" + harmonic);
            states.add(name + "_sin" + harmonic);
        }
        return states;
    }

    /** A harmonic of two steps only changes sign from step to step, so whole steps never show its second state. */
    boolean hidesLastState() {
        return 2.0 * count == period;
    }

    @Override
    public List<Part> parts() {
        int[] observed = new int[count];
        for (int i = 0; i < count; i++) {
            observed[i] = 2 * i;
        }
        return List.of(new Part(name, observed));
    }

    @Override
    public Timing timing() {
        return Timing.EITHER;
    }

    @Override
    public void write(double[] values, Block block) {
        for (int harmonic = 1; harmonic <= count; harmonic++) {
            int i = 2 * (harmonic - 1);
            block.observe(i, 1);
            block.noise(i, i, values[0]);
            if (harmonic == count && hidesLastState() && !block.isContinuous()) {
                block.motion(i, i, -1);
                return;
            }
            block.noise(i + 1, i + 1, values[0]);
            double angle = 2 * Math.PI * harmonic / period;
            // A quarter turn has a cosine of exactly 0, which rounding of the angle would spoil.
            double along = block.isContinuous() || 4.0 * harmonic == period ? 0 : StrictMath.cos(angle);
            double across = block.isContinuous() ? angle : StrictMath.sin(angle);
            block.motion(i, i, along);
            block.motion(i, i + 1, across);
            block.motion(i + 1, i, -across);
            block.motion(i + 1, i + 1, along);
        }
    }
}
