package dev.kalmia.io.internal.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of one row of JSON, by column. A first reading collects the columns, and later ones only fill them. */
final class JsonRow {
    /** Gives rows, one for each call; returns false at the end. */
    interface Reader extends Closeable {
        boolean next(JsonRow row) throws IOException;
    }

    private final Map<String, Integer> columns;
    private final boolean collects;
    private final String name;
    private final BitSet numeric = new BitSet();
    private @Nullable String[] values;
    private long line;
    private long length;
    private long nameBytes;

    JsonRow(Map<String, Integer> columns, boolean collects, String name) {
        this.columns = columns;
        this.collects = collects;
        this.name = name;
        values = new String[columns.size()];
    }

    void start(long atLine) {
        Arrays.fill(values, null);
        length = 0;
        line = atLine;
    }

    long line() {
        return line;
    }

    /** Takes in the value at which the parser stands. An object's fields are named after it, as in gps.lat. */
    void add(String field, JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String inner = field.isEmpty() ? parser.currentName() : field + "." + parser.currentName();
                parser.nextToken();
                add(inner, parser);
            }
        } else if (token == JsonToken.START_ARRAY) {
            parser.skipChildren();
            put(field, "[...]", false);
        } else {
            put(field, token == JsonToken.VALUE_NULL ? "" : parser.getText(), token.isNumeric());
        }
    }

    void put(String field, String value, boolean isNumber) {
        Integer column = columns.get(field);
        if (column == null) {
            if (!collects) {
                return;
            }
            nameBytes += field.length();
            if (columns.size() == Limits.COLUMNS || nameBytes > Limits.LINE_BYTES) {
                throw Limits.manyColumns(name, line);
            }
            column = columns.size();
            columns.put(field, column);
            values = column < values.length ? values : Arrays.copyOf(values, 2 * column + 1);
        }
        if (values[column] != null) {
            throw mistake("the field " + Failures.quote(field) + " is given twice; keep one");
        }
        values[column] = value;
        numeric.set(column, isNumber);
        length += value.length();
        if (length > Limits.LINE_BYTES) {
            throw Limits.longLine(name, line);
        }
    }

    KalmiaException mistake(String problem) {
        return Failures.at(name, line, problem);
    }

    void copyTo(Cells cells) {
        cells.line = line;
        cells.count = 0;
        for (int i = 0; !collects && i < values.length; i++) {
            String value = values[i];
            cells.typed.set(i, numeric.get(i));
            cells.append(value == null ? "" : value);
        }
    }
}
