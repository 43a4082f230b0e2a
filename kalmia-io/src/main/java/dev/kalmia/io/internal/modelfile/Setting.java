package dev.kalmia.io.internal.modelfile;

import java.util.Locale;

/** The keys of a model file that hold what an option does, so that the file alone can repeat a run. */
public enum Setting {
    OBSERVATIONS,
    TIME,
    KEY,
    LAT,
    LON,
    ACCURACY,
    TIME_STEP,
    CALENDAR,
    TRANSFORM,
    ANGLES,
    GATE,
    MISSING,
    MISSING_CODES,
    DELIMITER,
    DECIMAL,
    DATE_ORDER,
    ENCODING,
    HEADER,
    SHEET;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isList() {
        return this == OBSERVATIONS || this == ANGLES || this == MISSING;
    }

    /** Tells whether it says how the text of a table is read, as all from {@code missing} on do. */
    public boolean isForReading() {
        return compareTo(MISSING) >= 0;
    }
}
