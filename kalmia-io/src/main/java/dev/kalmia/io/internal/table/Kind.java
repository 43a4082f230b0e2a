package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.DateText;
import dev.kalmia.io.internal.text.NumberText;

/** What a cell looks like, or most of a column's cells. */
public enum Kind {
    MISSING,
    NUMBER,
    DATE,
    TEXT;

    static Kind of(String text, Missing missing) {
        if (missing.spells(text)) {
            return MISSING;
        }
        if (NumberText.isNumber(text)) {
            return NUMBER;
        }
        return DateText.isDate(text) ? DATE : TEXT;
    }

    /** Returns the kind of a column, from the number of its cells of each kind. */
    static Kind ofMost(int[] counts) {
        int numbers = counts[NUMBER.ordinal()];
        int dates = counts[DATE.ordinal()];
        if (counts[TEXT.ordinal()] > numbers + dates) {
            return TEXT;
        }
        return dates > numbers ? DATE : numbers > 0 ? NUMBER : MISSING;
    }

    boolean isValue() {
        return this == NUMBER || this == DATE;
    }
}
