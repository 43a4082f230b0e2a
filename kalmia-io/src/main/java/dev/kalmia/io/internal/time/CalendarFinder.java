package dev.kalmia.io.internal.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** Finds the calendar that regular times keep. A time is closed only if it never occurs, while the open ones seldom fail to. */
final class CalendarFinder {
    /** The share of the open times that must occur, which leaves room for holidays. */
    private static final double KEPT = 0.85;

    /** A time must have stayed away this often. */
    private static final int CHANCES = 3;

    private CalendarFinder() {}

    static Optional<BusinessCalendar> find(Times times, Grid grid) {
        int seconds = BusinessCalendar.secondsOf(grid);
        return grid.step.months() > 0 ? ofMonths(times) : seconds > 0 ? ofWeek(times, seconds) : Optional.empty();
    }

    private static Optional<BusinessCalendar> ofMonths(Times times) {
        for (BusinessCalendar calendar : BusinessCalendar.ofMonths()) {
            int kept = 0;
            int moved = 0;
            for (int row = 0; row < times.size(); row++) {
                Time time = times.get(row);
                LocalDate date = time.onClock(time.offset).toLocalDate();
                if (date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0) {
                    return Optional.empty();
                }
                boolean keeps = calendar.inMonthOf(date).equals(date);
                kept += keeps ? 1 : 0;
                moved += keeps && date.getDayOfMonth() > 1 && date.getDayOfMonth() < date.lengthOfMonth() ? 1 : 0;
            }
            if (moved > 0 && kept >= 0.7 * times.size()) {
                return Optional.of(calendar);
            }
        }
        return Optional.empty();
    }

    private static Optional<BusinessCalendar> ofWeek(Times times, int seconds) {
        int perDay = Step.DAY / seconds;
        long[] slots = new long[times.size()];
        BitSet seen = new BitSet();
        BitSet hours = new BitSet();
        for (int row = 0; row < slots.length; row++) {
            slots[row] = BusinessCalendar.slot(times.get(row), seconds);
            seen.set(Math.floorMod(slots[row], 7 * perDay));
            hours.set(Math.floorMod(slots[row], perDay));
        }
        if (seen.cardinality() == 7 * perDay) {
            return Optional.empty();
        }
        Arrays.sort(slots);
        long span = slots[slots.length - 1] - slots[0] + 1;
        double weeks = span / (7.0 * perDay);
        BitSet open = new BitSet();
        for (int midnight = 0; midnight < 7 * perDay; midnight += perDay) {
            BitSet day = seen.get(midnight, midnight + perDay);
            // A whole day says more than one hour does, so it needs fewer chances.
            boolean isKnown = day.isEmpty() ? weeks > (perDay == 1 ? CHANCES - 0.5 : 1) : weeks >= CHANCES;
            int end = isKnown ? day.length() : perDay;
            for (int slot = isKnown ? Math.max(0, day.nextSetBit(0)) : 0; slot < end; slot++) {
                open.set(midnight + slot, hours.get(slot) || span <= (CHANCES - 1L) * perDay);
            }
        }
        int distinct = 0;
        for (int i = 0; i < slots.length; i++) {
            distinct += i == 0 || slots[i] != slots[i - 1] ? 1 : 0;
        }
        BusinessCalendar calendar = BusinessCalendar.ofWeek(open, seconds);
        return open.cardinality() < 7 * perDay
                        && distinct >= KEPT * calendar.openBetween(slots[0], slots[slots.length - 1])
                ? Optional.of(calendar)
                : Optional.empty();
    }
}
