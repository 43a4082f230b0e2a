package dev.kalmia.io.internal.track;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one sentence of NMEA 0183 says of a fix. A text is empty where it says nothing.
 *
 * @param nanoOfDay the time of day in UTC
 * @param isFix false if the receiver marks the position as void
 * @param cells by the names in {@link NmeaPoints#COLUMNS}
 */
record Sentence(String type, long nanoOfDay, @Nullable LocalDate date, boolean isFix, Map<String, String> cells) {
    private static final Pattern CLOCK = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d(\\.\\d{0,9})?)");
    private static final Pattern ANGLE = Pattern.compile("(\\d{0,3})([0-5]\\d(\\.\\d{0,20})?)");
    private static final BigDecimal SIXTY = BigDecimal.valueOf(60);

    /** GPS time began in 1980, so no two-digit year is earlier. */
    private static final int FIRST_YEAR = 1980;

    /**
     * Takes the fields between the dollar and the star. Returns null for a sentence that has no time.
     *
     * @throws IllegalArgumentException if a field is absent or malformed
     */
    static @Nullable Sentence parse(String[] fields) {
        String type = fields[0].substring(2);
        int least = type.equals("GLL") || type.equals("ZDA") ? 6 : 10;
        if (fields.length < least) {
            throw new IllegalArgumentException("too few fields");
        }
        String clock = fields[type.equals("GLL") ? 5 : 1];
        if (clock.isEmpty()) {
            return null;
        }
        try {
            return parse(type, nanoOfDay(clock), fields);
        } catch (DateTimeException problem) {
            throw new IllegalArgumentException(problem);
        }
    }

    private static Sentence parse(String type, long time, String[] fields) {
        Map<String, String> cells = new HashMap<>();
        LocalDate date = null;
        boolean isFix = false;
        switch (type) {
            case "GGA", "GNS" -> {
                isFix = !fields[6].matches("0|N+") && position(fields, 2, cells);
                cells.putAll(Map.of("satellites", fields[7], "hdop", fields[8], "ele", fields[9]));
            }
            case "RMC" -> {
                isFix = !fields[2].equals("V") && position(fields, 3, cells);
                cells.putAll(Map.of("speed_knots", fields[7], "course", fields[8]));
                // Until its first fix, a receiver's calendar may be decades off.
                date = isFix && !fields[9].isEmpty() ? date(fields[9]) : null;
            }
            case "GLL" -> isFix = !(fields.length > 6 && fields[6].equals("V")) && position(fields, 1, cells);
            default ->
                date = fields[4].length() != 4
                        ? null
                        : LocalDate.of(
                                Integer.parseInt(fields[4]), Integer.parseInt(fields[3]), Integer.parseInt(fields[2]));
        }
        return new Sentence(type, time, date, isFix, cells);
    }

    private static long nanoOfDay(String text) {
        Matcher clock = matched(CLOCK, text);
        BigDecimal seconds = new BigDecimal(clock.group(3));
        if (seconds.intValue() > 60) {
            throw new IllegalArgumentException(text);
        }
        return LocalTime.of(Integer.parseInt(clock.group(1)), Integer.parseInt(clock.group(2)))
                        .toNanoOfDay()
                + seconds.movePointRight(9).longValue();
    }

    private static LocalDate date(String text) {
        if (!text.matches("\\d{6}")) {
            throw new IllegalArgumentException(text);
        }
        int digits = Integer.parseInt(text);
        return LocalDate.of(
                FIRST_YEAR + Math.floorMod(digits % 100 - FIRST_YEAR, 100), digits / 100 % 100, digits / 10_000);
    }

    private static boolean position(String[] fields, int at, Map<String, String> cells) {
        if (fields[at].isEmpty() || fields[at + 2].isEmpty()) {
            return false;
        }
        cells.put("lat", degrees(fields[at], fields[at + 1], "N", "S"));
        cells.put("lon", degrees(fields[at + 2], fields[at + 3], "E", "W"));
        return true;
    }

    /** Reads ddmm.mmmm, to a hundredth of a millimetre. */
    private static String degrees(String text, String side, String positive, String negative) {
        Matcher angle = matched(ANGLE, text);
        if (!side.equals(positive) && !side.equals(negative)) {
            throw new IllegalArgumentException(side);
        }
        BigDecimal degrees = new BigDecimal(angle.group(2))
                .divide(SIXTY, 10, RoundingMode.HALF_EVEN)
                .add(new BigDecimal("0" + angle.group(1)));
        return (side.equals(negative) ? degrees.negate() : degrees)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static Matcher matched(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.matches()) {
            throw new IllegalArgumentException(text);
        }
        return matcher;
    }
}
