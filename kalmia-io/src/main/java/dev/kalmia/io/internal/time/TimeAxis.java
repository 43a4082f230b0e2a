package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.table.KeyIndex;
import dev.kalmia.io.internal.table.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step laid on a time column. It counts the steps between times, and continues them by the calendar. */
public final class TimeAxis {
    private static final int FIRST_ROWS = 10_000;
    private static final int ROWS_FOR_STYLE = 100;

    private final TimeColumn column;
    private final Grid grid;
    private final boolean regular;

    /** The most decimals among the times, to which new ones are rounded. */
    private int decimals;

    /** The latest day of the month among the times, so that the 30th comes back after February. */
    private int latestDay;

    private boolean monthEnds;

    private @Nullable BusinessCalendar calendar;

    private TimeAxis(TimeColumn column, Step step, boolean regular, Times times) {
        this.column = column;
        this.regular = regular;
        grid = new Grid(column, step);
        monthEnds = times.size() > 0;
        for (int row = 0; row < Math.min(times.size(), ROWS_FOR_STYLE); row++) {
            Time time = times.get(row);
            decimals = Math.max(decimals, time.decimals());
            if (column.isDate() && step.months() > 0) {
                latestDay = Math.max(latestDay, time.onClock(time.offset).getDayOfMonth());
                monthEnds &= Intervals.dayOrEnd(time) == 31;
            }
        }
    }

    /** Takes the given step, or else the commonest interval within keys. The rows may come in any order. */
    public static TimeAxis find(TimeColumn column, Times times, int @Nullable [] keyOfRow, @Nullable Step given) {
        Intervals intervals = new Intervals(column, times, keyOfRow);
        Step step = given == null ? intervals.commonest() : checked(given, column);
        return new TimeAxis(column, step, intervals.fit(step), times);
    }

    /** Does as {@link #find} where nothing was stated: uneven times get their typical interval, and even ones their calendar. */
    public static TimeAxis discover(TimeColumn column, Times times, int @Nullable [] keyOfRow) {
        Intervals intervals = new Intervals(column, times, keyOfRow);
        Step step = intervals.typical();
        TimeAxis axis = new TimeAxis(column, step, intervals.fit(step), times);
        if (axis.regular && column.isDate()) {
            axis.calendar = CalendarFinder.find(times, axis.grid).orElse(null);
        }
        return axis;
    }

    /** Makes the steps count in a stated calendar, or in all times for {@code none}. */
    public void keepCalendar(String text) {
        if (!column.isDate() && !text.equals("none")) {
            throw new KalmiaException(
                    "a calendar needs dates, but " + column.option() + " holds numbers; give --calendar none");
        }
        calendar = text.equals("none") ? null : BusinessCalendar.parse(text, grid);
    }

    public Optional<BusinessCalendar> calendar() {
        return Optional.ofNullable(calendar);
    }

    /** Lays a known step on a stream, whose times are trusted to be on its grid until {@link #steps} says otherwise. */
    public static TimeAxis of(TimeColumn column, Step step) {
        return new TimeAxis(column, checked(step, column), true, new Times());
    }

    /** Does as {@link #find} with the first rows, and leaves the table where it is. Without keys, give -1. */
    public static TimeAxis ofFirstRows(TimeColumn column, int keyColumn, @Nullable Step given) {
        Times times = new Times();
        KeyIndex keys = new KeyIndex();
        int[] keyOfRow = new int[FIRST_ROWS];
        try (Table ahead = column.table.lookAhead()) {
            TimeColumn same = column.on(ahead);
            while (times.size() < FIRST_ROWS && ahead.nextIfSound()) {
                keyOfRow[times.size()] = keyColumn < 0 ? 0 : keys.indexOf(ahead, keyColumn);
                times.add(same.read());
            }
        } catch (KalmiaException problem) {
            // The rows before a bad time are still answered; reading meets it again in its turn.
            if (times.size() < 2) {
                throw problem;
            }
        }
        if (given == null && column.table.isLive() && times.size() <= Math.max(keys.size(), 1)) {
            throw new KalmiaException(column.table.name()
                    + " has not yet sent two times, so its step is unknown; give it with --step, as in --step 1s");
        }
        return find(column, times, keyColumn < 0 ? null : keyOfRow, given);
    }

    private static Step checked(Step step, TimeColumn column) {
        double length = step.length(column);
        if (length == 0) {
            throw new KalmiaException("the time step is 0; give --step a positive length, as in 1 or 10min");
        }
        // 0.0833 is how a month is typed in decimal years.
        return column.isYears() && Math.abs(12 * length - 1) < 0.005 ? Step.months(1) : step;
    }

    public Step step() {
        return grid.step;
    }

