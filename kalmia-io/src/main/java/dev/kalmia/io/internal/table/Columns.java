package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.DegreeText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;

/** Guesses what columns are for, from their names and the first rows. */
public final class Columns {
    private static final Set<String> TIME_WORDS = words("time timestamp datetime date year month day week quarter epoch"
            + " zeit datum jahr fecha tiempo temps heure");
    private static final Set<String> TIME_NAMES = words("t ts ds yr sec secs seconds millis minute minutes hour hours"
            + " days years period step elapsed unixtime epochtime utc");
    private static final Set<String> TIME_QUALIFIERS =
            words("s sec secs seconds ms millis milliseconds us micros ns nanos"
                    + " min minutes h hours d days utc gmt local unix epoch iso stamp decimal elapsed event gps sample start in of"
                    + " t ts");
    private static final Set<String> ROW_NUMBER_NAMES =
            words("row rows rowname rownames rownum rowid index idx obs id no nr n i k num number unnamed column1");
    private static final Set<String> DEGREE_QUALIFIERS = words(
            "deg degree degrees dd decimal gps wgs84 position pos" + " location coords n s e w ns ew north east e7");

    private static final Set<String> RECORD_WORDS = words("record rec recno recnum recnbr seq seqno sequence counter"
            + " index idx row line sample scan packet frame entry no nr number");
    private static final Set<String> LATITUDE = words("lat latitude");
    private static final Set<String> LONGITUDE = words("lon lng long longitude");

    private Columns() {}

