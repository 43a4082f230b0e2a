package dev.kalmia.internal.nonlinear;

import static dev.kalmia.internal.codegen.Program.ZERO;
import static dev.kalmia.internal.nonlinear.Differentiation.CONSTANTS;

import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.formula.Builtin;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.formula.Part;
import dev.kalmia.internal.kernel.ForwardProgram;
import dev.kalmia.internal.kernel.Symbols;
import dev.kalmia.model.FilterMethod;
import java.util.Arrays;

/**
 * A whole row as one straight-line program: the formulas, their slopes or sigma points, and the guarded linear step of
 * {@link ForwardProgram}, into which the slopes' zeros and ones fold. There is one for each set of values that is
 * present, so a row pays only for the sensors that it has.
 *
 * <p>It fails wherever anything is unusual: a NaN, a variance that is none, a tripped guard. {@link RowSolver} then
 * takes the same row, and either works it out or says what is wrong.
 */
final class RowProgram {
    /** Up to this many observations every set of them gets code. Beyond, only all of them and none do. */
    static final int MOST_SUBSETS = 8;

    /** The array of the row's columns. The others are as {@link Symbols} and {@link Differentiation} say. */
    private static final int COLUMNS = 3;

    /** Past this many operations, straight-line code outgrows the instruction cache. */
    private static final long MOST_OPERATIONS = 20_000;

    private final NonlinearModel model;
    private final Equations equations;
    private final int n;
    private final int call;
    private final int[] present;
    private final RowSymbols symbols;
    private final Program p;
    private final SymbolicMatrices matrices;
    private final int[] columns;
    private int[] mean;
    private int[][] covariance;

    private RowProgram(NonlinearModel model, int call, int[] present) {
        this.model = model;
        this.call = call;
        this.present = present;
        equations = model.equations;
        n = model.n;
        symbols = new RowSymbols(n, present.length);
        p = symbols.program;
        matrices = new SymbolicMatrices(p);
        columns = CompiledModel.loads(p, COLUMNS, 0, model.inputCount + 1);
        mean = CompiledModel.loads(p, Symbols.FROM, 0, n);
        covariance = matrices.loadSymmetric(Symbols.FROM, n, n);
    }

    /** Tells whether a model's rows can be written so. */
    static boolean serves(NonlinearModel model) {
        long n = model.n;
        long size = model.equations.terms.expandedSize();
        long points = model.method == FilterMethod.UNSCENTED ? (n + model.k) * model.equations.terms.size() : 0;
        return model.method != FilterMethod.ITERATED
                && model.equations.definition.observation == null
                && !(model.equations.definition.transition != null && model.method == FilterMethod.UNSCENTED)
                && size + 2 * points + n * n * (2 * n + model.m) <= MOST_OPERATIONS;
    }

    /** Tells whether the caller works out the prediction's coefficients, and puts them after the constants. */
    static boolean isGivenMotion(NonlinearModel model) {
        return model.equations.drifts || model.equations.definition.transition != null;
    }

    /** Numbers a call and the values that are present: one bit for each, or one for all where there are many. */
    static int variant(int call, int bits) {
        return 4 * bits + call;
    }

    static Program write(NonlinearModel model, int variant) {
        int[] present = new int[model.m];
        int count = 0;
        for (int s = 0; s < model.m; s++) {
            int bit = 1 << (model.m > MOST_SUBSETS ? 0 : model.m - 1 - s);
            if (((variant / 4) & bit) != 0) {
                present[count++] = s;
            }
        }
        return new RowProgram(model, variant % 4, Arrays.copyOf(present, count)).write();
    }

    private Program write() {
        if (call != Stage.UPDATE) {
            predict();
        }
        observe();
        ForwardProgram.update(symbols);
        int size = ZERO;
        for (int i = 0; i < n; i++) {
            int value = p.add(mean[i], symbols.correction[i]);
            size = p.add(size, p.add(p.abs(value), p.abs(symbols.updated[i][i])));
            p.store(Symbols.TO, i, confine(i, value));
        }
        p.requireLess(size, p.number(Double.MAX_VALUE));
        if (present.length < model.m) {
            // The guard has not seen the absent sensors, and a gap must not stretch the covariance past its digits.
            matrices.requireWellConditioned(symbols.updated);
        }
        return p;
    }

