package dev.kalmia.io.internal.table;

import java.util.regex.Pattern;

/** Knows the notes under a table from its rows, and from rows that are mistyped. */
final class Footnotes {
    private static final Pattern LEAD = Pattern.compile(
            "(?i)[*\u2020\u00a9]|\\(\\w\\) |\\[\\w+] |(foot)?notes?\\b|sources?\\b|quelle\\b|copyright\\b|end of ");
    private static final Pattern WORD = Pattern.compile("\\p{IsHan}|\\p{L}{2,}");

    private final int width;
    private final boolean textFirst;

    Footnotes(TableLayout layout) {
        width = layout.columns().size();
        textFirst = layout.textFirst();
    }

    /** Tells whether a line reads as the start of the notes, which an empty row may set apart. */
    boolean opens(Line line, boolean isApart) {
        int first = 0;
        while (first < line.filled - 1 && line.cells[first].isEmpty()) {
            first++;
        }
        if (line.kinds[first] != Kind.TEXT || isRow(line)) {
            return false;
        }
        String text = line.cells[first];
        long words = words(text);
        if (LEAD.matcher(text).lookingAt() && (words > 0 || line.nonEmpty() > 1)) {
            return true;
        }
        if (line.hasValue()) {
            return isApart && words > 1;
        }
        // Where a row may be one text alone, it takes more words to make a note.
        boolean couldBeRow = width == 1 || (textFirst && line.cells.length >= width);
        if (first > 0 && line.nonEmpty() == 1 && !textFirst) {
            return true;
        }
        return couldBeRow ? line.nonEmpty() == 1 && words >= (isApart ? 2 : 4) : words >= (isApart ? 1 : 2);
    }

    /** Tells whether a line after a note is data. */
    boolean isRow(Line line) {
        if (!line.hasValue() || line.isComment()) {
            return false;
        }
        if (line.kinds[0] == Kind.TEXT) {
            return textFirst && line.cells.length >= width;
        }
        boolean isNumberedNote = line.filled == 2 && line.cells[0].length() < 3 && words(line.cells[1]) > 2;
        return !isNumberedNote;
    }

    private static long words(String text) {
        return WORD.matcher(text).results().count();
    }
}
