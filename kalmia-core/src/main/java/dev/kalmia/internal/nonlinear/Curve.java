package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.codegen.Routine;
import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.Part;
import dev.kalmia.model.RowException;
import dev.kalmia.model.StateJacobian;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One part of a model as a function of the state: compiled formulas, or a lambda. It allocates nothing. Not thread-safe. */
final class Curve {
    /** The cube root of a double's precision, which balances a central difference's two errors. */
    private static final double DIFFERENCE = 6e-6;

    /** How the refusal of a missing input starts. */
    static final String MISSING = "the input ";

    private static final double[] NONE = {};

    final Part part;

    /** By how many variables it has slopes. */
    final int width;

    /** The results of the last call, to be read and not written. */
    final double[] values;

    final double[] slopes;

    private final NonlinearModel model;
    private final Definition.@Nullable Lambda lambda;
    private final double[] state;
    private final double[] inputs;
    private final double[] above;
    private final double[][] rows;
    private @Nullable Routine ofValues;
    private @Nullable Routine ofSlopes;
    private double[] scratch = NONE;

    Curve(NonlinearModel model, Part part, int width) {
        this.model = model;
        this.part = part;
        this.width = width;
        lambda = model.lambdaOf(part);
        values = new double[part.roots.length];
        slopes = new double[values.length * width];
        state = new double[model.n];
        inputs = new double[model.inputCount];
        above = new double[lambda == null ? 0 : values.length];
        rows = new double[above.length][model.n];
    }

    /** Works out the values at a point, which has the states and for the dynamics the noises. */
    void evaluate(double[] point, double[] columns) {
        if (lambda != null) {
            call(lambda, point, -1, 0, columns, values);
        } else if (values.length > 0) {
            ofValues = ofValues == null ? fetch(0) : ofValues;
            ofValues.run(point, values, model.equations.constants, columns, slopes, NONE, scratch);
        }
    }

    /** Works out the values and their slopes. */
    void differentiate(double[] point, double[] columns) {
        if (lambda == null) {
            ofSlopes = ofSlopes == null ? fetch(width) : ofSlopes;
            ofSlopes.run(point, values, model.equations.constants, columns, slopes, NONE, scratch);
            return;
        }
        StateJacobian jacobian = lambda.jacobian();
        if (jacobian == null) {
            takeDifferences(lambda, point, columns);
        } else {
            for (double[] row : rows) {
                Arrays.fill(row, 0);
            }
            copyArguments(point, columns);
            jacobian.apply(state, inputs, columns[inputs.length], rows);
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(rows[i], 0, slopes, i * width, state.length);
            }
        }
        evaluate(point, columns);
    }

    private Routine fetch(int slopeCount) {
        Routine routine = model.code.part(model, part, slopeCount);
        scratch = scratch.length < routine.scratchSize() ? new double[routine.scratchSize()] : scratch;
        return routine;
    }

    @SuppressWarnings("ReferenceEquality") // each part is one object
    private void takeDifferences(Definition.Lambda code, double[] point, double[] columns) {
        double[] turns = part == model.equations.motion ? model.stateTurns : model.sensorTurns;
        for (int j = 0; j < state.length; j++) {
            // A state far from 0 is seldom curved on the scale of its own size, so the step grows only as its cube
            // root.
            double step = (point[j] + DIFFERENCE * Math.cbrt(Math.max(1, Math.abs(point[j])))) - point[j];
            step = Math.max(step, 1024 * Math.ulp(point[j]));
            call(code, point, j, step, columns, above);
            call(code, point, j, -step, columns, values);
            for (int i = 0; i < values.length; i++) {
                slopes[i * width + j] = NonlinearModel.wrap(above[i] - values[i], turns[i]) / (2 * step);
            }
        }
    }

    private void call(Definition.Lambda code, double[] point, int moved, double step, double[] columns, double[] to) {
        copyArguments(point, columns);
        if (moved >= 0) {
            state[moved] += step;
        }
        Arrays.fill(to, Double.NaN); // so that a value which the lambda forgets is noticed
        code.function().apply(state, inputs, columns[inputs.length], to);
    }

    /** The lambda gets copies, so it cannot change the filter. */
    private void copyArguments(double[] point, double[] columns) {
        System.arraycopy(point, 0, state, 0, state.length);
        System.arraycopy(columns, 0, inputs, 0, inputs.length);
    }

    boolean hasFiniteSlopes(int index) {
        double probe = 0;
        for (int v = 0; v < width; v++) {
            probe += 0 * slopes[index * width + v];
        }
        return probe == 0;
    }

    /** Refuses a value that is not finite, with the formula and the point. */
    void requireValue(int index, double[] point, double[] columns) {
        if (!Double.isFinite(values[index])) {
            throw fault(index, "is " + values[index], point, columns);
        }
    }

    /** The same for its slopes too. */
    void requireSlopes(int index, double[] point, double[] columns) {
        requireValue(index, point, columns);
        if (!hasFiniteSlopes(index)) {
            throw fault(index, "has no finite slope", point, columns);
        }
    }

    RowException fault(int index, String what, double[] point, double[] columns) {
        String name = lambda == null ? part.describe(index) : "value " + index + " of the " + part.key + "'s lambda";
        String missing = model.equations.missingColumn(part, index, columns, NONE);
        if (missing != null) {
            return new RowException(0, MISSING + missing + " is missing, but " + name + " needs it; give a number");
        }
        StringJoiner where = new StringJoiner(", ", " at ", "").setEmptyValue("");
        for (int i = 0, shown = 0; i < model.n && shown < 8; i++) {
            if (lambda != null || model.equations.terms.get(part.roots[index]).reads(i)) {
                where.add(model.model.stateNames().get(i) + " = " + point[i]);
                shown++;
            }
        }
        return new RowException(
                0,
                name + " " + what + where + "; start the prior where it is defined, or guard it with bounds, max, if or"
                        + " sinc");
    }
}
