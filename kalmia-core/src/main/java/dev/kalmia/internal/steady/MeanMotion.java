package dev.kalmia.internal.steady;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Motion;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.Model;

/** Moves one state vector by a model's dynamics, with no covariance. It allocates nothing. */
public final class MeanMotion {
    private final Motion motion;
    private final Layout layout;
    private final double[] before;

    public MeanMotion(Model model) {
        motion = new Motion(model);
        layout = new Layout(model.stateCount());
        before = new double[model.stateCount()];
    }

    /** Prepares one step, or a continuous model's whole interval, from the inputs of the row that leads it. */
    public void prepare(double interval, double[] lastInputs, double[] inputs) {
        motion.prepare(motion.isContinuous() ? interval : 1, motion.leadsIntoRow ? inputs : lastInputs);
    }

    /** Returns the coefficients of a move of a model with no inputs, as {@link Layout} says. */
    double[] over(double interval) {
        if (motion.isContinuous()) {
            motion.prepare(interval, Engine.NO_INPUTS);
        }
        return motion.packed;
    }

    /** Replaces x by A x + B u. */
    public void move(double[] state) {
        System.arraycopy(state, 0, before, 0, before.length);
        for (int i = 0; i < before.length; i++) {
            state[i] = motion.packed[layout.offset(i)] + dot(motion.packed, layout.transition(i, 0), before);
        }
    }

    /** Returns the prepared step's Q. */
    public Ldl noise() {
        return motion.factoredNoise();
    }

    /** Returns the product of a vector with the row of a flat matrix that starts at an offset. */
    public static double dot(double[] matrix, int at, double[] vector) {
        double sum = 0;
        for (int j = 0; j < vector.length; j++) {
            sum += matrix[at + j] * vector[j];
        }
        return sum;
    }
}
