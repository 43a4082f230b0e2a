package dev.kalmia.internal.road;

import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a stream: their order in time, lateness, lag and saved state. It does not know what a state's bytes mean.
 * Each row that is offered is either answered or rejected, exactly once. Not thread-safe.
 *
 * @param <T> the carrier's times
 * @param <R> the carrier's rows
 */
public final class Fleet<T extends Comparable<T>, R extends Row<T>> {
    /** Stands for the lag where rows are only filtered. */
    public static final int NO_LAG = -1;

    private static final String FAR_AHEAD =
            "its time is far ahead of the readings before and after it; check the clock that stamped it";

    /** Hears what becomes of each row. What it is shown lasts only for the call. */
    public interface Listener<R> {
        void filtered(R row, int lane, Judgement judgement);

        /** Comes under a lag, once for each lane of a row that was filtered. */
        default void smoothed(R row, int lane, Answer answer) {}

        /** Comes when all is said of a row that was filtered. */
        default void answered(R row) {}

        /** Comes before a row is filtered for which its key went back, or started again, by a rule of the fleet. */
        default void recovered(R row, String what) {}

        /** Comes for a late or an unusable row, which changed no estimate. */
        void rejected(R row, Verdict verdict, String problem);
    }

    /**
     * How a fleet treats its rows.
     *
     * @param delay null if nothing waits, so that a row is late only behind its own key
     * @param lag how many more rows of its key a row waits for, or {@link #NO_LAG}
     * @param staysOpen whether a key's filter stays open until another key needs it. That lets a lone key's covariance
     *     settle; without it the bits do not depend on how the keys interleave.
     * @param forgiving whether this is a stream, which outlives a bad row. If not, the listener must end the run at a
     *     rejection, and no time or value is doubted.
     * @param desks among how many filters the keys that share their lanes are dealt out, for {@link #offerAll}. It
     *     decides which keys stay open, so it must not depend on the machine.
     */
    public record Rules<T>(
            Timeline<T> timeline,
            Gate gate,
            @Nullable Delay<T> delay,
            int lag,
            boolean staysOpen,
            boolean forgiving,
            int desks) {}

    /** A filter at which the keys that share their lanes take turns. */
    private final class Desk {
        final KeyFilter<T> filter;
        final List<Turn> turns = new ArrayList<>();

        @Nullable
        Key open;

        Desk(List<Lane<T>> lanes) {
            filter = new KeyFilter<>(rules.timeline, lanes, rules.gate, rules.forgiving);
        }

        void serve() {
            for (Turn turn : turns) {
                if (!turn.attempt()) {
                    break;
                }
            }
            turns.clear();
        }
    }

    /** A row that waits at its key's desk. */
    private final class Turn extends Postponed<R> {
        final Key key;

        Turn(R row, Key key) {
            super(row, listener);
            this.key = key;
        }

        @Override
        void work(R row) {
            apply(row, key, false, this);
        }
    }

    /** There may be millions, so it is small. */
    private final class Key {
        final Desk desk;
        byte[] saved = KeyFilter.NO_STATE;
        long line;

        @Nullable
        T time;

        @Nullable
        LagWindow<T, R> window;

        Key(Desk desk) {
            this.desk = desk;
        }

        KeyFilter<T> open() {
            Key other = desk.open;
            if (other != this) {
                if (other != null) {
                    other.save();
                }
                desk.open = null;
                desk.filter.open(saved);
                desk.open = rules.staysOpen ? this : null;
            }
            return desk.filter;
        }

        byte[] save() {
            saved = desk.open == this ? desk.filter.save(saved) : saved;
            return saved;
        }
    }

    private final Rules<T> rules;
    private final Function<String, List<Lane<T>>> lanesOfKey;
    private final Listener<R> listener;
    private final Map<List<Lane<T>>, List<Desk>> desks = new HashMap<>();
    private final Map<String, Key> keys = new LinkedHashMap<>();

    /** Null without a delay, and then the fleet keeps the newest time itself. */
    private @Nullable Reorderer<T, R> early;

