package dev.kalmia.internal.kernel;

import static dev.kalmia.internal.kernel.Symbols.FROM;
import static dev.kalmia.internal.kernel.Symbols.VALUES;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The backward recursion as straight-line code for one pattern.  */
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
        int[] mean = new int[symbols.n];
        int[][] covariance = new int[symbols.n][symbols.n];
        new BackwardProgram(symbols, VALUES).smooth(mean, covariance, state -> false);
        symbols.storeVector(mean);
        symbols.storeMatrix(covariance);
        return symbols.program;
    }

    /** The filtered moments come in the place of the values. */
    private static Program writeProject(Symbols symbols) {
        return storeAll(
                symbols,
                Symbols.TO,
                BackwardProgram.project(
                        symbols, symbols.loadMatrix(VALUES), symbols.loadVector(FROM), symbols.loadMatrix(FROM)));
    }

    /** Each sensor's u and D go out in the place of the values. */
    private static Program writeUpdate(Symbols symbols) {
        BackwardProgram backward = new BackwardProgram(symbols, FROM);
        storeAll(symbols, VALUES, backward.retractUpdate());
        return backward.storeAdjoint();
    }

    private static Program writeMove(Symbols symbols) {
        BackwardProgram backward = new BackwardProgram(symbols, FROM);
        backward.retractMove();
        return backward.storeAdjoint();
    }

    private static Program storeAll(Symbols symbols, int array, int[] values) {
        for (int at = 0; at < values.length; at++) {
            symbols.store(array, at, values[at]);
        }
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
