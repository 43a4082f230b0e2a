package dev.kalmia.internal.road;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts rows in time order that arrive up to a delay behind the newest of any key. Equal times keep their order. A row
 * that leaps ahead of the {@link StreamClock} waits like any other, but is dropped if the stream goes on without it.
 */
final class Reorderer<T extends Comparable<T>, R extends Row<T>> {
    /** The clock's steps, beyond a whole delay, that show a leap to be no real silence. */
    private static final int WITNESSES = 3;

    private final class Waiting implements Comparable<Waiting> {
        final R row;
        final long arrival = arrivals++;

        /** If it leapt: the clock then, and how often that has stepped since. */
        @Nullable
        T leaptFrom;

        int witnesses;

        Waiting(R row) {
            this.row = row;
        }

        @Override
        public int compareTo(Waiting other) {
            int order = row.time().compareTo(other.row.time());
            return order != 0 ? order : Long.compare(arrival, other.arrival);
        }
    }

    private final Timeline<T> timeline;
    private final Delay<T> delay;
    private final StreamClock<T> clock;
    private final boolean trusting;
    private final PriorityQueue<Waiting> queue = new PriorityQueue<>();

    /** Those of the queue that leapt. */
    private final List<Waiting> suspects = new ArrayList<>();

    private long arrivals;

    /** Takes whether every time is believed, as where the delay was measured on the very same rows. */
    Reorderer(Timeline<T> timeline, Delay<T> delay, boolean trusting) {
        this.timeline = timeline;
        this.delay = delay;
        this.trusting = trusting;
        clock = new StreamClock<>(timeline, delay.length());
    }

    boolean isLate(T time) {
        T newest = clock.newest();
        return newest != null && delay.compare(time, newest) > 0 && !clock.doubtsItself(time);
    }

    /** Tells whether nothing can come before a time any more. */
    boolean isDue(T time) {
        return delay.compare(time, Objects.requireNonNull(clock.newest())) >= 0;
    }

    /** Takes a row that is not late, and hands over any that its time shows to be wrong. */
    void add(R row, Consumer<R> wrong) {
        T before = clock.newest();
        boolean goesBack = clock.doubtsItself(row.time());
        if (trusting) {
            clock.trust(row.time());
        } else {
            clock.offer(row.key(), row.time());
        }
        T now = Objects.requireNonNull(clock.newest());
        if (before != null && now.compareTo(before) > 0 && !suspects.isEmpty()) {
            judgeSuspects(now, wrong);
        }
        Waiting waiting = new Waiting(row);
        queue.add(waiting);
        if (goesBack) {
            suspects.clear();
            queue.forEach(other -> suspect(other, now));
        } else {
            suspect(waiting, now);
        }
    }

    private void suspect(Waiting waiting, T now) {
        if (waiting.row.time().compareTo(now) > 0) {
            waiting.leaptFrom = now;
            suspects.add(waiting);
        }
    }

    private void judgeSuspects(T now, Consumer<R> wrong) {
        suspects.removeIf(suspect -> {
            if (!clock.leaps(suspect.row.time())) {
                suspect.leaptFrom = null;
                return true;
            }
            suspect.witnesses = Math.min(suspect.witnesses + 1, WITNESSES);
            if (suspect.witnesses < WITNESSES || delay.compare(Objects.requireNonNull(suspect.leaptFrom), now) <= 0) {
                return false;
            }
            queue.remove(suspect);
            wrong.accept(suspect.row);
            return true;
        });
    }

    /** Removes and returns the earliest row, if there is one and its time passes a test. */
    @Nullable
    R pollIf(Predicate<T> isDue) {
        Waiting first = queue.peek();
        if (first == null || !isDue.test(first.row.time())) {
            return null;
        }
        if (first.leaptFrom != null) {
            suspects.remove(first);
        }
        return queue.remove().row;
    }

    @Nullable
    T newest() {
        return clock.newest();
    }

    int size() {
        return queue.size();
    }

    /** Returns the rows that are held, in order. */
    List<R> rows() {
        return queue.stream().sorted().map(waiting -> waiting.row).toList();
    }

    /** Returns what is known beside the newest time and the {@link #rows}. */
    byte[] saveDoubts() {
        Packer to = new Packer();
        clock.write(to);
        queue.stream().sorted().forEach(waiting -> {
            to.write(waiting.leaptFrom == null ? 0 : 1 + waiting.witnesses);
            if (waiting.leaptFrom != null) {
                timeline.write(waiting.leaptFrom, to);
            }
        });
        return to.finishWriting();
    }

    /** Fills a new reorderer. With no bytes of doubts, all is believed. */
    void restore(@Nullable T newest, List<R> rows, byte[] doubts) {
        Packer from = new Packer();
        from.startReading(doubts);
        clock.reset(newest);
        if (doubts.length > 0) {
            clock.read(from);
        }
        for (R row : rows) {
            Waiting waiting = new Waiting(row);
            queue.add(waiting);
            int mark = doubts.length > 0 ? (int) from.read() : 0;
            if (mark > 0) {
                waiting.witnesses = mark - 1;
                waiting.leaptFrom = timeline.read(from);
                suspects.add(waiting);
            }
        }
    }
}
