package dev.kalmia.io.internal.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The intervals between each key's neighbouring times, and the step that they suggest. */
final class Intervals {
    private static final int[] ROUND_SECONDS = {
        60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 14_400, 21_600, 43_200, Step.DAY, 7 * Step.DAY
    };

    private final TimeColumn column;
    private final Times times;

    /** For each row, the one before it in its key's time, or -1; null where that is simply the row above. */
    private final int @Nullable [] before;

    Intervals(TimeColumn column, Times times, int @Nullable [] keyOfRow) {
        this.column = column;
        this.times = times;
        before = keyOfRow == null && times.isSorted() ? null : link(times, keyOfRow);
    }

    private static int[] link(Times times, int @Nullable [] keyOfRow) {
        int keys = 1;
        for (int row = 0; keyOfRow != null && row < times.size(); row++) {
            keys = Math.max(keys, keyOfRow[row] + 1);
        }
        int[] last = new int[keys];
        Arrays.fill(last, -1);
        int[] before = new int[times.size()];
        for (int row : times.order()) {
            int key = keyOfRow == null ? 0 : keyOfRow[row];
            before[row] = last[key];
            last[key] = row;
        }
        return before;
    }

    private int before(int row) {
        return before == null ? row - 1 : before[row];
    }

    private double interval(int row) {
        return before(row) < 0 ? 0 : times.between(before(row), row);
    }

    boolean fit(Step step) {
        Grid grid = new Grid(column, step);
        for (int row = 0; row < times.size(); row++) {
            double interval = interval(row);
            if (interval != 0 && interval != grid.length && Double.isNaN(wholeSteps(grid, row))) {
                return false;
            }
        }
        return true;
    }

    private double wholeSteps(Grid grid, int row) {
        return before(row) < 0 ? 0 : grid.wholeSteps(times.get(before(row)), times.get(row));
    }

    /** Returns the commonest interval, the shortest among equals, in its simplest form. */
    Step commonest() {
        int row = commonestRow();
        if (row < 0) {
            return column.isDate() ? Step.seconds(BigDecimal.valueOf(Step.DAY), 1) : Step.bare(BigDecimal.ONE, 1);
        }
        Time from = times.get(before(row));
        Time to = times.get(row);
        BigDecimal exact = to.toDecimal().subtract(from.toDecimal());
        BigDecimal onClock = exact.add(BigDecimal.valueOf(to.offset - from.offset));
        if (onClock.signum() > 0 && onClock.doubleValue() % Step.DAY == 0) {
            exact = onClock; // a day on which the clocks changed
        }
        BigDecimal amount = shortestWithin(exact, Grid.noise(column, from, to));
        Step fixed = fixed(amount, 1);
        boolean fixedFits = fit(fixed);
        Step months = months(interval(row));
        if (months != null && (column.isDate() ? !fixedFits || isAnchored() : !fixedFits || amount.precision() > 2)) {
            return months;
        }
        Step fraction = interval(row) < 1 && (!fixedFits || amount.precision() > 6) ? fraction(interval(row)) : null;
        return fraction != null ? fraction : fixed;
    }

    /** Returns the commonest interval if the times bear it out, and else the median one as a round figure. */
    Step typical() {
        Step commonest = commonest();
        double length = commonest.length(column);
        double[] sorted = new double[times.size()];
        int count = 0;
        int alike = 0;
        for (int row = 0; row < sorted.length; row++) {
            sorted[count] = interval(row);
            alike += Math.abs(sorted[count] / length - 1) < 1e-6 ? 1 : 0;
            count += sorted[count] > 0 ? 1 : 0;
        }
        if (2 * alike >= count || commonest.months() > 0) {
            return commonest;
        }
        Arrays.sort(sorted, 0, count);
        double median = sorted[count / 2];
        if (median < 3.5 * length && fit(commonest)) {
            return commonest;
        }
        for (int seconds : ROUND_SECONDS) {
            if (column.isDate() && Math.abs(median / seconds - 1) < 0.1) {
                return fixed(BigDecimal.valueOf(seconds), 1);
            }
        }
        return fixed(new BigDecimal(median, new MathContext(2)), 1);
    }

    private Step fixed(BigDecimal amount, long divisor) {
        return column.isDate() ? Step.seconds(amount, divisor) : Step.bare(amount, divisor);
    }

    private static BigDecimal shortestWithin(BigDecimal exact, double noise) {
        for (int digits = 1; noise > 0 && digits < 18; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (rounded.subtract(exact).abs().doubleValue() <= noise) {
                return rounded;
            }
        }
        return exact.stripTrailingZeros();
    }

