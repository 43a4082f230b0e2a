package dev.kalmia.io.internal.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.text.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The arrays of a JSON document, and which of them hold its rows. */
final class JsonOutline {
    private static final int MOST_ARRAYS = 1000;
    private static final int MOST_SIDE_BY_SIDE = 100;

    /** On a live stream, an object with a longer array than this is a document, and not the first of many rows. */
    private static final int LONGEST_IN_A_ROW = 20;

    private static final Set<String> LISTS_OF_NAMES =
            Set.of("columns", "column_names", "columnNames", "fields", "header", "headers", "names", "labels");

    /** An array, by its JSON pointer and by the dotted name that a user types. */
    static final class Array {
        final String pointer;
        final String path;
        final String field;

        /** The texts that it starts with: its own items, or else those of its first item. */
        final List<String> texts = new ArrayList<>();

        @Nullable
        JsonToken first;

        /** Whether it holds a page's details, and then an array of its rows. */
        boolean isPage;

        boolean hasNumbers;
        long size;

        Array(String pointer, String path) {
            this.pointer = pointer;
            this.path = path;
            field = path.substring(path.lastIndexOf('.') + 1);
        }

        boolean holdsRows() {
            return first != null && first.isStructStart() && !isPage;
        }
    }

    private final List<Array> arrays = new ArrayList<>();
    private String type = "";
    private int arraysOpen;

    /** Whether anything stands outside the arrays, so that the whole may be one row. */
    private boolean hasOwnValues;

    private boolean isManyValues;
    private boolean isWhole;

    /** Reads as far as is needed, or as the text is sound: the true reading reports any fault. */
    JsonOutline(JsonParser parser) throws IOException {
        try {
            if (parser.nextToken() != null) {
                walk(parser, "");
            }
            isWhole = true;
            isManyValues = isManyValues || parser.nextToken() != null;
        } catch (JsonProcessingException unfinished) {
            Array top = arrays.isEmpty() ? null : arrays.get(0);
            isManyValues = isWhole
                    || (top != null && top.pointer.isEmpty() && top.first == JsonToken.START_OBJECT && !top.isPage);
        }
    }

    private void walk(JsonParser parser, String path) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = parser.currentName();
                JsonToken token = parser.nextToken();
                type = path.isEmpty() && field.equals("type") ? parser.getText() : type;
                hasOwnValues |= token.isScalarValue() && arraysOpen == 0;
                walk(parser, path.isEmpty() ? field : path + "." + field);
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY && arrays.size() < MOST_ARRAYS) {
            arraysOpen++;
            walkArray(parser, path);
            arraysOpen--;
        } else {
            parser.skipChildren();
        }
    }

    /** Looks into an array that only wraps something: one item, or a page's details and then its rows. */
    private void walkArray(JsonParser parser, String path) throws IOException {
        Array array = new Array(parser.getParsingContext().pathAsPointer().toString(), path);
        arrays.add(array);
        int inner = arrays.size();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            array.isPage = array.size == 1 && array.first == JsonToken.START_OBJECT && token == JsonToken.START_ARRAY;
            boolean wraps = array.size == 0 || array.isPage;
            array.first = array.size++ == 0 ? token : array.first;
            array.hasNumbers |= token.isNumeric();
            if (token == JsonToken.VALUE_STRING && array.size <= MOST_SIDE_BY_SIDE * 10) {
                array.texts.add(Failures.shorten(parser.getText()));
            }
            if (wraps) {
                walk(parser, path);
                if (array.size == 1 && token == JsonToken.START_ARRAY && arrays.size() > inner) {
                    Array row = arrays.get(inner);
                    array.texts.addAll(row.texts.size() == row.size ? row.texts : List.of());
                }
                continue;
            }
            arrays.subList(inner, arrays.size()).clear();
            if (array.pointer.isEmpty() && array.first == JsonToken.START_OBJECT) {
                isManyValues = true;
                return;
            }
            parser.skipChildren();
        }
    }

    /** Tells whether more text could change the outline. */
    boolean isUnfinished() {
        return !isWhole && !isManyValues;
    }

    boolean isGeoJson() {
        return type.equals("Feature") || type.equals("FeatureCollection");
    }

    /** Returns the features of GeoJSON, or null if each value of the text is one. */
    @Nullable
    Array features() {
        return arrays.stream()
                .filter(array -> array.pointer.equals("/features"))
                .findFirst()
                .orElse(null);
    }

    /** Returns the arrays whose items, side by side, are the rows; none if each value of the text is a row. */
    List<Array> table(Head head, ReadOptions options) {
        List<List<Array>> tables = isManyValues ? List.of() : tables();
        if (tables.isEmpty()) {
            return List.of();
        }
        String name = head.source.name();
        List<String> paths = tables.stream().map(table -> table.get(0).path).toList();
        if (options.sheet != null) {
            if (!paths.contains(options.sheet)) {
                throw new KalmiaException(name + " has no array " + Failures.quote(options.sheet)
                        + "; give --sheet one of " + Failures.list(paths));
            }
            return tables.get(paths.indexOf(options.sheet));
        }
        long rows = tables.get(0).get(0).size;
        boolean mayBeRow = head.canRepeat()
                ? rows <= 1
                : rows <= LONGEST_IN_A_ROW || !tables.get(0).get(0).holdsRows();
        if (hasOwnValues && isWhole && mayBeRow) {
            return List.of();
        }
        long rival = tables.size() > 1 ? tables.get(1).get(0).size : 0;
        if (rival > 1 && 2 * rival > rows) {
            throw new KalmiaException(name + " holds several arrays of rows; pick one, as in --sheet "
                    + Shell.quoted(paths.get(0)) + ", from " + Failures.list(paths));
        }
        if (rival > 1) {
            options.remarks.accept(name + ": reading the array " + paths.get(0) + "; --sheet NAME picks another of "
                    + Failures.list(paths));
        }
        return tables.get(0);
    }

    /** Returns each array of rows, and each set of equally long arrays of values; the longest first. */
    private List<List<Array>> tables() {
        List<List<Array>> tables = new ArrayList<>();
        Map<Long, List<Array>> sideBySide = new TreeMap<>();
        for (Array array : arrays) {
            if (array.holdsRows() && !LISTS_OF_NAMES.contains(array.field)) {
                List<Array> table = new ArrayList<>(List.of(array));
                // pandas keeps the times apart from the rows.
                arrays.stream()
                        .filter(other -> other.path.equals("index") && other.size == array.size && !other.holdsRows())
                        .forEach(table::add);
                tables.add(table);
            } else if (!array.holdsRows() && array.size > 2 && !array.field.equals("bbox")) {
                sideBySide
                        .computeIfAbsent(array.size, size -> new ArrayList<>())
                        .add(array);
            }
        }
        for (List<Array> columns : sideBySide.values()) {
            if (columns.size() > 1
                    && columns.size() <= MOST_SIDE_BY_SIDE
                    && columns.stream().anyMatch(column -> column.hasNumbers && !column.path.equals("index"))) {
                tables.add(columns);
            }
        }
        tables.sort(Comparator.comparingLong(table -> -table.get(0).size));
        return tables;
    }

    /** Returns the names of the cells of rows that are arrays, where the document lists them apart. */
    List<String> names() {
        for (Array array : arrays) {
            if (LISTS_OF_NAMES.contains(array.field) && !array.holdsRows() && array.texts.size() == array.size) {
                return array.texts;
            }
        }
        return List.of();
    }
}
