package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * An exact time: whole units, and 10^-18ths of one. The unit is the second, from 1970 UTC, for dates and epochs, and the
 * column's own for other numbers. Nothing is rounded until two times are subtracted.
 */
public final class Time implements Comparable<Time> {
    static final long ATTOS = 1_000_000_000_000_000_000L;
    static final long BILLION = 1_000_000_000L;

    /** The greatest size, so that a difference cannot overflow. */
    static final long MOST = Long.MAX_VALUE / 2;

    private final long whole;
    private final long attos;

    /** The seconds east of UTC at which it was typed. The calendar needs them; order and equality do not. */
    final int offset;

    Time(long whole, long attos, int offset) {
        this.whole = whole;
        this.attos = attos;
        this.offset = offset;
    }

    public static Time of(long whole, long attos) {
        return new Time(whole + Math.floorDiv(attos, ATTOS), Math.floorMod(attos, ATTOS), 0);
    }

    public static Time of(Instant instant) {
        return new Time(instant.getEpochSecond(), instant.getNano() * BILLION, 0);
    }

    static Time of(BigDecimal value, int offset) {
        BigDecimal rounded = value.setScale(18, RoundingMode.HALF_EVEN);
        BigDecimal whole = rounded.setScale(0, RoundingMode.FLOOR);
        if (whole.abs().compareTo(BigDecimal.valueOf(MOST)) > 0) {
            throw new KalmiaException("the time " + value.doubleValue() + " is beyond 4e18; use a larger unit");
        }
        return new Time(
                whole.longValue(), rounded.subtract(whole).movePointRight(18).longValue(), offset);
    }

    public long whole() {
        return whole;
    }

    /** Returns the fraction, from 0 to 10^18 - 1. */
    public long attos() {
        return attos;
    }

    /** Returns the interval. Equal intervals give the same double, wherever they lie. */
    public double minus(Time earlier) {
        return difference(whole - earlier.whole, attos - earlier.attos);
    }

    static double difference(long wholes, long attos) {
        if (attos == 0) {
            return (double) wholes;
        }
        if (wholes < 0 || (wholes == 0 && attos < 0)) {
            return -difference(-wholes, -attos);
        }
        long units = attos < 0 ? wholes - 1 : wholes;
        long fraction = attos < 0 ? attos + ATTOS : attos;
        if (fraction % BILLION == 0 && units < 9_000_000) {
            // Below 2^53 billionths, one division rounds correctly.
            return (double) (units * BILLION + fraction / BILLION) / 1e9;
        }
        return (double) units + (double) fraction / 1e18;
    }

    public Time plus(double units) {
        return of(toDecimal().add(BigDecimal.valueOf(units)), offset);
    }

    public double toDouble() {
        return difference(whole, attos);
    }

    BigDecimal toDecimal() {
        return BigDecimal.valueOf(whole).add(BigDecimal.valueOf(attos, 18));
    }

    /** Takes the unit for a second, and rounds to the nanosecond. */
    public Instant toInstant() {
        if (Math.abs(whole) >= Instant.MAX.getEpochSecond() / 2) {
            throw new KalmiaException("the time " + this + " is too large to be seconds since 1970");
        }
        return Instant.ofEpochSecond(whole, (attos + BILLION / 2) / BILLION);
    }

    /** Returns billionths of the unit, rounded; refuses a time more than 9.2e9 units (292 years) from 0. */
    public long toNanos() {
        if (Math.abs(whole) >= Long.MAX_VALUE / BILLION) {
            throw new KalmiaException("the time " + this
                    + " is more than 9.2e9 units, or 292 years, from 0 or 1970; count from a nearer start");
        }
        return whole * BILLION + (attos + BILLION / 2) / BILLION;
    }

    LocalDateTime onClock(int secondsEast) {
        return LocalDateTime.ofInstant(toInstant().plusSeconds(secondsEast), ZoneOffset.UTC);
    }

    /** Returns the number of decimals up to the last that is not 0. */
    int decimals() {
        int decimals = attos == 0 ? 0 : 18;
        for (long rest = attos; rest != 0 && rest % 10 == 0; rest /= 10) {
            decimals--;
        }
        return decimals;
    }

    @Override
    public int compareTo(Time other) {
        return whole != other.whole ? Long.compare(whole, other.whole) : Long.compare(attos, other.attos);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Time time && compareTo(time) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(whole) + Long.hashCode(attos);
    }

    @Override
    public String toString() {
        return toDecimal().stripTrailingZeros().toPlainString();
    }
}
