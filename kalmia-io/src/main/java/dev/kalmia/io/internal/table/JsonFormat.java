package dev.kalmia.io.internal.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON Lines, or one array of objects. Each field is a column, and a nested one is named as in {@code gps.lat}. */
final class JsonFormat extends StreamFormat {
    private final JsonFactory factory = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.JSON_DEPTH)
                    .maxStringLength(Limits.LINE_BYTES)
                    .maxNameLength(1000)
                    .build())
            .build();
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final TableLayout layout;
    private boolean collecting = true;
    private long rows;
    private long nameBytes;

    JsonFormat(Head head) throws IOException {
        super(head);
        // A field may first appear anywhere, so a file is read once for its names alone.
        do {
            collectNames();
        } while (rows == 0 && !head.canRepeat() && head.grow());
        if (columns.isEmpty()) {
            throw new KalmiaException(name + " holds no JSON object with fields; it needs one for each row");
        }
        collecting = false;
        layout = TableLayout.of(new ArrayList<>(columns.keySet()));
    }

    private void collectNames() throws IOException {
        try (Records records = readAgain()) {
            for (Cells cells = new Cells(); records.next(cells); ) {
                rows++;
            }
        } catch (KalmiaException problem) {
            // What a live stream has sent so far may end in the middle of an object.
            if (head.canRepeat()
                    || (rows == 0 && !String.valueOf(problem.getMessage()).contains("end-of-input"))) {
                throw problem;
            }
        }
    }

    @Override
    TableLayout layout() {
        return layout;
    }

    @Override
    long estimatedRows() {
        return head.canRepeat() ? rows : -1;
    }

    @Override
    Records records(InputStream text) throws IOException {
        return new JsonRecords(factory.createParser(text));
    }

    private final class JsonRecords implements Records {
        private final JsonParser parser;
        private @Nullable String[] values = new String[columns.size()];
        private final BitSet numeric = new BitSet();
        private long line;
        private long length;

        JsonRecords(JsonParser parser) {
            this.parser = parser;
        }

        @Override
        public boolean next(Cells cells) throws IOException {
            try {
                JsonToken token = parser.nextToken();
                while (token == JsonToken.END_ARRAY
                        || (token == JsonToken.START_ARRAY
                                && parser.getParsingContext().getNestingDepth() == 1)) {
                    token = parser.nextToken();
                }
                if (token == null) {
                    return false;
                }
                line = parser.currentTokenLocation().getLineNr();
                if (token != JsonToken.START_OBJECT) {
                    throw Failures.at(name, line, "a row must be a JSON object, such as {\"t\": 1, \"y\": 2.5}");
                }
                Arrays.fill(values, null);
                length = 0;
                fields("");
            } catch (JsonProcessingException problem) {
                throw refusal(problem);
            }
            cells.line = line;
            cells.count = 0;
            for (int i = 0; !collecting && i < values.length; i++) {
                String value = values[i];
                cells.typed.set(i, numeric.get(i));
                cells.append(value == null ? "" : value);
            }
            return true;
        }

        private void fields(String prefix) throws IOException {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
                JsonToken token = parser.nextToken();
                if (token == JsonToken.START_OBJECT) {
                    fields(field + ".");
                } else if (token == JsonToken.START_ARRAY) {
                    parser.skipChildren();
                    put(field, "[...]");
                } else {
                    put(field, token == JsonToken.VALUE_NULL ? "" : parser.getText());
                }
            }
        }

        private void put(String field, String value) {
            Integer column = columns.get(field);
            if (column == null) {
                if (!collecting) {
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
                throw Failures.at(name, line, "the field " + Failures.quote(field) + " is given twice; keep one");
            }
            values[column] = value;
            numeric.set(column, parser.currentToken().isNumeric());
            length += value.length();
            if (length > Limits.LINE_BYTES) {
                throw Limits.longLine(name, line);
            }
        }

        private KalmiaException refusal(JsonProcessingException problem) {
            String detail = String.valueOf(problem.getOriginalMessage());
            int technical = detail.indexOf(" (start marker");
            String reason = problem instanceof StreamConstraintsException
                    ? "the JSON is nested more than " + Limits.JSON_DEPTH + " deep, or holds a name, number or text"
                            + " that is too long; that is the limit"
                    : "this is not valid JSON (" + (technical < 0 ? detail : detail.substring(0, technical))
                            + "); give each row as one whole object";
            // A line that is cut short shows only on the next one.
            boolean inside = parser.getParsingContext().inObject();
            long place = inside ? line : parser.currentLocation().getLineNr();
            return new KalmiaException(name + ", line " + place + ": " + reason, problem);
        }

        @Override
        public void close() throws IOException {
            parser.close();
        }
    }
}
