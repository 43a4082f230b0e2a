package dev.kalmia.flink.internal.operator;

import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.track.Reading;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds a key's readings until the timer of their time fires. Flink fires timers in time order, so they do the sorting.
 * A few readings wait in the key's own entry and the rest on pages in a map, so a reading costs the same however many
 * others wait, at its own time or at any other.
 */
public final class Backlog {
    /** The page that a time's newest readings are added to. Full ones are numbered from 1. */
    public static final int OPEN_PAGE = 0;

    /** Holds the number of full pages, if there are any. */
    private static final int COUNT_PAGE = -1;

    private static final int READINGS_ON_A_PAGE = 32;
    private static final double[] EMPTY = {};

    /** The current key's map. A page has the values and inputs of readings end to end, in their order of arrival. */
    public interface Pages {
        double @Nullable [] get(long time, int page) throws Exception;

        void put(long time, int page, double[] numbers) throws Exception;

        void remove(long time, int page) throws Exception;
    }

    /** Takes a key's next reading. The arrays hold its numbers until the next call. */
    public interface Taker {
        void take(Reading reading, double[] y, double[] u);
    }

    private final double[] numbers;
    private final double[] values;
    private final double[] inputs;

    public Backlog(Estimator estimator) {
        this(estimator.observations().size(), estimator.inputs().size());
    }

    Backlog(int valueCount, int inputCount) {
        numbers = new double[valueCount + inputCount];
        values = new double[valueCount];
        inputs = new double[inputCount];
    }

    /** Says why a reading's timer would have fired already, or returns null. */
    public static @Nullable String lateness(Reading reading, long watermark) {
        return reading.time() > watermark
                ? null
                : "its time, " + reading.time() + ", is not after the watermark, " + watermark;
    }

    /** Holds a reading. The caller sets a timer for its time. */
    public void add(KeyState key, Reading reading, Pages pages) throws Exception {
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = i < values.length ? reading.value(i) : reading.input(i - values.length);
        }
        // A reading must not overtake an earlier one of the same time that is on a page.
        if (reading.time() <= key.overflowUntil || !key.waiting.offer(reading.time(), numbers)) {
            addToPage(reading.time(), pages);
            key.overflowUntil = Math.max(key.overflowUntil, reading.time());
        }
    }

    private void addToPage(long time, Pages pages) throws Exception {
        double[] open = Objects.requireNonNullElse(pages.get(time, OPEN_PAGE), EMPTY);
        if (open.length >= READINGS_ON_A_PAGE * numbers.length) {
            int full = fullPages(time, pages) + 1;
            pages.put(time, full, open);
            pages.put(time, COUNT_PAGE, new double[] {full});
            open = EMPTY;
        }
        double[] longer = Arrays.copyOf(open, open.length + numbers.length);
        System.arraycopy(numbers, 0, longer, open.length, numbers.length);
        pages.put(time, OPEN_PAGE, longer);
    }

    private static int fullPages(long time, Pages pages) throws Exception {
        double[] count = pages.get(time, COUNT_PAGE);
        return count == null ? 0 : (int) count[0];
    }

    /** Hands over the readings of a timer's time, of which there may be none, in their order of arrival. */
    public void release(String name, KeyState key, long time, Pages pages, Taker taker) throws Exception {
        while (key.waiting.take(time, numbers)) {
            hand(name, time, numbers, taker);
        }
        double[] open = time <= key.overflowUntil ? pages.get(time, OPEN_PAGE) : null;
        if (open != null) {
            int full = fullPages(time, pages);
            for (int page = 1; page <= full; page++) {
                hand(name, time, Objects.requireNonNull(pages.get(time, page)), taker);
                pages.remove(time, page);
            }
            if (full > 0) {
                pages.remove(time, COUNT_PAGE);
            }
            hand(name, time, open, taker);
            pages.remove(time, OPEN_PAGE);
        }
        if (time >= key.overflowUntil) {
            key.overflowUntil = KeyState.NEVER;
        }
    }

    private void hand(String name, long time, double[] page, Taker taker) {
        for (int at = 0; at < page.length; at += numbers.length) {
            System.arraycopy(page, at, values, 0, values.length);
            System.arraycopy(page, at + values.length, inputs, 0, inputs.length);
            Reading reading = Reading.of(name, time, values);
            taker.take(inputs.length == 0 ? reading : reading.withInputs(inputs), values, inputs);
        }
    }
}
