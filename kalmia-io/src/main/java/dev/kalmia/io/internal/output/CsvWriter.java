package dev.kalmia.io.internal.output;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.table.Cells;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.TextColumn;
import dev.kalmia.io.internal.text.NumberText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes CSV in UTF-8 with no allocation for a row. Only whole rows reach the stream. */
public final class CsvWriter {
    private static final int DRAIN_AT = 1 << 16;
    private static final byte[] TRUE = {'t', 'r', 'u', 'e'};
    private static final byte[] FALSE = {'f', 'a', 'l', 's', 'e'};

    private static final int RECENT_BITS = 8;
    private static final int SLOT = 32;

    /** Most cells repeat a recent one: an estimate is often a state, and a settled deviation is the same on each row. */
    private final long[] recentBits = new long[1 << RECENT_BITS];

    private final int[] recentLengths = new int[1 << RECENT_BITS];
    private final byte[] recentDigits = new byte[SLOT << RECENT_BITS];

    private final OutputStream out;
    private byte[] buffer = new byte[DRAIN_AT + 4096];

    /** Every cell is followed by a comma, and a row's last comma becomes its line end. */
    private int end;

    private int rowStart;

    public CsvWriter(OutputStream out) {
        this.out = out;
    }

    public void header(List<String> names) {
        for (String name : names) {
            text(name);
        }
        endRow();
    }

    /** Writes the shortest digits that read back exactly; NaN is an empty cell. */
    public void number(double value) {
        reserve(Decimals.ROOM);
        if (Double.isFinite(value)) {
            digits(value);
            buffer[end++] = ',';
        } else if (Double.isNaN(value)) {
            empty();
        } else {
            text(value > 0 ? "Infinity" : "-Infinity");
        }
    }

    private void digits(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int slot = (int) ((bits * 0x9e37_79b9_7f4a_7c15L) >>> (Long.SIZE - RECENT_BITS));
        if (recentBits[slot] == bits && recentLengths[slot] > 0) {
            System.arraycopy(recentDigits, slot * SLOT, buffer, end, SLOT);
        } else {
            recentBits[slot] = bits;
            recentLengths[slot] = Decimals.write(value, buffer, end) - end;
            System.arraycopy(buffer, end, recentDigits, slot * SLOT, SLOT);
        }
        end += recentLengths[slot];
    }

    public void bool(boolean value) {
        byte[] word = value ? TRUE : FALSE;
        text(word, 0, word.length);
    }

    public void empty() {
        reserve(1);
        buffer[end++] = ',';
    }

    /** Writes text, after an apostrophe if a spreadsheet would take it for a formula. */
    public void text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        text(bytes, 0, bytes.length);
    }

    /** Writes a cell of the table's current row as it was typed. */
    public void cell(Table table, int column) {
        Cells row = table.cells();
        text(row.bytes(), row.start(column), row.end(column));
    }

    public void cell(TextColumn column, int row) {
        text(column.bytes(row), column.start(row), column.end(row));
    }

    private void text(byte[] text, int start, int stop) {
        reserve(2 * (stop - start) + 4);
        boolean guarded = start < stop && isFormula(text, start, stop);
        // Unquoted, a key such as "# 7" would be read back as a comment.
        boolean quoted = stop - start > 1 && text[start] == '#' && text[start + 1] == ' ';
        for (int i = start; i < stop; i++) {
            byte c = text[i];
            // Semicolons and tabs too: where those separate cells, a formula could hide behind one.
            quoted |= c == ';' || (c <= ',' && (c == ',' || c == '"' || c == '\n' || c == '\r' || c == '\t'));
        }
        if (quoted) {
            buffer[end++] = '"';
        }
        if (guarded) {
            buffer[end++] = '\'';
        }
        int at = end;
        for (int i = start; i < stop; i++) {
            buffer[at++] = text[i];
            if (text[i] == '"') {
                buffer[at++] = '"';
            }
        }
        end = at;
        if (quoted) {
            buffer[end++] = '"';
        }
        buffer[end++] = ',';
    }

    private static boolean isFormula(byte[] text, int start, int stop) {
        byte first = text[start];
        if (first == '+' || first == '-') {
            return Double.isNaN(NumberText.parseSimple(text, start, stop, '.'))
                    && !NumberText.isNumber(new String(text, start, stop - start, StandardCharsets.UTF_8));
        }
        return first == '=' || first == '@' || first == '\t' || first == '\r' || first == '\n';
    }

    public void endRow() {
        if (end - rowStart <= 1) {
            // A blank line would be no row at all to most readers.
            end = rowStart;
            reserve(3);
            buffer[end++] = '"';
            buffer[end++] = '"';
            end++;
        }
        buffer[end - 1] = '\n';
        rowStart = end;
        if (end >= DRAIN_AT) {
            flush();
        }
    }

    /** Sends every finished row. */
    public void flush() {
        try {
            out.write(buffer, 0, rowStart);
            out.flush();
        } catch (IOException problem) {
            throw Failures.writing(problem);
        }
        System.arraycopy(buffer, rowStart, buffer, 0, end - rowStart);
        end -= rowStart;
        rowStart = 0;
    }

    private void reserve(int room) {
        if (end + room > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (end + room));
        }
    }
}
