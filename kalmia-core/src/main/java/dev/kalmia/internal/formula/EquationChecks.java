package dev.kalmia.internal.formula;

import dev.kalmia.model.ModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What each part of a nonlinear model may read, and which of its states may start diffuse. */
public final class EquationChecks {
    private EquationChecks() {}

    /** Refuses a formula that reads a noise or a state where it has no meaning. */
    public static void checkVariables(Equations model) {
        int n = model.stateCount();
        List<String> noises = model.definition.namesUnder(Formula.NOISE);
        for (Part part :
                List.of(model.noises, model.processNoise, model.sensors, model.observationNoise, model.outputs)) {
            for (int i = 0; i < part.roots.length; i++) {
                int noise = model.terms.get(part.roots[i]).variables.nextSetBit(n);
                if (noise >= 0) {
                    throw mistake(
                            part,
                            i,
                            noises.get(noise - n) + " is a noise, which only the transition or the drift"
                                    + " can read; a sensor's noise goes in observation_covariance");
                }
            }
        }
        for (Part part : List.of(model.priorMean, model.priorCovariance)) {
            for (int i = 0; i < part.roots.length; i++) {
                if (!model.terms.get(part.roots[i]).variables.isEmpty()) {
                    throw mistake(
                            part,
                            i,
                            "the prior says where the states start, so it cannot read a state or a"
                                    + " noise; use numbers, parameters and the first row's columns");
                }
            }
        }
        for (Formula noise : model.definition.under(Formula.NOISE)) {
            if (model.isConstant(noise) && model.valueOf(noise) < 0) {
                throw noise.mistake(0, "the variance is " + model.valueOf(noise) + "; make it 0 or more");
            }
        }
    }

    private static ModelException mistake(Part part, int index, String problem) {
        return Objects.requireNonNull(part.sources[index]).mistake(0, problem);
    }

    /** Refuses a diffuse state at which a formula would have to be linearised. */
    public static void checkDiffuse(Equations model) {
        for (int i = 0; i < model.stateCount(); i++) {
            String reason = Double.isInfinite(model.base.priorCovariance()[i][i]) ? whyNotDiffuse(model, i) : null;
            if (reason != null) {
                String name = model.base.states().get(i);
                throw new ModelException(
                        "prior",
                        name + " cannot start diffuse: " + reason + ", and a filter must know roughly where to take"
                                + " the slope; give the prior a mean and a finite variance for " + name);
            }
        }
    }

    /** Returns null if a state, and every state that it moves, is used only linearly. */
    public static @Nullable String whyNotDiffuse(Equations model, int state) {
        if (model.definition.hasLambda()) {
            return "a lambda may use it in any way";
        }
        List<Integer> reached = new ArrayList<>(List.of(state));
        for (int k = 0; k < reached.size(); k++) {
            int next = reached.get(k);
            String use = nonlinearUse(model, next);
            if (use != null) {
                return k == 0
                        ? use + " is not linear in it"
                        : "it moves " + model.base.states().get(next) + ", in which " + use + " is not linear";
            }
            for (int i = 0; i < model.stateCount(); i++) {
                if (model.terms.get(model.motion.roots[i]).reads(next) && !reached.contains(i)) {
                    reached.add(i);
                }
            }
        }
        return null;
    }

    private static @Nullable String nonlinearUse(Equations model, int state) {
        List<Part> parts =
                List.of(model.motion, model.sensors, model.noises, model.processNoise, model.observationNoise);
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            for (int i = 0; i < part.roots.length; i++) {
                Term term = model.terms.get(part.roots[i]);
                // A variance that reads a state at all makes the noise depend on it.
                if (p < 2 ? term.curved.get(state) : term.reads(state)) {
                    return part.describe(i);
                }
            }
        }
        return null;
    }
}
