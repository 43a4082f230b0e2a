package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.text.NumberText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Picks the rows of data from freely typed records, and checks their width. */
final class DataRecords implements Records {
    private static final int MOST_NOTES = 200;
    private static final Missing MISSING = new Missing(List.of());

    private final Records records;
    private final TableLayout layout;
    private final Delimiter delimiter;
    private final String name;
    private final BooleanSupplier emptyRowsAreGaps;
    private final Consumer<String> remarks;
    private final int width;
    private final Cells held = new Cells();
    private final Footnotes footnotes;
    private final Deque<Cells> readAhead = new ArrayDeque<>();
    private final byte[] firstName;

    /** The last line that was read ahead in search of the notes' end. */
    private long judgedTo;

    /** Whether an empty row or a header has come since the last row of data. */
    private boolean isApart;

    private boolean ended;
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
        footnotes = new Footnotes(layout);
        firstName = layout.columns().get(0).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public boolean next(Cells cells) throws IOException {
        if (holding) {
            return nextHeld(cells);
        }
        while (read(cells)) {
            if (cells.line < layout.firstLine() || !(isPlainRow(cells) || isOddRow(cells))) {
                continue;
            }
            started = true;
            isApart = false;
            // Empty rows count only once a row follows them, which then waits its turn.
            if (gaps > 0 && emptyRowsAreGaps.getAsBoolean()) {
                held.share(cells);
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
            cells.share(held);
            holding = false;
        } else {
            gaps--;
            cells.line = gapLine++;
            cells.count = 0;
            cells.padTo(width);
        }
        return true;
    }

    private boolean read(Cells cells) throws IOException {
        if (readAhead.isEmpty()) {
            return !ended && records.next(cells);
        }
        cells.share(readAhead.remove());
        return true;
    }

    private boolean isPlainRow(Cells cells) {
        if (cells.count != width || layout.rowNames() || cells.isEmpty(0) || isApart) {
            return false;
        }
        boolean alone = width > 1 && cells.isEmpty(1) && cells.isEmpty(width - 1);
        if (alone || startsLikeHeader(cells)) {
            return false;
        }
        byte first = cells.bytes[cells.start(0)];
        if (first >= '0' && first <= '9') {
            return true;
        }
        return layout.textFirst() ? first > '9' : first == '-' && started && width > 1;
    }

    private boolean startsLikeHeader(Cells cells) {
        return Arrays.equals(cells.bytes, cells.start(0), cells.end(0), firstName, 0, firstName.length);
    }

    /** Tells whether a record repeats the top of the file, as where files were joined, or starts the notes. */
    private boolean isBetweenTables(Cells cells) throws IOException {
        if (cells.count == width && !isApart && !startsLikeHeader(cells) && hasNumber(cells)) {
            return false;
        }
        Line line = new Line(cells, MISSING);
        if (layout.above().contains(line.texts())) {
            isApart = true;
            return true;
        }
        if (!started || cells.line <= judgedTo || isTotal(cells.text(0)) || !footnotes.opens(line, isApart)) {
            return false;
        }
        skipIfNoRowFollows(cells);
        return true;
    }

    private static boolean hasNumber(Cells cells) {
        for (int cell = 0; cell < cells.count; cell++) {
            if (!Double.isNaN(NumberText.parseSimple(cells.bytes, cells.start(cell), cells.end(cell), '.'))) {
                return true;
            }
        }
        return false;
    }

    /** Notes last until the end, or until the header comes again. Else they are read again, as the rows they may be. */
    private void skipIfNoRowFollows(Cells cells) throws IOException {
        long first = cells.line;
        readAhead.add(cells.copy());
        for (int notes = 0; ; ) {
            ended = !records.next(cells);
            if (ended) {
                break;
            }
            Line line = cells.filled() == 0 ? null : new Line(cells, MISSING);
            if (line != null && layout.above().contains(line.texts())) {
                break;
            }
            if (line != null) {
                readAhead.add(cells.copy());
                judgedTo = cells.line;
                if (footnotes.isRow(line) || ++notes > MOST_NOTES) {
                    return;
                }
            }
        }
        readAhead.clear();
        isApart = true;
        remarks.accept(name + ", line " + first + ": the text from here "
                + (ended ? "to the end" : "to the next header") + " is taken as notes, and skipped");
    }

    private boolean isOddRow(Cells cells) throws IOException {
        if (cells.filled() == 0 || (!started && width > 1 && isOnlyDashes(cells))) {
            if (cells.count >= width && (started || layout.headerLine() > 0) && gaps++ == 0) {
                gapLine = cells.line;
            }
            isApart = true;
            return false;
        }
        if (isComment(cells) || isRule(cells) || isBetweenTables(cells)) {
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
        boolean isKey = cells.startsQuoted && cells.filled() > 1;
        if (cells.count < width || cells.filled() > width || (cells.text(0).startsWith("# ") && !isKey)) {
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
