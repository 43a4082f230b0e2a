package dev.kalmia.model;

import static dev.kalmia.model.Coefficient.CROSS_COVARIANCE;
import static dev.kalmia.model.Coefficient.INPUT_GAIN;
import static dev.kalmia.model.Coefficient.OBSERVATION_COVARIANCE;
import static dev.kalmia.model.Coefficient.PROCESS_COVARIANCE;

import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.internal.linalg.Lyapunov;
import dev.kalmia.internal.linalg.Matrices;
import java.util.List;
import java.util.Optional;

/** The rules that tie the parts of a model together, checked once their shapes agree. */
final class ModelChecks {
    private ModelChecks() {}

    static void check(Model model) {
        checkTiming(model);
        checkPrior(model);
        if (model.uses(CROSS_COVARIANCE)) {
            checkCrossCovariance(model);
        }
    }

    /** Reads as "2 states (position, velocity)". */
    static String count(List<String> names, String noun) {
        int shown = Math.min(names.size(), 8);
        String list = String.join(", ", names.subList(0, shown)) + (shown < names.size() ? ", ..." : "");
        return count(names.size(), noun) + (names.isEmpty() ? "" : " (" + list + ")");
    }

    static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static void checkTiming(Model model) {
        boolean varies = model.varyingEntries().stream()
                .anyMatch(entry -> entry.coefficient().movesState() && entry.coefficient() != CROSS_COVARIANCE);
        for (int j = 0; !model.isLinear() && j < model.inputCount(); j++) {
            // A lambda may read any input.
            varies |= Equations.of(model).dynamicsRead(j) || Equations.of(model).definition.transition != null;
        }
        boolean rowDependent = varies || model.uses(INPUT_GAIN);
        // A continuous model's input holds until the next row, so there only a varying entry is ambiguous.
        if (model.dynamicsLead().isEmpty() && (model.isContinuous() ? varies : rowDependent)) {
            throw new ModelException(
                    "dynamics_lead",
                    "the dynamics depend on the row, so say which step a row's values belong to: set dynamics_lead"
                            + " to to_next_row or into_this_row");
        }
        if (model.prior().kind() != Prior.Kind.BEFORE_FIRST_OBSERVATION) {
            return;
        }
        if (model.isContinuous() && (model.isLinear() || Equations.of(model).drifts)) {
            throw new ModelException(
                    "prior", "a continuous model's prior holds at its first time; put it at first_observation");
        }
        if (rowDependent && !leadsIntoThisRow(model)) {
            throw new ModelException(
                    "prior",
                    "a prior at before_first_observation has no row to take its first step from when dynamics_lead"
                            + " is to_next_row; put the prior at first_observation, or use into_this_row");
        }
    }

    private static boolean leadsIntoThisRow(Model model) {
        return model.dynamicsLead().orElse(DynamicsLead.TO_NEXT_ROW) == DynamicsLead.INTO_THIS_ROW;
    }

    static void checkPriorSize(Prior prior, List<String> states) {
        int stated = prior.mean().length;
        if (stated != 0 && stated != states.size()) {
            throw new ModelException(
                    "prior",
                    "the prior's mean has " + count(stated, "value") + ", but the model has " + count(states, "state"));
        }
    }

    private static void checkPrior(Model model) {
        checkPriorSize(model.prior(), model.stateNames());
        if (model.prior().kind() == Prior.Kind.STATIONARY && model.isLinear()) {
            Coefficient motion = model.isContinuous() ? Coefficient.DRIFT : Coefficient.TRANSITION;
            Coefficient noise = model.isContinuous() ? Coefficient.DIFFUSION : PROCESS_COVARIANCE;
            boolean constant = !model.varies(motion) && !model.varies(noise);
            stationary(motion, noise, constant, model.matrix(motion), model.matrix(noise));
        }
    }

    /** Returns the covariance that the dynamics settle to, or says why there is none. */
    static double[][] stationary(Coefficient motion, Coefficient noise, boolean constant, double[][] a, double[][] q) {
        if (!constant) {
            throw new ModelException(
                    "prior",
                    "a stationary prior needs a constant " + motion.key() + " and " + noise.key()
                            + "; state the prior, or make it diffuse");
        }
        Optional<double[][]> covariance =
                motion == Coefficient.DRIFT ? Lyapunov.continuous(a, q) : Lyapunov.discrete(a, q);
        if (covariance.isEmpty()) {
            throw new ModelException(
                    "prior",
                    "the " + motion.key() + " is not stable, so the state has no stationary distribution; state the"
                            + " prior, or make it diffuse");
        }
        return covariance.get();
    }

    private static void checkCrossCovariance(Model model) {
        String key = CROSS_COVARIANCE.key();
        if (model.isContinuous()) {
            throw new ModelException(key, key + " is defined only for a discrete model; remove it, or use transition");
        }
        if (leadsIntoThisRow(model)) {
            throw new ModelException(
                    key, key + " is defined only where dynamics_lead is to_next_row; remove it, or change the lead");
        }
        if (model.varies(CROSS_COVARIANCE)
                || model.varies(PROCESS_COVARIANCE)
                || model.varies(OBSERVATION_COVARIANCE)) {
            return; // checked on each row
        }
        int n = model.stateCount();
        int size = n + model.observationCount();
        double[][] q = model.matrix(PROCESS_COVARIANCE);
        double[][] r = model.matrix(OBSERVATION_COVARIANCE);
        double[][] s = model.matrix(CROSS_COVARIANCE);
        double[][] joint = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                joint[i][j] = i < n ? q[i][j] : j < n ? s[j][i - n] : r[i - n][j - n];
                joint[j][i] = joint[i][j];
            }
        }
        if (Covariances.problem(Matrices.flatten(joint), 0, size, new double[size * size + size]) != null) {
            throw new ModelException(
                    key,
                    key + " is too large for process_covariance and observation_covariance: together they are not"
                            + " positive semi-definite; reduce it");
        }
    }
}
