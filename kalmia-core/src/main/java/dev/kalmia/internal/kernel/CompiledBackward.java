package dev.kalmia.internal.kernel;

import static dev.kalmia.internal.kernel.Symbols.FROM;
import static dev.kalmia.internal.kernel.Symbols.OUTCOME;
import static dev.kalmia.internal.kernel.Symbols.SENSORS;
import static dev.kalmia.internal.kernel.Symbols.VALUES;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The backward recursion as straight-line code for one pattern. A missing value has no gain, so it changes nothing. */
final class CompiledBackward implements BackwardKernel {
    /** Past this sum of the blocks' cubes, the moments are smoothed by rows. */
    private static final long WHOLE_CUBES = 600;

    private final Layout layout;
    private final Routine smooth;
    private final @Nullable SmoothedRows rows;
    private final Routine update;
    private final Routine move;
    private final Routine project;
    private final double[] result;
    private final double[] terms;
    private final double[] scratch;

    /** Takes what {@link #compile} returned. */
    CompiledBackward(Pattern pattern, Routine[] routines) {
        layout = pattern.layout;
        update = routines[0];
        move = routines[1];
        project = routines[2];
        smooth = routines[3];
        rows = goesByRows(pattern) ? new SmoothedRows(pattern, Arrays.copyOfRange(routines, 3, routines.length)) : null;
        result = new double[layout.momentsSize()];
        terms = new double[2 * pattern.sensorCount];
        scratch = Routine.scratchFor(routines);
    }

    /** Rows cannot skip the zeros between blocks, so many small blocks stay whole. */
    private static boolean goesByRows(Pattern pattern) {
        long cubes = pattern.blockWork(1);
        return cubes > WHOLE_CUBES && pattern.layout.n() * pattern.blockWork(0) < 3 * cubes;
    }

    static Routine[] compile(Pattern pattern) {
        boolean byRows = goesByRows(pattern);
        Routine[] routines = new Routine[3 + (byRows ? SmoothedRows.BANDS : 1)];
        routines[0] = Emitter.compile(writeUpdate(new Symbols(pattern)));
        routines[1] = Emitter.compile(writeMove(new Symbols(pattern)));
        routines[2] = Emitter.compile(writeProject(new Symbols(pattern)));
        for (int k = 3; k < routines.length; k++) {
            Symbols symbols = new Symbols(pattern);
            routines[k] = Emitter.compile(byRows ? SmoothedRows.write(symbols, k - 3) : writeSmooth(symbols));
        }
        return routines;
    }

    /** The adjoint comes in the place of the values. */
    private static Program writeSmooth(Symbols symbols) {
        Program p = symbols.program;
        int n = symbols.n;
        int[][] filtered = symbols.loadMatrix(FROM);
        int[][] adjoint = symbols.loadMatrix(VALUES);
        int[] mean = symbols.times(filtered, symbols.loadVector(VALUES));
        int[][] smoothed = new int[n][n];
        for (int i = 0; i < n; i++) {
            mean[i] = p.add(symbols.load(FROM, i), mean[i]);
            int[] through = symbols.times(adjoint, filtered[i]);
            int[] weighted = new int[n];
            for (int j = 0; j < n; j++) {
                weighted[j] = p.multiply(filtered[i][j], adjoint[j][j]);
                if (j <= i && symbols.pattern.correlates(i, j)) {
                    smoothed[i][j] = p.subtract(filtered[i][j], p.dot(through, filtered[j]));
                    symbols.store(Symbols.TO, symbols.layout.covariance(i, j), smoothed[i][j]);
                }
            }
            // The smallest double lets a state that is known exactly pass.
            int limit = p.add(p.multiply(p.constant(CANCELLATION), smoothed[i][i]), p.constant(Double.MIN_NORMAL));
            p.requireLess(p.dot(weighted, filtered[i]), limit);
        }
        symbols.storeVector(mean);
        return p;
    }

