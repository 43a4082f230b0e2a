package dev.kalmia.io.internal.text;

import java.util.List;

/** The English words that dates hold. Every argument is in lower case. */
public final class DateWords {
    static final int NO_ZONE = Integer.MIN_VALUE;

    private static final List<String> MONTHS =
            List.of("january february march april may june july august september october november december".split(" "));
    private static final List<String> WEEKDAYS =
            List.of("monday tuesday wednesday thursday friday saturday sunday".split(" "));

    private DateWords() {}

    /** Returns 1 to 12, or 0 if the word is no month. */
    public static int month(String word) {
        return indexOf(word, MONTHS) + 1;
    }

    static boolean isWeekday(String word) {
        return indexOf(word, WEEKDAYS) >= 0;
    }

    static String monthName(int month) {
        return MONTHS.get(month - 1);
    }

    static String weekdayName(int day) {
        return WEEKDAYS.get(day - 1);
    }

    private static int indexOf(String word, List<String> names) {
        for (int i = 0; word.length() >= 3 && i < names.size(); i++) {
            if (names.get(i).startsWith(word)) {
                return i;
            }
        }
        return -1;
    }

    /** Returns a zone's hours east of UTC. Names with several common meanings, such as IST, are left out. */
    static int zoneHours(String word) {
        return switch (word) {
            case "z", "utc", "gmt", "ut", "wet" -> 0;
            case "cet", "bst", "west" -> 1;
            case "cest", "eet" -> 2;
            case "eest" -> 3;
            case "jst", "kst" -> 9;
            case "aest" -> 10;
            case "aedt" -> 11;
            case "edt" -> -4;
            case "est", "cdt" -> -5;
            case "cst", "mdt" -> -6;
            case "mst", "pdt" -> -7;
            case "pst" -> -8;
            default -> NO_ZONE;
        };
    }
}
