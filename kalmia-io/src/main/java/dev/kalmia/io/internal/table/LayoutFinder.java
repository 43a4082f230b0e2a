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
    /** A header that fits counts for most, then rows of one width; the share of values only breaks ties. */
    static final double HEADER_FITS = 4;

    static final double ROWS_AGREE = 2;

    private final List<Line> lines;
    private final Delimiter delimiter;
    private final Missing missing;
    private final long toldHeader;
    private final String name;
    private int width;
    private Kind[] kinds = new Kind[0];

    LayoutFinder(List<Line> lines, Delimiter delimiter, ReadOptions options, String name) {
        this.lines = lines;
        this.delimiter = delimiter;
        this.name = name;
        missing = new Missing(options.missing);
        toldHeader = options.header;
    }

    Layout find() {
        findShape();
        int data = 0;
        while (data < lines.size() && !(lines.get(data).number > toldHeader && isData(lines.get(data)))) {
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
        for (int last = data - 1; last >= 0; last--) {
            if (!isComment(lines.get(last)) && isNames(lines.get(last))) {
                return underNames(last, data);
            }
        }
        return withOddHeader(data);
    }

    private void findShape() {
        List<Line> rows = new ArrayList<>();
        for (Line line : lines) {
            if (line.hasValue() && line.number > toldHeader && !isSureComment(line)) {
                rows.add(line);
            }
        }
        rows = rows.subList(rows.size() < 6 ? 0 : rows.size() / 2, rows.size());
        int most = 0;
        for (Line row : rows) {
            int votes = 0;
            for (int i = 0; row.cells.length != width && i < rows.size(); i++) {
                votes += rows.get(i).cells.length == row.cells.length ? 1 : 0;
            }
            // A line as wide as the one above it more likely belongs to the table than a stray one does.
            int at = lines.indexOf(row);
            votes = 2 * votes + (votes > 0 && at > 0 && lines.get(at - 1).cells.length == row.cells.length ? 1 : 0);
            if (votes > most) {
                most = votes;
                width = row.cells.length;
            }
        }
        kinds = new Kind[width];
        for (int column = 0; column < width; column++) {
            List<Kind> cells = new ArrayList<>();
            for (Line row : rows) {
                cells.add(row.cells.length == width ? row.kinds[column] : Kind.MISSING);
            }
            kinds[column] = Kind.ofMost(cells);
        }
    }

    private static boolean isSureComment(Line line) {
        return line.isComment() && (line.cells[0].length() < 2 || line.cells[0].charAt(1) == ' ');
    }

    /** A key such as #12 is no comment, where the rest of its row fits. */
    private boolean isComment(Line line) {
        return line.isComment() && !isData(line);
    }

    private boolean isData(Line line) {
        if (line.cells.length != width || isSureComment(line)) {
            return false;
        }
        for (int i = 0; i < width; i++) {
            if (kinds[i] == Kind.NUMBER && line.kinds[i] == Kind.DATE) {
                return false;
            }
        }
        return valuesIn(line) > 0 && wordsIn(line) == 0;
    }

    private int valuesIn(Line line) {
        int count = 0;
        for (int i = 0; i < Math.min(width, line.cells.length); i++) {
            count += kinds[i] != Kind.TEXT && line.kinds[i].isValue() ? 1 : 0;
        }
        return count;
    }

    /** Counts the words where values belong. */
    private int wordsIn(Line line) {
        int count = 0;
        for (int i = 0; i < Math.min(width, line.cells.length); i++) {
            count += kinds[i] != Kind.TEXT && line.kinds[i] == Kind.TEXT ? 1 : 0;
        }
        return count;
    }

    /** A lone cell is a title, unless the table has one column; and there, 2.S is a mistyped number. */
    private boolean isNames(Line line) {
        if (valuesIn(line) > 0 || wordsIn(line) == 0) {
            return false;
        }
        if (width == 1) {
            return !(startsLikeNumber(line.cells[0]) && lines.indexOf(line) > 0)
                    && (line.filled == 1 || delimiter.isMark());
        }
        if (delimiter.isBlank()) {
            return line.filled == width || hasRowNames(line);
        }
        return line.nonEmpty() > 1 || line.cells[0].isEmpty() || (line.cells.length == width && usedWidth() == 1);
    }

    private static boolean startsLikeNumber(String cell) {
        return !cell.isEmpty() && "0123456789+-.<>~#".indexOf(cell.charAt(0)) >= 0;
    }

    /** With commas, one cell too many is more likely a decimal comma. */
    private boolean hasRowNames(Line header) {
        if (delimiter == Delimiter.COMMA || header.cells.length != width - 1 || header.filled != width - 1) {
            return false;
        }
        long expected = -1;
        for (Line row : lines.subList(lines.indexOf(header) + 1, lines.size())) {
            expected = expected < 0 ? (row.cells[0].equals("0") ? 0 : 1) : expected + 1;
            if (row.filled != width || !row.cells[0].equals(Long.toString(expected))) {
                return false;
            }
        }
        return width > 2 && expected > 1;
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

    private Layout underNames(int last, int data) {
        int header = last;
        for (int row = last; row > 0 && couldHead(lines.get(row - 1), lines.get(row)); row--) {
            Line lower = lines.get(row);
            Line upper = lines.get(row - 1);
            boolean sparse = width > 1 && lower.nonEmpty() < upper.nonEmpty() && !isIndexed(lower);
            if (!(sparse || Units.fill(lower))) {
                break;
            }
            header = upper.nonEmpty() >= lines.get(header).nonEmpty() ? row - 1 : header;
        }
        Line names = lines.get(header);
        boolean doubtful = header < last || (header > 0 && couldHead(lines.get(header - 1), names));
        String remark = doubtful ? "line " + names.number + " is taken as the header; --header LINE names another" : "";
        return layout(names, firstRow(last + 1, data), data, remark);
    }

    /** A header may leave its first cell empty, over the row numbers. */
    private boolean isIndexed(Line line) {
        return line.cells[0].isEmpty() && line.nonEmpty() == usedWidth() - 1 && width > 2;
    }

    private boolean couldHead(Line upper, Line lower) {
        return upper.number + 1 == lower.number && !isComment(upper) && isNames(upper) && fits(upper);
    }

    /** Looks for a header that holds some numbers, or that is written as a comment. */
    private Layout withOddHeader(int data) {
        if (data > 0) {
            Line above = lines.get(data - 1);
            boolean full = above.cells.length == width && above.nonEmpty() >= usedWidth();
            if (full && !isComment(above) && above.kinds[0] == Kind.TEXT && kinds[0] != Kind.TEXT && width > 1) {
                String remark = "line " + above.number + " is taken as the header; --header none makes it data";
                return layout(above, above.number + 1, data, remark);
            }
        }
        Line header = null;
        for (int row = data - 1; row >= 0 && isComment(lines.get(row)); row--) {
            Line line = lines.get(row).uncommented(delimiter, missing);
            if (valuesIn(line) > 0
                    || wordsIn(line) == 0
                    || !fits(line)
                    || (width == 1 && line.cells[0].contains(" "))) {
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
                || (line.cells.length == width && (valuesIn(line) > 0 || wordsIn(line) == 0) && line.nonEmpty() > 1);
    }

    private Layout underToldHeader(int data) {
        for (int row = 0; row < lines.size(); row++) {
            Line line = lines.get(row);
            if (line.number == toldHeader) {
                int last = row;
                while (last + 1 < data && (isNames(lines.get(last + 1)) || isComment(lines.get(last + 1)))) {
                    last++;
                }
                Line header = line.isComment() ? line.uncommented(delimiter, missing) : line;
                return layout(header, lines.get(last).number + 1, data, "");
            }
        }
        throw Failures.at(name, toldHeader, "--header names a line that is empty, or too far down; check its number");
    }

    private Layout withoutData() {
        for (Line line : lines) {
            if (!line.isComment()) {
                width = line.filled;
                boolean named = toldHeader != ReadOptions.NO_HEADER && !line.hasValue();
                return layout(named ? line : null, line.number + (named ? 1 : 0), lines.size(), "");
            }
        }
        return new Layout(List.of(), 0, 0, false, false, 0, "");
    }

    private int usedWidth() {
        int used = 0;
        for (Line line : lines) {
            used = Math.max(used, isData(line) ? line.filled : 0);
        }
        return used;
    }

    private boolean fits(Line header) {
        return header.filled <= width && header.cells.length >= usedWidth() && header.filled >= usedWidth() - 1;
    }

    private Layout layout(@Nullable Line header, long firstLine, int data, String remark) {
        boolean hasData = data < lines.size();
        boolean rowNames = hasData && header != null && hasRowNames(header);
        int used = hasData ? usedWidth() : width;
        int count = header == null ? used : Math.max(header.filled, Math.min(used, header.cells.length));
        if (count > Limits.COLUMNS) {
            throw Limits.manyColumns(name, header == null ? firstLine : header.number);
        }
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            columns.add(header == null || header.cells[i].isEmpty() ? "column" + (i + 1) : header.cells[i]);
        }
        double score = hasData ? score(firstLine, header != null && (rowNames || fits(header))) : 0;
        boolean textFirst = hasData && kinds[0] == Kind.TEXT;
        return new Layout(
                List.copyOf(columns),
                header == null ? 0 : header.number,
                firstLine,
                rowNames,
                textFirst,
                score,
                remark);
    }

    private double score(long firstLine, boolean headerFits) {
        double rows = 0;
        double agreeing = 0;
        double length = 1;
        double inValues = 0;
        for (Line line : lines) {
            if (line.number >= firstLine && !isComment(line)) {
                rows++;
                agreeing += line.cells.length == width && (delimiter.isMark() || wordsIn(line) == 0) ? 1 : 0;
                for (int i = 0; i < line.cells.length; i++) {
                    length += line.cells[i].length();
                    inValues += line.kinds[i] == Kind.TEXT ? 0 : line.cells[i].length();
                }
            }
        }
        // Any title fits as the header of one column, or of as many as it has words.
        boolean credible = headerFits && (delimiter.isMark() || agreeing > 0.7 * rows);
        return (credible ? HEADER_FITS : 0) + ROWS_AGREE * agreeing / rows + inValues / (length - 1);
    }

    /** Returns a refusal for a file with no line of content. */
    static KalmiaException empty(String name) {
        return new KalmiaException(name + " is empty, or holds only comments; it needs rows of data");
    }
}
