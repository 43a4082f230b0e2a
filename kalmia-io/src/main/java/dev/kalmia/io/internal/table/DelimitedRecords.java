package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.NumberText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts UTF-8 text into cells where it lies, and never reads past the line that it returns. A quote opens a quoted cell
 * only if its mate is followed by a delimiter, so that a stray one cannot swallow the rows after it.
 */
final class DelimitedRecords implements Records {
    /** The buffer ends before the answer is known. */
    private static final int MORE = -1;

    private static final int NOT_QUOTED = -2;

    private final InputStream in;
    private final String name;
    private final Delimiter delimiter;
    private byte[] buffer = new byte[1 << 16];
    private int next;
    private int limit;
    private boolean ended;
    private boolean afterReturn;
    private long line = 1;
    private int closingQuote;
    private boolean quoted;

    DelimitedRecords(InputStream in, String name, Delimiter delimiter) {
        this.in = in;
        this.name = name;
        this.delimiter = delimiter;
    }

    @Override
    public boolean next(Cells cells) throws IOException {
        while (true) {
            if (afterReturn && next < limit) {
                afterReturn = false;
                next += buffer[next] == '\n' ? 1 : 0;
            }
            if (next == limit && ended) {
                return false;
            }
            int end = next == limit ? MORE : split(cells);
            if (end != MORE) {
                cells.line = line++;
                if (quoted) {
                    unquote(cells, end);
                }
                afterReturn = end < limit && buffer[end] == '\r';
                next = Math.min(end + 1, limit);
                return true;
            }
            refill();
        }
    }

    /** Returns where the record's line end is. */
    private int split(Cells cells) {
        cells.bytes = buffer;
        cells.count = 0;
        cells.startsQuoted = false;
        quoted = false;
        for (int at = next; ; at++) {
            int start = skipSpaces(at);
            at = start < limit && buffer[start] == '"' ? quotedEnd(start) : NOT_QUOTED;
            if (at >= 0) {
                quoted = true;
                cells.startsQuoted |= cells.count == 0;
                cells.add(start, closingQuote + 1);
            } else if (at == NOT_QUOTED) {
                at = delimiter.isBlank() ? wordEnd(start) : cellEnd(start);
                if (at > start || cells.count == 0 || !delimiter.isBlank()) {
                    cells.add(start, at);
                }
            }
            if (at == MORE || (at == limit && !ended)) {
                return MORE;
            }
            if (cells.count > Limits.COLUMNS + 1) {
                throw Limits.manyColumns(name, line);
            }
            if (at == limit || isLineEnd(buffer[at])) {
                return at;
            }
        }
    }

    private int cellEnd(int start) {
        byte[] text = buffer;
        byte symbol = delimiter.symbol;
        for (int at = start; at < limit; at++) {
            byte c = text[at];
            if (c == symbol || (c <= '\r' && isLineEnd(c))) {
                return at;
            }
        }
        return limit;
    }

    private int wordEnd(int start) {
        for (int at = start; at < limit; at++) {
            byte c = buffer[at];
            boolean wide = delimiter == Delimiter.SPACE || (at + 1 < limit && buffer[at + 1] == ' ');
            if (isLineEnd(c) || c == '\t' || (c == ' ' && wide)) {
                return at;
            }
        }
        return limit;
    }

    private int skipSpaces(int start) {
        int at = start;
        while (at < limit && (buffer[at] == ' ' || (buffer[at] == '\t' && delimiter != Delimiter.TAB))) {
            at++;
        }
        return at;
    }

    /** Returns where the delimiter after a quoted cell is. */
    private int quotedEnd(int start) {
        for (int at = start + 1; at < limit; at++) {
            if (buffer[at] != '"') {
                if (buffer[at] <= '\r' && isLineEnd(buffer[at]) && isComment()) {
                    return NOT_QUOTED;
                }
                continue;
            }
            if (at + 1 < limit && buffer[at + 1] == '"') {
                at++;
                continue;
            }
            closingQuote = at;
            int after = delimiter.isBlank() ? at + 1 : skipSpaces(at + 1);
            if (after == limit) {
                return after;
            }
            byte c = buffer[after];
            return c == delimiter.symbol || c == '\t' || isLineEnd(c) ? after : NOT_QUOTED;
        }
        return ended ? NOT_QUOTED : MORE;
    }

    /** A comment ends with its line, whatever quotes it holds. A key such as #12 starts none. */
    private boolean isComment() {
        int at = skipSpaces(next);
        byte first = buffer[at];
        return first == '%'
                || (first == '#' && !NumberText.isDigit(buffer[at + 1]))
                || (first == '/' && buffer[at + 1] == '/');
    }

    /** Runs only on a whole record, since it changes the buffer. */
    private void unquote(Cells cells, int recordEnd) {
        for (int at = next; at < recordEnd; at++) {
            line += buffer[at] == '\n' || (buffer[at] == '\r' && buffer[at + 1] != '\n') ? 1 : 0;
        }
        for (int cell = 0; cell < cells.count; cell++) {
            int start = cells.start(cell) + 1;
            int end = cells.end(cell) - 1;
            if (end >= start && buffer[start - 1] == '"' && buffer[end] == '"') {
                int to = start;
                for (int from = start; from < end; from++) {
                    byte c = buffer[from];
                    boolean pair = (c == '"' && buffer[from + 1] == '"') || (c == '\r' && buffer[from + 1] == '\n');
                    from += pair ? 1 : 0;
                    buffer[to++] = c == '\r' ? (byte) '\n' : c;
                }
                cells.set(cell, start, to);
            }
        }
    }

    private static boolean isLineEnd(byte c) {
        return c == '\n' || c == '\r';
    }

    private void refill() throws IOException {
        limit -= next;
        System.arraycopy(buffer, next, buffer, 0, limit);
        next = 0;
        if (limit > Limits.LINE_BYTES) {
            throw Limits.longLine(name, line);
        }
        if (limit == buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.min(2 * limit, Limits.LINE_BYTES + 1));
        }
        int count = in.read(buffer, limit, buffer.length - limit);
        ended = count < 0;
        limit += Math.max(count, 0);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
