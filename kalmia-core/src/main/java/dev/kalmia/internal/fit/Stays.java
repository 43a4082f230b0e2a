package dev.kalmia.internal.fit;

import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;

/** Starts a mode's mean stay at some rows' time. Far below one interval the likelihood is flat, and no search leaves. */
final class Stays {
    private static final double ROWS = 10;

    private Stays() {}

    /** Returns valid values with each parameter that is a stay, and has no start of its own, moved there. */
    static double[] start(ParametricModel family, double[] valid, Series series) {
        double[] values = valid;
        int count = stays(family.at(valid)).length;
        for (int i = 0; count > 0 && i < valid.length; i++) {
            Parameter parameter = family.parameters().get(i);
            double[] moved = values.clone();
            moved[i] = Math.max(parameter.min(), Math.min(parameter.max(), ROWS * Slices.medianInterval(series)));
            if (parameter.start().isEmpty() && movesStay(family, values, moved, moved[i])) {
                values = moved;
            }
        }
        return values;
    }

    private static boolean movesStay(ParametricModel family, double[] from, double[] to, double value) {
        try {
            double[] before = stays(family.at(from));
            double[] after = stays(family.at(to));
            for (int j = 0; j < after.length; j++) {
                if (after[j] == value && before[j] != value) {
                    return true;
                }
            }
            return false;
        } catch (ModelException notAStay) {
            return false;
        }
    }

    private static double[] stays(Model model) {
        return model.modes().map(Modes::dwell).orElse(new double[0]);
    }
}
