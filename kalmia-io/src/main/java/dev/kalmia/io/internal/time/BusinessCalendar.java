package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.model.RowException;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The times at which a series is read at all: some days of the week, some hours of them, or a month's first or last
 * weekday. Steps are counted over those alone, so a Monday follows its Friday. Immutable.
 */
public final class BusinessCalendar {
    private static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
    private static final String FIRST = "first-weekday";
    private static final String LAST = "last-weekday";

    /** 1970 began on a Thursday. */
    private static final long FIRST_MONDAY = 4L * Step.DAY;

    private final String text;
    private final int seconds;

    /** The steps of the week that are open, in order; none for a rule of the month. */
    private final int[] open;

    private BusinessCalendar(String text, int seconds, int[] open) {
        this.text = text;
        this.seconds = seconds;
        this.open = open;
    }

    static BusinessCalendar ofWeek(BitSet open, int seconds) {
        int perDay = Step.DAY / seconds;
        Map<String, List<String>> daysByHours = new LinkedHashMap<>();
        for (int day = 0, end; day < 7; day = end) {
            BitSet hours = open.get(day * perDay, (day + 1) * perDay);
            end = day + 1;
            while (end < 7 && open.get(end * perDay, (end + 1) * perDay).equals(hours)) {
                end++;
            }
            if (!hours.isEmpty()) {
                daysByHours
                        .computeIfAbsent(
                                hours.cardinality() == perDay ? "" : ranges(hours, seconds), any -> new ArrayList<>())
                        .add(DAYS.get(day) + (end > day + 1 ? "-" + DAYS.get(end - 1) : ""));
            }
        }
        List<String> parts = new ArrayList<>();
        daysByHours.forEach((hours, days) -> parts.add((String.join(",", days) + " " + hours).strip()));
        return new BusinessCalendar(
                String.join("; ", parts), seconds, open.stream().toArray());
    }

    private static String ranges(BitSet hours, int seconds) {
        List<String> ranges = new ArrayList<>();
        for (int from = hours.nextSetBit(0), end; from >= 0; from = hours.nextSetBit(end)) {
            end = hours.nextClearBit(from);
            ranges.add(LocalTime.ofSecondOfDay((long) from * seconds) + "-"
                    + LocalTime.ofSecondOfDay((end - 1L) * seconds));
        }
        return String.join(",", ranges);
    }

    static List<BusinessCalendar> ofMonths() {
        return List.of(new BusinessCalendar(FIRST, 0, new int[0]), new BusinessCalendar(LAST, 0, new int[0]));
    }

    /** Returns a step in seconds if it is whole minutes and divides a day, and else 0. */
    static int secondsOf(Grid grid) {
        return grid.step.months() == 0 && grid.length % 60 == 0 && Step.DAY % grid.length == 0 ? (int) grid.length : 0;
    }

    /** Reads {@code mon-fri}, {@code mon-fri 09:00-17:00; sat 09:00-12:00} or {@code last-weekday}. */
    static BusinessCalendar parse(String typed, Grid grid) {
        String text = typed.strip().toLowerCase(Locale.ROOT);
        boolean ofMonths = text.equals(FIRST) || text.equals(LAST);
        int seconds = secondsOf(grid);
        if (ofMonths ? grid.step.months() == 0 : seconds == 0) {
            throw new KalmiaException("the calendar " + Failures.quote(typed) + " does not suit steps of " + grid.step
                    + "; give a --step of " + (ofMonths ? "whole months" : "a day or an even part of one"));
        }
        if (ofMonths) {
            return new BusinessCalendar(text, 0, new int[0]);
        }
        BitSet open = new BitSet();
        try {
            for (String part : text.split(";", -1)) {
                String[] words = part.strip().split("\\s+", 2);
                for (String days : words[0].split(",", -1)) {
                    for (String hours : (words.length > 1 ? words[1] : "00:00-23:59").split(",", -1)) {
                        open(days.split("-", 2), hours.strip().split("-", 2), seconds, open);
                    }
                }
            }
        } catch (DateTimeException | IndexOutOfBoundsException cause) {
            throw new KalmiaException(
                    Failures.quote(typed) + " is not a calendar; write it like mon-fri, 'mon-fri 09:00-17:00; sat"
                            + " 09:00-12:00', first-weekday or last-weekday",
                    cause);
        }
        return ofWeek(open, seconds);
    }

    private static void open(String[] days, String[] hours, int seconds, BitSet open) {
        int from = LocalTime.parse(hours[0]).toSecondOfDay() / seconds;
        int to = LocalTime.parse(hours[hours.length - 1]).toSecondOfDay() / seconds;
        Objects.checkIndex(from, to + 1);
        int last = Objects.checkIndex(DAYS.indexOf(days[days.length - 1]), 7);
        for (int day = Objects.checkIndex(DAYS.indexOf(days[0]), 7); ; day = (day + 1) % 7) {
            int midnight = day * (Step.DAY / seconds);
            open.set(midnight + from, midnight + to + 1);
            if (day == last) {
                return;
            }
        }
    }

    boolean isOfMonths() {
        return open.length == 0;
    }

    /** Returns the day that a rule of the month picks in a date's month. */
    LocalDate inMonthOf(LocalDate date) {
        LocalDate day = date.withDayOfMonth(text.equals(FIRST) ? 1 : date.lengthOfMonth());
        while (day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0) {
            day = day.plusDays(text.equals(FIRST) ? 1 : -1);
        }
        return day;
    }

    /** Counts the steps since a Monday's midnight on the time's own clock, open or not. */
    static long slot(Time time, int seconds) {
        return Math.floorDiv(time.whole() + time.offset - FIRST_MONDAY, seconds);
    }

    private int perWeek() {
        return 7 * Step.DAY / seconds;
    }

    /** Counts the open steps before one. */
    private long index(long slot) {
        int place = Arrays.binarySearch(open, Math.floorMod(slot, perWeek()));
        if (place < 0) {
            throw new RowException(
                    0, "this time lies outside the calendar " + text + "; give --calendar none, or fit again");
        }
        return Math.floorDiv(slot, perWeek()) * open.length + place;
    }

    double steps(Time from, Time to) {
        return (double) (index(slot(to, seconds)) - index(slot(from, seconds)));
    }

    /** Counts both ends. */
    double openBetween(long first, long last) {
        return (double) (index(last) - index(first) + 1);
    }

    Time after(Time last, long steps) {
        long index = index(slot(last, seconds)) + steps;
        long slot = Math.floorDiv(index, open.length) * perWeek() + open[Math.floorMod(index, open.length)];
        return new Time(last.whole() + (slot - slot(last, seconds)) * seconds, last.attos(), last.offset);
    }

    /** Returns the steps of a day, or 0 if the open days differ in that, then of a week and a year. */
    double[] periods() {
        int[] counts = new int[7];
        for (int slot : open) {
            counts[slot / (perWeek() / 7)]++;
        }
        int[] lengths =
                Arrays.stream(counts).filter(count -> count > 0).distinct().toArray();
        return new double[] {lengths.length == 1 ? lengths[0] : 0, open.length, open.length * Step.YEAR / (7 * Step.DAY)
        };
    }

    /** Returns text that {@link #parse} reads back. */
    @Override
    public String toString() {
        return text;
    }
}
