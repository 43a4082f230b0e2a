package dev.kalmia.io.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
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
    private static final Set<String> DEGREE_QUALIFIERS =
            words("deg degree degrees dd decimal gps wgs84 position pos" + " location coords n e north east");

    private static final Set<String> KEY_WORDS = words("id ids uid uuid guid key mmsi imei icao icao24 vin callsign"
            + " serial sku ticker symbol identifier deviceid stationid sensorid userid nodeid siteid entityid");

    /** Things that are numbered or named: "store" and "station_name", but not "store sales". */
    private static final Set<String> KEY_NOUNS = words("device sensor station site node vehicle vessel ship truck bus"
            + " car taxi tag animal individual subject patient participant user customer store shop item product meter"
            + " machine host series entity object channel country state region city location track trip run trial name");

    private static final Set<String> KEY_QUALIFIERS = words("name code no nr num number nbr");

    private Columns() {}

    private static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }

    /** Returns the columns of numbers that are not taken, leaving out row numbers if anything else is left. */
    public static List<Integer> valueCandidates(Table table, Collection<Integer> taken) {
        List<Integer> numeric = new ArrayList<>();
        List<Integer> counters = new ArrayList<>();
        List<Integer> blank = new ArrayList<>();
        for (int column = 0; column < table.columns().size(); column++) {
            Kind kind = taken.contains(column) ? Kind.TEXT : table.sample().kind(column);
            if (kind == Kind.NUMBER) {
                (isRowNumber(table, column) || isNumberedKey(table, column) ? counters : numeric).add(column);
            } else if (kind == Kind.MISSING) {
                blank.add(column);
            }
        }
        // A slow sensor may show nothing in the first rows.
        if (!blank.isEmpty() && table.sample().size() > 0) {
            numeric.addAll(laterNumbers(table, blank));
            numeric.sort(null);
        }
        if (!numeric.isEmpty()) {
            return numeric;
        }
        return blank.isEmpty() ? counters : blank;
    }

    /** Returns the columns that could tell objects apart: texts, and whole numbers under a name such as "id". */
    public static List<Integer> keyCandidates(Table table) {
        List<Integer> found = new ArrayList<>();
        for (int column = 0; column < table.columns().size(); column++) {
            Kind kind = table.sample().kind(column);
            if (kind == Kind.TEXT || (kind != Kind.MISSING && isNumberedKey(table, column))) {
                found.add(column);
            }
        }
        return found;
    }

    /** Tells whether a name says that its column names objects. */
    public static boolean isKeyName(String name) {
        List<String> words = wordsOf(name);
        if (!Collections.disjoint(words, KEY_WORDS)) {
            return true;
        }
        int last = words.size() - (words.size() > 1 && KEY_QUALIFIERS.contains(words.get(words.size() - 1)) ? 2 : 1);
        return last == 0 && KEY_NOUNS.contains(words.get(0));
    }

    /** A bare "sensor", "meter" or "state" may well head readings, so there only a few small numbers are labels. */
    private static boolean isNumberedKey(Table table, int column) {
        String name = table.columns().get(column);
        if (!isKeyName(name)) {
            return false;
        }
        List<String> texts = table.sample().texts(column);
        List<String> words = wordsOf(name);
        boolean bare = words.size() == 1 && KEY_NOUNS.contains(words.get(0));
        boolean mayBeReading = bare && List.of("sensor", "meter", "state", "channel").contains(words.get(0));
        return texts.stream().allMatch(text -> text.matches(mayBeReading ? "\\d{1,2}" : "\\d+(\\.0)?"))
                && !(bare && 2 * new HashSet<>(texts).size() > texts.size());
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
        return only(table, words("lat latitude"), DEGREE_QUALIFIERS);
    }

    public static OptionalInt longitude(Table table) {
        return only(table, words("lon lng long longitude"), DEGREE_QUALIFIERS);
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
            List<String> words = wordsOf(table.columns().get(column));
            int count = words.size();
            words.removeAll(qualifiers);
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
