package dev.kalmia.oracle;

import java.math.BigDecimal;
import java.math.MathContext;

/** Elementary functions in 50 digits, from their series. */
public final class Precise {
    public static final MathContext DIGITS = new MathContext(50);
    public static final BigDecimal TWO = BigDecimal.valueOf(2);

    private static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-52");
    private static final BigDecimal PI = atan(BigDecimal.ONE).multiply(BigDecimal.valueOf(4));

    private Precise() {}

    /** Sums xᵏ / k! from a first k in strides, with alternating signs if asked. */
    private static BigDecimal series(BigDecimal x, int first, int stride, boolean alternates) {
        BigDecimal factor = (alternates ? x.pow(stride).negate() : x.pow(stride)).round(DIGITS);
        BigDecimal term = x.pow(first);
        BigDecimal sum = term;
        for (long k = (long) first + stride; term.abs().compareTo(NEGLIGIBLE) > 0; k += stride) {
            term = term.multiply(factor).divide(BigDecimal.valueOf(stride == 1 ? k : k * (k - 1)), DIGITS);
            sum = sum.add(term, DIGITS);
        }
        return sum;
    }

    public static BigDecimal exp(BigDecimal x) {
        return series(x, 0, 1, false);
    }

    public static BigDecimal sin(BigDecimal x) {
        return series(x, 1, 2, true);
    }

    public static BigDecimal cos(BigDecimal x) {
        return series(x, 0, 2, true);
    }

    /** Two of Newton's steps from the double's sixteen digits. */
    public static BigDecimal log(BigDecimal x) {
        BigDecimal y = new BigDecimal(Math.log(x.doubleValue()));
        for (int step = 0; step < 2; step++) {
            y = y.add(x.divide(exp(y), DIGITS)).subtract(BigDecimal.ONE, DIGITS);
        }
        return y;
    }

    public static BigDecimal atan(BigDecimal x) {
        return atan2(x, BigDecimal.ONE);
    }

    /** What the double leaves of the angle is its own tangent, to third order. */
    public static BigDecimal atan2(BigDecimal y, BigDecimal x) {
        BigDecimal angle = new BigDecimal(Math.atan2(y.doubleValue(), x.doubleValue()));
        BigDecimal s = sin(angle);
        BigDecimal c = cos(angle);
        return angle.add(
                y.multiply(c).subtract(x.multiply(s)).divide(x.multiply(c).add(y.multiply(s)), DIGITS), DIGITS);
    }

    public static BigDecimal wrap(BigDecimal angle) {
        long turns = Math.round(angle.doubleValue() / (2 * Math.PI));
        return angle.subtract(PI.multiply(BigDecimal.valueOf(2 * turns)), DIGITS);
    }
}
