package dev.kalmia.internal.road;

import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts rows in time order that arrive up to a delay behind the newest of any key. Equal times keep their order. */
final class Reorderer<T extends Comparable<T>, R extends Row<T>> {

    private record Waiting<T extends Comparable<T>, R extends Row<T>>(R row, long arrival)
            implements Comparable<Waiting<T, R>> {
        @Override
        public int compareTo(Waiting<T, R> other) {
            int order = row.time().compareTo(other.row.time());
            return order != 0 ? order : Long.compare(arrival, other.arrival);
        }
    }

    private final PriorityQueue<Waiting<T, R>> queue = new PriorityQueue<>();
    private long arrivals;

    void add(R row) {
        queue.add(new Waiting<>(row, arrivals++));
    }

    /** Removes and returns the earliest row, if there is one and its time passes a test. */
    @Nullable
    R pollIf(Predicate<T> isDue) {
        Waiting<T, R> first = queue.peek();
        return first != null && isDue.test(first.row.time()) ? queue.remove().row : null;
    }

    int size() {
        return queue.size();
    }

    /** Returns the rows that are held, in order. */
    List<R> rows() {
        return queue.stream().sorted().map(Waiting::row).toList();
    }
}