    /** Tells whether every interval is a whole number of steps. */
    public boolean isRegular() {
        return regular;
    }

    /** Returns the interval in steps: exactly a whole number on the grid, and else a fraction. */
    public double steps(Time from, Time to) {
        if (calendar != null && !calendar.isOfMonths()) {
            return calendar.steps(from, to);
        }
        double whole = regular || grid.step.months() == 0 ? grid.wholeSteps(from, to) : Double.NaN;
        return Double.isNaN(whole) ? to.minus(from) / grid.length : whole;
    }

    /** Returns the day, the week and the year in steps, as far as each is at least two steps long; shortest first. */
    public double[] calendarPeriods() {
        if (!column.isDate() && !column.isYears()) {
            return new double[0];
        }
        double seconds = grid.length * column.secondsPerUnit();
        double[] periods = new double[3];
        int count = 0;
        double[] cycles = calendar == null || calendar.isOfMonths()
                ? new double[] {Step.DAY / seconds, 7.0 * Step.DAY / seconds, Step.YEAR / seconds}
                : calendar.periods();
        for (double cycle : cycles) {
            double period = Math.rint(cycle * 100) / 100;
            if (period >= 2 && (count == 0 || period > periods[count - 1])) {
                periods[count++] = period;
            }
        }
        return Arrays.copyOf(periods, count);
    }

    /** Returns the time some steps after another. */
    public Time after(Time last, long steps) {
        if (column.isDate() && grid.step.months() > 0) {
            return monthsAfter(last, steps);
        }
        if (calendar != null) {
            return calendar.after(last, steps);
        }
        BigDecimal step = grid.step.times(1, column);
        BigDecimal start = last.toDecimal();
        BigDecimal total = grid.step.times(steps, column);
        if (step.stripTrailingZeros().scale() <= 18) {
            // Digits past the fifteenth are floating point's noise, unless the step itself is that fine.
            BigDecimal tidy = start.round(new MathContext(15));
            boolean noisy = Grid.noise(column, last, last) > 0
                    && tidy.subtract(start).abs().doubleValue() < grid.length / 4;
            return Time.of((noisy ? tidy : start).add(total), last.offset);
        }
        // The step has no last digit: undo the rounding of the start, and round the result as the column does.
        int digits = Math.max(decimals, last.decimals());
        digits = Math.pow(10, -digits) <= grid.length / 4 ? digits : 5 - (int) Math.log10(grid.length);
        BigDecimal onGrid = step.multiply(start.divide(step, 0, RoundingMode.HALF_EVEN));
        boolean rounded = onGrid.subtract(start).abs().doubleValue() <= Math.pow(10, -digits);
        return Time.of((rounded ? onGrid : start).add(total).setScale(digits, RoundingMode.HALF_EVEN), last.offset);
    }

    private Time monthsAfter(Time last, long steps) {
        LocalDateTime start = last.onClock(last.offset);
        int day = start.getDayOfMonth();
        if (Intervals.dayOrEnd(last) == 31) {
            day = monthEnds || latestDay == 0 ? 31 : Math.max(day, latestDay);
        }
        try {
            LocalDateTime next = start.plusMonths(Math.multiplyExact(steps, grid.step.months()));
            next = next.withDayOfMonth(Math.min(day, next.toLocalDate().lengthOfMonth()));
            next = calendar == null ? next : next.with(calendar.inMonthOf(next.toLocalDate()));
            return new Time(next.toEpochSecond(ZoneOffset.UTC) - last.offset, last.attos(), last.offset);
        } catch (DateTimeException | ArithmeticException problem) {
            throw new KalmiaException(
                    steps + " steps of " + grid.step + " run past the calendar; ask for fewer", problem);
        }
    }

    /** Returns a cell for each time column, written as the file's own are. */
    public List<String> format(Time time) {
        return column.format(time);
    }

    /** Returns the instant of a date or a decimal year; other numbers count as seconds. */
    public Instant toInstant(Time time) {
        if (!column.isYears() || Math.abs(time.whole()) > 1_000_000) {
            return time.toInstant();
        }
        LocalDate newYear = LocalDate.of((int) time.whole(), 1, 1);
        double fraction = (double) time.attos() / 1e18;
        long month = Math.round(12 * fraction);
        if (grid.length >= 0.08 && Math.abs(12 * fraction - month) < 0.07) {
            return newYear.plusMonths(month).atStartOfDay().toInstant(ZoneOffset.UTC);
        }
        long seconds = Math.round(fraction * newYear.lengthOfYear() * Step.DAY);
        return newYear.atStartOfDay().plusSeconds(seconds).toInstant(ZoneOffset.UTC);
    }
}
