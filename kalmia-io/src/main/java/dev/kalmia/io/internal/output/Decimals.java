package dev.kalmia.io.internal.output;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes the shortest decimal that reads back as the same double, straight into bytes.
 *
 * <p>The digits come from Giulietti's Schubfach method. With v = c 2^q and 10^k the largest power of ten not above the
 * width of v's rounding interval, that interval holds at most one multiple of 10^(k+1), and at least one of 10^k.
 */
public final class Decimals {
    /** The room that {@link #write} needs; it may scribble beyond the end that it returns. */
    public static final int ROOM = 48;

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ZEROS = 0x3030_3030_3030_3030L;
    private static final long HIDDEN_BIT = 1L << 52;
    private static final long LOW_63 = Long.MAX_VALUE;
    private static final int LEAST_K = -324;
    private static final int DIGITS = 17;

    /** 10^-k scaled to 126 bits and rounded up, in two halves. Its fields are final, so a race is harmless. */
    private record Power(long high, long low) {}

    /** Filled as needed: a run uses few of them, and all would slow the start. */
    private static final Power[] POWERS = new Power[617];

    private Decimals() {}

    /** Writes 1120 with no point, and uses an exponent only below 1e-5 and from 1e16. */
    public static String toString(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        byte[] text = new byte[ROOM];
        return new String(text, 0, write(value, text, 0), StandardCharsets.ISO_8859_1);
    }

    /** Writes a finite value, and returns where it ends. */
    public static int write(double value, byte[] to, int start) {
        long bits = Double.doubleToRawLongBits(value);
        to[start] = '-';
        int at = start + (int) (bits >>> 63);
        if (value == 0) {
            to[at] = '0';
            return at + 1;
        }
        int biased = (int) (bits >>> 52) & 0x7ff;
        long c = (bits & (HIDDEN_BIT - 1)) | (biased == 0 ? 0 : HIDDEN_BIT);
        int q = Math.max(biased, 1) - 1075;
        // Below a power of two the doubles are twice as dense. The constants are log10(2) and log10(3/4), times 2^41.
        boolean lopsided = c == HIDDEN_BIT && biased > 1;
        int k = (int) ((q * 661_971_961_083L - (lopsided ? 274_743_187_321L : 0)) >> 41);
        long digits = shortest(c, q, k, lopsided);
        int point = k + DIGITS;
        while (digits < 10_000_000_000_000_000L) {
            digits *= 10;
            point--;
        }
        return lay(digits, point, to, at);
    }

    /** Returns d such that d 10^k is the shortest decimal in the rounding interval, and the nearest of those. */
    private static long shortest(long c, int q, int k, boolean lopsided) {
        Power power = power(k);
        int shift = q + floorLog2OfPowerOfTen(-k) + 2;
        long open = c & 1;
        long lower = scale(power, (4 * c - (lopsided ? 1 : 2)) << shift) + open;
        long middle = scale(power, (4 * c) << shift);
        long upper = scale(power, (4 * c + 2) << shift) - open;
        long below = middle >> 2;
        long tens = below / 10 * 10;
        boolean downFits = lower <= 4 * tens;
        if (downFits != (4 * (tens + 10) <= upper)) {
            return downFits ? tens : tens + 10;
        }
        downFits = lower <= 4 * below;
        if (downFits != (4 * (below + 1) <= upper)) {
            return downFits ? below : below + 1;
        }
        // To the nearest, and on a tie to the even one.
        return below + (((middle & 3) + (below & 1) + 1) >> 2);
    }

    /** Returns power * factor / 2^127, rounded to odd, which keeps every comparison with an even number exact. */
    private static long scale(Power power, long factor) {
        long middle = ((power.high * factor) >>> 1) + Math.multiplyHigh(power.low, factor);
        return (Math.multiplyHigh(power.high, factor) + (middle >>> 63)) | (((middle & LOW_63) + LOW_63) >>> 63);
    }

    private static int floorLog2OfPowerOfTen(int exponent) {
        return (int) ((exponent * 913_124_641_741L) >> 38);
    }

    private static Power power(int k) {
        Power known = POWERS[k - LEAST_K];
        return known != null ? known : computePower(k);
    }

    private static Power computePower(int k) {
        int shift = 125 - floorLog2OfPowerOfTen(-k);
        BigInteger ten = BigInteger.TEN.pow(Math.abs(k));
        BigInteger scaled =
                (k <= 0 ? ten.shiftLeft(shift) : BigInteger.ONE.shiftLeft(shift).divide(ten)).add(BigInteger.ONE);
        Power power = new Power(scaled.shiftRight(63).longValue(), scaled.longValue() & LOW_63);
        POWERS[k - LEAST_K] = power;
        return power;
    }

    /** Lays out 0.DIGITS times 10^point, given exactly 17 digits. */
    private static int lay(long digits, int point, byte[] to, int at) {
        long upper = digits / 100_000_000;
        long first = upper / 100_000_000;
        long middle = spread(upper - first * 100_000_000);
        long last = spread(digits - upper * 100_000_000);
        int count =
                last != 0 ? DIGITS - Long.numberOfLeadingZeros(last) / 8 : 9 - Long.numberOfLeadingZeros(middle) / 8;
        if (point <= 0 && point > -5) {
            EIGHT_BYTES.set(to, at, ZEROS);
            to[at + 1] = '.';
            put(first, middle, last, to, at + 2 - point);
            return at + 2 - point + count;
        }
        boolean plain = point > 0 && point < DIGITS;
        int whole = plain ? point : 1;
        put(first, middle, last, to, at);
        int end = at + whole;
        if (count > whole) {
            // The fraction moves up by one to make room for the point.
            if (whole > 8) {
                EIGHT_BYTES.set(to, end + 1, (last | ZEROS) >>> (8 * (whole - 9)));
            } else {
                EIGHT_BYTES.set(to, end + 1, (middle | ZEROS) >>> (8 * (whole - 1)));
                EIGHT_BYTES.set(to, at + 10, last | ZEROS);
            }
            to[end] = '.';
            end = at + count + 1;
        }
        return plain ? end : exponent(point - 1, to, end);
    }

    private static void put(long first, long middle, long last, byte[] to, int at) {
        to[at] = (byte) ('0' + first);
        EIGHT_BYTES.set(to, at + 1, middle | ZEROS);
        EIGHT_BYTES.set(to, at + 9, last | ZEROS);
    }

    /** Puts eight decimal digits in eight bytes, the first lowest: fours, then pairs, then ones, side by side. */
    private static long spread(long value) {
        long high = value / 10_000;
        long fours = high | ((value - high * 10_000) << 32);
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000_007f_0000_007fL;
        long pairs = hundreds | ((fours - hundreds * 100) << 16);
        long tens = ((pairs * 103) >>> 10) & 0x000f_000f_000f_000fL;
        return tens | ((pairs - tens * 10) << 8);
    }

    private static int exponent(int exponent, byte[] to, int start) {
        int at = start;
        to[at++] = 'e';
        if (exponent < 0) {
            to[at++] = '-';
        }
        int size = Math.abs(exponent);
        if (size >= 100) {
            to[at++] = (byte) ('0' + size / 100);
        }
        if (size >= 10) {
            to[at++] = (byte) ('0' + size / 10 % 10);
        }
        to[at++] = (byte) ('0' + size % 10);
        return at;
    }

    /** Rounds to six digits, for people to read in remarks and comments. */
    public static String brief(double value) {
        return Double.isFinite(value)
                ? toString(new BigDecimal(value).round(new MathContext(6)).doubleValue())
                : Double.toString(value);
    }
}
