package dev.kalmia.internal.modes;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The mixing of two or three small modes as straight-line code, since loops over a few states cost more than the step.
 * Each mode's mixture is written at once, with the spread of the means taken pair by pair:
 *
 * <pre>
 * P = Σ w_a P_a + Σ w_a w_b (m_a − m_b) (m_a − m_b)'    over a &lt; b
 * </pre>
 *
 * So nothing cancels, and the outer products serve every mode and need not wait for the weights.
 */
final class MixingProgram {
    /** A routine has six arrays: these modes' moments, then their mixtures. */
    private static final int MOST_MODES = 3;

    /** The weights go where the scratch array would, which a routine of one method does not use. */
    private static final int WEIGHTS = 6;

    private static final int MOST_STATES = 9;
    private static final Map<Integer, Optional<Routine>> COMPILED = new ConcurrentHashMap<>();

    private MixingProgram() {}

    /** Returns the code for k modes of n states, if there is any. The weights are k for each mixture. */
    static Optional<Routine> of(int k, int n) {
        if (k > MOST_MODES || n > MOST_STATES) {
            return Optional.empty();
        }
        return COMPILED.computeIfAbsent(n * (MOST_MODES + 1) + k, unused -> {
            try {
                return Optional.of(Emitter.compile(write(k, n))).filter(routine -> routine.scratchSize() == 0);
            } catch (UnsupportedOperationException forbidden) {
                return Optional.empty();
            }
        });
    }

    private static Program write(int k, int n) {
        Program program = new Program();
        for (int i = 0; i < n; i++) {
            for (int out = MOST_MODES; out < MOST_MODES + k; out++) {
                program.store(out, i, average(program, k, out, i));
            }
            for (int j = 0; j <= i; j++) {
                for (int out = MOST_MODES; out < MOST_MODES + k; out++) {
                    int at = n + i * n + j;
                    program.store(out, at, spread(program, k, out, i, j, average(program, k, out, at)));
                }
            }
        }
        return program;
    }

    private static int weight(Program program, int k, int out, int mode) {
        return program.load(WEIGHTS, (out - MOST_MODES) * k + mode);
    }

    private static int average(Program program, int k, int out, int at) {
        int sum = Program.ZERO;
        for (int a = 0; a < k; a++) {
            sum = program.add(sum, program.multiply(weight(program, k, out, a), program.load(a, at)));
        }
        return sum;
    }

    private static int spread(Program program, int k, int out, int i, int j, int start) {
        int sum = start;
        for (int b = 1; b < k; b++) {
            for (int a = 0; a < b; a++) {
                int outer = program.multiply(
                        program.subtract(program.load(a, i), program.load(b, i)),
                        program.subtract(program.load(a, j), program.load(b, j)));
                int both = program.multiply(weight(program, k, out, a), weight(program, k, out, b));
                sum = program.add(sum, program.multiply(both, outer));
            }
        }
        return sum;
    }
}
