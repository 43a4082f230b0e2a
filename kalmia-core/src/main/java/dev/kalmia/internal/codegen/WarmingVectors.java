package dev.kalmia.internal.codegen;

import java.util.function.Supplier;

/**
 * Vector code is a thousand times slower than plain code until the JIT has compiled it, which takes seconds. So the two
 * share the time equally until the vectors win. They give the same bits, and a race between threads only blurs a timing.
 *
 * <p>HotSpot now and then strands a long vector method in its first tier, where it can fail to add profiling. Vectors
 * that keep losing are therefore defined afresh, a few times.
 */
final class WarmingVectors extends Routine {
    private static final int ATTEMPTS = 4;

    private final Routine plain;
    private final Supplier<Routine> definition;
    private Routine vectors;
    private int attempt = 1;

    /** The vectors' time at which this attempt ends. */
    private long deadline;

    private long plainTime;
    private long vectorTime;
    private long plainBest;
    private boolean won;

    /** Takes the nanoseconds of vector work after which the JIT should have finished. */
    WarmingVectors(Routine plain, Supplier<Routine> definition, long patience) {
        this.plain = plain;
        this.definition = definition;
        vectors = definition.get();
        deadline = patience;
        scratchSize = Math.max(plain.scratchSize, vectors.scratchSize);
    }

    @Override
    public boolean run(double[] a0, double[] a1, double[] a2, double[] a3, double[] a4, double[] a5, double[] scratch) {
        if (won) {
            return vectors.run(a0, a1, a2, a3, a4, a5, scratch);
        }
        boolean trial = vectorTime < Math.min(plainTime, deadline);
        long start = System.nanoTime();
        boolean held = (trial ? vectors : plain).run(a0, a1, a2, a3, a4, a5, scratch);
        long time = System.nanoTime() - start;
        if (trial) {
            vectorTime += time;
            won = time < plainBest;
            if (!won && vectorTime >= deadline) {
                tryAfresh();
            }
        } else {
            plainTime += time;
            plainBest = plainBest == 0 ? time : Math.min(plainBest, time);
        }
        return held;
    }

    private synchronized void tryAfresh() {
        if (vectorTime >= deadline && attempt < ATTEMPTS) {
            attempt++;
            deadline = 3 * vectorTime;
            vectors = definition.get();
        }
    }
}
