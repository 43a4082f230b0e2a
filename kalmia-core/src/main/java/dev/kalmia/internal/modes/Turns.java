package dev.kalmia.internal.modes;

import dev.kalmia.internal.formula.Equations;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import java.util.List;

/** Finds which quantities are angles: for each, a whole turn of it, or else 0. */
final class Turns {
    private Turns() {}

    static double[] ofObservations(Model model) {
        return model.observationNames().stream()
                .mapToDouble(name -> model.angleNames().contains(name) ? Mixture.DEGREES : inRadians(model, name))
                .toArray();
    }

    private static double inRadians(Model model, String name) {
        return !model.isLinear() && Equations.of(model).definition.radians.contains(name) ? Mixture.RADIANS : 0;
    }

    static double[] ofStates(List<Model> models) {
        Model first = models.get(0);
        double[] turns = first.stateNames().stream()
                .mapToDouble(name -> inRadians(first, name))
                .toArray();
        for (int i = 0; i < turns.length && !first.angleNames().isEmpty(); i++) {
            int state = i;
            turns[i] = models.stream().allMatch(model -> model.isLinear() && isInDegrees(model, state))
                    ? Mixture.DEGREES
                    : turns[i];
        }
        return turns;
    }

    /** A linear model does not name such states. One is an angle if a whole turn more of it changes nothing else. */
    private static boolean isInDegrees(Model model, int state) {
        double[][] motion = model.matrix(model.isContinuous() ? Coefficient.DRIFT : Coefficient.TRANSITION);
        for (int i = 0; i < motion.length; i++) {
            if (motion[i][state] != (i == state && !model.isContinuous() ? 1 : 0)) {
                return false;
            }
        }
        double[][] rows = model.matrix(Coefficient.OBSERVATION);
        boolean seen = false;
        for (int s = 0; s < rows.length; s++) {
            boolean isAngle =
                    model.angleNames().contains(model.observationNames().get(s));
            if (rows[s][state] != 0 && !(isAngle && Math.abs(rows[s][state]) == 1)) {
                return false;
            }
            seen |= rows[s][state] != 0;
        }
        return seen;
    }
}
