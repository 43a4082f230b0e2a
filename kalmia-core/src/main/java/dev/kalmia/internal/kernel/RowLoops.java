package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Recurrence;
import org.jspecify.annotations.Nullable;

/**
 * A small model's {@link Kernel#step} and {@link Kernel#coast} as loops over rows, to the same bits. Their state is the
 * moments, and then four totals. A loop stops before a row that is anything but ordinary: one that the kernel would fail,
 * that takes the product of variances out of its range, or after which the covariance is tested for settling.
 */
public record RowLoops(Recurrence step, Recurrence coast) {
    // The totals: the likelihood's three, and the run of full rows.
    public static final int SQUARES = 0;
    public static final int COUNT = 1;
    public static final int PRODUCT = 2;
    public static final int RUN = 3;
    public static final int TOTALS = 4;

    /** A larger state does not fit the registers. */
    private static final long MOST_OPERATIONS = 100;

    /** What a row counts towards compiling. The JIT takes about as long as the loops save on a million rows. */
    private static final int ROW_WORTH = 2;

    private static final RoutineCache<RowLoops> CACHE = new RoutineCache<>() {
        @Override
        protected RowLoops compile(Pattern pattern) {
            return new RowLoops(new Writer(pattern).step(), new Writer(pattern).coast());
        }
    };

    /** Notes that some rows are to be taken, and returns the loops once a pattern's rows have earned them. */
    static @Nullable RowLoops forRows(Pattern pattern, int rows) {
        boolean suits = pattern.operations() <= MOST_OPERATIONS && pattern.sensorCount > 0;
        return !suits || CACHE.canWait(pattern, (long) ROW_WORTH * rows)
                ? null
                : CACHE.get(pattern).orElse(null);
    }

    /** Adds a row's totals to the state's, and drops the rest of its outcome. */
    private static final class Writer extends Symbols {
        private final int[] row = new int[Layout.COUNT + 1];

        Writer(Pattern pattern) {
            super(pattern);
        }

        @Override
        protected void store(int array, int index, int value) {
            if (array == TO) {
                program.store(TO, index, value);
            } else if (index < row.length) {
                row[index] = value;
            }
        }

        Recurrence step() {
            ForwardProgram.step(this);
            int full = Program.ONE;
            for (int s = 0; s < pattern.sensorCount; s++) {
                full = program.multiply(full, program.presence(load(VALUES, s)));
            }
            int run = program.multiply(program.add(total(RUN), Program.ONE), full);
            program.requireLess(
                    Program.ZERO, program.abs(program.subtract(run, program.number(Layout.SETTLING_WINDOW))));
            program.requireLess(run, program.number(Layout.SETTLING_PERIOD));
            store(TO, layout.momentsSize() + RUN, run);
            return finish();
        }

        Recurrence coast() {
            ForwardProgram.coast(this);
            row[Layout.COUNT] = load(OUTCOME, Layout.COUNT);
            row[Layout.PRODUCT] = load(OUTCOME, Layout.PRODUCT);
            return finish();
        }

        private int total(int which) {
            return load(FROM, layout.momentsSize() + which);
        }

        private Recurrence finish() {
            int product = program.multiply(total(PRODUCT), row[Layout.PRODUCT]);
            program.requireLess(program.constant(Layout.LEAST_PRODUCT), product);
            program.requireLess(product, program.constant(Layout.GREATEST_PRODUCT));
            store(TO, layout.momentsSize() + PRODUCT, product);
            store(TO, layout.momentsSize() + SQUARES, program.add(total(SQUARES), row[Layout.SQUARES]));
            store(TO, layout.momentsSize() + COUNT, program.add(total(COUNT), row[Layout.COUNT]));
            return Recurrence.compile(program, pattern.sensorCount);
        }
    }
}
