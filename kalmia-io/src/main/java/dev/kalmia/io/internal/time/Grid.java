package dev.kalmia.io.internal.time;

/** Counts the steps between two times, forgiving what a calendar or rounding does to an interval. */
final class Grid {
    /** How far a run of calendar months strays from its mean length, with room for mid-month or first weekdays. */
    private static final double MONTH_SLACK = 4.5 * Step.DAY;

    /** Decimal years count a day as 1/365 or 1/366 of one. */
    private static final double LEAP_SLACK = 0.003;

    final Step step;
    final double length;
    private final TimeColumn column;
    private final double monthSlack;
    private final boolean wholeDays;

    Grid(TimeColumn column, Step step) {
        this.column = column;
        this.step = step;
        length = step.length(column);
        monthSlack = step.months() > 0 ? MONTH_SLACK / column.secondsPerUnit() : 0;
        double days = length * column.secondsPerUnit() / Step.DAY;
        wholeDays =
                Math.abs(days - Math.rint(days)) < 1e-9 * days && (column.isDate() || (column.isYears() && days < 28));
    }

    /** Returns a whole number, or NaN if the two times are not on one grid. */
    double wholeSteps(Time from, Time to) {
        double interval = to.minus(from);
        double steps = Math.rint(interval / length);
        double miss = Math.abs(interval - steps * length);
        if (miss <= 2 * Math.ulp(interval)) {
            return steps;
        }
        return steps != 0 && miss <= slack(from, to, Math.abs(steps)) ? steps : Double.NaN;
    }

    private double slack(Time from, Time to, double steps) {
        double slack = monthSlack;
        if (wholeDays) {
            // A day is 23 or 25 hours long when the clocks change.
            slack += column.isDate() ? Math.abs(to.offset - from.offset) : LEAP_SLACK * length * Math.min(steps, 100);
        }
        double lastDigit = Math.pow(10, -Math.max(from.decimals(), to.decimals()));
        if (lastDigit <= length / 4 && isRoundedBy(lastDigit)) {
            slack += 1.001 * lastDigit;
        }
        return slack + Math.min(noise(column, from, to) * (1 + steps), length / 1000);
    }

    /** Tells whether the step has digits beyond the given one, as 1/12 has, so that its multiples were rounded. */
    private boolean isRoundedBy(double lastDigit) {
        double digits = length / lastDigit;
        return (step.isFraction() || column.isYears()) && Math.abs(digits - Math.rint(digits)) > 1e-3;
    }

    /** Returns the error that floating point may have left in an interval. */
    static double noise(TimeColumn column, Time from, Time to) {
        double noise = 4 * Math.ulp(Math.max(Math.abs(from.toDouble()), Math.abs(to.toDouble())));
        int decimals = Math.max(from.decimals(), to.decimals());
        return column.mayBeNoisy() && decimals > 0 && Math.pow(10, -decimals) <= 4 * noise ? noise : 0;
    }
}
