package dev.kalmia.internal.bank;

import dev.kalmia.internal.codegen.LaneRoutine;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.engine.Likelihood;
import dev.kalmia.internal.kernel.ForwardProgram;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.Pattern;
import dev.kalmia.internal.kernel.RoutineCache;
import dev.kalmia.internal.kernel.Symbols;

/**
 * The single filter's step, pointed at tiles. A lane cannot stop the others, so each requirement adds to a fault
 * instead, which is zero only if all of them held.
 */
final class TileSymbols extends Symbols {
    /** The outcome's places: the fault, and an alarm that is zero only if the product is also within 1e±150. */
    static final int FAULT = 0;

    static final int ALARM = 1;

    private static final int STATE_ARRAYS = 1 << FROM | 1 << TO | 1 << VALUES | 1 << OUTCOME;

    /** Steps with one set of coefficients for all lanes. */
    static final RoutineCache<LaneRoutine> SHARED = cache(STATE_ARRAYS);

    /** Steps with a set for each lane. */
    static final RoutineCache<LaneRoutine> OWN = cache(STATE_ARRAYS | 1 << MOTION | 1 << SENSORS);

    private final TileLayout tile;
    private final int[] totals = new int[Layout.COUNT + 1];
    private int fault = Program.ZERO;

    private TileSymbols(Pattern pattern) {
        super(pattern);
        tile = new TileLayout(pattern);
    }

    private static RoutineCache<LaneRoutine> cache(int tiledArrays) {
        return new RoutineCache<>() {
            @Override
            protected LaneRoutine compile(Pattern pattern) {
                TileSymbols symbols = new TileSymbols(pattern);
                ForwardProgram.step(symbols);
                return new LaneRoutine(symbols.finish(), tiledArrays);
            }
        };
    }

    @Override
    protected int load(int array, int index) {
        return program.load(array, array == FROM ? tile.slots[index] : index);
    }

    @Override
    protected void store(int array, int index, int value) {
        if (array == TO) {
            program.store(TO, tile.slots[index], value);
        } else if (index < totals.length) {
            totals[index] = value;
        }
    }

    /** d + |d| is 0 for d ≤ 0, positive above, and NaN for NaN. */
    @Override
    protected void requireLess(int a, int b) {
        int excess = program.subtract(a, b);
        fault = program.add(fault, program.add(excess, program.abs(excess)));
    }

    @Override
    protected void requireUnlessBanked(int a, int b) {}

    private Program finish() {
        int constants = program.multiply(totals[Layout.COUNT], program.constant(Likelihood.LOG_TWO_PI));
        int deviance =
                program.add(program.load(FROM, TileLayout.DEVIANCE), program.add(totals[Layout.SQUARES], constants));
        program.store(TO, TileLayout.DEVIANCE, deviance);
        int product = program.multiply(program.load(FROM, TileLayout.PRODUCT), totals[Layout.PRODUCT]);
        program.store(TO, TileLayout.PRODUCT, product);
        // x − x is NaN for a vacant lane, and for what has overflowed.
        fault = program.add(fault, program.subtract(deviance, deviance));
        program.store(OUTCOME, FAULT, fault);
        int huge = program.constant(1e158);
        int extreme = program.add(program.multiply(huge, product), program.divide(huge, product));
        program.store(OUTCOME, ALARM, program.add(fault, program.subtract(extreme, extreme)));
        return program;
    }
}
