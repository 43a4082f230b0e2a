package dev.kalmia.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Numbers with a decimal point or comma, grouped digits and typographic signs. */
public final class NumberText {
    /** Stands for a decimal mark that is not known yet, so that only whole numbers are read. */
    public static final char NO_MARK = '0';

    private static final int LONGEST = 1100;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private NumberText() {}

    /** Reads a sign, digits, the mark and an exponent, correctly rounded. Anything else gives NaN. */
    public static double parseSimple(byte[] text, int start, int end, char mark) {
        int at = start < end && text[start] == '-' ? start + 1 : start;
        int first = at;
        int point = -1;
        long digits = 0;
        for (; at < end; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (text[at] == mark && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int count = at - first - (point < 0 ? 0 : 1);
        if (count == 0) {
            return Double.NaN;
        }
        if (at == end && count <= EXACT_DIGITS) {
            // Both operands are exact, so the one division rounds correctly.
            double value = point < 0 ? (double) digits : (double) digits / POWERS[end - point - 1];
            return first > start ? -value : value;
        }
        if ((point >= 0 && mark != '.') || end - start > LONGEST || (at < end && !isExponent(text, at, end))) {
            return Double.NaN;
        }
        return JavaDoubleParser.parseDouble(text, start, end - start);
    }

    private static boolean isExponent(byte[] text, int start, int end) {
        int at = start + 1;
        if ((text[start] | 0x20) != 'e' || at == end) {
            return false;
        }
        if ((text[at] == '-' || text[at] == '+') && ++at == end) {
            return false;
        }
        while (at < end && isDigit(text[at])) {
            at++;
        }
        return at == end;
    }

    /** Reads what {@link #plain} returned. */
    public static double parsePlain(String plain) {
        byte[] bytes = plain.getBytes(StandardCharsets.ISO_8859_1);
        return parseSimple(bytes, 0, bytes.length, '.');
    }

    /** Returns the digits of a long whole number such as 19580329.0 or 19,580,329; and any other text as it is. */
    public static String bareDigits(String text) {
        String plain = plain(text, '.');
        plain = plain != null ? plain : plain(text, ',');
        double value = plain == null || text.startsWith("0") ? 0 : parsePlain(plain);
        return value >= 1e5 && value < 1e15 && value == Math.rint(value) ? Long.toString((long) value) : text;
    }

    /** Returns the digits of a label that a spreadsheet has dressed as a number, as 90,000 or 17.0; else the text. */
    public static String wholeDigits(String text) {
        double whole = -1;
        for (char mark : new char[] {'.', ','}) {
            String plain = text.chars().allMatch(NumberText::isDigit) ? null : plain(text, mark);
            double value = plain == null ? -1 : parsePlain(plain);
            whole = value == Math.rint(value) && value < 1e15 ? Math.max(whole, value) : whole;
        }
        return whole < 0 ? text : Long.toString((long) whole);
    }

    /** Tells whether the text is a number under either decimal mark. */
    public static boolean isNumber(String text) {
        return plain(text, '.') != null || plain(text, ',') != null;
    }

    /** Returns the number as a program would write it, or null if it is not one under this decimal mark. */
    public static @Nullable String plain(String text, char mark) {
        int end = text.length();
        if (end == 0 || end > LONGEST) {
            return null;
        }
        StringBuilder plain = new StringBuilder(end);
        int at = wholePart(text, sign(text, 0, plain), mark, plain);
        if (at < 0) {
            return null;
        }
        if (at < end && ascii(text.charAt(at)) == mark) {
            at = digits(text, at + 1, plain.append('.'));
        }
        int last = plain.length() - 1;
        if (last < 0 || !(isDigit(plain.charAt(last)) || (last > 0 && isDigit(plain.charAt(last - 1))))) {
            return null;
        }
        if (at < end && isExponentLetter(text, at)) {
            int first = sign(text, at + 1, plain.append('e'));
            at = digits(text, first, plain);
            if (at == first) {
                return null;
            }
        }
        return at == end ? plain.toString() : null;
    }

    /** Fortran writes D, always with a sign; "3d" and "1d6" are not numbers. */
    private static boolean isExponentLetter(String text, int at) {
        int letter = text.charAt(at) | 0x20;
        return letter == 'e' || (letter == 'd' && (text.startsWith("+", at + 1) || text.startsWith("-", at + 1)));
    }

    /** Copies the digits before the mark; returns where they end, or -1 if they are grouped wrongly. */
    private static int wholePart(String text, int start, char mark, StringBuilder plain) {
        int at = digits(text, start, plain);
        if (at == text.length() || !isGrouping(ascii(text.charAt(at)), mark)) {
            return at;
        }
        if (at == start || at - start > 3 || ascii(text.charAt(start)) == '0') {
            return -1;
        }
        char grouping = ascii(text.charAt(at));
        int size = 0;
        while (at < text.length() && ascii(text.charAt(at)) == grouping) {
            int groupStart = at + 1;
            at = digits(text, groupStart, plain);
            size = at - groupStart;
            // Indian grouping has pairs before its last three: 12,34,567.
            if (size != 3 && !(size == 2 && grouping == ',')) {
                return -1;
            }
        }
        return size == 3 ? at : -1;
    }

    private static boolean isGrouping(char c, char mark) {
        return c == ' ' || c == '\'' || (c != mark && (c == '.' || c == ','));
    }

    private static int sign(String text, int at, StringBuilder plain) {
        char c = at < text.length() ? ascii(text.charAt(at)) : ' ';
        if (c == '-') {
            plain.append(c);
        }
        return c == '-' || c == '+' ? at + 1 : at;
    }

    private static int digits(String text, int start, StringBuilder plain) {
        int at = start;
        while (at < text.length() && isDigit(ascii(text.charAt(at)))) {
            plain.append(ascii(text.charAt(at++)));
        }
        return at;
    }

    private static char ascii(char c) {
        if (c < 0x80) {
            return c;
        }
        return switch (c) {
            case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013' -> '-';
            case '\u00a0', '\u2009', '\u202f' -> ' ';
            case '\u2019' -> '\'';
            default -> c >= '\uff01' && c <= '\uff5e' ? (char) (c - 0xfee0) : c; // full-width forms
        };
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
