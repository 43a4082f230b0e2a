package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.text.NumberText;
import dev.kalmia.io.internal.text.Quantity;

/**
 * Settles whether 1,234 or 1.234 has three decimals or a thousands separator: by the rest of its column, then by the
 * other columns, then by what is usual with the file's delimiter.
 */
final class DecimalMarks {
    /** Where a point is all but certain, a long search for proof would only cost time. */
    private static final int SHORT_SEARCH = 1000;

    private DecimalMarks() {}

    /** Returns NaN for text that is no number under the mark. */
    static double valueOf(String text, char mark) {
        String plain = NumberText.plain(Quantity.bare(text), mark);
        return plain == null ? Double.NaN : NumberText.parsePlain(plain);
    }

    /** Returns the only mark under which the text is a number, or NO_MARK. */
    static char provenBy(String cell) {
        String text = NumberText.isNumber(cell) ? cell : Quantity.bare(cell);
        boolean point = NumberText.plain(text, '.') != null;
        return point == (NumberText.plain(text, ',') != null) ? NumberText.NO_MARK : point ? '.' : ',';
    }

    /** Settles a column whose current cell reads as two different numbers. */
    static char settle(Table table, int column, Delimiter delimiter) {
        String text = table.text(column);
        char seen = text.indexOf(',') >= 0 ? ',' : '.';

        boolean usualPoint = seen == '.' && delimiter != Delimiter.SEMICOLON;
        char elsewhere = NumberText.NO_MARK;
        boolean disagree = false;
        boolean keepsZeros = false;
        boolean hasWhole = false;
        try (Table ahead = table.lookAhead()) {
            for (long row = 0; (row < SHORT_SEARCH || !usualPoint) && ahead.nextIfSound(); row++) {
                String cell = Quantity.bare(ahead.text(column));
                if (provenBy(cell) != NumberText.NO_MARK && !ahead.cells().isTyped(column)) {
                    return provenBy(cell);
                }
                keepsZeros |= cell.indexOf(seen) >= 0 && cell.endsWith("0");
                hasWhole |= cell.indexOf(seen) < 0 && Math.abs(valueOf(cell, '.')) > 0 && !ahead.isMissing(column);
                for (int i = 0; row < Table.SAMPLE_ROWS && i < table.columns().size(); i++) {
                    char mark = provenBy(ahead.text(i));
                    if (mark != NumberText.NO_MARK) {
                        disagree |= elsewhere != NumberText.NO_MARK && elsewhere != mark;
                        elsewhere = mark;
                    }
                }
            }
        }
        // A program that writes the decimals of 1.120 would also write those of 963.000.
        char usual =
                keepsZeros && hasWhole && delimiter != Delimiter.COMMA ? NumberText.NO_MARK : usual(seen, delimiter);
        if (elsewhere == NumberText.NO_MARK && usual != NumberText.NO_MARK) {
            if (usual != seen) {
                table.remark(
                        column,
                        "the comma in " + text + " is read as a thousands separator; --decimal comma says otherwise");
            }
            return usual;
        }
        // Another column may hold no quantity at all, as in "1,2" or version 2.1; so it never overrules what is usual.
        if (elsewhere != NumberText.NO_MARK && !disagree && (usual == NumberText.NO_MARK || usual == elsewhere)) {
            return elsewhere;
        }
        if (disagree && usual == '.' && seen == '.') {
            return usual;
        }
        throw table.mistake(
                column,
                Failures.quote(text) + " may have three decimals or a thousands separator, and nothing else in the file"
                        + " tells; add --decimal point or --decimal comma");
    }

    private static char usual(char seen, Delimiter delimiter) {
        if (delimiter == Delimiter.SEMICOLON) {
            return seen == ',' ? ',' : NumberText.NO_MARK;
        }
        return seen == '.' || delimiter == Delimiter.COMMA ? '.' : NumberText.NO_MARK;
    }
}
