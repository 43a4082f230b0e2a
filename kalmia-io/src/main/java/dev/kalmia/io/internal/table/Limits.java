package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;

/** The sizes past which a table is refused. docs/reading-files.md states them. */
final class Limits {
    static final int LINE_BYTES = 1 << 20;

    /** As many as a spreadsheet has. */
    static final int COLUMNS = 16_384;

    /** How much of a text is searched for its table, and how far a live stream is looked into. */
    static final int HEAD_BYTES = 2 << 20;

    static final int JSON_DEPTH = 32;

    private Limits() {}

    static KalmiaException longLine(String name, long line) {
        return Failures.at(
                name,
                line,
                "the line is longer than 1 MB, which is the limit; look for a quote that is never closed, and check"
                        + " that the file is a table");
    }

    static KalmiaException manyColumns(String name, long line) {
        return Failures.at(
                name, line, "there are more than " + COLUMNS + " columns, which is the limit; give each time a row");
    }
}
