package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Picks the rows of data from freely typed records, and checks their width. */
final class DataRecords implements Records {
    private final Records records;
    private final TableLayout layout;
    private final Delimiter delimiter;
    private final String name;
    private final BooleanSupplier emptyRowsAreGaps;
    private final Consumer<String> remarks;
    private final int width;
    private final Cells held = new Cells();
    private boolean holding;
    private boolean started;
    private boolean remarked;
    private long gaps;
    private long gapLine;

    /** Takes a test, asked at the first empty row between others, of whether such rows are missing values. */
    DataRecords(
            Records records, Format format, String name, Consumer<String> remarks, BooleanSupplier emptyRowsAreGaps) {
        this.remarks = remarks;
        this.records = records;
        this.name = name;
        this.emptyRowsAreGaps = emptyRowsAreGaps;
        layout = format.layout();
        delimiter = format.delimiter();
        width = layout.columns().size();
    }

    @Override
    public boolean next(Cells cells) throws IOException {
        if (holding) {
            return nextHeld(cells);
        }
        while (records.next(cells)) {
            if (cells.line < layout.firstLine() || !(isPlainRow(cells) || isOddRow(cells))) {
                continue;
            }
            started = true;
            // Empty rows count only once a row follows them, which then waits its turn.
            if (gaps > 0 && emptyRowsAreGaps.getAsBoolean()) {
                copy(cells, held);
                holding = true;
                return nextHeld(cells);
            }
            gaps = 0;
            return true;
        }
        return false;
    }

    private boolean nextHeld(Cells cells) {
        if (gaps == 0) {
            copy(held, cells);
            holding = false;
        } else {
            gaps--;
            cells.line = gapLine++;
            cells.count = 0;
            cells.padTo(width);
        }
        return true;
    }

    private static void copy(Cells from, Cells to) {
        to.bytes = from.bytes;
        to.line = from.line;
        to.typed.clear();
        to.typed.or(from.typed);
        to.count = 0;
        for (int cell = 0; cell < from.count; cell++) {
            to.add(from.start(cell), from.end(cell));
        }
    }

    private boolean isPlainRow(Cells cells) {
        if (cells.count != width || layout.rowNames() || cells.isEmpty(0)) {
            return false;
        }
        byte first = cells.bytes[cells.start(0)];
        if (first >= '0' && first <= '9') {
            return true;
        }
        return layout.textFirst() ? first > '9' && !repeatsHeader(cells) : first == '-' && started && width > 1;
    }

    private boolean isOddRow(Cells cells) {
        if (cells.filled() == 0 || (!started && width > 1 && isOnlyDashes(cells))) {
            if (cells.count >= width && (started || layout.headerLine() > 0) && gaps++ == 0) {
                gapLine = cells.line;
            }
            return false;
        }
        if (isComment(cells) || repeatsHeader(cells) || isRule(cells)) {
            return false;
        }
        if (layout.rowNames()) {
            cells.dropFirst();
        }
        if (cells.count < width || cells.filled() > width) {
            throw Failures.at(name, cells.line, wrongWidth(cells));
        }
        if (!layout.textFirst() && width > 1 && isTotal(cells.text(0))) {
            throw Failures.at(
                    name,
                    cells.line,
                    Failures.quote(cells.text(0)) + " starts a summary, which is not data; delete the row");
        }
        return true;
    }

    /** A row of units, for columns that have none. */
    private static boolean isOnlyDashes(Cells cells) {
        for (int cell = 0; cell < cells.count; cell++) {
            if (!cells.isEmpty(cell) && !cells.text(cell).equals("-")) {
                return false;
            }
        }
        return true;
    }

    private boolean isComment(Cells cells) {
        byte first = cells.isEmpty(0) ? 0 : cells.bytes[cells.start(0)];
        if ((first != '#' && first != '/' && first != '%') || !Line.opensComment(cells.text(0))) {
            return false;
        }
        if (cells.count < width || cells.filled() > width || cells.text(0).startsWith("# ")) {
            return true;
        }
        // It has a row's shape: among texts it is a key such as #12, and among numbers a row put aside.
        if (!layout.textFirst() && !remarked) {
            remarked = true;
            remarks.accept(name + ", line " + cells.line + ": rows that start with " + (char) first
                    + " are skipped as comments");
        }
        return !layout.textFirst();
    }

    private boolean isRule(Cells cells) {
        boolean fence = cells.count == 1 && cells.bytes[cells.start(0)] == '`';
        // Among the data, a full row of dashes is some logger's word for no reading.
        return (fence || !started || cells.count < width) && Line.isRule(cells.texts());
    }

    /** Files joined end to end repeat their header. */
    private boolean repeatsHeader(Cells cells) {
        int last = width - 1;
        return layout.headerLine() > 0
                && cells.filled() == width
                && cells.end(last) - cells.start(last)
                        >= layout.columns().get(last).length()
                && (cells.bytes[cells.start(last)] & 0xff) > '9'
                && cells.text(last).equals(layout.columns().get(last))
                && Arrays.asList(cells.texts()).subList(0, width).equals(layout.columns());
    }

    private static boolean isTotal(String first) {
        String word = first.toLowerCase(Locale.ROOT);
        return word.startsWith("total") || word.endsWith("total") || word.equals("sum") || word.equals("average");
    }

    private String wrongWidth(Cells cells) {
        boolean isShort = cells.count < width;
        int count = isShort ? cells.count : cells.filled();
        String cure;
        if (isShort) {
            cure = delimiter.isMark()
                    ? "leave a missing value empty between its separators, and start a note with #"
                    : "write NA for a missing value, and start a note with #";
        } else {
            cure = delimiter == Delimiter.COMMA
                    ? "put quotes around text or a number that holds a comma"
                    : "put quotes around text that holds the separator, or name the separator with --delimiter";
        }
        String expected = layout.headerLine() > 0 ? "the header on line " + layout.headerLine() : "the table";
        return "the row has " + count + (count == 1 ? " cell" : " cells") + ", but " + expected + " has " + width + "; "
                + cure;
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}
