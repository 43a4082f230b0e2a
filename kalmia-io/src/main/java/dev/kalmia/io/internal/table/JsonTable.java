package dev.kalmia.io.internal.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Rows of JSON: the items of one array, or of several side by side. An item is an object, an array or one value. */
final class JsonTable implements JsonRow.Reader {
    private final List<JsonItems> strands;
    private final List<JsonOutline.Array> arrays;
    private final List<String> names;
    private final List<String> fields = new ArrayList<>();
    private boolean atHeader;

    /** Takes the arrays that the strands read, if any, and the names that the document gives to a row's cells. */
    JsonTable(List<JsonItems> strands, List<JsonOutline.Array> arrays, List<String> listed) {
        this.strands = strands;
        this.arrays = arrays;
        List<String> top = arrays.isEmpty() || !arrays.get(0).holdsRows() ? List.of() : arrays.get(0).texts;
        Missing missing = new Missing(List.of());
        atHeader = listed.isEmpty()
                && !top.isEmpty()
                && top.stream().allMatch(text -> Kind.of(text, missing) == Kind.TEXT);
        names = atHeader ? top : listed;
        for (JsonOutline.Array array : arrays) {
            boolean isTimeIndex = array.path.equals("index")
                    && array.hasNumbers
                    && arrays.get(0).holdsRows();
            fields.add(isTimeIndex ? "timestamp" : fields.contains(array.field) ? array.path : array.field);
        }
    }

    @Override
    public boolean next(JsonRow row) throws IOException {
        if (atHeader) {
            atHeader = false;
            strands.get(0).next();
            strands.get(0).parser.skipChildren();
        }
        for (int i = 0; i < strands.size(); i++) {
            JsonItems strand = strands.get(i);
            JsonToken token = strand.next();
            if (token == null) {
                return false;
            }
            if (i == 0) {
                row.start(strand.line());
            }
            if (!arrays.isEmpty() && !arrays.get(i).holdsRows()) {
                row.add(fields.get(i), strand.parser);
            } else if (token == JsonToken.START_OBJECT) {
                row.add("", strand.parser);
            } else if (token == JsonToken.START_ARRAY && !arrays.isEmpty()) {
                addCells(row, strand.parser);
            } else {
                throw row.mistake("a row must be a JSON object, such as {\"t\": 1, \"y\": 2.5}");
            }
        }
        return true;
    }

    private void addCells(JsonRow row, JsonParser parser) throws IOException {
        int cell = 0;
        for (; parser.nextToken() != JsonToken.END_ARRAY; cell++) {
            row.add(cell < names.size() ? names.get(cell) : "column" + (cell + 1), parser);
        }
        if (!names.isEmpty() && cell != names.size()) {
            throw row.mistake("the row has " + cell + " cells for " + names.size() + " names; write null for no value");
        }
    }

    @Override
    public void close() throws IOException {
        for (JsonItems strand : strands) {
            strand.close();
        }
    }
}
