package dev.kalmia.internal.road;

import dev.kalmia.track.Verdict;
import org.jspecify.annotations.Nullable;

/** The work on one row, for any thread. It keeps what a listener must hear in the rows' order, until {@link #tell}. */
abstract class Postponed<R> implements Fleet.Listener<R> {
    private final R row;
    private final Fleet.Listener<R> listener;
    private @Nullable String recovery;
    private @Nullable Runnable failure;

    Postponed(R row, Fleet.Listener<R> listener) {
        this.row = row;
        this.listener = listener;
    }

    /** Applies the row, with this as the listener. */
    abstract void work(R row);

    /** Does the work, and tells whether the row was taken. */
    final boolean attempt() {
        try {
            work(row);
        } catch (RuntimeException problem) {
            failure = () -> {
                throw problem;
            };
        }
        return failure == null;
    }

    @Override
    public final void filtered(R row, int lane, Judgement judgement) {
        listener.filtered(row, lane, judgement);
    }

    @Override
    public final void recovered(R row, String what) {
        recovery = what;
    }

    @Override
    public final void rejected(R row, Verdict verdict, String problem) {
        failure = () -> listener.rejected(row, verdict, problem);
    }

    final void tell() {
        if (recovery != null) {
            listener.recovered(row, recovery);
        }
        if (failure != null) {
            failure.run();
        } else {
            listener.answered(row);
        }
    }
}
