package dev.kalmia.io.internal.track;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.text.NumberText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes tracks as GeoJSON (RFC 7946): a feature for each, with its times in coordTimes, as GPX converters do. */
public final class GeoJsonWriter implements TrackWriter {
    private final JsonGenerator json;

    public GeoJsonWriter(OutputStream out) {
        try {
            json = new JsonFactory().createGenerator(out);
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeArrayFieldStart("features");
        } catch (IOException problem) {
            throw Failures.writing(problem);
        }
    }

    @Override
    public void track(String name, List<Position> positions) {
        try {
            json.writeStartObject();
            json.writeStringField("type", "Feature");
            json.writeObjectFieldStart("properties");
            if (!name.isEmpty()) {
                json.writeStringField("name", name);
            }
            times(positions);
            json.writeEndObject();
            geometry(positions);
            json.writeEndObject();
        } catch (IOException problem) {
            throw Failures.writing(problem);
        }
    }

    private void times(List<Position> positions) throws IOException {
        if (positions.isEmpty() || positions.get(0).time().isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("coordTimes");
        for (Position position : positions) {
            if (NumberText.isNumber(position.time())) {
                json.writeNumber(position.time());
            } else {
                json.writeString(position.time());
            }
        }
        json.writeEndArray();
    }

    private void geometry(List<Position> positions) throws IOException {
        json.writeObjectFieldStart("geometry");
        // A line needs two positions.
        json.writeStringField("type", positions.size() < 2 ? "MultiPoint" : "LineString");
        json.writeArrayFieldStart("coordinates");
        for (Position position : positions) {
            json.writeStartArray();
            json.writeNumber(Math.IEEEremainder(position.longitude(), 360));
            json.writeNumber(position.latitude());
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    @Override
    public void finish() {
        try {
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
            json.flush();
        } catch (IOException problem) {
            throw Failures.writing(problem);
        }
    }
}
