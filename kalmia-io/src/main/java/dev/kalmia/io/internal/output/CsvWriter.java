package dev.kalmia.io.internal.output;

import dev.kalmia.io.internal.table.Cells;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.TextColumn;
import dev.kalmia.io.internal.text.NumberText;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes CSV in UTF-8 with no allocation for a row. Only whole rows reach the stream. */
public final class CsvWriter {
    private static final int CHUNK_BYTES = 1 << 18;
    private static final byte[] TRUE = {'t', 'r', 'u', 'e'};
    private static final byte[] FALSE = {'f', 'a', 'l', 's', 'e'};

    private final ChunkQueue queue;

    /** Every cell is followed by a comma, and a row's last comma becomes its line end. */
    private CsvChunk chunk;

    /** Where the unfinished row starts, in the chunk's text and among its numbers. */
    private int rowStart;

    private int firstNumber;

    public CsvWriter(OutputStream out) {
        queue = new ChunkQueue(out);
        chunk = queue.empty();
    }

    public void header(List<String> names) {
        for (String name : names) {
            text(name);
        }
        endRow();
    }

    /** Writes the shortest digits that read back exactly; NaN is an empty cell. */
    public void number(double value) {
        if (Double.isFinite(value)) {
            chunk.add(value);
            empty();
        } else if (Double.isNaN(value)) {
            empty();
        } else {
            text(value > 0 ? "Infinity" : "-Infinity");
        }
    }

    public void bool(boolean value) {
        byte[] word = value ? TRUE : FALSE;
        text(word, 0, word.length);
    }

    public void empty() {
        chunk.reserve(1);
        chunk.text[chunk.end++] = ',';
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
        chunk.reserve(2 * (stop - start) + 4);
        boolean guarded = start < stop && isFormula(text, start, stop);
        // Unquoted, a key such as "# 7" would be read back as a comment.
        boolean quoted = stop - start > 1 && text[start] == '#' && text[start + 1] == ' ';
        for (int i = start; i < stop; i++) {
            byte c = text[i];
            // Semicolons and tabs too: where those separate cells, a formula could hide behind one.
            quoted |= c == ';' || (c <= ',' && (c == ',' || c == '"' || c == '\n' || c == '\r' || c == '\t'));
        }
        byte[] buffer = chunk.text;
        int at = chunk.end;
        if (quoted) {
            buffer[at++] = '"';
        }
        if (guarded) {
            buffer[at++] = '\'';
        }
        for (int i = start; i < stop; i++) {
            buffer[at++] = text[i];
            if (text[i] == '"') {
                buffer[at++] = '"';
            }
        }
        if (quoted) {
            buffer[at++] = '"';
        }
        buffer[at++] = ',';
        chunk.end = at;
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
        if (chunk.end - rowStart <= 1 && chunk.count == firstNumber) {
            // A blank line would be no row at all to most readers.
            chunk.reserve(3);
            chunk.text[rowStart] = '"';
            chunk.text[rowStart + 1] = '"';
            chunk.end = rowStart + 3;
        }
        chunk.text[chunk.end - 1] = '\n';
        if (chunk.size() >= CHUNK_BYTES) {
            queue.add(chunk);
            chunk = queue.empty();
        }
        rowStart = chunk.end;
        firstNumber = chunk.count;
    }

    /** Sends every finished row. */
    public void flush() {
        CsvChunk finished = chunk;
        chunk = queue.empty();
        finished.moveRest(rowStart, firstNumber, chunk);
        rowStart = 0;
        firstNumber = 0;
        queue.finishWith(finished);
    }
}
