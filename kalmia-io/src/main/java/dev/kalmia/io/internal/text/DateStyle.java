package dev.kalmia.io.internal.text;

import dev.kalmia.io.internal.text.DateText.Piece;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes new dates the way that a column's own are written. */
public final class DateStyle {
    private final DateText example = new DateText();
    private final DateFields fields = new DateFields(example);
    private final byte[] typed;
    private final DateOrder order;
    private final Set<Piece> unpadded = EnumSet.noneOf(Piece.class);
    private boolean longNames;

    /** Copies the last of some dates; the others show whether 1 is written as 01, and May as a whole name. */
    public DateStyle(List<String> dates, DateOrder order) {
        this.order = order;
        for (String date : dates) {
            if (example.parse(date)) {
                for (Piece piece : Piece.values()) {
                    if (example.length(piece) == 1) {
                        unpadded.add(piece);
                    }
                }
                longNames |= example.length(Piece.MONTH_NAME) > 4;
            }
        }
        typed = dates.get(dates.size() - 1).getBytes(StandardCharsets.UTF_8);
        fields.resolve(order, 1950);
    }

    /** Writes a time in the example's own zone. */
    public String format(LocalDateTime time) {
        return format(time, example.offset());
    }

    /** Writes a time that is some seconds east of UTC; in ISO form where the style has no room for all of it. */
    public String format(LocalDateTime time, int offset) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (int at = 0; at < typed.length; at++) {
            for (Piece piece : Piece.values()) {
                if (example.has(piece) && example.start(piece) == at) {
                    out.append(literal(copied, at)).append(write(piece, time));
                    copied = at + example.length(piece);
                }
            }
        }
        String rest = literal(copied, typed.length);
        if (offset != example.offset()) {
            // The clocks have changed since the example.
            rest = (rest.startsWith(" ") ? " " : "")
                    + ZoneOffset.ofTotalSeconds(offset).getId();
        }
        String styled = out.append(rest).toString();
        DateText check = new DateText();
        DateFields read = new DateFields(check);
        long seconds = time.toEpochSecond(ZoneOffset.UTC);
        if (check.parse(styled)
                && read.resolve(order, time.getYear())
                && read.localSeconds() == (read.isClockOnly() ? Math.floorMod(seconds, 86_400) : seconds)
                && read.nanos() == time.get(ChronoField.NANO_OF_SECOND)) {
            return styled;
        }
        if (fields.isClockOnly()) {
            return time.toLocalTime().toString();
        }
        if (example.hasZone()) {
            return time.atOffset(ZoneOffset.ofTotalSeconds(offset)).toString();
        }
        return time.toLocalTime().toNanoOfDay() == 0 ? time.toLocalDate().toString() : time.toString();
    }

    private String literal(int start, int end) {
        return new String(typed, start, end - start, StandardCharsets.UTF_8);
    }

    private String write(Piece piece, LocalDateTime time) {
        return switch (piece) {
            case FIRST, SECOND, THIRD -> dateNumber(piece, time);
            case MONTH_NAME -> name(piece, DateWords.monthName(time.getMonthValue()), longNames);
            case WEEKDAY ->
                name(piece, DateWords.weekdayName(time.getDayOfWeek().getValue()), example.length(piece) > 5);
            case ORDINAL -> ordinal(time.getDayOfMonth());
            case QUARTER -> Integer.toString((time.getMonthValue() + 2) / 3);
            case WEEK -> pad(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2);
            case HOUR -> number(piece, example.has(Piece.HALF_DAY) ? (time.getHour() + 11) % 12 + 1 : time.getHour());
            case MINUTE -> number(piece, time.getMinute());
            case SECONDS -> number(piece, time.getSecond());
            case FRACTION -> pad(time.getNano(), 9).substring(0, example.length(piece));
            case HALF_DAY -> {
                int start = example.start(piece);
                char letter = (char) ((time.getHour() < 12 ? 'A' : 'P') | (typed[start] & 0x20));
                yield letter + literal(start + 1, start + example.length(piece));
            }
        };
    }

    private String dateNumber(Piece piece, LocalDateTime time) {
        boolean weekly = example.has(Piece.WEEK);
        if (fields.isYear(piece)) {
            int year = weekly ? time.get(IsoFields.WEEK_BASED_YEAR) : time.getYear();
            return example.length(piece) == 2 ? pad(year % 100, 2) : pad(year, 4);
        }
        if (weekly) {
            return Integer.toString(time.getDayOfWeek().getValue());
        }
        if (!fields.hasMonth()) {
            return pad(time.getDayOfYear(), 3);
        }
        boolean bare =
                unpadded.contains(Piece.FIRST) || unpadded.contains(Piece.SECOND) || unpadded.contains(Piece.THIRD);
        return pad(fields.isMonth(piece) ? time.getMonthValue() : time.getDayOfMonth(), bare ? 1 : 2);
    }

    private String number(Piece piece, int value) {
        return pad(value, unpadded.contains(piece) ? 1 : 2);
    }

    private String name(Piece piece, String whole, boolean isLong) {
        String name = isLong ? whole : whole.substring(0, 3);
        int start = example.start(piece);
        int capitals = typed[start] >= 'a' ? 0 : typed[start + 1] >= 'a' ? 1 : name.length();
        return name.substring(0, capitals).toUpperCase(Locale.ROOT) + name.substring(capitals);
    }

    private static String ordinal(int day) {
        return switch (day) {
            case 1, 21, 31 -> "st";
            case 2, 22 -> "nd";
            case 3, 23 -> "rd";
            default -> "th";
        };
    }

    public static String pad(long value, int width) {
        String digits = Long.toString(value);
        return "0".repeat(Math.max(width - digits.length(), 0)) + digits;
    }
}
