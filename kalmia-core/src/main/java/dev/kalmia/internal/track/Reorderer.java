package dev.kalmia.internal.track;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Puts items in time order that arrive up to a maximum delay behind the newest. Equal times keep their order. */
public final class Reorderer<T> {
    private record Waiting<T>(long time, long arrival, T item) implements Comparable<Waiting<T>> {
        @Override
        public int compareTo(Waiting<T> other) {
            return time != other.time ? Long.compare(time, other.time) : Long.compare(arrival, other.arrival);
        }
    }

    private final long maxDelay;
    private final PriorityQueue<Waiting<T>> queue = new PriorityQueue<>();
    private long newest = Long.MIN_VALUE;
    private long arrivals;

    public Reorderer(long maxDelay) {
        this.maxDelay = maxDelay;
    }

    /** Holds an item, or returns false if it is late. */
    public boolean offer(long time, T item) {
        if (time < horizon()) {
            return false;
        }
        hold(time, item);
        return true;
    }

    /** Holds an item however old it is. */
    void hold(long time, T item) {
        newest = Math.max(newest, time);
        queue.add(new Waiting<>(time, arrivals++, item));
    }

    /** Returns the next item that nothing can come before any more, or null. */
    public @Nullable T poll() {
        Waiting<T> first = queue.peek();
        return first != null && first.time <= horizon() ? drain() : null;
    }

    /** Returns the next item without waiting, or null if there is none. */
    public @Nullable T drain() {
        Waiting<T> first = queue.poll();
        return first == null ? null : first.item;
    }

    /** Returns the items that are held, in order. */
    List<T> waiting() {
        List<T> items = new ArrayList<>();
        for (PriorityQueue<Waiting<T>> copy = new PriorityQueue<>(queue); !copy.isEmpty(); ) {
            items.add(copy.remove().item);
        }
        return items;
    }

    /** Returns the newest time so far. */
    public long newest() {
        return newest;
    }

    /** Goes on from the newest time of an earlier run. */
    public void resume(long earlierNewest) {
        newest = Math.max(newest, earlierNewest);
    }

    private long horizon() {
        return newest < Long.MIN_VALUE + maxDelay ? Long.MIN_VALUE : newest - maxDelay;
    }
}
