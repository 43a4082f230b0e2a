package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.gpx.GpxFile;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.text.NumberText;
import dev.kalmia.io.internal.text.Quantity;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a file. It holds one row at a time, and is for one thread. */
public final class Table implements AutoCloseable {
    static final int SAMPLE_ROWS = 200;

    private final Source source;
    private final ReadOptions options;
    private final Format format;
    private final Missing missing;
    private final Records rows;
    private final Cells cells = new Cells();
    private final ColumnUnits units;
    private final MissingCodes codes;

    /** Each column's decimal mark, once it has shown one. */
    private final char[] marks;

    /** The table that this one looks ahead for, if any. */
    private final @Nullable Table owner;

    private @Nullable Sample sample;
    private @Nullable Boolean emptyRowsAreGaps;

    private Table(ReadOptions options, Format format, Records records, @Nullable Table owner) {
        source = format.source;
        this.options = options;
        this.format = format;
        this.owner = owner;
        missing = new Missing(options.missing);
        rows = format.isFreehand()
                ? new DataRecords(records, format, source.name(), options.remarks, this::emptyRowsAreGaps)
                : records;
        marks = new char[columns().size()];
        Arrays.fill(marks, options.decimal);
        units = new ColumnUnits(this, marks.length);
        codes = new MissingCodes(this, marks.length);
    }

    /** Finds the table in a file, and stands before its first row. */
    public static Table open(Source source, ReadOptions options) {
        try {
            Format format = Format.open(source, options);
            try {
                if (!format.layout().remark().isEmpty()) {
                    options.remarks.accept(
                            format.source.name() + ": " + format.layout().remark());
                }
                return new Table(options, format, format.read(), null);
            } catch (IOException | RuntimeException problem) {
                format.close();
                throw problem;
            }
        } catch (IOException problem) {
            throw Failures.reading(source.name(), problem);
        }
    }

    /** Opens a second cursor, without empty rows: over the whole file, or what a live stream had sent at the start. */
    public Table lookAhead() {
        try {
            return new Table(options.withRemarks(remark -> {}), format, format.readAgain(), this);
        } catch (IOException problem) {
            throw Failures.reading(name(), problem);
        }
    }

    public String name() {
        return source.name();
    }

    public ReadOptions options() {
        return options;
    }

    public boolean isLive() {
        return source.isLive();
    }

    public boolean isGpx() {
        return format.gpx().isPresent();
    }

    public Optional<GpxFile> gpx() {
        return format.gpx();
    }

    /** Returns the column that tells series apart, where the format or the layout says so. */
    public Optional<String> ownKey() {
        return format.key();
    }

    public List<String> columns() {
        return format.layout().columns();
    }

    /** Tells whether the file names its columns. */
    public boolean hasHeader() {
        return format.layout().headerLine() > 0 || !format.isFreehand();
    }

    /** Returns the column of that name; refuses a name that fits none, or two. */
    public int column(String name) {
        return find(name)
                .orElseThrow(() -> Names.absent(name, this, format.layout().headerLine()));
    }

    /** Looks for a column: by its exact name, or else whatever the case and outer spaces. */
    public OptionalInt find(String name) {
        return Names.find(name, this);
    }

    /** Returns the first rows, wherever the cursor is. */
    public Sample sample() {
        if (sample == null) {
            sample = new Sample(this, missing);
        }
        return sample;
    }

    /** Moves to the next row; returns false at the end. */
    public boolean next() {
        try {
            boolean more = rows.next(cells);
            if (!more || source.isLive()) {
                remarkOnEncoding();
            }
            return more;
        } catch (IOException problem) {
            throw Failures.reading(name(), problem);
        }
    }

    /** That remark waits until the file has been read, so that it never leads a refusal that has another cause. */
    private void remarkOnEncoding() {
        if (owner == null) {
            format.takeEncodingRemark().ifPresent(options.remarks);
        }
    }

    /** Returns a refusal. If it quotes text that is not ASCII, a guessed encoding may be its cause. */
    public KalmiaException refusal(String message) {
        if (!StandardCharsets.US_ASCII.newEncoder().canEncode(message.replace(name(), ""))) {
            remarkOnEncoding();
        }
        return new KalmiaException(message);
    }

    /** For looking ahead: ends at a faulty row, which the true reading reports when it gets there. */
    public boolean nextIfSound() {
        try {
            return next();
        } catch (KalmiaException reportedLater) {
            return false;
        }
    }

    /** Returns the line on which the row starts, counted as an editor does. */
    public long line() {
        return cells.line;
    }

    public Cells cells() {
        return cells;
    }

    public String text(int column) {
        return cells.text(column);
    }

    public boolean isMissing(int column) {
        String text = text(column);
        return missing.spells(text) || (!options.missing.isEmpty() && missing.isCode(DecimalMarks.valueOf(text, '.')));
    }

    /** Returns a finite number, or NaN for a missing one; refuses other text. */
    public double number(int column) {
        double value = numberAsWritten(column);
        return value <= MissingCodes.GREATEST && codes.isCode(column, value) ? Double.NaN : value;
    }

