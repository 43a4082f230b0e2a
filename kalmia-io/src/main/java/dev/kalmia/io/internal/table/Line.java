package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A record near the top of a file, kept while the layout is worked out. */
final class Line {
    private static final int MOST_LINES = 200;
    private static final int MOST_CELLS = 60_000;
    private static final int MOST_COMMENTS = 8;

    final long number;
    final String[] cells;
    final Kind[] kinds;

    /** The number of cells, less the empty ones at the end. */
    final int filled;

    private final boolean startsQuoted;

    Line(Cells record, Missing missing) {
        this(record.line, record.texts(), record.startsQuoted, missing);
    }

    private Line(long number, String[] cells, boolean startsQuoted, Missing missing) {
        this.startsQuoted = startsQuoted;
        this.number = number;
        this.cells = cells;
        kinds = new Kind[cells.length];
        int last = -1;
        for (int i = 0; i < cells.length; i++) {
            kinds[i] = Kind.of(cells[i], missing);
            last = cells[i].isEmpty() ? last : i;
        }
        filled = last + 1;
    }

    /** Reads the first lines that hold something. Of a long run of comments, only the last few could be a header. */
    static List<Line> readSome(Records records, Missing missing) throws IOException {
        List<Line> lines = new ArrayList<>();
        Cells cells = new Cells();
        int comments = 0;
        long size = 0;
        try {
            while (lines.size() < MOST_LINES && (size < MOST_CELLS || lines.size() < 4) && records.next(cells)) {
                Line line = cells.filled() == 0 ? null : new Line(cells, missing);
                if (line == null || line.isRule()) {
                    continue;
                }
                comments = line.isComment() && !line.hasValue() ? comments + 1 : 0;
                if (comments > MOST_COMMENTS) {
                    size -= lines.remove(lines.size() - MOST_COMMENTS).weight();
                }
                lines.add(line);
                size += line.weight();
            }
        } catch (KalmiaException problem) {
            // The rows before a bad one are still answered; reading meets it again in its turn.
            if (lines.size() < 2) {
                throw problem;
            }
        }
        return lines;
    }

    private long weight() {
        long weight = cells.length;
        for (String cell : cells) {
            weight += cell.length() / 64;
        }
        return weight;
    }

    /** Tells whether a first cell opens a comment. A spreadsheet's errors, as #N/A and #DIV/0!, do not. */
    static boolean opensComment(String first) {
        if (first.startsWith("#")) {
            boolean word = first.length() > 1 && first.indexOf(' ') < 0 && Character.isUpperCase(first.charAt(1));
            boolean overflow = first.length() > 3
                    && first.length() < 20
                    && first.replace("#", "").isEmpty();
            return !overflow
                    && !first.equalsIgnoreCase("#N/A")
                    && !(word && (first.endsWith("!") || first.endsWith("?")));
        }
        return first.startsWith("//") || first.startsWith("%");
    }

    /** Tells whether cells only draw a line, as under a header, or fence a block of code. */
    static boolean isRule(String[] cells) {
        boolean longEnough = false;
        for (String cell : cells) {
            for (int i = 0; i < cell.length(); i++) {
                if ("-=_+:| ".indexOf(cell.charAt(i)) < 0) {
                    return cells.length == 1 && cell.startsWith("```");
                }
            }
            longEnough |= cell.length() >= 3;
        }
        return longEnough;
    }

    private boolean isRule() {
        // In a lone column, "---" may be a logger's word for no reading.
        return isRule(cells) && (cells.length > 1 || cells[0].length() > 4 || cells[0].startsWith("`"));
    }

    boolean isComment() {
        // A spreadsheet quotes a comment that holds a comma, but then puts no value after it.
        return opensComment(cells[0]) && !(startsQuoted && hasValue());
    }

    /** Returns the cells, less the empty ones at the end. */
    List<String> texts() {
        return List.of(cells).subList(0, filled);
    }

    /** Returns the line without its comment mark, which goes with its cell if spaces set it apart. */
    Line uncommented(Delimiter delimiter, Missing missing) {
        int mark = 0;
        while (mark < cells[0].length() && "#/%".indexOf(cells[0].charAt(mark)) >= 0) {
            mark++;
        }
        String[] rest = cells.clone();
        rest[0] = cells[0].substring(mark).strip();
        if (rest[0].isEmpty()) {
            rest = delimiter.isBlank() && rest.length > 1 ? Arrays.copyOfRange(rest, 1, rest.length) : cells;
        }
        return new Line(number, rest, false, missing);
    }

    boolean hasValue() {
        for (Kind kind : kinds) {
            if (kind.isValue()) {
                return true;
            }
        }
        return false;
    }

    int nonEmpty() {
        int count = 0;
        for (String cell : cells) {
            count += cell.isEmpty() ? 0 : 1;
        }
        return count;
    }
}