    static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }

    /** Returns the columns of numbers that are not taken, leaving out row numbers if anything else is left. */
    public static List<Integer> valueCandidates(Table table, Collection<Integer> taken) {
        List<Integer> numeric = new ArrayList<>();
        List<Integer> counters = new ArrayList<>();
        List<Integer> blank = new ArrayList<>();
        List<Integer> shares = new ArrayList<>();
        for (int column = 0; column < table.columns().size(); column++) {
            Kind kind = taken.contains(column) ? Kind.TEXT : table.sample().kind(column);
            if (kind == Kind.NUMBER && isSecondary(table.sample().texts(column))) {
                shares.add(column);
            } else if (kind == Kind.NUMBER) {
                boolean counts = isRowNumber(table, column) || isRecordNumber(table, column);
                (counts || KeyColumns.isNumbered(table, column) ? counters : numeric).add(column);
            } else if (kind == Kind.MISSING) {
                blank.add(column);
            }
        }
        // A slow sensor may show nothing in the first rows.
        if (!blank.isEmpty() && table.sample().size() > 0) {
            numeric.addAll(laterNumbers(table, blank));
            numeric.sort(null);
        }
        if (!numeric.isEmpty() || !shares.isEmpty()) {
            return numeric.isEmpty() ? shares : numeric;
        }
        return blank.isEmpty() ? counters : blank;
    }

    /** Percentages are mostly worked out from a plain column beside them, and 34.6S is a place. */
    private static boolean isSecondary(List<String> texts) {
        return 2
                        * texts.stream()
                                .filter(text -> text.endsWith("%") || DegreeText.isPlainly(text))
                                .count()
                > texts.size();
    }

    /** A logger's count of its records starts anywhere, and may repeat, skip or start again. */
    private static boolean isRecordNumber(Table table, int column) {
        List<String> name = wordsOf(table.columns().get(column));
        if (Collections.disjoint(name, RECORD_WORDS) && !(name.size() == 1 && ROW_NUMBER_NAMES.containsAll(name))) {
            return false;
        }
        double[] numbers = table.sample().numbers(column);
        int ups = 0;
        int downs = 0;
        for (int i = 1; i < numbers.length; i++) {
            if (numbers[i] != Math.rint(numbers[i])) {
                return false;
            }
            ups += numbers[i] == numbers[i - 1] + 1 ? 1 : 0;
            downs += numbers[i] == numbers[i - 1] - 1 ? 1 : 0;
        }
        return 3 * Math.max(ups, downs) >= 2 * (numbers.length - 1) && ups + downs > 0;
    }

    private static List<Integer> laterNumbers(Table table, List<Integer> blank) {
        List<Integer> found = new ArrayList<>();
        List<Integer> open = new ArrayList<>(blank);
        Missing missing = new Missing(table.options().missing);
        try (Table ahead = table.lookAhead()) {
            while (!open.isEmpty() && ahead.nextIfSound()) {
                for (int i = open.size() - 1; i >= 0; i--) {
                    Kind kind = ahead.cells().isEmpty(open.get(i))
                            ? Kind.MISSING
                            : Kind.of(ahead.text(open.get(i)), missing);
                    if (kind == Kind.NUMBER) {
                        found.add(open.get(i));
                    }
                    if (kind != Kind.MISSING) {
                        open.remove(i);
                    }
                }
            }
        }
        return found;
    }

    /** Tells whether a column counts 0, 1, 2 or 1, 2, 3, and stands first or has a name that says so. */
    public static boolean isRowNumber(Table table, int column) {
        List<String> name = wordsOf(table.columns().get(column));
        boolean named = name.isEmpty() || ROW_NUMBER_NAMES.contains(name.get(0));
        double[] numbers = table.sample().numbers(column);
        boolean unnamed =
                column == 0 && table.hasHeader() && table.columns().get(0).equals("column1");
        for (int i = 0; i < numbers.length; i++) {
            // An index with no name keeps its old numbers when rows are filtered out.
            boolean rises = numbers[i] == Math.rint(numbers[i]) && (i == 0 || numbers[i] > numbers[i - 1]);
            if (numbers[i] != numbers[0] + i && !(unnamed && rises)) {
                return false;
            }
        }
        boolean counts = numbers.length > 0 && (numbers[0] == 0 || numbers[0] == 1);
        return unnamed || (counts && (named || (column == 0 && numbers.length > 2)));
    }

    /** Tells whether a name says that its column is the time: "t", "Date" or "time_ms", but not "response time". */
    public static boolean isTimeName(String name) {
        List<String> words = wordsOf(name);
        boolean says = !words.isEmpty() && TIME_NAMES.contains(words.get(0));
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            says |= TIME_WORDS.contains(word);
            if (!TIME_WORDS.contains(word) && !TIME_QUALIFIERS.contains(word) && !(i == 0 && says)) {
                return false;
            }
        }
        return says;
    }

    static boolean mayHaveTime(Table table) {
        int width = table.columns().size();
        for (int column = 0; column < width && width > 1; column++) {
            if (isTimeName(table.columns().get(column)) || table.sample().kind(column) == Kind.DATE) {
                return true;
            }
        }
        return width > 1
                && (table.sample().kind(0) == Kind.TEXT
                        || isOrdered(table.sample().numbers(0)));
    }

    /** Tells whether numbers only rise, or only fall. */
    public static boolean isOrdered(double[] numbers) {
        boolean rises = true;
        boolean falls = true;
        for (int i = 1; i < numbers.length; i++) {
            rises &= numbers[i] > numbers[i - 1];
            falls &= numbers[i] < numbers[i - 1];
        }
        return rises || falls;
    }

    public static OptionalInt latitude(Table table) {
        return only(table, LATITUDE, DEGREE_QUALIFIERS);
    }

    public static OptionalInt longitude(Table table) {
        return only(table, LONGITUDE, DEGREE_QUALIFIERS);
    }

    static boolean isCoordinateName(String name) {
        return !Collections.disjoint(wordsOf(name), LATITUDE) || !Collections.disjoint(wordsOf(name), LONGITUDE);
    }

    /** Finds a fix's horizontal error in metres. A dilution of precision is not that. */
    public static OptionalInt accuracy(Table table) {
        return only(
                table,
                words("accuracy hacc eph"),
                words("m meters metres horizontal horiz h gps position pos location coords"));
    }

    /** Finds the one column whose name is a main word with nothing but qualifiers; the barest wins. */
    private static OptionalInt only(Table table, Set<String> main, Set<String> qualifiers) {
        OptionalInt found = OptionalInt.empty();
        int fewest = Integer.MAX_VALUE;
        for (int column = 0; column < table.columns().size(); column++) {
            String name = table.columns().get(column);
            List<String> words = wordsOf(name);
            int count = words.size();
            words.removeAll(qualifiers);
            if (words.size() > 1 && name.indexOf('.') > 0 && qualifiers.equals(DEGREE_QUALIFIERS)) {
                // A nested field, as in osd.latitude, yields to any plain one.
                words = wordsOf(name.substring(name.lastIndexOf('.') + 1));
                words.removeAll(qualifiers);
                count += Short.MAX_VALUE;
            }
            boolean fits = words.size() == 1 && main.contains(words.get(0));
            if (fits && count <= fewest) {
                found = count < fewest ? OptionalInt.of(column) : OptionalInt.empty();
                fewest = count;
            }
        }
        return found;
    }

    /** Cuts "gpsTime (UTC)" into gps, time and utc. */
    public static List<String> wordsOf(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            boolean apart = i == name.length() || !Character.isLetterOrDigit(name.charAt(i));
            boolean hump = !apart
                    && i > start + 1
                    && Character.isUpperCase(name.charAt(i))
                    && Character.isLowerCase(name.charAt(i - 1));
            if (apart || hump) {
                if (i > start) {
                    words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = apart ? i + 1 : i;
            }
        }
        return words;
    }
}
