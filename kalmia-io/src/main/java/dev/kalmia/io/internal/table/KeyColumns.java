package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.NumberText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Knows the columns that may tell objects apart, from their names and the first rows. */
public final class KeyColumns {
    private static final Set<String> KEY_WORDS =
            Columns.words("id ids uid uuid guid key mmsi imei icao icao24 vin callsign"
                    + " serial sku ticker symbol identifier deviceid stationid sensorid userid nodeid siteid entityid");

    /** Things that are numbered or named: "store" and "station_name", but not "store sales". */
    private static final Set<String> KEY_NOUNS = Columns.words(
            "device sensor station site node vehicle vessel ship truck bus"
                    + " car taxi tag animal individual subject patient participant user customer store shop item product meter"
                    + " machine host series entity object channel country state region city location track trip run trial table name");

    private static final Set<String> KEY_QUALIFIERS = Columns.words("name code no nr num number nbr");

    private KeyColumns() {}

    /** Returns the columns that could tell objects apart: texts, and whole numbers under a name such as "id". */
    public static List<Integer> candidates(Table table) {
        List<Integer> found = new ArrayList<>();
        for (int column = 0; column < table.columns().size(); column++) {
            Kind kind = table.sample().kind(column);
            if (kind == Kind.TEXT || (kind != Kind.MISSING && isNumbered(table, column))) {
                found.add(column);
            }
        }
        return found;
    }

    /** Tells whether a name says that its column names objects. */
    public static boolean isKeyName(String name) {
        List<String> words = Columns.wordsOf(name);
        if (!Collections.disjoint(words, KEY_WORDS)) {
            return true;
        }
        int last = words.size() - (words.size() > 1 && KEY_QUALIFIERS.contains(words.get(words.size() - 1)) ? 2 : 1);
        return last == 0 && KEY_NOUNS.contains(words.get(0));
    }

    /** A bare "sensor", "meter" or "state" may well head readings, so there only a few small numbers are labels. */
    static boolean isNumbered(Table table, int column) {
        String name = table.columns().get(column);
        if (!isKeyName(name)) {
            return false;
        }
        List<String> texts = table.sample().texts(column);
        texts.replaceAll(NumberText::wholeDigits);
        List<String> words = Columns.wordsOf(name);
        boolean bare = words.size() == 1 && KEY_NOUNS.contains(words.get(0));
        boolean mayBeReading =
                bare && List.of("sensor", "meter", "state", "channel").contains(words.get(0));
        return texts.stream().allMatch(text -> text.matches(mayBeReading ? "\\d{1,2}" : "\\d+"))
                && !(bare && 2 * new HashSet<>(texts).size() > texts.size());
    }
}
