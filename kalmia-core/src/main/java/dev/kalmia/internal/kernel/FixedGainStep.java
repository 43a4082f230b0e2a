package dev.kalmia.internal.kernel;

import static dev.kalmia.internal.kernel.Symbols.FROM;
import static dev.kalmia.internal.kernel.Symbols.OUTCOME;
import static dev.kalmia.internal.kernel.Symbols.SENSORS;
import static dev.kalmia.internal.kernel.Symbols.VALUES;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import org.jspecify.annotations.Nullable;

/** A fixed-gain filter's usual row, compiled: one move, with every value present. */
public final class FixedGainStep {
    private static final RoutineCache<Routine> CACHE = new RoutineCache<>() {
        @Override
        protected Routine compile(Pattern pattern) {
            return Emitter.compile(write(new Symbols(pattern)));
        }
    };

    private final Routine routine;
    private final double[] scratch;

    /** e' F⁻¹ e, the prediction and the innovation, which are written; then K and F⁻¹, which are read. */
    private final double[] outcome;

    private FixedGainStep(Routine routine, Pattern pattern, double[] gain, double[] precision) {
        this.routine = routine;
        scratch = new double[routine.scratchSize()];
        int written = 1 + pattern.layout.n() + pattern.sensorCount;
        outcome = new double[written + gain.length + precision.length];
        System.arraycopy(gain, 0, outcome, written, gain.length);
        System.arraycopy(precision, 0, outcome, written + gain.length, precision.length);
    }

    /** Takes K and F⁻¹, flat. Returns null for a model that is too large, or where new classes are forbidden. */
    public static @Nullable FixedGainStep of(Pattern pattern, double[] gain, double[] precision) {
        Routine routine = pattern.operations() <= Kernels.MOST_OPERATIONS
                ? CACHE.get(pattern).orElse(null)
                : null;
        return routine == null ? null : new FixedGainStep(routine, pattern, gain, precision);
    }

    private static Program write(Symbols symbols) {
        Program p = symbols.program;
        int n = symbols.n;
        int m = symbols.pattern.sensorCount;
        int[] mean = symbols.predict(symbols.loadVector(FROM));
        int[] innovation = new int[m];
        for (int s = 0; s < m; s++) {
            int[] c = symbols.coefficients(SENSORS, symbols.layout.row(s));
            innovation[s] = p.subtract(p.load(VALUES, s), p.dot(c, mean));
            p.store(OUTCOME, 1 + n + s, innovation[s]);
        }
        int size = Program.ZERO;
        int[] row = new int[m];
        for (int i = 0; i < n; i++) {
            for (int s = 0; s < m; s++) {
                row[s] = symbols.pattern.reaches(s, i) ? p.load(OUTCOME, 1 + n + m + i * m + s) : Program.ZERO;
            }
            p.store(OUTCOME, 1 + i, mean[i]);
            mean[i] = p.dot(row, innovation, mean[i]);
            size = p.add(size, p.abs(mean[i]));
        }
        int[] weighted = new int[m];
        for (int s = 0; s < m; s++) {
            for (int t = 0; t < m; t++) {
                row[t] = p.load(OUTCOME, 1 + n + m + (n + s) * m + t);
            }
            weighted[s] = p.dot(row, innovation);
        }
        int squares = p.abs(p.dot(weighted, innovation));
        p.store(OUTCOME, 0, squares);
        symbols.storeVector(mean);
        p.requireLess(p.add(size, squares), p.constant(Double.MAX_VALUE));
        return p;
    }

    /** Steps a filtered mean. Returns false if a value is missing or a result is not finite. */
    public boolean run(double[] from, double[] to, double[] motion, double[] sensors, double[] y) {
        return routine.run(from, to, motion, sensors, y, outcome, scratch);
    }

    /** Copies out the last row's prediction and innovation, and returns its e' F⁻¹ e. */
    public double read(double[] predicted, double[] innovation) {
        for (int i = 0; i < predicted.length; i++) {
            predicted[i] = outcome[1 + i];
        }
        for (int s = 0; s < innovation.length; s++) {
            innovation[s] = outcome[1 + predicted.length + s];
        }
        return outcome[0];
    }
}
