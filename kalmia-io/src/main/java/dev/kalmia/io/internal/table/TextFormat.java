package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** CSV and its kin. Each delimiter that occurs is tried on the top of the file, and the best reading wins. */
final class TextFormat extends StreamFormat {
    private static final double FLAWLESS = Shape.HEADER_FITS + Shape.ROWS_AGREE;

    /** A later delimiter must beat an earlier one by more than rounding. */
    private static final double MARGIN = 0.05;

    private final ReadOptions options;
    private Delimiter delimiter = Delimiter.NONE;
    private TableLayout layout = TableLayout.of(List.of());
    private List<Line> lines = List.of();

    TextFormat(Head head, ReadOptions options) throws IOException {
        super(head);
        this.options = options;
        refuseBinary();
        do {
            choose();
        } while (needsMore() && head.grow());
        if (layout.columns().isEmpty()) {
            throw LayoutFinder.empty(name);
        }
        refuseSplitDecimals();
    }

    private boolean needsMore() {
        if (!head.source.isLive()) {
            return !layout.hasData() || lines.size() < 20;
        }
        if (!layout.hasData()) {
            // The first rows may be missing throughout, and are owed an answer too.
            Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
            return last == null || lines.size() == 1 || List.of(last.kinds).contains(Kind.TEXT);
        }
        // "Exported,2024-01-01" could be a row, but a header is more likely still to come.
        return layout.headerLine() == 0 && layout.textFirst() && options.header < 0 && lines.size() < 10;
    }

    private void choose() throws IOException {
        String text = head.raw();
        Delimiter told = options.delimiter != null ? options.delimiter : declared(text);
        boolean chosen = false;
        KalmiaException refusal = null;
        for (Delimiter candidate : Delimiter.values()) {
            boolean occurs = candidate == Delimiter.NONE || text.indexOf(candidate.symbol) >= 0;
            boolean settled = chosen && layout.score() >= FLAWLESS && !candidate.isMark() && delimiter.isMark();
            if (told != null ? candidate != told : !occurs || settled) {
                continue;
            }
            try {
                chosen |= consider(candidate, chosen, told != null);
            } catch (KalmiaException problem) {
                refusal = refusal == null ? problem : refusal;
            }
        }
        if (refusal != null && !(chosen && layout.hasData())) {
            boolean early = head.source.isLive() && options.header > 0 && head.grow();
            if (!early) {
                throw refusal;
            }
            choose();
        }
    }

    private boolean consider(Delimiter candidate, boolean hasRival, boolean told) throws IOException {
        List<Line> cut =
                Line.readSome(new DelimitedRecords(head.lines(), name, candidate), new Missing(options.missing));
        if (!cut.isEmpty() && cut.get(0).cells[0].toLowerCase(Locale.ROOT).startsWith("sep=")) {
            cut.remove(0);
        }
        TableLayout found = new LayoutFinder(cut, candidate, options, name).find();
        int width = found.columns().size();
        boolean splitsNothing = width <= 1 && candidate != Delimiter.NONE && !hasTrailingMarks(cut, candidate);
        if (splitsNothing && !told) {
            return false;
        }
        boolean wider = !layout.hasData() && width > layout.columns().size() && candidate.isMark();
        if (hasRival && found.score() <= layout.score() + MARGIN && !wider) {
            return false;
        }
        delimiter = candidate;
        layout = found;
        lines = cut;
        return true;
    }

    private static boolean hasTrailingMarks(List<Line> cut, Delimiter candidate) {
        for (Line line : cut) {
            if (line.hasValue() && line.cells.length > 1) {
                return candidate.isMark() && line.filled == 1;
            }
        }
        return false;
    }

    /** Reads Excel's first line, such as {@code sep=;}. */
    private static @Nullable Delimiter declared(String text) {
        int at = text.startsWith("\"") ? 1 : 0;
        if (text.regionMatches(true, at, "sep=", 0, 4) && text.length() > at + 4) {
            for (Delimiter candidate : Delimiter.values()) {
                if (candidate.symbol == text.charAt(at + 4) && candidate != Delimiter.ALIGNED) {
                    return candidate;
                }
            }
        }
        return null;
    }

    /** With no header, 112,5 is two numbers or one. Two are believed if the first are in order, as times are. */
    private void refuseSplitDecimals() throws IOException {
        if (delimiter != Delimiter.COMMA
                || options.delimiter != null
                || options.decimal == '.'
                || layout.headerLine() > 0
                || layout.columns().size() > 2
                || declared(head.start(8)) != null) {
            return;
        }
        List<Line> whole =
                Line.readSome(new DelimitedRecords(head.lines(), name, Delimiter.NONE), new Missing(List.of()));
        for (Line line : whole) {
            if (line.number >= layout.firstLine() && line.kinds[0] == Kind.TEXT && !line.isComment()) {
                return;
            }
        }
        if (options.decimal == ',') {
            consider(Delimiter.NONE, false, true);
        } else if (!firstColumnRises()) {
            throw Failures.at(
                    name,
                    layout.firstLine(),
                    "with no header, the comma may separate two columns or be part of one number;"
                            + " add --delimiter comma, or --delimiter none with --decimal comma or point");
        }
    }

    private boolean firstColumnRises() {
        double previous = Double.NEGATIVE_INFINITY;
        for (Line line : lines) {
            if (line.number >= layout.firstLine() && line.kinds[0] == Kind.NUMBER) {
                double value = DecimalMarks.valueOf(line.cells[0], '.');
                if (!(value > previous) || line.cells.length < 2) {
                    return false;
                }
                previous = value;
            }
        }
        return true;
    }

    private void refuseBinary() {
        String start = head.start(1024);
        int controls = 0;
        for (int i = 0; i < start.length(); i++) {
            char c = start.charAt(i);
            controls += c > 0 && c < ' ' && "\t\n\r\f\033\032".indexOf(c) < 0 ? 1 : 0;
        }
        if (controls > 2 + start.length() / 50) {
            throw new KalmiaException(name + " is not text; export it as CSV, .xlsx, JSON, GPX, TCX, KML or NMEA");
        }
    }

    @Override
    TableLayout layout() {
        return layout;
    }

    @Override
    Records records(InputStream text) {
        return new DelimitedRecords(text, name, delimiter);
    }

    @Override
    Delimiter delimiter() {
        return delimiter;
    }

    @Override
    boolean isFreehand() {
        return true;
    }
}
