package dev.kalmia.track;

import dev.kalmia.filter.Estimate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What became of one reading, and the estimate at its time. Immutable. */
public final class Outcome {
    private final Reading reading;
    private final Verdict verdict;
    private final @Nullable Estimate state;
    private final @Nullable Estimate signal;
    private final @Nullable String problem;

    Outcome(Reading reading, Verdict verdict, Estimate state, Estimate signal, String recovery) {
        this.reading = reading;
        this.verdict = verdict;
        this.state = state;
        this.signal = signal;
        this.problem = recovery.isEmpty() ? null : recovery;
    }

    Outcome(Reading reading, Verdict verdict, String problem) {
        this.reading = reading;
        this.verdict = verdict;
        this.state = null;
        this.signal = null;
        this.problem = problem;
    }

    /** Returns the reading. */
    public Reading reading() {
        return reading;
    }

    /** Returns what the tracker did with it. */
    public Verdict verdict() {
        return verdict;
    }

    /** Tells whether there is an estimate, as there is unless the reading was late or unusable. */
    public boolean hasEstimate() {
        return verdict.hasEstimate();
    }

    /**
     * Returns the state at the reading's time.
     *
     * @throws IllegalStateException if there is no estimate
     */
    public Estimate state() {
        return present(state);
    }

    /**
     * Returns the observed quantities without their noise, C x + D u, at the reading's time.
     *
     * @throws IllegalStateException if there is no estimate
     */
    public Estimate signal() {
        return present(signal);
    }

    /** Returns why the reading was late or unusable, or why its key had to go back or start again to take it. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private Estimate present(@Nullable Estimate estimate) {
        if (estimate == null) {
            throw new IllegalStateException("there is no estimate for " + reading + ": " + problem);
        }
        return estimate;
    }

    @Override
    public String toString() {
        return reading + " " + verdict + " " + (state == null ? problem : state);
    }
}
