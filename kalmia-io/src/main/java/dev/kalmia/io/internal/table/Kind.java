package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.DateText;
import dev.kalmia.io.internal.text.DegreeText;
import dev.kalmia.io.internal.text.NumberText;
import dev.kalmia.io.internal.text.Quantity;
import java.util.Collections;
import java.util.List;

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
        if (NumberText.isNumber(text) || Quantity.of(text) != null || DegreeText.isPlainly(text)) {
            return NUMBER;
        }
        return DateText.isDate(text) ? DATE : TEXT;
    }

    /** Returns the kind of a column, from those of its cells. */
    static Kind ofMost(List<Kind> cells) {
        int numbers = Collections.frequency(cells, NUMBER);
        int dates = Collections.frequency(cells, DATE);
        if (Collections.frequency(cells, TEXT) > numbers + dates) {
            return TEXT;
        }
        return dates > numbers ? DATE : numbers > 0 ? NUMBER : MISSING;
    }

    boolean isValue() {
        return this == NUMBER || this == DATE;
    }
}
