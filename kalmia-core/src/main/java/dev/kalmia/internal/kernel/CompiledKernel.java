package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Routine;

/** The covariance form as straight-line code for one pattern. */
final class CompiledKernel implements Kernel {
    private final Routine step;
    private final Routine update;
    private final Routine coast;
    private final double[] scratch;

    /** Takes what {@link #compile} returned. */
    CompiledKernel(Routine[] routines) {
        step = routines[0];
        update = routines[1];
        coast = routines[2];
        scratch = new double[Math.max(step.scratchSize(), Math.max(update.scratchSize(), coast.scratchSize()))];
    }

    static Routine[] compile(Pattern pattern) {
        return new Routine[] {
            Emitter.compile(ForwardProgram.step(new Symbols(pattern))),
            Emitter.compile(ForwardProgram.update(new Symbols(pattern))),
            Emitter.compile(ForwardProgram.coast(new Symbols(pattern)))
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
    public String name() {
        return "compiled";
    }
}
