package dev.kalmia.model;

import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.formula.Formula;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Refuses modes that do not belong together, and chains that are none. */
final class ModeChecks {
    /** Mixing costs the square of their number, and the data seldom tell more than a few apart. */
    private static final int MOST_MODES = 16;

    /** A third may be typed as 0.333333. */
    private static final double TOLERANCE = 1e-5;

    private ModeChecks() {}

    static void checkModes(List<String> names, List<Model> models) {
        if (names.size() < 2 || names.size() > MOST_MODES) {
            throw new ModelException(
                    "modes",
                    (names.size() == 1 ? "there is 1 mode" : "there are " + names.size() + " modes")
                            + ", but a model takes from 2 to " + MOST_MODES
                            + (names.size() < 2 ? "; add one, or use no modes" : "; merge those that are alike"));
        }
        for (int j = 0; j < names.size(); j++) {
            String name = names.get(j);
            Model model = models.get(j);
            if (name.isBlank() || names.indexOf(name) < j) {
                throw new ModelException("modes", "mode " + (j + 1) + " needs a name of its own, not '" + name + "'");
            }
            model.refuseAdditions();
            if (model.modes().isPresent()) {
                throw new ModelException("modes", "the mode " + name + " has modes of its own; list them all together");
            }
            if (model.uses(Coefficient.CROSS_COVARIANCE)) {
                throw new ModelException(
                        "cross_covariance",
                        "the mode " + name + " has a cross_covariance, which ties a row's noise to a step that may be"
                                + " in another mode; drop it, or make that noise a state");
            }
            String column = "probability_" + name;
            if (model.stateNames().contains(column) || model.observationNames().contains(column)) {
                throw new ModelException("modes", column + " is the name of a mode's probability; rename the mode");
            }
            requireSame(names, models, j, "states", Model::stateNames);
            requireSame(names, models, j, "observations", Model::observationNames);
            requireSame(names, models, j, "angles", Model::angleNames);
            requireSame(names, models, j, "prior", Model::prior);
            requireSame(names, models, j, "kind of dynamics", each -> drifts(each) ? "drift" : "transition");
            requireSame(names, models, j, "radians", each -> Set.copyOf(definition(each).radians));
            requireSame(names, models, j, "outputs", each -> formulas(each, Formula.OUTPUTS));
            requireSame(names, models, j, "prior mean", each -> formulas(each, Formula.PRIOR_MEAN));
            requireSame(names, models, j, "prior covariance", each -> formulas(each, Formula.PRIOR_COVARIANCE));
        }
    }

    private static boolean drifts(Model model) {
        return model.isLinear() ? model.isContinuous() : Equations.of(model).drifts;
    }

    private static Definition definition(Model model) {
        return model.isLinear() ? new Definition() : Equations.of(model).definition;
    }

    private static List<String> formulas(Model model, String key) {
        return definition(model).under(key).stream()
                .map(formula -> formula.place() + ": " + formula.text())
                .toList();
    }

    private static void requireSame(
            List<String> names, List<Model> models, int mode, String what, Function<Model, Object> part) {
        Object first = part.apply(models.get(0));
        Object own = part.apply(models.get(mode));
        if (!own.equals(first)) {
            throw new ModelException(
                    "modes",
                    "the mode " + names.get(mode) + " has the " + what + " " + own + ", but " + names.get(0) + " has "
                            + first + "; give every mode the same " + what);
        }
    }

    static void requireOneChain(List<String> names, boolean hasSwitching, boolean hasDwell) {
        if (hasSwitching && hasDwell) {
            throw new ModelException("dwell", "there are both switching and dwell; keep one");
        }
        if (!hasSwitching && !hasDwell) {
            throw new ModelException(
                    "modes",
                    "nothing says how " + String.join(", ", names) + " follow each other; add switching, with a row of"
                            + " chances for each, or dwell, with each one's mean stay");
        }
    }

    static double[][] switching(List<String> names, double[][] chances) {
        int k = names.size();
        if (chances.length != k || Arrays.stream(chances).anyMatch(row -> row.length != k)) {
            throw new ModelException(
                    "switching",
                    "the model has " + ModelChecks.count(names, "mode") + ", so give switching " + k + " rows of " + k
                            + " chances");
        }
        double[][] checked = new double[k][];
        for (int i = 0; i < k; i++) {
            checked[i] = distribution("switching", "switching from " + names.get(i) + " to", names, chances[i]);
        }
        return checked;
    }

    static double[] dwell(List<String> names, Map<String, Double> stays) {
        double[] dwell = byName("dwell", names, stays, Double.NaN);
        for (int i = 0; i < dwell.length; i++) {
            if (!(dwell[i] > 0 && 1 / dwell[i] < Double.POSITIVE_INFINITY)) {
                throw new ModelException(
                        "dwell",
                        "dwell " + (stays.containsKey(names.get(i)) ? "is " + dwell[i] : "has no stay") + " for "
                                + names.get(i) + "; give its mean stay, a time above 0");
            }
        }
        return dwell;
    }

    static double[] prior(List<String> names, Map<String, Double> probabilities) {
        double[] prior = byName("prior", names, probabilities, probabilities.isEmpty() ? 1.0 / names.size() : 0);
        return distribution("prior", "starting in", names, prior);
    }

    private static double[] byName(String key, List<String> names, Map<String, Double> values, double absent) {
        for (String name : values.keySet()) {
            if (!names.contains(name)) {
                throw new ModelException(
                        key, key + " names " + name + ", which is not a mode; use one of " + String.join(", ", names));
            }
        }
        return names.stream()
                .mapToDouble(name -> values.getOrDefault(name, absent))
                .toArray();
    }

    /** Returns chances that sum to 1 to within rounding, which such chances do already. */
    private static double[] distribution(String key, String event, List<String> names, double[] chances) {
        double sum = 0;
        for (int j = 0; j < chances.length; j++) {
            if (!(chances[j] >= 0 && chances[j] <= 1)) {
                throw new ModelException(
                        key,
                        "the chance of " + event + " " + names.get(j) + " is " + chances[j] + "; give one from 0 to 1");
            }
            sum += chances[j];
        }
        if (Math.abs(sum - 1) > TOLERANCE) {
            throw new ModelException(
                    key,
                    "the chances of " + event + " each mode sum to "
                            + BigDecimal.valueOf(sum)
                                    .round(new MathContext(7))
                                    .stripTrailingZeros()
                                    .toPlainString()
                            + "; make them sum to 1");
        }
        double total = Math.abs(sum - 1) < 1e-14 ? 1 : sum;
        return Arrays.stream(chances).map(chance -> chance / total).toArray();
    }
}
