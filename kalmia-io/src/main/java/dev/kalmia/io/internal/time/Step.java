package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A length of time: a bare number or fraction in the time column's unit, a number of seconds, or calendar months. */
public final class Step {
    static final int DAY = 86_400;
    static final double YEAR = 365.25 * DAY;

    private static final String[] NAMES = {"week", "day", "h", "min", "s"};
    private static final int[] SECONDS = {7 * DAY, DAY, 3600, 60, 1};

    private enum Unit {
        BARE,
        SECOND,
        MONTH
    }

    private final BigDecimal amount;
    private final long divisor;
    private final Unit unit;

    private Step(BigDecimal amount, long divisor, Unit unit) {
        this.amount = amount.stripTrailingZeros();
        this.divisor = divisor;
        this.unit = unit;
    }

    static Step bare(BigDecimal amount, long divisor) {
        return new Step(amount, divisor, Unit.BARE);
    }

    static Step seconds(BigDecimal amount, long divisor) {
        return new Step(amount, divisor, Unit.SECOND);
    }

    static Step months(long count) {
        return new Step(BigDecimal.valueOf(count), 1, Unit.MONTH);
    }

    /** Reads 1, 0.5, 1/12, 10min, 2 h, 1month or PT10M. Zero is allowed, as a delay may be none. */
    public static Step parse(String typed) {
        String text = typed.strip().toLowerCase(Locale.ROOT);
        try {
            Step step = text.startsWith("p") ? parseIso(text) : parseAmountAndUnit(text);
            double size = step == null ? -1 : step.amount.doubleValue() / (double) step.divisor;
            if (step != null && (step.amount.signum() == 0 || (size >= 1e-18 && size <= 1e18))) {
                return step;
            }
        } catch (NumberFormatException | ArithmeticException | DateTimeException problem) {
            throw new KalmiaException(unreadable(typed), problem);
        }
        throw new KalmiaException(unreadable(typed));
    }

    private static String unreadable(String typed) {
        return Failures.quote(typed) + " is not a length of time; give a positive number, alone or with ms, s, min, h,"
                + " day, week, or a whole month, quarter or year, as in 10min";
    }

    private static @Nullable Step parseIso(String text) {
        if (text.contains("t")) {
            Duration duration = Duration.parse(text);
            return seconds(BigDecimal.valueOf(duration.getSeconds()).add(BigDecimal.valueOf(duration.getNano(), 9)), 1);
        }
        Period period = Period.parse(text);
        long days = period.get(ChronoUnit.DAYS);
        if (period.toTotalMonths() == 0) {
            return seconds(BigDecimal.valueOf(days * DAY), 1);
        }
        return days == 0 ? months(period.toTotalMonths()) : null;
    }

    private static @Nullable Step parseAmountAndUnit(String text) {
        int end = text.length();
        while (end > 0 && Character.isLetter(text.charAt(end - 1))) {
            end--;
        }
        String word = text.substring(end);
        String number =
                end == 0 && !word.isEmpty() ? "1" : text.substring(0, end).strip();
        int slash = number.indexOf('/');
        long divisor = slash < 0 ? 1 : Long.parseLong(number.substring(slash + 1));
        String plain = NumberText.plain(slash < 0 ? number : number.substring(0, slash), '.');
        if (plain == null || number.contains(",") || divisor < 1 || Math.abs(new BigDecimal(plain).scale()) > 40) {
            return null;
        }
        BigDecimal amount = new BigDecimal(plain);
        if (word.isEmpty()) {
            return bare(amount, divisor);
        }
        int months = monthsIn(word);
        if (months > 0) {
            return months(amount.multiply(BigDecimal.valueOf(months))
                    .divide(BigDecimal.valueOf(divisor))
                    .intValueExact());
        }
        double seconds = secondsIn(word);
        return Double.isNaN(seconds) ? null : seconds(amount.multiply(BigDecimal.valueOf(seconds)), divisor);
    }

    private static int monthsIn(String word) {
        return switch (word) {
            case "mo", "month", "months", "monthly" -> 1;
            case "q", "quarter", "quarters", "quarterly" -> 3;
            case "y", "yr", "year", "years", "yearly" -> 12;
            default -> 0;
        };
    }

    /** Returns NaN for a word that is no unit of fixed length. A bare m is none: it could be a minute or a month. */
    static double secondsIn(String word) {
        return switch (word) {
            case "ns", "nanos", "nanosecond", "nanoseconds" -> 1e-9;
            case "us", "\u00b5s", "micros", "microsecond", "microseconds" -> 1e-6;
            case "ms", "millis", "millisecond", "milliseconds" -> 1e-3;
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours", "hourly" -> 3600;
            case "d", "day", "days", "daily" -> DAY;
            case "w", "wk", "week", "weeks", "weekly" -> 7 * DAY;
            default -> Double.NaN;
        };
    }

    /** Returns the length, unless it is a bare number or calendar months. */
    public Optional<Duration> duration() {
        double seconds = amount.doubleValue() / (double) divisor;
        return unit == Unit.SECOND ? Optional.of(Duration.ofNanos(Math.round(seconds * 1e9))) : Optional.empty();
    }

    /** Returns the length in the column's unit, where a month is a twelfth of 365.25 days. */
    public double length(TimeColumn column) {
        return times(1, column).doubleValue();
    }

    BigDecimal times(long count, TimeColumn column) {
        BigDecimal total = amount.multiply(BigDecimal.valueOf(count));
        BigDecimal perUnit = BigDecimal.valueOf(divisor);
        if (unit == Unit.MONTH) {
            if (!column.isDate() && !column.isYears()) {
                throw new KalmiaException(this + " needs dates or years, but the time column " + column.option()
                        + " holds plain numbers; give a number in the column's own unit");
            }
            total = total.multiply(BigDecimal.valueOf(YEAR / 12));
        }
        if (unit != Unit.BARE) {
            perUnit = perUnit.multiply(BigDecimal.valueOf(column.secondsPerUnit()));
        }
        return total.divide(perUnit, MathContext.DECIMAL128);
    }

    /** Returns the number of calendar months, or 0 for a fixed length. */
    long months() {
        return unit == Unit.MONTH ? amount.longValue() : 0;
    }

    boolean isFraction() {
        return divisor > 1;
    }

    /** Returns text that {@link #parse} reads back. */
    @Override
    public String toString() {
        if (unit == Unit.MONTH) {
            return months() % 12 == 0 ? months() / 12 + "year" : months() + "month";
        }
        if (unit == Unit.BARE || divisor > 1) {
            return amount.toPlainString() + (divisor > 1 ? "/" + divisor : "") + (unit == Unit.BARE ? "" : "s");
        }
        for (int i = 0; amount.signum() > 0 && i < NAMES.length; i++) {
            BigDecimal[] split = amount.divideAndRemainder(BigDecimal.valueOf(SECONDS[i]));
            if (split[1].signum() == 0) {
                return split[0].toBigInteger() + NAMES[i];
            }
        }
        return amount.compareTo(BigDecimal.ONE) < 0 && amount.signum() > 0
                ? amount.movePointRight(3).toPlainString() + "ms"
                : amount.toPlainString() + "s";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Step && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Tells whether it was typed with no unit. */
    public boolean isBare() {
        return unit == Unit.BARE;
    }

    /** Returns the number that was typed with no unit. */
    public double number() {
        return amount.doubleValue() / (double) divisor;
    }

    /** Returns the length where no column is at hand: the number that was typed bare, or else seconds. */
    public double length() {
        return unit == Unit.MONTH ? number() * YEAR / 12 : number();
    }
}