    private @Nullable T newest;
    private int nextDesk;

    public Fleet(Rules<T> rules, Function<String, List<Lane<T>>> lanesOfKey, Listener<R> listener) {
        this.rules = rules;
        this.lanesOfKey = lanesOfKey;
        this.listener = listener;
        early = newReorderer();
    }

    /** Takes a row, and applies every row that nothing can come before any more. */
    public void offer(R row) {
        Key known = keys.get(row.key());
        Key key = known == null ? newKey(row.key()) : known;
        T time = row.time();
        if (early == null) {
            T before = key.time;
            if (apply(row, key, known == null, listener)) {
                boolean takenBack = before != null && time.compareTo(before) < 0 && before.equals(newest);
                newest = newest == null || takenBack || time.compareTo(newest) > 0 ? time : newest;
            }
            return;
        }
        // A row that cannot be used must not move the clock.
        String flaw = key.desk.filter.check(row);
        if (flaw != null) {
            listener.rejected(row, Verdict.UNUSABLE, flaw);
        } else if (early.isLate(time)) {
            listener.rejected(row, Verdict.LATE, "it is more than the maximum delay behind the newest reading");
        } else if (key.time != null && time.compareTo(key.time) < 0) {
            apply(row, key, false, listener); // late, unless it shows its key's time to be wrong
        } else {
            early.add(row, wrong -> listener.rejected(wrong, Verdict.UNUSABLE, FAR_AHEAD));
            applyWhile(early::isDue);
        }
    }

    /**
     * Takes rows with the desks at work side by side, in a fleet that has no delay or lag and does not forgive. Only
     * {@link Listener#filtered} is called from other threads. The rest, and any failure, comes in the rows' order.
     */
    public void offerAll(List<R> rows) {
        if (early != null || rules.lag != NO_LAG || rules.forgiving) {
            throw new IllegalStateException("these rows must be offered one by one");
        }
        List<Turn> turns = new ArrayList<>(rows.size());
        List<Desk> busy = new ArrayList<>();
        for (R row : rows) {
            turns.add(queue(row, busy));
        }
        busy.parallelStream().forEach(Desk::serve);
        turns.forEach(Turn::tell);
    }

    private Turn queue(R row, List<Desk> busy) {
        Key key = keys.get(row.key());
        if (key == null) {
            key = newKey(row.key());
            keys.put(row.key(), key);
        }
        if (key.desk.turns.isEmpty()) {
            busy.add(key.desk);
        }
        Turn turn = new Turn(row, key);
        key.desk.turns.add(turn);
        newest = newest == null || row.time().compareTo(newest) > 0 ? row.time() : newest;
        return turn;
    }

    private @Nullable Reorderer<T, R> newReorderer() {
        return rules.delay == null ? null : new Reorderer<>(rules.timeline, rules.delay, !rules.forgiving);
    }

    private Key newKey(String name) {
        List<Lane<T>> lanes = lanesOfKey.apply(name);
        List<Desk> ofLanes = desks.computeIfAbsent(lanes, any -> new ArrayList<>(1));
        if (ofLanes.size() < rules.desks) {
            ofLanes.add(new Desk(lanes));
            return new Key(ofLanes.get(ofLanes.size() - 1));
        }
        nextDesk = (nextDesk + 1) % rules.desks;
        return new Key(ofLanes.get(nextDesk));
    }

    /** Applies the waiting rows in order, for as long as their times pass a test. */
    public void applyWhile(Predicate<T> isDue) {
        if (early == null) {
            return;
        }
        for (R row = early.pollIf(isDue); row != null; row = early.pollIf(isDue)) {
            Key known = keys.get(row.key());
            apply(row, known == null ? newKey(row.key()) : known, known == null, listener);
        }
    }