    /** The filtered moments come in the place of the values. */
    private static Program writeProject(Symbols symbols) {
        Program p = symbols.program;
        int m = symbols.pattern.sensorCount;
        Layout signal = new Layout(m);
        int[][] filtered = symbols.loadMatrix(VALUES);
        int[][] smoothed = symbols.loadMatrix(FROM);
        for (int s = 0; s < m; s++) {
            int[] c = symbols.coefficients(SENSORS, symbols.layout.row(s));
            int[] column = symbols.times(smoothed, c);
            p.store(Symbols.TO, s, p.dot(c, symbols.loadVector(FROM)));
            for (int t = 0; t <= s; t++) {
                p.store(
                        Symbols.TO,
                        signal.covariance(s, t),
                        p.dot(symbols.coefficients(SENSORS, symbols.layout.row(t)), column));
            }
            p.requireLess(symbols.spread(c, filtered), p.multiply(p.constant(Layout.CANCELLATION), p.dot(c, column)));
        }
        return p;
    }

    /** Each sensor's u and D go out in the place of the values. */
    private static Program writeUpdate(Symbols symbols) {
        Program p = symbols.program;
        Layout layout = symbols.layout;
        int[] vector = symbols.loadVector(FROM);
        int[][] matrix = symbols.loadMatrix(FROM);
        for (int s = symbols.pattern.sensorCount - 1; s >= 0; s--) {
            int[] c = symbols.coefficients(SENSORS, layout.row(s));
            int[] gain = symbols.loadGain(s);
            int[] line = symbols.times(matrix, gain);
            int precision = symbols.load(OUTCOME, layout.precision(s));
            int u = p.subtract(p.multiply(precision, symbols.load(OUTCOME, layout.innovation(s))), p.dot(gain, vector));
            int d = p.add(precision, p.dot(gain, line));
            symbols.store(VALUES, 2 * s, u);
            symbols.store(VALUES, 2 * s + 1, d);
            int half = p.multiply(d, p.constant(0.5));
            for (int i = 0; i < c.length; i++) {
                vector[i] = p.add(vector[i], p.multiply(c[i], u));
                line[i] = p.subtract(p.multiply(half, c[i]), line[i]);
                for (int j = 0; j <= i; j++) {
                    matrix[i][j] = p.add(p.add(matrix[i][j], p.multiply(c[i], line[j])), p.multiply(c[j], line[i]));
                    matrix[j][i] = matrix[i][j];
                }
            }
        }
        symbols.storeVector(vector);
        symbols.storeMatrix(matrix);
        return p;
    }

    private static Program writeMove(Symbols symbols) {
        int[][] a = symbols.transition();
        int[][] transposed = new int[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                transposed[j][i] = a[i][j];
            }
        }
        symbols.storeVector(symbols.times(transposed, symbols.loadVector(FROM)));
        symbols.storeMatrix(symbols.congruence(transposed, symbols.loadMatrix(FROM)));
        return symbols.program;
    }

    @Override
    public boolean smooth(double[] filtered, double[] adjoint, double[] smoothed, boolean follows) {
        return rows != null
                ? rows.smooth(filtered, adjoint, smoothed, follows, scratch)
                : smooth.run(filtered, smoothed, scratch, scratch, adjoint, scratch, scratch);
    }

    @Override
    public boolean project(double[] filtered, double[] smoothed, double[] sensors, double[] signal) {
        return project.run(smoothed, signal, scratch, sensors, filtered, scratch, scratch);
    }

    @Override
    public void retractUpdate(double[] adjoint, double[] sensors, double[] outcome) {
        update.run(adjoint, result, scratch, sensors, terms, outcome, scratch);
        System.arraycopy(result, 0, adjoint, 0, result.length);
        for (int s = 0; 2 * s < terms.length; s++) {
            outcome[layout.innovation(s)] = terms[2 * s];
            outcome[layout.precision(s)] = terms[2 * s + 1];
        }
    }

    @Override
    public void retractMove(double[] adjoint, double[] motion) {
        move.run(adjoint, result, motion, scratch, scratch, scratch, scratch);
        System.arraycopy(result, 0, adjoint, 0, result.length);
    }
}
