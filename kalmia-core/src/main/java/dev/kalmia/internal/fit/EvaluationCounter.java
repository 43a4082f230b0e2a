package dev.kalmia.internal.fit;

/** Counts the passes over the data that a piece of work makes. Not thread-safe. */
public class EvaluationCounter {
    private long evaluations;
    private boolean finished;

    final void spend() {
        if (!finished) {
            report(++evaluations);
        }
    }

    /** Returns the count, and stops it: passes for standard errors come later, and perhaps on another thread. */
    public final long finish() {
        finished = true;
        return evaluations;
    }

    /** Hears of each pass as it starts. */
    protected void report(long evaluations) {}
}
