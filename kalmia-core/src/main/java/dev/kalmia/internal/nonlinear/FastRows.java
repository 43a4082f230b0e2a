package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.codegen.Routine;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs a filter's rows through their {@link RowProgram}s. Not thread-safe. */
final class FastRows {
    private final NonlinearModel model;
    private final RowSolver solver;
    private final boolean givenMotion;
    private final int lastInputCount;
    private final int tail;
    private final @Nullable Routine[] routines;

    /** The model's constants, then the last row's inputs or the prediction's coefficients. */
    private final double[] constants;

    private double[] scratch = {};

    FastRows(NonlinearModel model, RowSolver solver) {
        this.model = model;
        this.solver = solver;
        givenMotion = RowProgram.isGivenMotion(model);
        lastInputCount = model.leadsIntoRow ? 0 : model.inputCount;
        tail = model.equations.constants.length;
        constants = Arrays.copyOf(
                model.equations.constants, tail + (givenMotion ? model.n + 2 * model.n * model.n : lastInputCount));
        routines = new Routine[RowProgram.variant(0, model.m > RowProgram.MOST_SUBSETS ? 2 : 1 << model.m)];
    }

    /** Works out a call from a belief in covariance form, or returns false. */
    boolean apply(Stage from, Stage to) {
        double[] y = to.y;
        int bits = y.length > RowProgram.MOST_SUBSETS ? allOrNone(y) : to.present;
        if (bits < 0 || to.moves > 1 || to.call == Stage.OWN_SENSOR || (to.moves == 0 && to.call == Stage.PREDICT)) {
            return false;
        }
        if (to.moves == 1 && (givenMotion || lastInputCount > 0) && !giveMotion(from, to)) {
            return false;
        }
        int variant = RowProgram.variant(to.moves == 0 ? Stage.UPDATE : to.call, bits);
        Routine routine = routines[variant];
        routine = routine == null ? fetch(variant) : routine;
        to.belief.factored = false;
        return routine.run(from.belief.moments, to.belief.moments, constants, to.columns, y, to.outcome, scratch);
    }

    /** Returns 1 if every value is present, 0 if none is, and otherwise −1. */
    private static int allOrNone(double[] y) {
        int count = 0;
        for (double value : y) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count % y.length == 0 ? count / y.length : -1;
    }

    private boolean giveMotion(Stage from, Stage to) {
        if (!givenMotion) {
            System.arraycopy(from.columns, 0, constants, tail, lastInputCount);
            return true;
        }
        Dynamics dynamics = solver.dynamics;
        try {
            dynamics.lineariseAt(from.belief.moments, solver.moveColumns(from, to));
        } catch (RowException problem) {
            return false; // the solver meets it again, and knows which row to blame
        }
        int n = model.n;
        System.arraycopy(dynamics.next, 0, constants, tail, n);
        System.arraycopy(dynamics.transition, 0, constants, tail + n, n * n);
        System.arraycopy(dynamics.noise, 0, constants, tail + n + n * n, n * n);
        return true;
    }

    private Routine fetch(int variant) {
        Routine routine = model.code.row(model, variant);
        routines[variant] = routine;
        scratch = scratch.length < routine.scratchSize() ? new double[routine.scratchSize()] : scratch;
        return routine;
    }
}
