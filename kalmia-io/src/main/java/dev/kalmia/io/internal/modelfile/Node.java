package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.formula.FormulaParser;
import dev.kalmia.internal.formula.Mentions;
import dev.kalmia.internal.formula.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** A YAML value that knows its place, so that a mistake in it can be reported there. Filled only while parsing. */
final class Node {
    enum Kind {
        SCALAR,
        LIST,
        MAP
    }

    /** How to read a text such as {@code $a-b}: it may name one column, or be a formula. */
    enum Dollar {
        UNDECIDED,
        COLUMN,
        FORMULA
    }

    private static final int LONGEST_QUOTED = 60;

    final Kind kind;
    final String text;
    final List<Node> items;
    final Map<String, Node> entries;
    private final String file;

    /** For a map's value, the line of its key. */
    final int line;

    ScalarPlace origin = ScalarPlace.NONE;
    Dollar dollar = Dollar.UNDECIDED;

    Node(Kind kind, String text, String file, int line) {
        this(
                kind,
                text,
                kind == Kind.LIST ? new ArrayList<>() : List.of(),
                kind == Kind.MAP ? new LinkedHashMap<>() : Map.of(),
                file,
                line);
    }

    private Node(Kind kind, String text, List<Node> items, Map<String, Node> entries, String file, int line) {
        this.kind = kind;
        this.text = text;
        this.items = items;
        this.entries = entries;
        this.file = file;
        this.line = line;
    }

    Node at(int otherLine) {
        Node copy = new Node(kind, text, items, entries, file, otherLine);
        copy.origin = origin;
        copy.dollar = dollar;
        return copy;
    }

    /** Returns a map with one more entry, or another value for one. */
    Node with(String key, String value) {
        Node copy = new Node(Kind.MAP, text, file, line);
        copy.entries.putAll(entries);
        copy.entries.put(key, new Node(Kind.SCALAR, value, file, line));
        return copy;
    }

    /** Returns a copy of a map that lacks some keys. */
    Node without(Collection<String> keys) {
        Node copy = new Node(Kind.MAP, text, file, line);
        copy.entries.putAll(entries);
        copy.entries.keySet().removeAll(keys);
        return copy;
    }

    /** Tells whether some text here starts with $, and is more than one word. */
    boolean hasDoubtfulDollar() {
        boolean found = text.startsWith("$") && !FormulaParser.isPlainColumn(text);
        for (Node child : kind == Kind.LIST ? items : entries.values()) {
            found = found || child.hasDoubtfulDollar();
        }
        return found;
    }

    /** Returns a copy in which a table's columns have settled each such text. */
    Node withColumns(Predicate<String> isColumn) {
        Node copy = new Node(kind, text, file, line);
        copy.origin = origin;
        items.forEach(item -> copy.items.add(item.withColumns(isColumn)));
        entries.forEach((key, value) -> copy.entries.put(key, value.withColumns(isColumn)));
        if (kind == Kind.SCALAR && hasDoubtfulDollar()) {
            Mentions mentions = new Mentions(text);
            boolean fits = mentions.isWellFormed && mentions.columns.stream().allMatch(isColumn);
            copy.dollar = isColumn.test(text.substring(1)) ? Dollar.COLUMN : fits ? Dollar.FORMULA : Dollar.UNDECIDED;
        }
        return copy;
    }

    /** Returns a mistake at a character of the text, counted from 0. */
    KalmiaException mistakeAt(int index, String problem) {
        return new KalmiaException(file + ", " + origin.locate(text, index) + ": " + problem);
    }

    /** Refuses a formula that YAML has cut at the comma between two arguments. */
    void refuseCut() {
        if (origin.isCutAtComma(text)) {
            throw mistakeAt(
                    text.length(),
                    "inside { } or [ ] a comma ends the value, so this formula stops at " + describe()
                            + "; put the whole formula in quotes, or on a line of its own");
        }
    }

    /** Returns the value under a key, or this node where there is none, as the best place for a message. */
    Node placeOf(String key) {
        return entries.getOrDefault(key, this);
    }

    KalmiaException mistake(String problem) {
        return new KalmiaException(file + ", line " + line + ": " + problem);
    }

    String describe() {
        return switch (kind) {
            case LIST -> "a list";
            case MAP -> "a set of keys";
            case SCALAR -> text.isEmpty() ? "nothing" : quote(text);
        };
    }

    private static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }

    String word(String what) {
        if (kind != Kind.SCALAR || text.isBlank()) {
            throw mistake(what + " needs one name or value, but has " + describe());
        }
        return text;
    }

    String choice(String what, String... choices) {
        if (kind != Kind.SCALAR || !List.of(choices).contains(text)) {
            throw mistake(what + " must be " + String.join(" or ", choices) + ", but is " + describe());
        }
        return text;
    }

    /** Returns a list's items; anything else stands for a list of one. */
    List<Node> oneOrMany() {
        return kind == Kind.LIST ? items : List.of(this);
    }

    List<String> words(String what) {
        List<String> words = new ArrayList<>();
        for (Node item : oneOrMany()) {
            words.add(item.word(what));
        }
        return words;
    }

    OptionalDouble asNumber() {
        return switch (text) {
            case ".inf", ".Inf", ".INF", "+.inf" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-.inf", "-.Inf", "-.INF" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            case ".nan", ".NaN", ".NAN" -> OptionalDouble.of(Double.NaN);
            default -> decimal(text.replace('\u2212', '-'));
        };
    }

    private static OptionalDouble decimal(String text) {
        // Java would also take 1d, 0x1p3 and Infinity.
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789.eE+-".indexOf(text.charAt(i)) < 0) {
                return OptionalDouble.empty();
            }
        }
        try {
            return OptionalDouble.of(Double.parseDouble(text));
        } catch (NumberFormatException notANumber) {
            return OptionalDouble.empty();
        }
    }

    double number(String what) {
        double number = asNumber().orElse(Double.NaN);
        if (Double.isNaN(number)) {
            throw mistake(what + " needs a number, but has " + describe());
        }
        return number;
    }

    double finiteNumber(String what) {
        double number = number(what);
        if (Double.isInfinite(number)) {
            throw mistake(what + " needs a finite number, but has " + describe());
        }
        return number;
    }

    Map<String, Node> map(String what) {
        if (kind != Kind.MAP) {
            throw mistake(what + " needs lines of the form 'key: value', but has " + describe());
        }
        return entries;
    }

    /** Returns the entries, after refusing any key but these. */
    Map<String, Node> map(String what, Collection<String> keys) {
        for (Map.Entry<String, Node> entry : map(what).entrySet()) {
            if (!keys.contains(entry.getKey())) {
                throw entry.getValue()
                        .mistake(what + " has no key " + quote(entry.getKey()) + "; the nearest is "
                                + Spelling.nearest(entry.getKey(), keys));
            }
        }
        return entries;
    }
}
