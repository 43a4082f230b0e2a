package dev.kalmia.io.internal.time;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.table.Cells;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.NumberText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times that are numbers: plain ones, years, epochs from seconds to nanoseconds, or a spreadsheet's days. */
final class NumberTimes extends TimeColumn {
    private static final long[] TENS = new long[19];
    private static final BigDecimal DAY = BigDecimal.valueOf(Step.DAY);
    private static final BigDecimal SERIAL_OF_1970 = BigDecimal.valueOf(25_569);

    static {
        TENS[0] = 1;
        for (int i = 1; i < TENS.length; i++) {
            TENS[i] = 10 * TENS[i - 1];
        }
    }

    private final int column;
    private final boolean years;
    private final boolean serial;
    private final boolean epoch;
    private final double secondsPerUnit;

    /** The digits of an epoch that lie beyond the second: 3 for milliseconds. */
    private final int shift;

    NumberTimes(Table table, int column) {
        super(table, List.of(column));
        this.column = column;
        double[] numbers = table.sample().numbers(column);
        List<String> words = Columns.wordsOf(table.columns().get(column));
        double named = Double.NaN;
        for (String word : words) {
            named = Double.isNaN(Step.secondsIn(word)) ? named : Step.secondsIn(word);
        }
        int digits = epochDigits(numbers);
        // 1,500,000,000 in a column called micros is a device's own clock.
        epoch = digits >= 0 && (Double.isNaN(named) || Math.round(-Math.log10(named)) == digits);
        shift = epoch ? digits : 0;
        years = TimeParts.isYearName(table.columns().get(column))
                ? !epoch
                : Double.isNaN(named) && within(numbers, 1600, 2200);
        boolean dateName = words.contains("date") || words.contains("datetime") || words.contains("datum");
        serial = Double.isNaN(named) && within(numbers, 10_000, 80_000) && (dateName || areSpreadsheetClocks(numbers));
        secondsPerUnit = years ? Step.YEAR : isDate() || Double.isNaN(named) ? 1 : named;
        if (serial) {
            table.remark(column, "the numbers are read as a spreadsheet's dates, which count days from 1900");
        } else if (shift > 0) {
            String unit = shift == 3 ? "milliseconds" : shift == 6 ? "microseconds" : "nanoseconds";
            table.remark(column, "the numbers are read as " + unit + " since 1970, so intervals are in seconds");
        }
    }

    /** Returns 0, 3, 6 or 9 if the numbers are epochs between 1973 and 2128, and else -1. */
    static int epochDigits(double[] numbers) {
        for (int digits = 0; digits <= 9; digits += 3) {
            if (within(numbers, 1e8 * (double) TENS[digits], 5e9 * (double) TENS[digits])) {
                return digits;
            }
        }
        return -1;
    }

    static boolean within(double[] numbers, double least, double most) {
        boolean any = false;
        for (double number : numbers) {
            if (number < least || number > most) {
                return false;
            }
            any |= !Double.isNaN(number);
        }
        return any;
    }

    /** Long fractions that all come to whole seconds of a day do not happen by chance. */
    private static boolean areSpreadsheetClocks(double[] numbers) {
        int telling = 0;
        for (double number : numbers) {
            if (Math.abs(Math.IEEEremainder(number * Step.DAY, 1)) > 0.001) {
                return false;
            }
            telling += Math.abs(Math.IEEEremainder(number * 1e5, 1)) > 0.001 ? 1 : 0;
        }
        return telling >= 5;
    }

    @Override
    public Time read() {
        Time simple = serial ? null : parseSimple(table.cells(), table.decimalMark(column));
        if (simple != null) {
            return simple;
        }
        if (table.isMissing(column)) {
            throw missingTime(column);
        }
        if (!NumberText.isNumber(table.text(column))) {
            throw table.mistake(
                    column,
                    Failures.quote(table.text(column)) + " is not a number, as the other times are; correct it");
        }
        String plain = table.plainNumber(column);
        double rough = Math.abs(NumberText.parsePlain(plain));
        if (rough >= (double) Time.MOST / (serial ? 1e9 : 1) || (rough > 0 && rough < 1e-18)) {
            throw table.mistake(column, "a time must lie between 1e-18 and 4e18 in size; use another unit");
        }
        BigDecimal value = rough == 0 ? BigDecimal.ZERO : new BigDecimal(plain);
        return Time.of(serial ? secondsOfSerial(value) : value.movePointLeft(shift), 0);
    }

    /** Rounds to the minute or the second where the digits typed allow it, and else to the millisecond. */
    private static BigDecimal secondsOfSerial(BigDecimal days) {
        BigDecimal seconds = days.subtract(SERIAL_OF_1970).multiply(DAY);
        double slack = Math.max(0.5 * Step.DAY * Math.pow(10, -Math.max(days.scale(), 5)), 0.0005);
        double nearest = Math.rint(seconds.doubleValue());
        return Math.abs(seconds.doubleValue() - nearest) <= slack
                ? BigDecimal.valueOf(nearest)
                : seconds.setScale(3, RoundingMode.HALF_EVEN);
    }

    /** Reads up to 18 digits on each side of the mark, with no sign. */
    private @Nullable Time parseSimple(Cells cells, char mark) {
        byte[] text = cells.bytes();
        int start = cells.start(column);
        int end = cells.end(column);
        int at = start;
        long whole = 0;
        for (; at < end && NumberText.isDigit(text[at]); at++) {
            whole = 10 * whole + text[at] - '0';
        }
        if (at == start || at - start > 18) {
            return null;
        }
        long attos = 0;
        if (at < end) {
            int decimals = end - at - 1;
            if (text[at] != mark || decimals + shift > 18) {
                return null;
            }
            for (at++; at < end && NumberText.isDigit(text[at]); at++) {
                attos = 10 * attos + text[at] - '0';
            }
            attos *= TENS[18 - decimals - shift];
        }
        if (at < end) {
            return null;
        }
        return shift == 0
                ? new Time(whole, attos, 0)
                : new Time(whole / TENS[shift], whole % TENS[shift] * TENS[18 - shift] + attos, 0);
    }

    @Override
    public boolean isDate() {
        return epoch || serial;
    }

    @Override
    boolean hasZone() {
        return epoch;
    }

    @Override
    public boolean isYears() {
        return years;
    }

    @Override
    double secondsPerUnit() {
        return secondsPerUnit;
    }

    @Override
    boolean mayBeNoisy() {
        return shift == 0 && !serial;
    }

    @Override
    List<String> format(Time time) {
        BigDecimal value = serial
                ? time.toDecimal().divide(DAY, 10, RoundingMode.HALF_EVEN).add(SERIAL_OF_1970)
                : time.toDecimal().movePointRight(shift);
        return List.of(value.stripTrailingZeros().toPlainString());
    }
}
