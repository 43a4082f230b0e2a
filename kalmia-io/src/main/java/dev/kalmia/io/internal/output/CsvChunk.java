package dev.kalmia.io.internal.output;

import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Some rows of CSV whose numbers are not digits yet, so that another thread can do that. Used again and again. */
final class CsvChunk {
    private static final int RECENT_BITS = 8;
    private static final int SLOT = 32;

    /** The rows without their numbers. */
    byte[] text = new byte[1024];

    int end;

    /** How many numbers there are. */
    int count;

    private double[] numbers = new double[64];

    /** Where each number goes in the text. */
    private int[] places = new int[64];

    private byte[] spelt = {};
    private int speltEnd;

    /** Most cells repeat a recent one: an estimate is often a state, and a settled deviation is the same on each row. */
    private final long[] recentBits = new long[1 << RECENT_BITS];

    private final int[] recentLengths = new int[1 << RECENT_BITS];
    private final byte[] recentDigits = new byte[SLOT << RECENT_BITS];

    void reserve(int room) {
        if (end + room > text.length) {
            text = Arrays.copyOf(text, 2 * (end + room));
        }
    }

    /** Puts a finite number at the end of the text. */
    void add(double number) {
        if (count == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * count);
            places = Arrays.copyOf(places, 2 * count);
        }
        numbers[count] = number;
        places[count++] = end;
    }

    /** Returns a bound on the bytes that the rows will take. */
    int size() {
        return end + SLOT * count;
    }

    /** Moves an unfinished row, which starts at these places in the text and the numbers, to an empty chunk. */
    void moveRest(int textStart, int firstNumber, CsvChunk to) {
        to.reserve(end - textStart);
        System.arraycopy(text, textStart, to.text, 0, end - textStart);
        for (int k = firstNumber; k < count; k++) {
            to.end = places[k] - textStart;
            to.add(numbers[k]);
        }
        to.end = end - textStart;
        end = textStart;
        count = firstNumber;
    }

    /** Turns the numbers into digits, among the text. */
    void spell() {
        if (spelt.length < size() + Decimals.ROOM) {
            spelt = new byte[size() + size() / 8 + Decimals.ROOM];
        }
        int from = 0;
        int at = 0;
        for (int k = 0; k < count; k++) {
            at = digits(numbers[k], copy(from, places[k], at));
            from = places[k];
        }
        speltEnd = copy(from, end, at);
    }

    private int copy(int from, int to, int at) {
        if (to - from == 1) { // the comma between two numbers
            spelt[at] = text[from];
        } else {
            System.arraycopy(text, from, spelt, at, to - from);
        }
        return at + to - from;
    }

    private int digits(double value, int at) {
        long bits = Double.doubleToRawLongBits(value);
        int slot = (int) ((bits * 0x9e37_79b9_7f4a_7c15L) >>> (Long.SIZE - RECENT_BITS));
        if (recentBits[slot] == bits && recentLengths[slot] > 0) {
            System.arraycopy(recentDigits, slot * SLOT, spelt, at, SLOT);
        } else {
            recentBits[slot] = bits;
            recentLengths[slot] = Decimals.write(value, spelt, at) - at;
            System.arraycopy(spelt, at, recentDigits, slot * SLOT, SLOT);
        }
        return at + recentLengths[slot];
    }

    /** Writes what was spelt, and is empty afterwards. */
    void sendTo(OutputStream out) {
        end = 0;
        count = 0;
        try {
            out.write(spelt, 0, speltEnd);
            out.flush();
        } catch (IOException problem) {
            throw Failures.writing(problem);
        }
    }
}
