package dev.kalmia.internal.fit;

/** Counts the passes over the data that a piece of work makes. Not thread-safe. */
public class Effort {
    private long evaluations;

    final void spend() {
        evaluations++;
        report(evaluations);
    }

    public final long evaluations() {
        return evaluations;
    }

    /** Hears of each pass as it starts. */
    protected void report(long evaluations) {}
}
