package dev.kalmia.io.internal.table;

import java.util.HashSet;
import java.util.List;

/** Finds the end of the export details above a table, where they hold numbers and so look like rows. */
final class Preamble {
    private static final int MOST_DETAILS = 40;
    private static final int MOST_LIKE_ROWS = 8;

    private Preamble() {}

    /**
     * Returns the lines after a block of export details, such as "Rows,100", which can look just like rows with a key.
     * An empty line and then a line of words end the block.
     */
    static List<Line> afterDetails(List<Line> lines) {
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

    /**
     * Returns the first row of data under a later header, or else the given one. A few lines that have the table's shape,
     * such as a station's place and height, are details if a new, whole line of names follows them.
     */
    static int firstRowUnderHeader(List<Line> lines, int data, Shape shape) {
        int row = data;
        while (row < lines.size() && shape.isData(lines.get(row))) {
            row++;
        }
        int next = row;
        while (next < lines.size() && !shape.isData(lines.get(next))) {
            next++;
        }
        if (row - data > MOST_LIKE_ROWS || lines.size() - next <= row - data) {
            return data;
        }
        // Under a header of its own, there is one line of details; and two cells could be a mistyped row.
        boolean headed = lines.subList(0, data).stream().anyMatch(line -> isWholeHeader(line, shape));
        for (Line line : lines.subList(row, next)) {
            boolean isNew = lines.subList(0, data).stream()
                    .noneMatch(above -> above.texts().equals(line.texts()));
            boolean isApart = line.number > lines.get(row - 1).number + 1;
            if (isWholeHeader(line, shape)
                    && isNew
                    && (!headed || (row - data == 1 && (isApart || line.filled > 2) && !Units.fill(line)))) {
                return next;
            }
        }
        return data;
    }

    private static boolean isWholeHeader(Line line, Shape shape) {
        return !line.isComment()
                && shape.isNames(line)
                && shape.fits(line)
                && shape.wordsIn(line) > 1
                && new HashSet<>(line.texts()).size() == line.filled;
    }
}
