package dev.kalmia.io.internal.workbook;

import dev.kalmia.io.internal.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a cell's format shows its number as. */
enum NumberLook {
    NUMBER,
    DATE,
    DATE_AND_CLOCK,
    CLOCK;

    private static final double LAST_DAY = 2_958_466;

    /** Takes a format's id, and its code if the workbook gives one; the others are built in (ECMA-376, 18.8.30). */
    static NumberLook of(String number, @Nullable String code) {
        int id = number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0;
        if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
            return DATE;
        }
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return CLOCK;
        }
        if (id == 0 || id == 22 || code == null) {
            return id == 22 ? DATE_AND_CLOCK : NUMBER;
        }
        // A spreadsheet allows 255 characters.
        String codes = code.substring(0, Math.min(code.length(), 255))
                .toLowerCase(Locale.ROOT)
                .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "");
        boolean clock = codes.contains("h") || codes.contains("s");
        if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
            return clock ? DATE_AND_CLOCK : DATE;
        }
        return clock ? CLOCK : NUMBER;
    }

    /** Returns a stored number as text: a date in ISO form, and any other with all its digits. */
    String show(String raw, boolean from1904) {
        double value = NumberText.parsePlain(raw);
        if (this != NUMBER && value >= 0 && value < LAST_DAY) {
            return date(value, from1904);
        }
        // Excel saves 0.1 as 0.10000000000000001, which would not do for a key or a time.
        if (raw.length() > 16 && raw.indexOf('.') >= 0 && Double.isFinite(value)) {
            BigDecimal shown = new BigDecimal(value, new MathContext(15)).stripTrailingZeros();
            return shown.doubleValue() == value ? shown.toPlainString() : raw;
        }
        return raw;
    }

    /** Returns a date that is stored in ISO form, as it would be shown had it been stored as a number. */
    String showIso(String raw) {
        String time = raw.replaceFirst("Z$", "").replaceFirst("\\.0+$", "");
        if (this == CLOCK || time.startsWith("T")) {
            return time.replaceFirst("^(1899-12-3[01])?T", "");
        }
        return this == DATE ? time.replaceFirst("T00:00:00$", "").replace('T', ' ') : time.replace('T', ' ');
    }

    /** A spreadsheet keeps time to the millisecond, and believes in 29 February 1900. */
    private String date(double days, boolean from1904) {
        long millis = Math.round(days * 86_400_000);
        LocalDateTime origin =
                from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, days < 60 ? 31 : 30, 0, 0);
        LocalDateTime time = origin.plusSeconds(millis / 1000).plusNanos(millis % 1000 * 1_000_000);
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        if (this == CLOCK && days < 41) {
            return days < 1 ? clock : millis / 3_600_000 + clock.substring(2);
        }
        return time.toLocalDate() + (this == DATE && millis % 86_400_000 == 0 ? "" : " " + clock);
    }
}
