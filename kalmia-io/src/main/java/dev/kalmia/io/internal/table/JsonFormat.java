package dev.kalmia.io.internal.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.kalmia.KalmiaException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** JSON Lines, a document with rows in it, or GeoJSON. Each field is a column. */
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
    private final JsonOutline outline;
    private final boolean isGeoJson;
    private final List<JsonOutline.Array> arrays;
    private final TableLayout layout;
    private boolean ofLines;
    private long rows;
    private long skippedFeatures;

    JsonFormat(Head head, ReadOptions options) throws IOException {
        super(head);
        outline = outline();
        // Features that come one to a line can also be read as plain rows, by their fields' whole names.
        isGeoJson = outline.isGeoJson()
                && (outline.features() != null
                        || options.named.stream().noneMatch(column -> column.startsWith("properties.")));
        arrays = isGeoJson ? List.of() : outline.table(head, options);
        if (arrays.size() > 1 && !head.canRepeat()) {
            throw new KalmiaException(name + " has an array for each column, which cannot be streamed; name a file");
        }
        // A field may first appear anywhere, so a file is read once for its names alone.
        do {
            ofLines = isGeoJson;
            collectNames();
            if (rows == 0 && isGeoJson) {
                ofLines = false;
                collectNames();
            }
        } while (rows == 0 && !head.canRepeat() && head.grow());
        if (isGeoJson && rows == 0) {
            throw new KalmiaException(name + " holds no point, and no line with times such as coordTimes; export the"
                    + " recorded track, with its times");
        }
        if (columns.isEmpty()) {
            throw new KalmiaException(name + " holds no JSON object with fields; it needs one for each row");
        }
        if (skippedFeatures > 0) {
            options.remarks.accept(name + ": only the " + (ofLines ? "lines with times" : "points")
                    + " are read, which leaves out " + skippedFeatures + " of the features");
        }
        layout = TableLayout.of(new ArrayList<>(columns.keySet()));
    }

    private JsonOutline outline() throws IOException {
        while (true) {
            try (JsonParser parser = factory.createParser(head.again())) {
                JsonOutline found = new JsonOutline(parser);
                if (!found.isUnfinished() || head.canRepeat() || !head.grow()) {
                    return found;
                }
            }
        }
    }

    private void collectNames() throws IOException {
        columns.clear();
        try (JsonRecords records = new JsonRecords(head.again(), true)) {
            for (Cells cells = new Cells(); records.next(cells); ) {
                rows++;
            }
            skippedFeatures = records.reader instanceof GeoJsonRows features ? features.skipped() : 0;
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
    Optional<String> key() {
        return ofLines ? Optional.of("track") : Optional.empty();
    }

    @Override
    long estimatedRows() {
        return head.canRepeat() ? rows : -1;
    }

    @Override
    Records records(InputStream text) throws IOException {
        return new JsonRecords(text, false);
    }

    private final class JsonRecords implements Records {
        private final JsonParser parser;
        private final JsonRow.Reader reader;
        private final JsonRow row;

        JsonRecords(InputStream text, boolean collects) throws IOException {
            parser = factory.createParser(text);
            row = new JsonRow(columns, collects, name);
            if (isGeoJson) {
                reader = new GeoJsonRows(new JsonItems(parser, outline.features()), ofLines);
                return;
            }
            List<JsonItems> strands = new ArrayList<>();
            strands.add(new JsonItems(parser, arrays.isEmpty() ? null : arrays.get(0)));
            for (int i = 1; i < arrays.size(); i++) {
                strands.add(new JsonItems(factory.createParser(head.again()), arrays.get(i)));
            }
            reader = new JsonTable(strands, arrays, outline.names());
        }

        @Override
        public boolean next(Cells cells) throws IOException {
            try {
                if (!reader.next(row)) {
                    return false;
                }
            } catch (JsonProcessingException problem) {
                throw refusal(problem);
            }
            row.copyTo(cells);
            return true;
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
            long place = inside && row.line() > 0
                    ? row.line()
                    : parser.currentLocation().getLineNr();
            return new KalmiaException(name + ", line " + place + ": " + reason, problem);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
