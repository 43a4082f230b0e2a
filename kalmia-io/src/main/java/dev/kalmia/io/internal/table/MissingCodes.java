package dev.kalmia.io.internal.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells whether a negative run of nines, such as -999.9, is a reading or a logger's code for none. */
final class MissingCodes {
    /** No code is greater than this. */
    static final double GREATEST = -99;

    private static final Pattern NINES = Pattern.compile("-99+(\\.9+)?");
    private static final double LEAST = -1e15;

    private record Code(int column, double value) {}

    private final Table table;
    private final Map<Code, Boolean> verdicts = new HashMap<>();

    /** Each column's range of the readings so far that were as low as a code, and none. */
    private final double[] leastSeen;

    private final double[] greatestSeen;

    MissingCodes(Table table, int columns) {
        this.table = table;
        leastSeen = new double[columns];
        greatestSeen = new double[columns];
        Arrays.fill(leastSeen, Double.POSITIVE_INFINITY);
        Arrays.fill(greatestSeen, Double.NEGATIVE_INFINITY);
    }

    /** Judges a number of the current row that is at most {@link #GREATEST}. That may cost a pass over the file. */
    boolean isCode(int column, double value) {
        if (!table.options().seeksCodes) {
            return false;
        }
        if (!isNines(value)) {
            leastSeen[column] = Math.min(leastSeen[column], value);
            greatestSeen[column] = Math.max(greatestSeen[column], value);
            return false;
        }
        return verdicts.computeIfAbsent(new Code(column, value), this::judge);
    }

    private static boolean isNines(double value) {
        if (!(value <= GREATEST && value > LEAST)) {
            return false;
        }
        // Most numbers fail on their whole part, which spares them the digits.
        long whole = (long) -value;
        while (whole % 10 == 9) {
            whole /= 10;
        }
        return whole == 0
                && NINES.matcher(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                        .matches();
    }

    private boolean judge(Code code) {
        String text = table.text(code.column);
        if (table.isLive() || table.options().isPart) {
            table.remark(
                    code.column,
                    text + " on line " + table.line() + " is used as a reading; if it means no value, add --missing "
                            + text + ", and if not, --missing-codes off");
            return false;
        }
        // A range only widens, so one that is near already spares the pass.
        long count = isApart(code, leastSeen[code.column], greatestSeen[code.column]) ? countIfFar(code) : 0;
        if (count > 0) {
            table.remark(
                    code.column,
                    text + " lies far from all other values, so it counts as missing in " + count
                            + (count == 1 ? " row" : " rows") + "; --missing-codes off keeps it");
        }
        return count > 0;
    }

    /** Returns how often the code occurs, or 0 if other values come near it. */
    private long countIfFar(Code code) {
        long count = 0;
        long others = 0;
        double mean = 0;
        double squares = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        try (Table ahead = table.lookAhead()) {
            while (ahead.nextIfSound()) {
                double value = ahead.numberIfSound(code.column);
                count += value == code.value ? 1 : 0;
                if (!Double.isNaN(value) && !isNines(value)) {
                    double step = value - mean; // Welford's recursion
                    mean += step / (double) ++others;
                    squares += step * (value - mean);
                    least = Math.min(least, value);
                    greatest = Math.max(greatest, value);
                }
            }
        }

        double deviation = Math.sqrt(squares / (double) Math.max(others, 1));
        // Rain or sunshine may spread widely, but is never negative; one negative number might still be a refund.
        boolean onlyNegative = least >= 0 && count > 1;
        boolean far = others > 1 && isApart(code, least, greatest) && gap(code, least, greatest) > 2 * deviation;
        return onlyNegative || far ? count : 0;
    }

    private static boolean isApart(Code code, double least, double greatest) {
        return gap(code, least, greatest) > -code.value / 4;
    }

    private static double gap(Code code, double least, double greatest) {
        return Math.max(least - code.value, code.value - greatest);
    }
}
