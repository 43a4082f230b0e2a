package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Kind;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.DateFields;
import dev.kalmia.io.internal.text.DateOrder;
import dev.kalmia.io.internal.text.DateStyle;
import dev.kalmia.io.internal.text.DateText;
import dev.kalmia.io.internal.text.DateWords;
import dev.kalmia.io.internal.text.NumberText;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A time spread over several columns. Their cells are joined into one text, which is then read as any other date. */
final class TimeParts {
    enum Part {
        DATE,
        YEAR,
        QUARTER,
        MONTH,
        WEEK,
        DAY_OF_YEAR,
        DAY,
        CLOCK,
        HOUR,
        MINUTE,
        SECOND
    }

    private final List<Part> parts = new ArrayList<>();
    private DateDigits digits = DateDigits.NONE;
    private final Map<Part, Integer> columnOf = new EnumMap<>(Part.class);
    private final Map<Part, List<String>> examples = new EnumMap<>(Part.class);

    /** Takes each column for what its cells or its name say, and else for the next smaller part. */
    TimeParts(Table table, List<Integer> columns) {
        Part previous = null;
        for (int column : columns) {
            Part part = partOf(table, column, columnOf.containsKey(Part.HOUR));
            part = part != null ? part : after(previous);
            if (part == null || columnOf.put(part, column) != null) {
                throw unclear(table);
            }
            parts.add(part);
            List<String> texts = table.sample().texts(column);
            if (part == Part.DATE) {
                digits = DateDigits.of(table, column);
                texts.replaceAll(digits::expand);
            }
            if (part == Part.CLOCK) {
                texts.replaceAll(TimeParts::bareClock);
            }
            examples.put(part, texts);
            previous = part;
        }
        int divisions = count(Part.QUARTER, Part.MONTH, Part.WEEK, Part.DAY_OF_YEAR);
        boolean dateIsSound = has(Part.YEAR)
                ? !has(Part.DATE) && divisions == 1 && (!has(Part.DAY) || has(Part.MONTH))
                : divisions == 0 && !has(Part.DAY);
        boolean clockIsSound = has(Part.HOUR)
                ? !has(Part.CLOCK) && (has(Part.MINUTE) || !has(Part.SECOND))
                : count(Part.MINUTE, Part.SECOND) == 0;
        if (!dateIsSound || !clockIsSound) {
            throw unclear(table);
        }
    }

    private static KalmiaException unclear(Table table) {
        return new KalmiaException(table.name() + ": the columns in --time do not make up one time; name a date and a"
                + " time of day, or year, month, day, hour, minute and second, in that order and as far as needed");
    }

    static boolean isYearName(String name) {
        List<String> words = Columns.wordsOf(name);
        return words.contains("year") || words.contains("years") || named(name, false) == Part.YEAR;
    }

    static boolean isClockName(String name) {
        return named(name, false) == Part.CLOCK;
    }

    DateDigits digits() {
        return digits;
    }

    /** Returns a time of day in digits without the separators that a spreadsheet gave it, as in 93,000. */
    static String bareClock(String text) {
        return text.indexOf(':') >= 0 || text.matches("\\d{6}\\.\\d+") ? text : NumberText.wholeDigits(text);
    }

    /** Returns what a column holds, where its cells or its name tell. */
    static @Nullable Part partOf(Table table, int column, boolean afterHour) {
        Kind kind = table.sample().kind(column);
        DateDigits digits = DateDigits.of(table, column);
        if (kind == Kind.DATE || digits != DateDigits.NONE) {
            DateText date = new DateText();
            date.parse(digits.expand(table.sample().texts(column).get(0)));
            return new DateFields(date).isClockOnly() ? Part.CLOCK : Part.DATE;
        }
        return named(table.columns().get(column), afterHour);
    }

    private static @Nullable Part named(String name, boolean afterHour) {
        return switch (String.join("", Columns.wordsOf(name))) {
            case "year", "yr", "yy", "yyyy", "jahr" -> Part.YEAR;
            case "quarter", "qtr" -> Part.QUARTER;
            case "month", "mon", "mo", "monat" -> Part.MONTH;
            case "week", "wk" -> Part.WEEK;
            case "doy", "yday", "dayofyear" -> Part.DAY_OF_YEAR;
            case "day", "dd", "dy", "tag" -> Part.DAY;
            case "time", "hhmm", "hhmmss", "utctime", "timeutc", "localtime", "uhrzeit" -> Part.CLOCK;
            case "hour", "hh", "hr", "stunde" -> Part.HOUR;
            case "mm", "mn" -> afterHour ? Part.MINUTE : Part.MONTH;
            case "minute", "mi" -> Part.MINUTE;
            case "second", "sec", "ss" -> Part.SECOND;
            default -> null;
        };
    }