    private int confine(int state, int value) {
        int inside = matrices.wrap(value, model.stateTurns[state]);
        if (call != Stage.PREDICT && Double.isFinite(model.highs[state])) {
            inside = p.call(Builtin.MIN, inside, p.number(model.highs[state]));
        }
        if (call != Stage.PREDICT && Double.isFinite(model.lows[state])) {
            inside = p.call(Builtin.MAX, inside, p.number(model.lows[state]));
        }
        return inside;
    }

    private void predict() {
        int tail = equations.constants.length;
        if (isGivenMotion(model)) {
            int[][] a = new int[n][];
            for (int i = 0; i < n; i++) {
                a[i] = CompiledModel.loads(p, CONSTANTS, tail + n + i * n, n);
            }
            mean = CompiledModel.loads(p, CONSTANTS, tail, n);
            covariance = matrices.add(
                    symbols.congruence(a, covariance), matrices.loadSymmetric(CONSTANTS, tail + n + n * n, n));
            return;
        }
        int[] moveColumns = columns.clone();
        if (!model.leadsIntoRow && call == Stage.STEP) {
            System.arraycopy(
                    CompiledModel.loads(p, CONSTANTS, tail, model.inputCount), 0, moveColumns, 0, model.inputCount);
        }
        int[] all = new int[n];
        for (int i = 0; i < n; i++) {
            all[i] = i;
        }
        int[] variances = valuesOf(equations.noises.roots, moveColumns);
        for (int j = 0; j < variances.length; j++) {
            if (!equations.terms.get(equations.noises.roots[j]).isConstant()) {
                matrices.requireCovariance(new int[][] {{variances[j]}});
            }
        }
        int[][] added = noiseOf(equations.processNoise, n, all, moveColumns);
        SymbolicCurve motion = new SymbolicCurve(model, p, equations.motion, all, model.stateTurns, moveColumns);
        motion.linearise(mean, covariance, variances);
        covariance = matrices.add(
                motion.usesPoints() ? motion.explained() : symbols.congruence(motion.slopes, covariance),
                matrices.add(motion.residual, added));
        mean = motion.values;
    }

    private int[] valuesOf(int[] roots, int[] at) {
        Differentiation terms = new Differentiation(p, equations.terms, roots, mean, at, 0);
        int[] values = new int[roots.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = terms.value(roots[i]);
        }
        return values;
    }

    /** Returns some rows and columns of a covariance at the mean, and requires that they are one. */
    private int[][] noiseOf(Part part, int size, int[] chosen, int[] at) {
        int[] values = valuesOf(part.roots, at);
        int[][] matrix = new int[chosen.length][chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            for (int j = 0; j < chosen.length; j++) {
                matrix[i][j] = values[chosen[Math.max(i, j)] * size + chosen[Math.min(i, j)]];
            }
        }
        if (!model.isConstant(part)) {
            matrices.requireCovariance(matrix);
        }
        return matrix;
    }

    /** Hands the step independent sensors of the state's error: with R = L D L', the rows L⁻¹ C and the values L⁻¹ e. */
    private void observe() {
        SymbolicCurve sensors = new SymbolicCurve(model, p, equations.sensors, present, model.sensorTurns, columns);
        sensors.linearise(mean, covariance, new int[0]);
        int[][] factor = matrices.factor(
                matrices.add(noiseOf(equations.observationNoise, model.m, present, columns), sensors.residual));
        symbols.predicted = covariance;
        for (int s = 0; s < present.length; s++) {
            int miss = p.subtract(p.load(Symbols.VALUES, present[s]), sensors.values[s]);
            int[] row = Arrays.copyOf(sensors.slopes[s], n + 1);
            row[n] = matrices.wrap(miss, model.sensorTurns[present[s]]);
            for (int t = 0; t < s; t++) {
                for (int j = 0; j <= n; j++) {
                    row[j] = p.subtract(row[j], p.multiply(factor[s][t], symbols.rows[t][j]));
                }
            }
            symbols.rows[s] = row;
            symbols.noises[s] = factor[s][s];
        }
    }
}
