package dev.kalmia.internal.codegen;

/**
 * Vector code is a thousand times slower than plain code until the JIT has compiled it, which takes seconds. So the two
 * share the time equally until the vectors win. They give the same bits, and a race between threads only blurs a timing.
 */
final class WarmingVectors extends Routine {
    /** Vectors that have lost for this many nanoseconds will not win. */
    private static final long PATIENCE = 60_000_000_000L;

    private final Routine plain;
    private final Routine vectors;
    private long plainTime;
    private long vectorTime;
    private long plainBest;
    private boolean won;

    WarmingVectors(Routine plain, Routine vectors) {
        this.plain = plain;
        this.vectors = vectors;
        scratchSize = Math.max(plain.scratchSize, vectors.scratchSize);
    }

    @Override
    public boolean run(double[] a0, double[] a1, double[] a2, double[] a3, double[] a4, double[] a5, double[] scratch) {
        if (won) {
            return vectors.run(a0, a1, a2, a3, a4, a5, scratch);
        }
        boolean trial = vectorTime < Math.min(plainTime, PATIENCE);
        long start = System.nanoTime();
        boolean held = (trial ? vectors : plain).run(a0, a1, a2, a3, a4, a5, scratch);
        long time = System.nanoTime() - start;
        if (trial) {
            vectorTime += time;
            won = time < plainBest;
        } else {
            plainTime += time;
            plainBest = plainBest == 0 ? time : Math.min(plainBest, time);
        }
        return held;
    }
}
