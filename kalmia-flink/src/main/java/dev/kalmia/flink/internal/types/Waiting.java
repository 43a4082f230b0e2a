package dev.kalmia.flink.internal.types;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The few waiting readings that a key keeps beside its filter, in their order of arrival. */
public final class Waiting {
    private static final long[] NONE = {};
    private static final int MOST_READINGS = 6;

    /** For each reading, its time and then the bits of its numbers. */
    private long[] words = NONE;

    private int length;

    public boolean isEmpty() {
        return length == 0;
    }

    /** Adds a reading if there is room, and tells whether there was. */
    public boolean offer(long time, double[] numbers) {
        int end = length + 1 + numbers.length;
        if (end > MOST_READINGS * (1 + numbers.length)) {
            return false;
        }
        if (end > words.length) {
            words = Arrays.copyOf(words, end);
        }
        words[length++] = time;
        for (double number : numbers) {
            words[length++] = Double.doubleToRawLongBits(number);
        }
        return true;
    }

    /** Moves the first reading of a time into an array, and tells whether there was one. */
    public boolean take(long time, double[] numbers) {
        int width = 1 + numbers.length;
        for (int at = 0; at < length; at += width) {
            if (words[at] == time) {
                for (int i = 0; i < numbers.length; i++) {
                    numbers[i] = Double.longBitsToDouble(words[at + 1 + i]);
                }
                length -= width;
                System.arraycopy(words, at + width, words, at, length - at);
                return true;
            }
        }
        return false;
    }

    void copyFrom(Waiting other) {
        words = Arrays.copyOf(other.words, other.length);
        length = other.length;
    }

    void write(DataOutput out) throws IOException {
        Counts.write(length, out);
        for (int i = 0; i < length; i++) {
            out.writeLong(words[i]);
        }
    }

    void read(DataInput in) throws IOException {
        length = Counts.read(in);
        words = new long[length];
        for (int i = 0; i < length; i++) {
            words[i] = in.readLong();
        }
    }
}
