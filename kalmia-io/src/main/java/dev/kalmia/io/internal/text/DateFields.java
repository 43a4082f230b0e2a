package dev.kalmia.io.internal.text;

import dev.kalmia.io.internal.text.DateText.Piece;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/** Gives the pieces of a {@link DateText} their meanings, under an order and a century. */
public final class DateFields {
    private static final int SECONDS_A_DAY = 86_400;

    private final DateText text;
    private @Nullable Piece year;
    private @Nullable Piece month;
    private @Nullable Piece day;
    private long localSeconds;

    public DateFields(DateText text) {
        this.text = text;
    }

    public boolean fitsSomeOrder() {
        return resolve(DateOrder.DMY, 1950) || resolve(DateOrder.MDY, 1950) || resolve(DateOrder.YMD, 1950);
    }

    /** Tells whether the order can change what the text means. */
    public boolean needsOrder() {
        return text.numbers() == 3 && text.length(Piece.FIRST) <= 2;
    }

    /** Tells whether there is a time of day and no date. */
    public boolean isClockOnly() {
        return text.numbers() == 0;
    }

    /** Tells whether the text is a month's name and two digits, which may be a year or a day. */
    public boolean isMonthAndTwoDigits() {
        return text.has(Piece.MONTH_NAME) && text.numbers() == 1 && text.length(Piece.FIRST) == 2;
    }

    /** After {@link #resolve}: returns the year if it was typed with two digits, or else -1. */
    public int shortYear() {
        return year != null && text.length(year) == 2 ? text.value(year) : -1;
    }

    /** After {@link #resolve}: returns the seconds since 1970 on the clock of the text's own zone. */
    public long localSeconds() {
        return localSeconds;
    }

    public int nanos() {
        int nanos = text.value(Piece.FRACTION);
        for (int i = text.length(Piece.FRACTION); nanos > 0 && i < 9; i++) {
            nanos *= 10;
        }
        return nanos;
    }

    /** Returns false if there is no such time. A two-digit year falls in the century from {@code firstYear}. */
    public boolean resolve(DateOrder order, int firstYear) {
        year = null;
        month = null;
        day = null;
        int clock = secondOfDay();
        if (isClockOnly()) {
            localSeconds = clock;
            boolean hasDate = text.has(Piece.MONTH_NAME) || text.has(Piece.QUARTER) || text.has(Piece.WEEK);
            return clock >= 0 && text.has(Piece.MINUTE) && !hasDate && !text.has(Piece.WEEKDAY);
        }
        assign(order);
        if (year == null || clock < 0 || clock > SECONDS_A_DAY || (text.length(year) != 2 && text.length(year) != 4)) {
            return false;
        }
        int fullYear = shortYear() < 0 ? text.value(year) : firstYear + Math.floorMod(shortYear() - firstYear, 100);
        long epochDay = epochDay(fullYear);
        localSeconds = epochDay * SECONDS_A_DAY + clock;
        return epochDay != Long.MIN_VALUE;
    }

    private void assign(DateOrder order) {
        int count = text.numbers();
        boolean yearFirst = text.length(Piece.FIRST) == 4;
        if (text.has(Piece.QUARTER) || text.has(Piece.WEEK)) {
            boolean alone = !text.has(Piece.MONTH_NAME) && !(text.has(Piece.QUARTER) && text.has(Piece.WEEK));
            year = alone && (count == 1 || (count == 2 && text.has(Piece.WEEK))) ? Piece.FIRST : null;
            day = count == 2 ? Piece.SECOND : null;
        } else if (text.has(Piece.MONTH_NAME)) {
            month = Piece.MONTH_NAME;
            if (count == 1) {
                year = Piece.FIRST;
            } else if (count == 2) {
                yearFirst |= text.length(Piece.SECOND) < 4 && (order == DateOrder.YMD || text.value(Piece.FIRST) > 31);
                year = yearFirst ? Piece.FIRST : Piece.SECOND;
                day = yearFirst ? Piece.SECOND : Piece.FIRST;
            }
        } else if (count == 2 && yearFirst && text.length(Piece.SECOND) == 3) {
            year = Piece.FIRST;
            day = Piece.SECOND;
        } else if (count == 2 && (yearFirst || text.length(Piece.SECOND) == 4)) {
            year = yearFirst ? Piece.FIRST : Piece.SECOND;
            month = yearFirst ? Piece.SECOND : Piece.FIRST;
        } else if (count == 3) {
            DateOrder used = yearFirst ? DateOrder.YMD : order;
            year = used == DateOrder.YMD ? Piece.FIRST : Piece.THIRD;
            month = used == DateOrder.MDY ? Piece.FIRST : Piece.SECOND;
            day = used == DateOrder.YMD ? Piece.THIRD : used == DateOrder.DMY ? Piece.FIRST : Piece.SECOND;
        }
    }

    private long epochDay(int fullYear) {
        int dayNumber = day == null ? 1 : text.value(day);
        if (text.has(Piece.WEEK)) {
            LocalDate inFirstWeek = LocalDate.of(fullYear, 1, 4);
            LocalDate date = inFirstWeek.plusDays(7L * (text.value(Piece.WEEK) - 1)
                    + dayNumber
                    - inFirstWeek.getDayOfWeek().getValue());
            boolean real = dayNumber >= 1 && dayNumber <= 7 && date.get(IsoFields.WEEK_BASED_YEAR) == fullYear;
            return real ? date.toEpochDay() : Long.MIN_VALUE;
        }
        if (month == null && day != null) {
            boolean real = dayNumber >= 1 && dayNumber <= (Year.isLeap(fullYear) ? 366 : 365);
            return real ? LocalDate.ofYearDay(fullYear, dayNumber).toEpochDay() : Long.MIN_VALUE;
        }
        int monthNumber = month == null ? 3 * text.value(Piece.QUARTER) - 2 : text.value(month);
        if (monthNumber < 1
                || monthNumber > 12
                || dayNumber < 1
                || (dayNumber > 28 && dayNumber > Month.of(monthNumber).length(Year.isLeap(fullYear)))) {
            return Long.MIN_VALUE;
        }
        return LocalDate.of(fullYear, monthNumber, dayNumber).toEpochDay();
    }

    /** Returns -1 for a time that no clock shows. A leap second counts as the next minute's first. */
    private int secondOfDay() {
        int hour = text.value(Piece.HOUR);
        if (text.has(Piece.HALF_DAY)) {
            if (hour > 12) {
                return -1;
            }
            hour = hour % 12 + text.value(Piece.HALF_DAY);
        }
        int minute = text.value(Piece.MINUTE);
        int second = text.value(Piece.SECONDS);
        return minute > 59 || second > 60 ? -1 : 3600 * hour + 60 * minute + second;
    }

    boolean isYear(Piece piece) {
        return piece == year;
    }

    boolean isMonth(Piece piece) {
        return piece == month;
    }

    boolean hasMonth() {
        return month != null;
    }
}
