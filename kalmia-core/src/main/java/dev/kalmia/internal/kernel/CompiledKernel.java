package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Interpreter;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import org.jspecify.annotations.Nullable;

/** The covariance form as straight-line code for one pattern. */
final class CompiledKernel implements Kernel {
    private final Pattern pattern;
    private final Routine step;
    private final Routine update;
    private final Routine coast;
    private final double[] scratch;

    /** Takes what {@link #compile} returned. */
    CompiledKernel(Pattern pattern, Routine[] routines) {
        this.pattern = pattern;
        step = routines[0];
        update = routines[1];
        coast = routines[2];
        scratch = Routine.scratchFor(routines);
    }

    static Routine[] compile(Pattern pattern) {
        Program[] programs = write(pattern);
        return new Routine[] {Emitter.compile(programs[0]), Emitter.compile(programs[1]), Emitter.compile(programs[2])};
    }

    static Routine[] interpret(Pattern pattern) {
        Program[] programs = write(pattern);
        return new Routine[] {new Interpreter(programs[0]), new Interpreter(programs[1]), new Interpreter(programs[2])};
    }

    private static Program[] write(Pattern pattern) {
        return new Program[] {
            ForwardProgram.step(new Symbols(pattern)),
            ForwardProgram.update(new Symbols(pattern)),
            ForwardProgram.coast(new Symbols(pattern))
        };
    }

    @Override
    public boolean step(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        return step.run(from, to, motion, sensors, z, outcome, scratch);
    }

    @Override
    public boolean update(double[] from, double[] to, double[] sensors, double[] z, double[] outcome) {
        return update.run(from, to, scratch, sensors, z, outcome, scratch);
    }

    @Override
    public boolean coast(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        return coast.run(from, to, motion, sensors, z, outcome, scratch);
    }

    @Override
    public @Nullable RowLoops forRows(int rows) {
        return RowLoops.forRows(pattern, rows);
    }

    @Override
    public String name() {
        return step instanceof Interpreter ? "interpreted" : "compiled";
    }
}