    private boolean apply(R row, Key key, boolean isNew, Listener<R> listener) {
        KeyFilter<T> filter = key.open();
        Verdict verdict = filter.step(row);
        key.saved = rules.staysOpen ? key.saved : filter.save(key.saved);
        if (!verdict.hasEstimate()) {
            listener.rejected(row, verdict, filter.problem());
            return false;
        }
        key.time = filter.time();
        if (isNew) {
            keys.put(row.key(), key);
        }
        if (!filter.problem().isEmpty()) {
            listener.recovered(
                    row,
                    filter.problem() + (key.line > 0 ? " (its key's last reading was on line " + key.line + ")" : ""));
        }
        key.line = row.line();
        for (int lane = 0; lane < filter.laneCount(); lane++) {
            listener.filtered(row, lane, filter.judgement(lane));
        }
        if (rules.lag == NO_LAG) {
            listener.answered(row);
        } else {
            key.window = key.window == null ? new LagWindow<>(filter, rules.lag, listener) : key.window;
            key.window.add(row, filter);
        }
        return true;
    }

    /** Answers a key's oldest row without its whole lag, as when the key falls silent, and tells whether there was one. */
    public boolean hurry(String name) {
        Key key = keys.get(name);
        return key != null && key.window != null && key.window.answerOldest();
    }

    /** Applies and answers every row that waits, as at the end of a stream. */
    public void flush() {
        applyWhile(time -> true);
        for (Key key : keys.values()) {
            for (boolean more = key.window != null; more; ) {
                more = Objects.requireNonNull(key.window).answerOldest();
            }
        }
    }

    /** Returns a filter that holds a key's state until the next call, if the key has one. Stepping it changes nothing. */
    public Optional<KeyFilter<T>> peek(String name) {
        Key key = keys.get(name);
        if (key == null) {
            return Optional.empty();
        }
        KeyFilter<T> filter = key.open();
        key.save();
        key.desk.open = null;
        return Optional.of(filter);
    }

    /** Returns a read-only view of the keys that have a state. */
    public Set<String> keys() {
        return Collections.unmodifiableSet(keys.keySet());
    }

    public void remove(String name) {
        keys.remove(name);
    }

    /** Forgets every key whose last row was before a time. */
    public void removeIdleSince(T time) {
        keys.values().removeIf(key -> key.time == null || key.time.compareTo(time) < 0);
    }

    /** Returns the newest time that is believed, or null before the first. */
    public @Nullable T newest() {
        return early == null ? newest : early.newest();
    }

    public int waitingCount() {
        return early == null ? 0 : early.size();
    }

    /** Returns the rows that wait for earlier ones, in order. */
    public List<R> waiting() {
        return early == null ? List.of() : early.rows();
    }

    /** Returns what the fleet doubts of its newest time and of the rows that wait. */
    public byte[] saveDoubts() {
        return early == null ? new byte[0] : early.saveDoubts();
    }

    /** Returns each key's bytes, which are the fleet's own: write them before the next row. */
    public Map<String, byte[]> save() {
        Map<String, byte[]> states = new LinkedHashMap<>();
        keys.forEach((name, key) -> states.put(name, key.save()));
        return states;
    }

    /** Replaces all that the fleet holds. Bytes that do not load are refused now, and nothing changes. */
    public void restore(Map<String, byte[]> states, @Nullable T savedNewest, List<R> waiting, byte[] doubts) {
        Map<String, Key> restored = new LinkedHashMap<>();
        states.forEach((name, bytes) -> {
            Key key = newKey(name);
            key.saved = bytes;
            try {
                KeyFilter<T> filter = key.open();
                filter.readFallback();
                key.time = filter.time();
            } catch (RuntimeException unreadable) {
                throw SavedState.damaged(unreadable);
            }
            restored.put(name, key);
        });
        Reorderer<T, R> reorderer = newReorderer();
        try {
            if (reorderer != null) {
                reorderer.restore(savedNewest, waiting, doubts);
            }
        } catch (RuntimeException unreadable) {
            throw SavedState.damaged(unreadable);
        }
        keys.clear();
        keys.putAll(restored);
        newest = savedNewest;
        early = reorderer;
    }
}
