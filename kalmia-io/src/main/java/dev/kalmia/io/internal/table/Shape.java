package dev.kalmia.io.internal.table;

import java.util.ArrayList;
import java.util.List;

/** How wide a table is and which of its columns hold values (numbers or dates); and so, what any line is to it. */
final class Shape {
    /** A header that fits counts for most, then rows of one width; the share of values only breaks ties. */
    static final double HEADER_FITS = 4;

    static final double ROWS_AGREE = 2;

    private final List<Line> lines;
    private final Delimiter delimiter;
    private final Kind[] kinds;
    private int width;

    /** Judges by the later lines that hold values, below the given line. */
    Shape(List<Line> lines, Delimiter delimiter, long below) {
        this.lines = lines;
        this.delimiter = delimiter;
        List<Line> rows = new ArrayList<>();
        for (Line line : lines) {
            if (line.hasValue() && line.number > below && !isSureComment(line)) {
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
            if (votes >= most) {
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
    boolean isComment(Line line) {
        return line.isComment() && !isData(line);
    }

    boolean isData(Line line) {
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

    int valuesIn(Line line) {
        int count = 0;
        for (int i = 0; i < Math.min(width, line.cells.length); i++) {
            count += kinds[i] != Kind.TEXT && line.kinds[i].isValue() ? 1 : 0;
        }
        return count;
    }

    /** Counts the words where values belong. */
    int wordsIn(Line line) {
        int count = 0;
        for (int i = 0; i < Math.min(width, line.cells.length); i++) {
            count += kinds[i] != Kind.TEXT && line.kinds[i] == Kind.TEXT ? 1 : 0;
        }
        return count;
    }

    /** A lone cell is a title, unless the table has one column; and there, 2.S is a mistyped number. */
    boolean isNames(Line line) {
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
        boolean alone = line.nonEmpty() == 1 && !line.cells[0].isEmpty();
        return !alone
                || (line.cells.length == width && (usedWidth() == 1 || (Units.fill(line) && lines.indexOf(line) > 0)));
    }

    private static boolean startsLikeNumber(String cell) {
        return !cell.isEmpty() && "0123456789+-.<>~#".indexOf(cell.charAt(0)) >= 0;
    }

    /** With commas, one cell too many is more likely a decimal comma, unless the rows show decimal points. */
    boolean hasRowNames(Line header) {
        if (header.cells.length != width - 1 || header.filled != width - 1) {
            return false;
        }
        long expected = -1;
        boolean credible = delimiter != Delimiter.COMMA;
        for (Line row : lines.subList(lines.indexOf(header) + 1, lines.size())) {
            expected = expected < 0 ? (row.cells[0].equals("0") ? 0 : 1) : expected + 1;
            if (row.filled != width || !row.cells[0].equals(Long.toString(expected))) {
                return false;
            }
            for (int i = 0; i < width; i++) {
                credible |= row.kinds[i] == Kind.NUMBER && row.cells[i].contains(".");
            }
        }
        return credible && width > 2 && expected > 1;
    }

    int usedWidth() {
        int used = 0;
        for (Line line : lines) {
            used = Math.max(used, isData(line) ? line.filled : 0);
        }
        return used;
    }

    boolean fits(Line header) {
        return header.filled <= width && header.cells.length >= usedWidth() && header.filled >= usedWidth() - 1;
    }

    /** Returns how well the table explains the lines from the given one on; from 0 to 7. */
    double score(long firstLine, boolean headerFits) {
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

    int width() {
        return width;
    }

    /** Tells whether the first column holds text. */
    boolean isTextFirst() {
        return width > 0 && kinds[0] == Kind.TEXT;
    }
}
