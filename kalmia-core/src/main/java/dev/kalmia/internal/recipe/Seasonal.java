package dev.kalmia.internal.recipe;

import dev.kalmia.model.Parameter;
import java.math.BigDecimal;
import java.util.List;

/** A pattern that repeats. Where a recipe has several, each is named after its period. */
public abstract sealed class Seasonal implements Component permits SeasonalEffects, Harmonics, Slots {
    final double period;
    final String name;

    Seasonal(double period, String name) {
        this.period = period;
        this.name = name;
    }

    public final double period() {
        return period;
    }

    /** Returns the same component with its period in its names. */
    abstract Seasonal namedByPeriod();

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.variance(name + "_variance"));
    }

    static String plain(double period) {
        if (period == (long) period) {
            return Long.toString((long) period);
        }
        String text = Double.toString(period);
        return text.indexOf('E') < 0 || !Double.isFinite(period) ? text : new BigDecimal(text).toPlainString();
    }
}
