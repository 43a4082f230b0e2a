package dev.kalmia.cli.internal.plan;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The trend of Hodrick and Prescott (1997), whose smoother has a gain of one half at a period. Only its scale is unknown.
 *
 * @param ratio the slope's variance over the observation's
 */
record Cutoff(double ratio) {
    private static final String NOISE = "observation_variance";

    static Cutoff of(Step period, Roles roles, Timing timing) {
        if (!period.isBare() && roles.time().isEmpty()) {
            throw new KalmiaException(
                    "--cutoff " + period + " needs times; name their column with --time COL, or give a number of rows");
        }
        double steps = period.isBare()
                ? period.number()
                : period.length(roles.time().get())
                        / timing.axis().step().length(roles.time().get());
        if (!(steps >= 2)) {
            throw new KalmiaException("--cutoff " + period + " is " + Decimals.brief(steps)
                    + " steps, and no cycle is shorter than 2; give a longer period");
        }
        return new Cutoff(Math.pow(2 * Math.sin(Math.PI / steps), 4));
    }

    Map<String, Double> values(double noise) {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put(NOISE, noise);
        values.put("level_variance", 0.0);
        values.put("slope_variance", ratio * noise);
        return values;
    }

    /** Fills in the other parameters, given the fitted scale. */
    Map<String, Double> values(Map<String, Double> fitted) {
        return values(fitted.getOrDefault(NOISE, 1.0));
    }

    ParametricModel family(Recipe trend) {
        return ParametricModel.of(List.of(Parameter.variance(NOISE)), noise -> trend.at(values(noise[0])));
    }
}
