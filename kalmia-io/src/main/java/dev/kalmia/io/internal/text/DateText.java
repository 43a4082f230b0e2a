package dev.kalmia.io.internal.text;

import static dev.kalmia.io.internal.text.NumberText.isDigit;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;

/**
 * Cuts the text of a date or a time of day into its pieces. Which number is the day is left to {@link DateFields},
 * since only the whole column can tell. One instance serves row after row.
 */
@SuppressWarnings("EnumOrdinal") // arrays indexed by piece keep a row free of allocation
public final class DateText {
    /** What a stretch of the text is. A date's numbers are FIRST, SECOND and THIRD, in the order typed. */
    enum Piece {
        FIRST,
        SECOND,
        THIRD,
        MONTH_NAME,
        WEEKDAY,
        ORDINAL,
        QUARTER,
        WEEK,
        HOUR,
        MINUTE,
        SECONDS,
        FRACTION,
        HALF_DAY
    }

    private static final Piece[] NUMBERS = {Piece.FIRST, Piece.SECOND, Piece.THIRD};
    private static final int PIECES = Piece.values().length;
    private static final int LONGEST = 80;

    private final int[] starts = new int[PIECES];
    private final int[] lengths = new int[PIECES];
    private final int[] values = new int[PIECES];
    private byte[] text = new byte[0];
    private int origin;
    private int at;
    private int end;
    private int numbers;
    private int offset;
    private boolean signedOffset;
    private boolean clockIsNext;

    /** Tells whether the text is a date or a time of day, in some order. */
    public static boolean isDate(String text) {
        DateText date = new DateText();
        return date.parse(text) && new DateFields(date).fitsSomeOrder();
    }

    public boolean parse(String date) {
        byte[] bytes = date.getBytes(StandardCharsets.UTF_8);
        return parse(bytes, 0, bytes.length);
    }

    /** Returns false if the text holds anything that no date does. */
    public boolean parse(byte[] bytes, int start, int stop) {
        text = bytes;
        origin = start;
        at = start;
        end = stop;
        numbers = 0;
        offset = DateWords.NO_ZONE;
        signedOffset = false;
        clockIsNext = false;
        Arrays.fill(lengths, 0);
        if (stop == start || stop - start > LONGEST || !(isDigit(peek(0)) || isLetter(peek(0)))) {
            return false;
        }
        while (at < end) {
            int c = text[at];
            if (!(isDigit(c) ? number() : isLetter(c) ? word() : punctuation(c))) {
                return false;
            }
        }
        return numbers < 2 || has(Piece.MONTH_NAME) || has(Piece.WEEK) || isSeparatedAsDate();
    }

    /** Keeps a row of numbers, such as "2,-3.25" or "1871 5", from passing for a date. */
    private boolean isSeparatedAsDate() {
        int first = separator(Piece.FIRST, Piece.SECOND);
        return first >= 0 && (numbers == 2 || first == separator(Piece.SECOND, Piece.THIRD));
    }

    /** Returns 0 for none, and -1 for one that no date has. */
    private int separator(Piece before, Piece after) {
        int from = origin + start(before) + length(before);
        int length = origin + start(after) - from;
        if (length == 0) {
            return 0;
        }
        boolean fits = length == 1 || (length == 2 && text[from] == '.' && text[from + 1] == ' ');
        return fits && "-/._:Mm".indexOf(text[from]) >= 0 ? text[from] : -1;
    }

    private boolean number() {
        int length = digitsAhead(0);
        boolean dateIsWhole = numbers + (has(Piece.MONTH_NAME) ? 1 : 0) == 3;
        boolean colonsInDate = numbers == 1 && length(Piece.FIRST) == 4 && text[at - 1] == ':';
        if (dateIsWhole || clockIsNext || (length <= 3 && peek(length) == ':' && !colonsInDate)) {
            return clock(length, dateIsWhole || clockIsNext);
        }
        if (numbers == 0 && length >= 8 && length <= 14 && length % 2 == 0) {
            numbers = 3;
            take(Piece.FIRST, 4);
            take(Piece.SECOND, 2);
            take(Piece.THIRD, 2);
            return length == 8 || clock(length - 8, true);
        }
        if (numbers == 0 && length == 6 && length == end - origin) {
            numbers = 2;
            return take(Piece.FIRST, 4) && take(Piece.SECOND, 2);
        }
        return length <= 4 && numbers < 3 && take(NUMBERS[numbers++], length);
    }

    private boolean clock(int length, boolean afterDate) {
        clockIsNext = false;
        if (has(Piece.HOUR)) {
            return false;
        }
        if (afterDate && (length == 4 || length == 6)) {
            take(Piece.HOUR, 2);
            take(Piece.MINUTE, 2);
            return length == 4 || (take(Piece.SECONDS, 2) && fraction());
        }
        if (length > 3 || !take(Piece.HOUR, length)) {
            return false;
        }
        int separator = peek(0);
        boolean separates = separator == ':' || (afterDate && separator == '.');
        if (!separates || !takeAfterSeparator(Piece.MINUTE)) {
            return !separates;
        }
        return peek(0) != separator || (takeAfterSeparator(Piece.SECONDS) && fraction());
    }

