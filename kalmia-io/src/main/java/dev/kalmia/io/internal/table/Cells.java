package dev.kalmia.io.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;

/** One record's cells, as stretches of UTF-8 with no quotes or outer spaces. They last until the next record. */
public final class Cells {
    byte[] bytes = new byte[0];
    int count;
    long line;

    /** Whether the first cell was in quotes, which no comment is. */
    boolean startsQuoted;

    /** The cells that the format itself stores as numbers, whose mark is therefore a point. */
    final BitSet typed = new BitSet();

    private int[] starts = new int[16];
    private int[] ends = new int[16];

    Cells() {}

    public byte[] bytes() {
        return bytes;
    }

    public int start(int cell) {
        return starts[cell];
    }

    public int end(int cell) {
        return ends[cell];
    }

    String text(int cell) {
        return new String(bytes, starts[cell], ends[cell] - starts[cell], StandardCharsets.UTF_8);
    }

    String[] texts() {
        String[] texts = new String[count];
        for (int cell = 0; cell < count; cell++) {
            texts[cell] = text(cell);
        }
        return texts;
    }

    boolean isTyped(int cell) {
        return typed.get(cell);
    }

    boolean isEmpty(int cell) {
        return starts[cell] == ends[cell];
    }

    /** Returns the number of cells, less the empty ones at the end. */
    int filled() {
        int filled = count;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    /** Takes over another record's cells, which last as long as its bytes do. */
    void share(Cells other) {
        bytes = other.bytes;
        line = other.line;
        startsQuoted = other.startsQuoted;
        typed.clear();
        typed.or(other.typed);
        count = 0;
        for (int cell = 0; cell < other.count; cell++) {
            add(other.start(cell), other.end(cell));
        }
    }

    /** Returns a copy that outlasts the next record. */
    Cells copy() {
        Cells copy = new Cells();
        copy.line = line;
        copy.startsQuoted = startsQuoted;
        copy.typed.or(typed);
        for (int cell = 0; cell < count; cell++) {
            copy.append(text(cell));
        }
        return copy;
    }

    void padTo(int width) {
        while (count < width) {
            add(0, 0);
        }
    }

    void dropFirst() {
        count--;
        System.arraycopy(starts, 1, starts, 0, count);
        System.arraycopy(ends, 1, ends, 0, count);
    }

    void add(int start, int end) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        set(count++, start, end);
    }

    void set(int cell, int start, int end) {
        int from = start;
        int to = end;
        for (int size; from < to && bytes[from] <= ' ' && (size = spaceAt(from, to)) > 0; ) {
            from += size;
        }
        while (from < to && bytes[to - 1] <= ' ') {
            int size = spaceAt(to - 1, to) + (to - from >= 2 && spaceAt(to - 2, to) == 2 ? 2 : 0);
            if (size == 0) {
                break;
            }
            to -= size;
        }
        starts[cell] = from;
        ends[cell] = to;
    }

    /** Returns the length of a space, a no-break space or a padding byte; 0 for anything else. */
    private int spaceAt(int at, int end) {
        byte c = bytes[at];
        if (c == (byte) 0xc2) {
            return at + 1 < end && bytes[at + 1] == (byte) 0xa0 ? 2 : 0;
        }
        // 0x1a ends a file from DOS.
        return c == ' ' || c == '\t' || c == 0 || c == 0x1a ? 1 : 0;
    }

    /** Adds a cell for a format that hands over strings; such a record starts with {@code count = 0}. */
    void append(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        int at = count == 0 ? 0 : ends[count - 1];
        if (at + encoded.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (at + encoded.length));
        }
        System.arraycopy(encoded, 0, bytes, at, encoded.length);
        add(at, at + encoded.length);
    }
}
