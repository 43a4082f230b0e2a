package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header and the data among a file's first lines, as one delimiter cuts them.
 *
 * <p>It works from the bottom up. The later lines show how wide the table is, and which columns hold values (numbers or
 * dates). The first line like them is data; the header is the nearest line above with words in those columns.
 */
final class LayoutFinder {
    private final List<Line> lines;
    private final ReadOptions options;
    private final Delimiter delimiter;
    private final Missing missing;
    private final long toldHeader;
    private final String name;
    private final Shape shape;
    private boolean skippedDetails;

    LayoutFinder(List<Line> lines, Delimiter delimiter, ReadOptions options, String name) {
        this.lines = options.header == ReadOptions.FIND_HEADER ? Preamble.afterDetails(lines) : lines;
        skippedDetails = this.lines.size() < lines.size();
        this.delimiter = delimiter;
        this.name = name;
        this.options = options;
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
        for (int row = 0; row <= data && row + 1 < lines.size(); row++) {
            Line line = lines.get(row);
            boolean headed = row > 0
                    && couldHead(lines.get(row - 1), line)
                    && lines.get(row - 1).nonEmpty() >= line.filled;
            if (!headed
                    && !line.isComment()
                    && shape.fits(line)
                    && HeaderLines.namesPeriods(line, lines.get(row + 1))) {
                Line below = lines.get(row + 1);
                boolean hasUnits = below.cells[0].isEmpty() && shape.isNames(below);
                return layout(line, (hasUnits ? below : line).number + 1, data, "");
            }
        }
        int later = Preamble.firstRowUnderHeader(lines, data, shape);
        skippedDetails |= later > data;
        data = later;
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
        // Under two lines of names, pandas gives the first column's a line of its own.
        Line index = last + 1 < data && last > 0 && namesIndex(lines.get(last + 1), last) ? lines.get(last + 1) : null;
        int header = last;
        for (int row = last; row > 0 && couldHead(lines.get(row - 1), lines.get(row)); row--) {
            Line lower = lines.get(row);
            Line upper = lines.get(row - 1);
            if (index != null || (named(upper) > named(lower) && named(upper) > named(lines.get(header)))) {
                header = row - 1;
                continue;
            }
            boolean sparse = shape.width() > 1 && lower.nonEmpty() < upper.nonEmpty() && !isIndexed(lower);
            if (!(sparse || Units.fill(lower) || HeaderLines.repeatsOneName(lower))) {
                break;
            }
            header = upper.nonEmpty() >= lines.get(header).nonEmpty() ? row - 1 : header;
        }
        Line line = lines.get(header);
        List<Line> neighbours = new ArrayList<>(lines.subList(header + 1, last + 1));
        if (header > 0
                && lines.get(header - 1).number + 1 == line.number
                && lines.get(header - 1).nonEmpty() > 1) {
            neighbours.add(lines.get(header - 1));
        }
        List<String> names = new ArrayList<>(HeaderLines.names(line, neighbours));
        if (index != null) {
            names.set(0, index.cells[0]);
        }
        // Details may stand under the names too. A line with neither a time nor a number is no mistyped row.
        int end = last + (index == null ? 1 : 2);
        while (end < data
                && !shape.isTextFirst()
                && shape.width() > 1
                && !lines.get(end).isComment()
                && lines.get(end).kinds[0] == Kind.TEXT
                && !List.of(lines.get(end).kinds).contains(Kind.NUMBER)) {
            end++;
        }
        boolean doubtful = skippedDetails || header < end - 1 || (header > 0 && couldHead(lines.get(header - 1), line));
        String remark = doubtful ? "line " + line.number + " is taken as the header; --header LINE names another" : "";
        return layout(line, names, firstRow(end, data), data, remark);
    }

    private boolean namesIndex(Line line, int last) {
        return line.filled == 1
                && line.cells.length == shape.width()
                && line.kinds[0] == Kind.TEXT
                && !line.isComment()
                && !shape.isTextFirst()
                && couldHead(lines.get(last - 1), lines.get(last));
    }

    /** Counts the columns that the user has named in a line. */
    private long named(Line line) {
        return line.texts().stream().filter(options::names).distinct().count();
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
        long first = firstRow(0, data);
        List<Line> odd = lines.subList(0, data).stream()
                .filter(line -> line.number >= first)
                .toList();
        boolean underTitle = lines.subList(0, data - odd.size()).stream().anyMatch(line -> !line.isComment());
        if (underTitle && !odd.isEmpty() && odd.stream().allMatch(line -> line.cells.length != shape.width())) {
            long start = lines.get(data).number;
            return layout(header, start, data, "the table is taken to start on line " + start + ", under a preamble");
        }
        return layout(header, first, data, "");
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
        return new TableLayout(List.of(), 0, 0, false, false, 0, "", Set.of());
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
        return layout(header, header == null ? List.of() : List.of(header.cells), firstLine, data, remark);
    }

    private TableLayout layout(@Nullable Line header, List<String> names, long firstLine, int data, String remark) {
        boolean hasData = data < lines.size();
        boolean rowNames = hasData && header != null && shape.hasRowNames(header);
        int used = hasData ? shape.usedWidth() : header == null ? widthAt(firstLine) : 0;
        int count = header == null ? used : Math.max(header.filled, Math.min(used, header.cells.length));
        if (count > Limits.COLUMNS) {
            throw Limits.manyColumns(name, header == null ? firstLine : header.number);
        }
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            columns.add(header == null || names.get(i).isEmpty() ? "column" + (i + 1) : names.get(i));
        }
        Set<List<String>> above = new HashSet<>(header == null ? List.of() : List.of(header.texts()));
        for (Line line : lines) {
            if (line.number < firstLine && List.of(line.kinds).contains(Kind.TEXT) && !shape.isData(line)) {
                above.add(line.texts());
            }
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
                remark,
                above);
    }

    /** Returns a refusal for a file with no line of content. */
    static KalmiaException empty(String name) {
        return new KalmiaException(name + " is empty, or holds only comments; it needs rows of data");
    }
}
