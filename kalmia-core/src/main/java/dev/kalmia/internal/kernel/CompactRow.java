package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Gather;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A filtered row without its zeros, and the smoother's whole work on such a row as one routine. The routine goes from a
 * record and the later row's result to this row's result.
 *
 * <ul>
 *   <li>a record: the filtered moments, then each sensor's precision, innovation and gain
 *   <li>a result: the smoothed moments, the signal's, and the adjoint for the row before
 * </ul>
 */
public final class CompactRow {
    /** Past this many products in P N P, the code outgrows the instruction cache. */
    private static final long MOST_PRODUCTS = 1000;

    private static final RoutineCache<Code> CACHE = new RoutineCache<>() {
        @Override
        protected Code compile(Pattern pattern) {
            CompactRow row = new CompactRow(pattern);
            return new Code(
                    row,
                    Emitter.compile(row.write()),
                    Gather.of(row.moments),
                    Gather.of(row.outcome),
                    Gather.ofFirst(row.moments.length + row.outcome.length),
                    Gather.ofFirst(row.adjointAt));
        }
    };

    /** The routine, and the copying of a record's two parts, of a whole record, and of a result without its adjoint. */
    public record Code(CompactRow row, Routine routine, Gather moments, Gather outcome, Gather record, Gather result) {}

    /** The places in the moments that can be non-zero, and those in the outcome that the backward pass reads. */
    public final int[] moments;

    public final int[] outcome;

    /** For each place in the moments of the states and of the signal, its slot in a result, or -1. */
    public final int[] stateSlots;

    public final int[] signalSlots;

    /** Where a result's adjoint starts. Its slots follow in the order of {@link #moments}. */
    public final int adjointAt;

    private final Pattern pattern;
    private final int[] outcomeSlots;

    private CompactRow(Pattern pattern) {
        this.pattern = pattern;
        Layout layout = pattern.layout;
        int n = layout.n();
        int m = pattern.sensorCount;
        moments = pattern.livePlaces();
        outcome = IntStream.range(0, m)
                .flatMap(s -> IntStream.concat(
                        IntStream.of(layout.precision(s), layout.innovation(s)),
                        IntStream.range(0, n).filter(i -> pattern.reaches(s, i)).map(i -> layout.gain(s) + i)))
                .toArray();
        int[] signal = IntStream.range(0, m + m * m)
                .filter(at -> at < m || (at - m) % m <= (at - m) / m)
                .toArray();
        stateSlots = slots(moments, layout.momentsSize(), 0);
        outcomeSlots = slots(outcome, layout.value(m), moments.length);
        signalSlots = slots(signal, m + m * m, moments.length);
        adjointAt = moments.length + signal.length;
    }

    /** Numbers some places of an array from a first slot on, and marks the others with -1. */
    public static int[] slots(int[] places, int size, int first) {
        int[] slots = new int[size];
        Arrays.fill(slots, -1);
        for (int k = 0; k < places.length; k++) {
            slots[places[k]] = first + k;
        }
        return slots;
    }

    /** Returns null for a model that is too large, or where new classes are forbidden. */
    public static @Nullable Code code(Pattern pattern) {
        int n = pattern.layout.n();
        long worked = n
                - IntStream.range(0, n).filter(new CarriedStates(pattern)::has).count();
        boolean isSmall =
                pattern.operations() <= Kernels.MOST_OPERATIONS && pattern.blockWork(1) * worked / n <= MOST_PRODUCTS;
        return isSmall ? CACHE.get(pattern).orElse(null) : null;
    }

    /** The record is FROM, the result TO, and the later row's result comes in the place of the values. */
    private Program write() {
        Symbols symbols = new Symbols(pattern) {
            @Override
            protected int load(int array, int index) {
                return switch (array) {
                    case FROM -> program.load(FROM, stateSlots[index]);
                    case OUTCOME -> program.load(FROM, outcomeSlots[index]);
                    case VALUES -> program.load(VALUES, adjointAt + stateSlots[index]);
                    default -> program.load(array, index);
                };
            }

            @Override
            protected void store(int array, int index, int value) {
                program.store(TO, adjointAt + stateSlots[index], value);
            }
        };
        Program p = symbols.program;
        int n = symbols.n;
        int[] mean = new int[n];
        int[][] covariance = new int[n][n];
        CarriedStates carried = new CarriedStates(pattern);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n && carried.has(i); j++) {
                if (carried.has(j) && pattern.correlates(i, j)) {
                    int place = symbols.layout.covariance(carried.copyOf(i), carried.copyOf(j));
                    covariance[i][j] = p.load(Symbols.VALUES, stateSlots[place]);
                }
            }
            mean[i] = carried.has(i) ? p.load(Symbols.VALUES, stateSlots[carried.copyOf(i)]) : Program.ZERO;
        }
        BackwardProgram backward = new BackwardProgram(symbols, Symbols.VALUES);
        backward.smooth(mean, covariance, carried::has);
        for (int place : moments) {
            p.store(Symbols.TO, stateSlots[place], place < n ? mean[place] : covariance[place / n - 1][place % n]);
        }
        int[] signal = BackwardProgram.project(symbols, symbols.loadMatrix(Symbols.FROM), mean, covariance);
        for (int place = 0; place < signal.length; place++) {
            if (signalSlots[place] >= 0) {
                p.store(Symbols.TO, signalSlots[place], signal[place]);
            }
        }
        backward.retractUpdate();
        backward.retractMove();
        return backward.storeAdjoint();
    }
}