    /** For looking ahead: takes no number for a code, and a faulty cell for a missing one. */
    double numberIfSound(int column) {
        try {
            return numberAsWritten(column);
        } catch (KalmiaException reportedLater) {
            return Double.NaN;
        }
    }

    private double numberAsWritten(int column) {
        double value = NumberText.parseSimple(cells.bytes, cells.start(column), cells.end(column), decimalMark(column));
        Quantity quantity = null;
        if (!Double.isFinite(value)) {
            if (cells.isEmpty(column) || missing.spells(text(column))) {
                return Double.NaN;
            }
            quantity = NumberText.isNumber(text(column)) ? null : Quantity.of(text(column));
            value = NumberText.parsePlain(plain(column, quantity == null ? text(column) : quantity.number()));
            if (Double.isInfinite(value)) {
                throw mistake(column, Failures.quote(text(column)) + " is beyond 1.8e308; use a larger unit");
            }
        }
        if (missing.isCode(value)) {
            return Double.NaN;
        }
        if (quantity != null) {
            units.see(column, quantity);
            return quantity.isLimit() ? value / 2 : value;
        }
        // Among percentages, a code for no value has no sign.
        units.seePlain(column, value <= MissingCodes.GREATEST ? 0 : value);
        return value;
    }

    /** Returns a cell's decimal mark, or {@link NumberText#NO_MARK} if its column has shown none yet. */
    public char decimalMark(int column) {
        return cells.isTyped(column) ? '.' : marks[column];
    }

    /** Returns a cell's number with all its digits, as a program would write it; refuses other text. */
    public String plainNumber(int column) {
        return plain(column, text(column));
    }

    private String plain(int column, String text) {
        if (decimalMark(column) == NumberText.NO_MARK) {
            String point = NumberText.plain(text, '.');
            String comma = NumberText.plain(text, ',');
            if (point != null && point.equals(comma)) {
                return point;
            }
            marks[column] = point != null && comma != null
                    ? DecimalMarks.settle(this, column, format.delimiter())
                    : DecimalMarks.provenBy(text);
        }
        char mark = decimalMark(column);
        String plain = mark == NumberText.NO_MARK ? null : NumberText.plain(text, mark);
        if (plain == null) {
            throw mistake(column, Failures.quote(text(column)) + whyNoNumber(text, column));
        }
        return plain;
    }

    private String whyNoNumber(String text, int column) {
        if (!NumberText.isNumber(text)) {
            // A ledger's negative, which must not be offered as a missing value.
            String size = text.replaceFirst("^\\((.+)\\)$|^(.+)-$", "$1$2");
            if (NumberText.isNumber(size) && Character.isDigit(size.charAt(0))) {
                return " is not a number; if it is negative, write -" + size;
            }
            return " is not a number; correct it, or add --missing " + Failures.quote(text) + " if it means no value";
        }
        String mark = marks[column] == '.' ? "point" : "comma";
        return options.decimal != NumberText.NO_MARK
                ? " is not a number under --decimal " + mark + "; correct it, or the option"
                : " does not fit the decimal " + mark + " of the rows above; correct it, or say which with --decimal";
    }

    /** Where nothing says when a row was taken, its place does; so there an empty row is a missing value. */
    private boolean emptyRowsAreGaps() {
        if (emptyRowsAreGaps == null) {
            emptyRowsAreGaps = owner == null && !sample().isDoubleSpaced() && !Columns.mayHaveTime(this);
            if (emptyRowsAreGaps) {
                options.remarks.accept(name() + " has no time column, so each empty row between others (the first is"
                        + " above line " + line() + ") counts as a missing value");
            }
        }
        return emptyRowsAreGaps;
    }

    public KalmiaException mistake(String problem) {
        return Failures.at(name(), line(), problem);
    }

    public KalmiaException mistake(int column, String problem) {
        return refusal(name() + ", line " + line() + ", column " + shown(column) + ": " + problem);
    }

    /** Tells the user of a guess about a column. */
    public void remark(int column, String guess) {
        options.remarks.accept(name() + ", column " + shown(column) + ": " + guess);
    }

    private String shown(int column) {
        return Failures.shorten(columns().get(column));
    }

    /** Sets what runs when {@link #next} is about to wait for a live stream. */
    public void beforeWaiting(Runnable flush) {
        source.beforeWaiting(flush);
    }

    /** Returns about how many rows there are, or -1 if that cannot be told cheaply. */
    public long estimatedRows() {
        try {
            return format.estimatedRows();
        } catch (IOException problem) {
            throw Failures.reading(name(), problem);
        }
    }

    /** Returns the share of the file read so far, or NaN. */
    public double progress() {
        return format.progress();
    }

    @Override
    public void close() {
        try {
            rows.close();
            if (owner == null) {
                format.close();
            }
        } catch (IOException problem) {
            throw Failures.reading(name(), problem);
        }
    }

    /** Returns the refusal of a table that turned out to be empty. */
    public KalmiaException noRows() {
        return new KalmiaException(name() + " has a header but no rows; give it some data");
    }
}
