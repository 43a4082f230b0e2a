package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header and the data among a file's first lines, as one delimiter cuts them.
 *
 * <p>It works from the bottom up. The later lines show how wide the table is, and which columns hold values (numbers or
 * dates). The first line like them is data; the header is the nearest line above with words in those columns.
 */
final class LayoutFinder {
    private static final int MOST_DETAILS = 40;

    private final List<Line> lines;
    private final boolean skippedDetails;
    private final Delimiter delimiter;
    private final Missing missing;
    private final long toldHeader;
    private final String name;
    private final Shape shape;

    LayoutFinder(List<Line> lines, Delimiter delimiter, ReadOptions options, String name) {
        this.lines = options.header == ReadOptions.FIND_HEADER ? afterDetails(lines) : lines;
        skippedDetails = this.lines.size() < lines.size();
        this.delimiter = delimiter;
        this.name = name;
        missing = new Missing(options.missing);
        toldHeader = options.header;
        shape = new Shape(this.lines, delimiter, toldHeader);
    }

    TableLayout find() {
        int data = 0;
        while (data < lines.size() && !(lines.get(data).number > toldHeader && shape.isData(lines.get(data)))) {
            data++;
        }
        if (toldHeader > 0) {
            return underToldHeader(data);
        }
        if (data == lines.size()) {
            return withoutData();
        }
        if (toldHeader == ReadOptions.NO_HEADER) {
            return layout(null, firstRow(0, data), data, "");
        }
        if (data == 0 && isNumberedHeader(lines.get(0))) {
            return layout(lines.get(0), lines.get(0).number + 1, data, "");
        }
        if (data == 0 && lines.size() > 1 && namesYears(lines.get(0)) && !namesYears(lines.get(1))) {
            String remark = "line " + lines.get(0).number + " is taken as the header; --header none makes it data";
            return layout(lines.get(0), lines.get(0).number + 1, data, remark);
        }
        for (int last = data - 1; last >= 0; last--) {
            if (!shape.isComment(lines.get(last)) && shape.isNames(lines.get(last))) {
                return underNames(last, data);
            }
        }
        return withOddHeader(data);
    }

    /**
     * Returns the lines after a block of export details, such as "Rows,100", which can look just like rows with a key.
     * An empty line and then a line of words end the block.
     */
    private static List<Line> afterDetails(List<Line> lines) {
        int start = 0;
        boolean valued = false;
        for (int i = 1; i < Math.min(lines.size() - 1, MOST_DETAILS) && lines.get(i - 1).kinds[0] == Kind.TEXT; i++) {
            Line line = lines.get(i);
            valued |= lines.get(i - 1).hasValue();
            boolean apart = line.number > lines.get(i - 1).number + 1 && lines.get(i + 1).number == line.number + 1;
            boolean words = !line.hasValue()
                    && line.nonEmpty() > 1
                    && !line.isComment()
                    && !List.of(line.kinds).subList(1, line.filled).contains(Kind.MISSING);
            if (start == 0 && valued && apart && words && !List.of(line.cells).equals(List.of(lines.get(0).cells))) {
                start = i;
            }
        }
        return lines.subList(start, lines.size());
    }

    /** pandas names unnamed columns 0, 1, 2 and leaves the corner empty. */
    private boolean isNumberedHeader(Line line) {
        for (int i = 0; i < line.cells.length; i++) {
            if (!line.cells[i].equals(i == 0 ? "" : Integer.toString(i - 1))) {
                return false;
            }
        }
        return lines.size() > 1 && lines.get(1).cells[0].equals("0");
    }

    /** Tells whether a line is words and then a run of years, as in "Country,1960,1961". */
    private static boolean namesYears(Line line) {
        int years = 0;
        double last = 0;
        for (int i = 0; i < line.filled; i++) {
            if (line.kinds[i] != Kind.TEXT) {
                double year = DecimalMarks.valueOf(line.cells[i], '.');
                if (years++ == 0 ? !(year >= 1800 && year <= 2100) : year != last + 1) {
                    return false;
                }
                last = year;
            }
        }
        return years > 1 && line.kinds[0] == Kind.TEXT;
    }

    private TableLayout underNames(int last, int data) {
        int header = last;
        for (int row = last; row > 0 && couldHead(lines.get(row - 1), lines.get(row)); row--) {
            Line lower = lines.get(row);
            Line upper = lines.get(row - 1);
            boolean sparse = shape.width() > 1 && lower.nonEmpty() < upper.nonEmpty() && !isIndexed(lower);
            if (!(sparse || Units.fill(lower))) {
                break;
            }
            header = upper.nonEmpty() >= lines.get(header).nonEmpty() ? row - 1 : header;
        }
        Line names = lines.get(header);
        boolean doubtful = skippedDetails || header < last || (header > 0 && couldHead(lines.get(header - 1), names));
        String remark = doubtful ? "line " + names.number + " is taken as the header; --header LINE names another" : "";
        return layout(names, firstRow(last + 1, data), data, remark);
    }