    private static @Nullable Part after(@Nullable Part part) {
        if (part == null) {
            return Part.YEAR;
        }
        return switch (part) {
            case YEAR -> Part.MONTH;
            case MONTH -> Part.DAY;
            case DATE, DAY, DAY_OF_YEAR -> Part.HOUR;
            case HOUR -> Part.MINUTE;
            case MINUTE -> Part.SECOND;
            default -> null;
        };
    }

    private boolean has(Part part) {
        return columnOf.containsKey(part);
    }

    private int count(Part... some) {
        int count = 0;
        for (Part part : some) {
            count += has(part) ? 1 : 0;
        }
        return count;
    }

    /** Tells whether {@link #join} puts the year first, whatever the file does. */
    boolean fixesOrder() {
        return has(Part.YEAR);
    }

    String join(Table row) {
        String date = has(Part.DATE) ? digits.expand(cell(row, Part.DATE, "")) : "";
        if (has(Part.YEAR)) {
            String year = padded(cell(row, Part.YEAR, ""), 2);
            if (has(Part.QUARTER)) {
                date = year + " Q" + cell(row, Part.QUARTER, "").replace("Q", "");
            } else if (has(Part.WEEK)) {
                date = year + "-W" + padded(cell(row, Part.WEEK, ""), 2);
            } else if (has(Part.DAY_OF_YEAR)) {
                date = year + "-" + padded(cell(row, Part.DAY_OF_YEAR, ""), 3);
            } else {
                date = year + "-" + cell(row, Part.MONTH, "") + "-" + cell(row, Part.DAY, "1");
            }
        }
        String clock = bareClock(cell(row, Part.CLOCK, ""));
        if (has(Part.HOUR)) {
            clock = cell(row, Part.HOUR, "") + ":" + cell(row, Part.MINUTE, "0") + ":" + cell(row, Part.SECOND, "0");
        } else if (has(Part.CLOCK) && clock.indexOf(':') < 0 && clock.indexOf('.') < 0) {
            clock = padded(clock, digitsOfClock());
        }
        return date.isEmpty() || clock.isEmpty() ? date + clock : date + "T" + clock;
    }

    /** A time of day saved as a number has lost its leading zeros: 930 is 09:30, and 9 among small ones is 09:00. */
    private int digitsOfClock() {
        int longest = 2;
        for (String example : examples.getOrDefault(Part.CLOCK, List.of())) {
            longest = Math.max(longest, example.length());
        }
        return longest + longest % 2;
    }

    private String cell(Table row, Part part, String otherwise) {
        Integer column = columnOf.get(part);
        if (column == null) {
            return otherwise;
        }
        String text = row.text(column);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    private static String padded(String digits, int width) {
        return digits.length() >= width ? digits : "0".repeat(width - digits.length()) + digits;
    }

    List<String> format(LocalDateTime time, DateOrder order) {
        List<String> cells = new ArrayList<>();
        for (Part part : parts) {
            cells.add(format(part, examples.getOrDefault(part, List.of()), time, order));
        }
        return cells;
    }

    /** Writes a time of day as the column's own digits, if they have room for it. */
    private String inDigits(LocalTime time) {
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time).replace(":", "");
        int width = Math.min(digitsOfClock(), clock.length());
        return clock.substring(width).matches("0*") ? clock.substring(0, width) : time.toString();
    }

    private String format(Part part, List<String> like, LocalDateTime time, DateOrder order) {
        String last = like.isEmpty() ? "" : like.get(like.size() - 1);
        int width = 2;
        for (String example : like) {
            width = Math.min(width, example.length());
        }
        return switch (part) {
            case DATE ->
                digits.contract(
                        new DateStyle(like, order).format(time.toLocalDate().atStartOfDay()));
            case CLOCK -> last.contains(":") ? new DateStyle(like, order).format(time) : inDigits(time.toLocalTime());
            case YEAR -> {
                int year = has(Part.WEEK) ? time.get(IsoFields.WEEK_BASED_YEAR) : time.getYear();
                yield DateStyle.pad(last.length() <= 2 ? year % 100 : year, 2);
            }
            case QUARTER -> (last.startsWith("Q") ? "Q" : "") + time.get(IsoFields.QUARTER_OF_YEAR);
            case MONTH -> {
                String name = time.getMonth().name();
                yield DateWords.month(last.toLowerCase(Locale.ROOT)) > 0
                        ? name.charAt(0) + name.substring(1, 3).toLowerCase(Locale.ROOT)
                        : DateStyle.pad(time.getMonthValue(), width);
            }
            case WEEK -> DateStyle.pad(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), width);
            case DAY_OF_YEAR -> Integer.toString(time.getDayOfYear());
            case DAY -> DateStyle.pad(time.getDayOfMonth(), width);
            case HOUR -> DateStyle.pad(time.getHour(), width);
            case MINUTE -> DateStyle.pad(time.getMinute(), width);
            case SECOND ->
                DateStyle.pad(time.getSecond(), width)
                        + BigDecimal.valueOf(time.getNano(), 9)
                                .stripTrailingZeros()
                                .toPlainString()
                                .substring(1);
        };
    }
}
