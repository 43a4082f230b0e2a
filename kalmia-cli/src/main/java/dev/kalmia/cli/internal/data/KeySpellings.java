package dev.kalmia.cli.internal.data;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.table.Names;
import java.util.HashMap;
import java.util.Map;

/** Remarks on a blank key, and on two that look like one. Van and van stay apart, since ids may differ in case alone. */
public final class KeySpellings {
    /** Bounds the memory. So many keys are a machine's, which spells them alike. */
    private static final int MOST_COMPARED = 10_000;

    private final Input input;
    private final Map<String, String> firstSpellings = new HashMap<>();

    public KeySpellings(Input input) {
        this.input = input;
    }

    /** Takes note of a key, and returns the first one that looked like it. */
    public String remember(String key) {
        if (firstSpellings.size() >= MOST_COMPARED) {
            return key;
        }
        String loose = Names.loosely(key);
        return firstSpellings.computeIfAbsent(
                loose.endsWith(".") ? loose.substring(0, loose.length() - 1) : loose, unused -> key);
    }

    /** Checks a key at the line where it first comes. */
    public void check(String key, long line) {
        String first = remember(key);
        if (key.isEmpty()) {
            // Merged cells name an object on its first row alone.
            remark(
                    "blank keys",
                    line,
                    "the key is blank, and all such rows are taken as one object; if they belong to the key above"
                            + " them, fill it in");
        } else if (!first.equals(key)) {
            remark(
                    "spellings of keys",
                    line,
                    "the key " + Failures.quote(key) + " is kept apart from " + Failures.quote(first) + ", as are any"
                            + " others that differ so little; if they are one object, spell them alike");
        }
    }

    private void remark(String subject, long line, String text) {
        input.console().remarkOnce(subject, () -> input.table().name() + ", line " + line + ": " + text);
    }
}
