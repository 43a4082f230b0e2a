package dev.kalmia.cli.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/** How many digits of a number the page needs. */
final class Digits {
    private static final int FEWEST = 5;
    private static final int MOST = 15;

    private Digits() {}

    /** Returns a resolution well below a column's typical step, so that neither an offset nor a spike blurs it. */
    static double ofSteps(double[] column) {
        double[] values = finite(column);
        double[] steps = new double[values.length];
        int count = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] != values[i - 1]) {
                steps[count++] = Math.abs(values[i] - values[i - 1]);
            }
        }
        Arrays.sort(steps, 0, count);
        return count == 0 ? 0 : steps[count / 4] / 100;
    }

    static double[] finite(double[] values) {
        double[] kept = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                kept[count++] = value;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** Writes a finite number for the page's script, to a resolution. */
    static String plotted(double value, double resolution) {
        if (value == (long) value) {
            return Long.toString((long) value);
        }
        double needed = Math.ceil(Math.log10(Math.abs(value) / resolution)) + 1;
        return rounded(value, (int) Math.max(FEWEST, Math.min(MOST, needed))).toString();
    }

    /** Writes a number for a reader, or a dash for NaN. Whole digits are kept up to a trillion. */
    static String shown(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
        }
        double size = Math.abs(value);
        String text;
        if (size == 0 || (size >= 1e-4 && size < 1e12)) {
            int whole = size < 1 ? 0 : (int) Math.log10(size) + 1;
            text = rounded(value, Math.max(digits, whole)).toPlainString();
        } else {
            BigDecimal number = rounded(value, digits);
            int exponent = number.precision() - number.scale() - 1;
            text = number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        }
        return text.replace('-', '−');
    }

    /** Writes a count with its thousands apart. */
    static String count(long count) {
        StringBuilder text = new StringBuilder(Long.toString(count));
        for (int at = text.length() - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    private static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    }
}
