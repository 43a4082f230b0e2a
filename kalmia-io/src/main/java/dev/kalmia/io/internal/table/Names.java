package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** Matches the name that a user typed with a column's. */
public final class Names {

    private Names() {}

    static OptionalInt find(String name, Table table) {
        List<String> columns = table.columns();
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).equals(name)) {
                found.add(i);
            }
        }
        if (found.isEmpty()) {
            String wanted = loosely(name);
            for (int i = 0; i < columns.size(); i++) {
                if (loosely(columns.get(i)).equals(wanted)) {
                    found.add(i);
                }
            }
        }
        if (found.size() > 1) {
            String first = columns.get(found.get(0));
            String second = columns.get(found.get(1));
            throw new KalmiaException(table.name() + ": " + Failures.quote(name) + " fits two columns, "
                    + Failures.quote(first) + " (column " + (found.get(0) + 1) + ") and " + Failures.quote(second)
                    + " (column " + (found.get(1) + 1) + "); "
                    + (first.equals(second) ? "rename one of them" : "type the name exactly"));
        }
        return found.isEmpty() ? OptionalInt.empty() : OptionalInt.of(found.get(0));
    }

    /** Forgets case, outer spaces, a comment mark, kinds of space, and how accents are stored. */
    public static String loosely(String name) {
        String text = name;
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > '~') {
                text = Normalizer.normalize(name, Normalizer.Form.NFKC);
                break;
            }
        }
        text = text.replace('\n', ' ').strip().toLowerCase(Locale.ROOT);
        return text.startsWith("#") && text.length() > 1 ? text.substring(1) : text;
    }

    static KalmiaException absent(String name, Table table, long headerLine) {
        List<String> columns = table.columns();
        String list = Failures.list(columns.stream().map(Failures::shorten).toList());
        String start = table.name() + " has no column " + Failures.quote(name) + "; ";
        if (!table.hasHeader()) {
            return table.refusal(
                    start + "no header was found (--header LINE names one), so its columns are called " + list);
        }
        return table.refusal(start + "its columns are " + list
                + (headerLine > 1 ? " (from line " + headerLine + "; --header LINE names another)" : ""));
    }
}
