package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Routine;
import java.util.Optional;

/** Chooses the kernel for a pattern. The limits are where the measured costs cross. */
public final class Kernels {
    /** Past this many operations, straight-line code outgrows the instruction cache. */
    public static final long MOST_OPERATIONS = 5000;

    /** From this many states, and this share of A, sums of whole rows beat loops that skip zeros. */
    private static final int DENSE_STATES = 10;

    private static final double DENSE_SHARE = 0.2;

    /** The backward pass is compiled from this many rows, and up to this sum of its blocks' cubes. */
    public static final int BACKWARD_ROWS = 2000;

    private static final long BACKWARD_CUBES = 70_000;

    /** Writing a program takes about as long as interpreting it this many times. */
    private static final int ROWS_TO_WRITE = 100;

    private static final RoutineCache<Routine[]> FORWARD = new RoutineCache<>() {
        @Override
        protected Routine[] compile(Pattern pattern) {
            return CompiledKernel.compile(pattern);
        }
    };

    private static final RoutineCache<Routine[]> BACKWARD = new RoutineCache<>() {
        @Override
        protected Routine[] compile(Pattern pattern) {
            return CompiledBackward.compile(pattern);
        }
    };

    private Kernels() {}

    public static Kernel best(Pattern pattern) {
        return pattern.operations() <= MOST_OPERATIONS ? compiled(pattern) : uncompiled(pattern);
    }

    /** Returns a kernel with the results of {@link #best}, which is not compiled until short jobs have earned that. */
    public static Kernel forRows(Pattern pattern, int rows) {
        long operations = pattern.operations();
        return operations <= MOST_OPERATIONS && FORWARD.canWait(pattern, (rows + (long) ROWS_TO_WRITE) * operations)
                ? interpreted(pattern)
                : best(pattern);
    }

    public static Kernel interpreted(Pattern pattern) {
        return new CompiledKernel(pattern, CompiledKernel.interpret(pattern));
    }

    public static Kernel compiled(Pattern pattern) {
        Optional<Routine[]> routines = FORWARD.get(pattern);
        return routines.isPresent() ? new CompiledKernel(pattern, routines.get()) : uncompiled(pattern);
    }

    /** Returns the best kernel that needs no code of its own for the pattern. */
    public static Kernel uncompiled(Pattern pattern) {
        int n = pattern.layout.n();
        return n < DENSE_STATES || pattern.sensorCount > 2 * n || pattern.density() < DENSE_SHARE
                ? new LoopKernel(pattern)
                : dense(pattern);
    }

    public static Kernel dense(Pattern pattern) {
        return new DenseKernel(pattern);
    }

    /** Returns the backward kernel for a number of rows. */
    public static BackwardKernel backward(Pattern pattern, int rows) {
        if (rows >= BACKWARD_ROWS
                && pattern.blockWork(1) <= BACKWARD_CUBES
                && pattern.operations() <= MOST_OPERATIONS) {
            Optional<Routine[]> routines = BACKWARD.get(pattern);
            if (routines.isPresent()) {
                return new CompiledBackward(pattern, routines.get());
            }
        }
        return new BackwardLoops(pattern);
    }

    /** Returns how many patterns have had their filter compiled. */
    public static long compilations() {
        return FORWARD.compilations();
    }
}
