package dev.kalmia.io.internal.time;

import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Kind;
import dev.kalmia.io.internal.table.Sample;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.NumberText;
import dev.kalmia.io.internal.time.TimeParts.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the obvious time: dates first, then a year with its smaller parts, then numbers under a telling name. */
final class TimeFinder {
    private final Table table;
    private final Sample sample;
    private final Collection<Integer> taken;
    private final List<Integer> free = new ArrayList<>();
    private final Map<Part, Integer> parts = new EnumMap<>(Part.class);

    TimeFinder(Table table, Collection<Integer> taken) {
        this.table = table;
        this.taken = taken;
        sample = table.sample();
        for (int column = 0; column < table.columns().size(); column++) {
            if (!taken.contains(column)) {
                free.add(column);
            }
        }
    }

    /** Returns no column if none is obvious. */
    List<Integer> find() {
        // A lone column called time may well be the value, as of laps; a lone one of years or dates is not.
        String first = table.columns().get(0);
        if (table.columns().size() == 1 && !TimeParts.isYearName(first) && !first.equalsIgnoreCase("date")) {
            return List.of();
        }
        for (int column : free) {
            Part part = TimeParts.partOf(table, column, parts.containsKey(Part.HOUR));
            if (part != null && isCredible(part, column) && isBetter(column, parts.get(part))) {
                parts.put(part, column);
            }
        }
        List<Integer> spread = spread();
        if (!spread.isEmpty()) {
            return spread;
        }
        Integer named = null;
        for (int column : free) {
            if (isNamedTime(column) && (named == null || (isPlainlyTime(column) && !isPlainlyTime(named)))) {
                named = column;
            }
        }
        if (named != null) {
            return List.of(named);
        }
        for (int column : free) {
            if (isStamp(column)) {
                return List.of(column);
            }
        }
        return free.contains(0) && isUnnamedTime() ? List.of(0) : List.of();
    }

    private boolean isCredible(Part part, int column) {
        boolean dates = sample.kind(column) == Kind.DATE;
        return switch (part) {
            // An eight-digit key may happen to be a date.
            case DATE -> dates || column == 0 || isTimeName(column) || isUnnamedDate(column);
            case CLOCK -> dates || isClockInDigits(column);
            default -> sample.kind(column) != Kind.MISSING;
        };
    }

    /** Ten digits or more are no dates by chance, and fewer need only a hint in their name, as in MESS_DATUM. */
    private boolean isUnnamedDate(int column) {
        List<String> texts = sample.texts(column);
        boolean hinted = Columns.wordsOf(table.columns().get(column)).stream().anyMatch(Columns::isTimeName);
        return !hasNamedNumbers()
                && new HashSet<>(texts).size() > 2
                && (hinted || NumberText.bareDigits(texts.get(0)).length() >= 10);
    }

    /** Beside a date, 093000 is a time of day; 93000 is one only where the date is in digits too. */
    private boolean isClockInDigits(int column) {
        List<String> texts = sample.texts(column).stream()
                .map(text -> TimeParts.bareClock(text).replaceFirst("\\.\\d*$", ""))
                .toList();
        int longest = texts.stream().mapToInt(String::length).max().orElse(0);
        int width = longest + longest % 2;
        if (width != 4 && width != 6) {
            return false;
        }
        boolean padded = false;
        for (String text : texts) {
            if (!("0".repeat(width - text.length()) + text).matches("([01]\\d|2[0-3])([0-5]\\d)+|2400(00)?")) {
                return false;
            }
            padded |= text.length() == width && text.startsWith("0");
        }
        for (int other : free) {
            if (other != column
                    && TimeParts.partOf(table, other, false) == Part.DATE
                    && !hasClock(other)
                    && (padded
                            || (sample.kind(other) == Kind.NUMBER
                                    && NumberText.wholeDigits(
                                                            sample.texts(other).get(0))
                                                    .length()
                                            <= 8))) {
                return true;
            }
        }
        return false;
    }

    private boolean isBetter(int column, @Nullable Integer rival) {
        return rival == null || (isTimeName(column) && !isTimeName(rival));
    }

    private boolean isTimeName(int column) {
        return Columns.isTimeName(table.columns().get(column));
    }

