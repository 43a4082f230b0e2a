package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.DateFields;
import dev.kalmia.io.internal.text.DateOrder;
import dev.kalmia.io.internal.text.DateText;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One pass over a whole column of dates, for what no single one tells: their order, century and direction. */
final class DateSurvey {
    /** The newest of two-digit years is put in the century that ends here. */
    private static final int LATEST_YEAR = 2039;

    /** What the column looks like under one order. */
    private static final class Reading {
        final DateOrder order;
        final boolean[] shortYears = new boolean[100];
        long firstBadLine;
        long day = Long.MIN_VALUE;
        long firstDay = Long.MAX_VALUE;
        long lastDay = Long.MIN_VALUE;
        int distinctDays;
        int yearChanges;
        int dayOfMonthChanges;
        int monthChanges;

        Reading(DateOrder order) {
            this.order = order;
        }

        void see(DateFields fields, long line) {
            if (!fields.resolve(order, 1950)) {
                firstBadLine = firstBadLine == 0 ? line : firstBadLine;
                return;
            }
            if (fields.shortYear() >= 0) {
                shortYears[fields.shortYear()] = true;
            }
            long next = Math.floorDiv(fields.localSeconds(), Step.DAY);
            if (next != day && distinctDays++ > 0) {
                LocalDate before = LocalDate.ofEpochDay(day);
                LocalDate now = LocalDate.ofEpochDay(next);
                yearChanges += before.getYear() != now.getYear() ? 1 : 0;
                monthChanges += before.getMonth() != now.getMonth() ? 1 : 0;
                dayOfMonthChanges += before.getDayOfMonth() != now.getDayOfMonth() ? 1 : 0;
            }
            day = next;
            firstDay = Math.min(firstDay, next);
            lastDay = Math.max(lastDay, next);
        }

        /** The same day of month after month, for more than a year. */
        boolean isMonthly() {
            return dayOfMonthChanges == 0 && yearChanges > 0 && monthChanges > yearChanges && distinctDays > 12;
        }
    }

    private final Table table;
    private final int column;
    private final Reading dayFirst = new Reading(DateOrder.DMY);
    private final Reading monthFirst = new Reading(DateOrder.MDY);
    private final Reading yearFirst = new Reading(DateOrder.YMD);
    private boolean orderMatters;
    private boolean monthAndTwoDigits;
    private boolean clockRises = true;
    private boolean clockFalls = true;

    DateSurvey(DateTimes times, int column) {
        table = times.table;
        this.column = column;
        DateText text = new DateText();
        DateFields fields = new DateFields(text);
        long lastClock = -1;
        try (Table ahead = table.lookAhead()) {
            while (ahead.nextIfSound()) {
                if (!times.parse(ahead, text) || !fields.fitsSomeOrder()) {
                    continue;
                }
                if (fields.isClockOnly()) {
                    long forward = Math.floorMod(fields.localSeconds() - lastClock, Step.DAY);
                    long jump = lastClock < 0 ? 0 : fields.localSeconds() - lastClock;
                    clockRises &= jump >= 0 || forward < Step.DAY / 2;
                    clockFalls &= jump <= 0 || forward > Step.DAY / 2;
                    lastClock = fields.localSeconds();
                    continue;
                }
                dayFirst.see(fields, ahead.line());
                monthFirst.see(fields, ahead.line());
                yearFirst.see(fields, ahead.line());
                orderMatters |= dayFirst.day != monthFirst.day;
                monthAndTwoDigits |= fields.isMonthAndTwoDigits();
            }
        }
    }

    private List<Reading> fitting() {
        List<Reading> fitting = new ArrayList<>();
        for (Reading reading : List.of(dayFirst, monthFirst, yearFirst)) {
            if (reading.firstBadLine == 0) {
                fitting.add(reading);
            }
        }
        if (fitting.isEmpty()) {
            throw conflict();
        }
        return fitting;
    }