    /** Returns a row that ends the commonest interval, or -1 if no two times differ. */
    private int commonestRow() {
        // Most files have a majority, which two passes find with no memory.
        int leader = -1;
        double leading = 0;
        int lead = 0;
        for (int row = 0; row < times.size(); row++) {
            double interval = interval(row);
            if (interval > 0 && lead == 0) {
                leader = row;
                leading = interval;
            }
            lead += interval == 0 ? 0 : interval == leading ? 1 : -1;
        }
        int votes = 0;
        int count = 0;
        for (int row = 0; row < times.size(); row++) {
            double interval = interval(row);
            votes += interval == leading ? 1 : 0;
            count += interval > 0 ? 1 : 0;
        }
        return count == 0 || 2L * votes > count ? leader : commonestRowBySorting(count);
    }

    private int commonestRowBySorting(int count) {
        double[] sorted = new double[count];
        double noise = 0;
        for (int row = 0, at = 0; at < count; row++) {
            if (interval(row) > 0) {
                sorted[at++] = interval(row);
                noise = Math.max(noise, Grid.noise(column, times.get(before(row)), times.get(row)));
            }
        }
        Arrays.sort(sorted);
        double best = sorted[0];
        for (int start = 0, end = 0, most = 0; start < count; start++) {
            while (end < count && sorted[end] <= sorted[start] + noise) {
                end++;
            }
            if (end - start > most) {
                most = end - start;
                best = sorted[start];
            }
        }
        int row = 0;
        while (interval(row) != best) {
            row++;
        }
        return row;
    }

    /** Returns the commonest number of months, if more than four in five intervals are whole months. */
    private @Nullable Step months(double commonest) {
        if (!(column.isDate() || column.isYears()) || commonest * column.secondsPerUnit() < 25.0 * Step.DAY) {
            return null;
        }
        Grid grid = new Grid(column, Step.months(1));
        int[] counts = new int[1201];
        int balance = 0;
        int best = 0;
        for (int row = 0; row < times.size(); row++) {
            double months = wholeSteps(grid, row);
            balance += Double.isNaN(months) ? -4 : months > 0 ? 1 : 0;
            if (months > 0 && months < counts.length) {
                int count = ++counts[(int) months];
                best = count > counts[best] || (count == counts[best] && months < best) ? (int) months : best;
            }
        }
        return best > 0 && balance > 0 && (column.isDate() || best % 12 != 0) ? Step.months(best) : null;
    }

    /** Tells calendar months from a fixed 28, 30 or 91 days: they keep their day of the month, or its end. */
    private boolean isAnchored() {
        for (int row = 0; row < times.size(); row++) {
            if (before(row) >= 0 && dayOrEnd(times.get(row)) != dayOrEnd(times.get(before(row)))) {
                Time time = times.get(row);
                Time earlier = times.get(before(row));
                if (time.onClock(time.offset).getDayOfMonth()
                        != earlier.onClock(earlier.offset).getDayOfMonth()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the day of the month, and 31 for its last. */
    static int dayOrEnd(Time time) {
        LocalDateTime local = time.onClock(time.offset);
        return local.getDayOfMonth() == local.toLocalDate().lengthOfMonth() ? 31 : local.getDayOfMonth();
    }

    /** Looks for a step that was rounded when its multiples were written: 1/n, or a day or a week in decimal years. */
    private @Nullable Step fraction(double commonest) {
        double sum = 0;
        int count = 0;
        int decimals = 0;
        for (int row = 0; row < times.size(); row++) {
            decimals = Math.max(decimals, times.get(row).decimals());
            if (Math.abs(interval(row) / commonest - 1) < 0.3) {
                sum += interval(row);
                count++;
            }
        }
        long parts = Math.round(count / sum);
        Step step = fixed(BigDecimal.ONE, Math.max(parts, 1));
        if (parts > 1 && fit(step) && neverDrifts(step, Math.pow(10, -decimals))) {
            return step;
        }
        long days = Math.round(sum / count * Step.YEAR / Step.DAY);
        step = Step.seconds(BigDecimal.valueOf(days * Step.DAY), 1);
        return column.isYears() && days > 0 && fit(step) ? step : null;
    }

    /** Rounding errors do not add up along a series, as a clock's jitter does. */
    private boolean neverDrifts(Step step, double lastDigit) {
        Grid grid = new Grid(column, step);
        int[] first = new int[times.size()];
        double[] steps = new double[times.size()];
        for (int row : times.order()) {
            int earlier = before(row);
            first[row] = earlier < 0 ? row : first[earlier];
            steps[row] = earlier < 0 ? 0 : steps[earlier] + wholeSteps(grid, row);
            double drift = Math.abs(times.between(first[row], row) - steps[row] * grid.length);
            if (drift > 1.001 * lastDigit + 1e-14 * Math.abs(times.get(row).toDouble())) {
                return false;
            }
        }
        return true;
    }
}