    private List<Integer> spread() {
        List<Integer> columns = new ArrayList<>();
        Integer date = parts.get(Part.DATE);
        if (date != null) {
            if (!isTimeName(date) && hasNamedNumbers() && repeats(date) && !parts.containsKey(Part.CLOCK)) {
                return columns; // as the day of a run beside its seconds
            }
            columns.add(date);
            if (hasClock(date) || (!parts.containsKey(Part.CLOCK) && !repeats(date))) {
                return columns;
            }
        } else if (add(Part.YEAR, columns)) {
            boolean hasDay = add(Part.MONTH, columns) ? add(Part.DAY, columns) : add(Part.DAY_OF_YEAR, columns);
            if (!hasDay) {
                boolean divided = columns.size() > 1 || add(Part.QUARTER, columns) || add(Part.WEEK, columns);
                return divided ? columns : List.of();
            }
        } else if (hasNamedNumbers() || !parts.containsKey(Part.CLOCK)) {
            return columns;
        }
        if (!add(Part.CLOCK, columns) && add(Part.HOUR, columns) && add(Part.MINUTE, columns)) {
            add(Part.SECOND, columns);
        }
        return columns;
    }

    private boolean add(Part part, List<Integer> columns) {
        Integer column = parts.get(part);
        return column != null && columns.add(column);
    }

    private boolean hasClock(int column) {
        for (String text : sample.texts(column)) {
            if (text.indexOf(':') >= 0) {
                return true;
            }
        }
        return false;
    }

    private boolean repeats(int column) {
        List<String> texts = sample.texts(column);
        return new HashSet<>(texts).size() < texts.size();
    }

    private boolean hasNamedNumbers() {
        for (int column : free) {
            if (isPlainlyTime(column) && sample.kind(column) == Kind.NUMBER) {
                return true;
            }
        }
        return false;
    }

    private boolean isPlainlyTime(int column) {
        List<String> words = Columns.wordsOf(table.columns().get(column));
        words.retainAll(List.of("t", "ts", "time", "timestamp", "datetime", "date", "epoch", "unixtime", "elapsed"));
        // A capital T is as often a temperature.
        return isTimeName(column)
                && !words.isEmpty()
                && !table.columns().get(column).equals("T");
    }

    /** Unreadable cells under "date" are to be refused, not ignored; but a month that runs 1 to 12 again is no time. */
    private boolean isNamedTime(int column) {
        if (!isTimeName(column) || (sample.kind(column) == Kind.MISSING && sample.size() > 0)) {
            return false;
        }
        if (isPlainlyTime(column)) {
            return true;
        }
        if (sample.kind(column) == Kind.TEXT) {
            return false;
        }
        double[] numbers = sample.numbers(column);
        if (TimeParts.isYearName(table.columns().get(column)) || neverTurns(numbers, List.of())) {
            return true;
        }
        for (int key : taken) {
            List<String> keys = sample.texts(key);
            if (keys.size() == numbers.length
                    && 2 * new HashSet<>(keys).size() <= keys.size()
                    && neverTurns(numbers, keys)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a name ends as BaseDateTime or fix_timestamp does, over epochs or a spreadsheet's days. */
    private boolean isStamp(int column) {
        String name = String.join(" ", Columns.wordsOf(table.columns().get(column)));
        double[] numbers = sample.numbers(column);
        return name.matches(".* (date ?time|timestamp)")
                && (NumberTimes.epochDigits(numbers) >= 0
                        || (name.contains("date") && NumberTimes.within(numbers, 10_000, 80_000)));
    }

    private static boolean neverTurns(double[] numbers, List<String> keys) {
        Map<String, Double> last = new HashMap<>();
        boolean rises = false;
        boolean falls = false;
        for (int row = 0; row < numbers.length; row++) {
            Double before = last.put(keys.isEmpty() ? "" : keys.get(row), numbers[row]);
            rises |= before != null && numbers[row] > before;
            falls |= before != null && numbers[row] < before;
        }
        return !(rises && falls);
    }

    private boolean isUnnamedTime() {
        double[] numbers = sample.numbers(0);
        if (sample.kind(0) != Kind.NUMBER || !Columns.isOrdered(numbers)) {
            return false;
        }
        boolean telling = NumberTimes.within(numbers, 1600, 2200) || NumberTimes.epochDigits(numbers) >= 0;
        boolean unnamed = table.columns().get(0).equals("column1");
        return !table.hasHeader() || (telling && (unnamed || isEven(numbers)));
    }

    private static boolean isEven(double[] numbers) {
        for (int i = 2; i < numbers.length; i++) {
            if (Math.abs((numbers[i] - numbers[i - 1]) / (numbers[1] - numbers[0]) - 1) > 0.2) {
                return false;
            }
        }
        return numbers.length > 3;
    }
}
