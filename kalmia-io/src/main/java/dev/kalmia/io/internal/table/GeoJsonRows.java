package dev.kalmia.io.internal.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.track.TrackNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The rows of GeoJSON (RFC 7946): either each position of the lines that have times, or each point. */
final class GeoJsonRows implements JsonRow.Reader {
    /** The standard has no times, so each tool has its own name for them. */
    private static final Set<String> TIME_LISTS =
            Set.of("coordtimes", "times", "time", "timestamps", "timestamp", "datetimes");

    /** A line's positions and times are apart, so they are held. */
    private static final int MOST_HELD = 5_000_000;

    private static final int LONGEST_HELD = 100;

    private final JsonItems features;
    private final JsonParser parser;
    private final boolean wantsLines;
    private final TrackNames names = new TrackNames();
    private final List<List<String>> positions = new ArrayList<>();
    private final List<String> times = new ArrayList<>();
    private String shape = "";
    private String track = "";
    private long tracks;
    private long line;
    private int next;
    private long skipped;

    GeoJsonRows(JsonItems features, boolean wantsLines) {
        this.features = features;
        this.wantsLines = wantsLines;
        parser = features.parser;
    }

    @Override
    public boolean next(JsonRow row) throws IOException {
        while (!wantsLines || next == times.size()) {
            JsonToken token = features.next();
            if (token == null) {
                return false;
            }
            line = features.line();
            row.start(line);
            if (token != JsonToken.START_OBJECT) {
                throw row.mistake("a feature must be a JSON object; export the file again");
            }
            read(row);
            if (!wantsLines && (shape.equals("Point") || shape.isEmpty())) {
                put(positions.isEmpty() ? List.of("", "") : positions.get(0), row);
                return true;
            }
            if (!wantsLines || !isTimedLine(row)) {
                times.clear();
                skipped++;
            }
        }
        row.start(line);
        row.put("track", track, false);
        row.put("time", times.get(next), true);
        put(positions.get(next++), row);
        return true;
    }

    private boolean isTimedLine(JsonRow row) {
        if (!List.of("LineString", "MultiLineString", "MultiPoint").contains(shape)) {
            return false;
        }
        // Kepler and deck.gl put the time after the height.
        if (times.isEmpty() && positions.stream().allMatch(position -> position.size() == 4)) {
            positions.forEach(position -> times.add(position.get(3)));
        }
        if (times.isEmpty()) {
            return false;
        }
        if (times.size() != positions.size()) {
            throw row.mistake("the line has " + positions.size() + " positions but " + times.size()
                    + " times, so they cannot be paired; export it again");
        }
        track = names.distinct(track, ++tracks);
        return true;
    }

    /** GeoJSON puts the longitude first. */
    private static void put(List<String> position, JsonRow row) {
        if (position.size() < 2) {
            throw row.mistake("a position needs a longitude and a latitude; correct it");
        }
        row.put("lat", position.get(1), true);
        row.put("lon", position.get(0), true);
        if (position.size() > 2) {
            row.put("ele", position.get(2), true);
        }
    }

    private void read(JsonRow row) throws IOException {
        positions.clear();
        times.clear();
        next = 0;
        shape = "";
        track = "";
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String member = parser.currentName();
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            if (isObject && member.equals("geometry")) {
                readGeometry(row);
            } else if (isObject && member.equals("properties") && wantsLines) {
                readTimes(row);
            } else if (isObject && member.equals("properties")) {
                readProperties(row);
            } else {
                parser.skipChildren();
            }
        }
    }

    private void readGeometry(JsonRow row) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String member = parser.currentName();
            JsonToken token = parser.nextToken();
            shape = member.equals("type") ? parser.getText() : shape;
            if (member.equals("coordinates") && token == JsonToken.START_ARRAY) {
                readPositions(row);
            } else {
                parser.skipChildren();
            }
        }
    }

    private void readPositions(JsonRow row) throws IOException {
        List<String> numbers = new ArrayList<>(4);
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (token == JsonToken.START_ARRAY) {
                readPositions(row);
            } else {
                hold(numbers, row);
            }
        }
        if (!numbers.isEmpty() && positions.add(numbers) && positions.size() > MOST_HELD) {
            throw tooLong(row);
        }
    }

    private void readProperties(JsonRow row) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String property = parser.currentName();
            parser.nextToken();
            // The geometry has the plain names.
            boolean clashes = property.equals("ele") || Columns.isCoordinateName(property);
            row.add(clashes ? "properties." + property : property, parser);
        }
    }

    private void readTimes(JsonRow row) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String property = parser.currentName();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT && property.equals("coordinateProperties")) {
                readTimes(row);
            } else if (token == JsonToken.START_ARRAY
                    && times.isEmpty()
                    && TIME_LISTS.contains(property.toLowerCase(Locale.ROOT))) {
                // The lists nest as the lines of a MultiLineString do.
                for (int depth = 1; depth > 0; ) {
                    JsonToken item = parser.nextToken();
                    if (item == JsonToken.START_ARRAY || item == JsonToken.END_ARRAY) {
                        depth += item == JsonToken.START_ARRAY ? 1 : -1;
                    } else {
                        hold(times, row);
                    }
                }
            } else if (property.equals("name") && token == JsonToken.VALUE_STRING) {
                track = parser.getText().strip();
            } else {
                parser.skipChildren();
            }
        }
    }

    private void hold(List<String> values, JsonRow row) throws IOException {
        if (!parser.currentToken().isScalarValue() || parser.getTextLength() > LONGEST_HELD) {
            throw row.mistake("a coordinate or a time must be a number or a short text; correct it");
        }
        values.add(parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText());
        if (values.size() > MOST_HELD) {
            throw tooLong(row);
        }
    }

    private static KalmiaException tooLong(JsonRow row) {
        return row.mistake("a line has more than " + MOST_HELD + " points, which is the limit; split it");
    }

    /** Returns the number of features so far that gave no row. */
    long skipped() {
        return skipped;
    }

    @Override
    public void close() throws IOException {
        features.close();
    }
}