    /** For a logger's 240315, returns the order under which the dates lie closest together. */
    DateOrder tightestOrder(String example) {
        List<Reading> fitting = fitting();
        if (fitting.size() > 1 && table.isLive()) {
            throw ambiguous(example, fitting);
        }
        Reading best = fitting.contains(yearFirst) ? yearFirst : fitting.get(0);
        for (Reading reading : fitting) {
            best = reading.lastDay - reading.firstDay < best.lastDay - best.firstDay ? reading : best;
        }
        if (fitting.size() > 1) {
            table.remark(column, example + " is read as " + name(best) + "; --date-order says otherwise");
        }
        return best.order;
    }

    /** Returns the one order that fits every date, or refuses. */
    DateOrder order(String example) {
        List<Reading> fitting = fitting();
        // 31/01/24 could be 24 January 2031, but a year does not change more often than the day does.
        if (fitting.size() > 1 && yearFirst.yearChanges >= yearFirst.dayOfMonthChanges) {
            fitting.remove(yearFirst);
        }
        // Nobody writes the month first with dots. And on a live stream, a later date could tell the two apart.
        boolean dotted = example.indexOf('.') > 0 && example.indexOf('.') <= 3;
        if (fitting.contains(dayFirst) && (dotted || (!orderMatters && !table.isLive()))) {
            fitting.remove(monthFirst);
        }
        if (fitting.size() == 1) {
            return fitting.get(0).order;
        }
        for (Reading reading : fitting) {
            if (reading.isMonthly() && reading != yearFirst) {
                table.remark(
                        column,
                        "the dates are read as " + name(reading)
                                + ", which makes them monthly; --date-order says otherwise");
                return reading.order;
            }
        }
        throw ambiguous(example, fitting);
    }

    private KalmiaException ambiguous(String example, List<Reading> fitting) {
        List<String> options = new ArrayList<>();
        for (Reading reading : fitting) {
            options.add("--date-order " + name(reading));
        }
        return table.mistake(
                column,
                example + " is ambiguous: "
                        + (fitting.contains(yearFirst)
                                ? "the year may be first or last"
                                : "it may be day-first or month-first")
                        + ", and no date " + (table.isLive() ? "so far" : "in the column") + " tells; add "
                        + String.join(" or ", options));
    }

    private KalmiaException conflict() {
        return table.mistake(
                column,
                "the dates follow no one order: line " + dayFirst.firstBadLine + " cannot be day-first, and line "
                        + monthFirst.firstBadLine + " cannot be month-first; write them all as 2024-01-31");
    }

    private static String name(Reading reading) {
        return reading.order.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the start of the century in which two-digit years fall: it breaks where the column has its widest gap. */
    int firstYear(DateOrder order, String example, int shortYear) {
        Reading reading = order == DateOrder.DMY ? dayFirst : order == DateOrder.MDY ? monthFirst : yearFirst;
        if (monthAndTwoDigits && reading.yearChanges > 2 * reading.monthChanges + 1 && !hasYearAbove31(reading)) {
            throw table.mistake(
                    column, example + " may be a month and a year, or a day with no year; add the year in full");
        }
        boolean[] seen = reading.shortYears;
        seen[shortYear] = true;
        int newest = shortYear;
        int widest = -1;
        for (int year = 0; year < 100; year++) {
            int gap = 0;
            while (seen[year] && !seen[(year + gap + 1) % 100]) {
                gap++;
            }
            if (seen[year] && gap > widest) {
                widest = gap;
                newest = year;
            }
        }
        if (widest == 0) {
            throw table.mistake(column, "two-digit years cannot span a century; write the years in full");
        }
        int last = LATEST_YEAR - Math.floorMod(LATEST_YEAR - newest, 100);
        // The spare years lie on both sides, for the rows that a live stream has yet to send.
        return last + (widest + 1) / 2 - 99;
    }

    private static boolean hasYearAbove31(Reading reading) {
        for (int year = 32; year <= 100; year++) {
            if (reading.shortYears[year % 100]) {
                return true;
            }
        }
        return false;
    }

    /** Returns 1 if times of day only go forward, midnight aside; -1 if only back; and 0 if they are in no order. */
    int clockDirection() {
        return clockRises ? 1 : clockFalls ? -1 : 0;
    }
}
