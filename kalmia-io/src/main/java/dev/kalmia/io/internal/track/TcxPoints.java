package dev.kalmia.io.internal.track;

import dev.kalmia.io.internal.source.Xml;
import dev.kalmia.io.internal.text.DateText;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The track points of Garmin's training files. An activity or a course is one track, whatever its laps. */
public final class TcxPoints implements Points {
    public static final List<String> COLUMNS =
            List.of("track", "time", "lat", "lon", "ele", "distance", "heart_rate", "cadence", "speed", "watts");

    private static final Map<String, String> COLUMN_OF = Map.of(
            "Time", "time",
            "LatitudeDegrees", "lat",
            "LongitudeDegrees", "lon",
            "AltitudeMeters", "ele",
            "DistanceMeters", "distance",
            "HeartRateBpm", "heart_rate",
            "Cadence", "cadence",
            "RunCadence", "cadence",
            "Speed", "speed",
            "Watts", "watts");

    private final Xml xml;
    private final String name;
    private final TrackNames names = new TrackNames();
    private String given = "";
    private String track = "";
    private int trackDepth;
    private long tracks;
    private long line;
    private long untimed;

    public TcxPoints(InputStream text, String name) throws IOException {
        xml = new Xml(text, name);
        this.name = name;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        while (xml.nextInside(0)) {
            switch (xml.element()) {
                case "Activity", "Course", "Run" -> {
                    trackDepth = xml.depth();
                    tracks++;
                    given = "";
                    track = "";
                }
                case "Id", "Name" ->
                    given = xml.depth() == trackDepth + 1 ? xml.text().strip() : given;
                case "Trackpoint" -> {
                    List<String> point = point();
                    if (!point.get(1).isEmpty()) {
                        return point;
                    }
                    untimed++;
                }
                default -> {}
            }
        }
        return null;
    }

    private List<String> point() throws IOException {
        line = xml.line();
        // An activity's id is its start, which as a key would pass for the time.
        track = track.isEmpty() ? names.distinct(DateText.isDate(given) ? "" : given, tracks) : track;
        List<String> cells = new ArrayList<>(Collections.nCopies(COLUMNS.size(), ""));
        cells.set(0, track);
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            String column = COLUMN_OF.get(xml.element());
            if (column != null) {
                cells.set(COLUMNS.indexOf(column), xml.text().strip());
            }
        }
        return cells;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public void report(Consumer<String> remarks) {
        if (untimed > 0) {
            remarks.accept(name + ": " + Points.have(untimed, "track point") + " no time, and cannot be estimated");
        }
    }
}