    private boolean takeAfterSeparator(Piece piece) {
        int length = digitsAhead(1);
        at++;
        return length >= 1 && length <= 2 && take(piece, length);
    }

    private boolean fraction() {
        int length = digitsAhead(1);
        if ((peek(0) == '.' || peek(0) == ',') && length > 0) {
            at++;
            take(Piece.FRACTION, Math.min(length, 9));
            at += Math.max(length - 9, 0);
        }
        return true;
    }

    private boolean word() {
        int length = 1;
        while (isLetter(peek(length))) {
            length++;
        }
        int letter = text[at] | 0x20;
        if (length == 1 && (letter == 't' || letter == 'z')) {
            at++;
            clockIsNext = letter == 't';
            return letter == 't' ? numbers > 0 : zone(0);
        }
        if ((letter == 'a' || letter == 'p') && has(Piece.HOUR)) {
            boolean dotted = length == 1 && peek(1) == '.' && (peek(2) | 0x20) == 'm';
            if (dotted || (length == 2 && (peek(1) | 0x20) == 'm')) {
                return mark(Piece.HALF_DAY, dotted ? 3 : 2, letter == 'p' ? 12 : 0);
            }
        }
        return longWord(new String(text, at, length, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT));
    }

    private boolean longWord(String word) {
        int length = word.length();
        if (DateWords.month(word) > 0) {
            return mark(Piece.MONTH_NAME, length, DateWords.month(word));
        }
        if (DateWords.isWeekday(word)) {
            return mark(Piece.WEEKDAY, length, 0);
        }
        return switch (word) {
            case "st", "nd", "rd", "th" -> numbers > 0 && mark(Piece.ORDINAL, length, 0);
            case "q" -> ++at < end && digitsAhead(0) == 1 && take(Piece.QUARTER, 1);
            case "w" -> ++at < end && digitsAhead(0) == 2 && take(Piece.WEEK, 2);
            case "m", "at", "of" -> {
                at += length;
                yield numbers > 0;
            }
            default -> {
                at += length;
                int hours = DateWords.zoneHours(word);
                yield hours != DateWords.NO_ZONE && zone(3600 * hours);
            }
        };
    }

    private boolean zone(int seconds) {
        if (!signedOffset) {
            offset = seconds;
        }
        return has(Piece.HOUR) || numbers == 3;
    }

    private boolean punctuation(int c) {
        if ((c == '+' || c == '-') && has(Piece.HOUR)) {
            return signedOffset(c == '+' ? 1 : -1);
        }
        if ((c == '[' || c == '(') && hasZone()) {
            at = end; // the name of the zone whose offset was just given
            return text[end - 1] == ']' || text[end - 1] == ')';
        }
        if (c == (byte) 0xc2 && peek(1) == (byte) 0xa0) {
            at += 2; // a no-break space
            return true;
        }
        if (c == (byte) 0xe2 && peek(1) == (byte) 0x80 && peek(2) == (byte) 0xaf) {
            at += 3; // a narrow one, as before PM
            return true;
        }
        at++;
        return c == '-' || c == ' ' || c == '/' || c == '.' || c == ',' || c == ':' || c == '_';
    }

    private boolean signedOffset(int sign) {
        at++;
        int length = digitsAhead(0);
        if (signedOffset || length == 0 || length == 3 || length > 4) {
            return false;
        }
        int hours = digits(Math.min(length, 2));
        if (peek(0) == ':' && digitsAhead(1) == 2) {
            at++;
        }
        int minutes = digitsAhead(0) == 2 ? digits(2) : 0;
        offset = sign * (3600 * hours + 60 * minutes);
        signedOffset = true;
        return minutes < 60 && Math.abs(offset) <= 18 * 3600;
    }

    private boolean take(Piece piece, int length) {
        int value = digits(length);
        at -= length;
        return mark(piece, length, value);
    }

    private boolean mark(Piece piece, int length, int value) {
        boolean first = !has(piece);
        starts[piece.ordinal()] = at - origin;
        lengths[piece.ordinal()] = length;
        values[piece.ordinal()] = value;
        at += length;
        return first;
    }

    private int digits(int length) {
        int value = 0;
        for (int i = 0; i < length; i++) {
            value = 10 * value + text[at++] - '0';
        }
        return value;
    }

    private int digitsAhead(int skipped) {
        int length = 0;
        while (isDigit(peek(skipped + length))) {
            length++;
        }
        return length;
    }

    private int peek(int ahead) {
        return at + ahead < end ? text[at + ahead] : 0;
    }

    private static boolean isLetter(int c) {
        return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    }

    boolean has(Piece piece) {
        return length(piece) > 0;
    }

    int start(Piece piece) {
        return starts[piece.ordinal()];
    }

    int length(Piece piece) {
        return lengths[piece.ordinal()];
    }

    int value(Piece piece) {
        return has(piece) ? values[piece.ordinal()] : 0;
    }

    int numbers() {
        return numbers;
    }

    public boolean hasZone() {
        return offset != DateWords.NO_ZONE;
    }

    /** Returns the seconds east of UTC, which are 0 where no zone is given. */
    public int offset() {
        return hasZone() ? offset : 0;
    }
}