    /** A header may leave its first cell empty, over the row numbers. */
    private boolean isIndexed(Line line) {
        return line.cells[0].isEmpty() && line.nonEmpty() == shape.usedWidth() - 1 && shape.width() > 2;
    }

    private boolean couldHead(Line upper, Line lower) {
        return upper.number + 1 == lower.number && !shape.isComment(upper) && shape.isNames(upper) && shape.fits(upper);
    }

    /** Looks for a header that holds some numbers, or that is written as a comment. */
    private TableLayout withOddHeader(int data) {
        if (data > 0) {
            Line above = lines.get(data - 1);
            boolean full = above.cells.length == shape.width() && above.nonEmpty() >= shape.usedWidth();
            boolean first =
                    lines.subList(0, data - 1).stream().noneMatch(line -> shape.valuesIn(line) > 0 && shape.fits(line));
            if (full
                    && first
                    && !shape.isComment(above)
                    && above.kinds[0] == Kind.TEXT
                    && !shape.isTextFirst()
                    && shape.width() > 1) {
                String remark = "line " + above.number + " is taken as the header; --header none makes it data";
                return layout(above, above.number + 1, data, remark);
            }
        }
        Line header = null;
        for (int row = data - 1; row >= 0 && shape.isComment(lines.get(row)); row--) {
            Line line = lines.get(row).uncommented(delimiter, missing);
            if (shape.valuesIn(line) > 0
                    || shape.wordsIn(line) == 0
                    || !shape.fits(line)
                    || (shape.width() == 1 && line.cells[0].contains(" "))) {
                break;
            }
            header = line;
            if (!Units.fill(line)) {
                break;
            }
        }
        return layout(header, firstRow(0, data), data, "");
    }

    /** A faulty row just above the first good one is still data, so that it is refused and not lost. */
    private long firstRow(int from, int data) {
        if (from > 0) {
            return lines.get(from - 1).number + 1;
        }
        int first = data;
        while (first > 0 && looksLikeRow(lines.get(first - 1))) {
            first--;
        }
        return lines.get(first).number;
    }

    private boolean looksLikeRow(Line line) {
        if (line.isComment()) {
            return false;
        }
        return line.kinds[0] != Kind.TEXT
                || (line.cells.length == shape.width()
                        && (shape.valuesIn(line) > 0 || shape.wordsIn(line) == 0)
                        && line.nonEmpty() > 1);
    }

    private TableLayout underToldHeader(int data) {
        for (int row = 0; row < lines.size(); row++) {
            Line line = lines.get(row);
            if (line.number == toldHeader) {
                int last = row;
                while (last + 1 < data
                        && (shape.isNames(lines.get(last + 1)) || shape.isComment(lines.get(last + 1)))) {
                    last++;
                }
                Line header = line.isComment() ? line.uncommented(delimiter, missing) : line;
                return layout(header, lines.get(last).number + 1, data, "");
            }
        }
        throw Failures.at(name, toldHeader, "--header names a line that is empty, or too far down; check its number");
    }

    private TableLayout withoutData() {
        for (Line line : lines) {
            if (!line.isComment()) {
                boolean named = toldHeader != ReadOptions.NO_HEADER && !line.hasValue();
                return layout(named ? line : null, line.number + (named ? 1 : 0), lines.size(), "");
            }
        }
        return new TableLayout(List.of(), 0, 0, false, false, 0, "");
    }

    private int widthAt(long number) {
        for (Line line : lines) {
            if (line.number == number) {
                return line.filled;
            }
        }
        return 0;
    }

    private TableLayout layout(@Nullable Line header, long firstLine, int data, String remark) {
        boolean hasData = data < lines.size();
        boolean rowNames = hasData && header != null && shape.hasRowNames(header);
        int used = hasData ? shape.usedWidth() : header == null ? widthAt(firstLine) : 0;
        int count = header == null ? used : Math.max(header.filled, Math.min(used, header.cells.length));
        if (count > Limits.COLUMNS) {
            throw Limits.manyColumns(name, header == null ? firstLine : header.number);
        }
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            columns.add(header == null || header.cells[i].isEmpty() ? "column" + (i + 1) : header.cells[i]);
        }
        double score = hasData ? shape.score(firstLine, header != null && (rowNames || shape.fits(header))) : 0;
        boolean textFirst = hasData && shape.isTextFirst();
        return new TableLayout(
                List.copyOf(columns),
                header == null ? 0 : header.number,
                firstLine,
                rowNames,
                textFirst,
                score,
                remark);
    }

    /** Returns a refusal for a file with no line of content. */
    static KalmiaException empty(String name) {
        return new KalmiaException(name + " is empty, or holds only comments; it needs rows of data");
    }
}
