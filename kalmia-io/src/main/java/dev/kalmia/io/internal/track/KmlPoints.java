package dev.kalmia.io.internal.track;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.source.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The points of KML: either those of each gx:Track, or the placemarks that have a point and a time. */
public final class KmlPoints implements Points {
    public static final List<String> TRACK_COLUMNS = List.of("track", "time", "lat", "lon", "ele");
    public static final List<String> PLACEMARK_COLUMNS = List.of("name", "time", "lat", "lon", "ele", "folder");

    /** A gx:Track lists all its times before its first position, so they are held. */
    private static final int MOST_HELD = 5_000_000;

    private final Xml xml;
    private final String name;
    private final boolean wantsTracks;
    private final TrackNames names = new TrackNames();
    private final Deque<String> times = new ArrayDeque<>();
    private final Deque<String> positions = new ArrayDeque<>();
    private String given = "";
    private String track = "";
    private String folder = "";
    private int folderDepth;
    private int placemarkDepth;
    private int trackDepth;
    private long tracks;
    private long line;
    private long untimed;

    public KmlPoints(InputStream text, String name, boolean wantsTracks) throws IOException {
        xml = new Xml(text, name);
        this.name = name;
        this.wantsTracks = wantsTracks;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        return wantsTracks ? nextOfTrack() : nextPlacemark();
    }

    private @Nullable List<String> nextOfTrack() throws IOException {
        while (times.isEmpty() || positions.isEmpty()) {
            if (trackDepth > 0) {
                readInTrack();
            } else if (!xml.nextInside(0)) {
                return null;
            } else if (xml.element().equals("Placemark")) {
                placemarkDepth = xml.depth();
                given = "";
                track = "";
            } else if (xml.element().equals("name") && xml.depth() == placemarkDepth + 1) {
                given = xml.text().strip();
            } else if (xml.element().equals("Track")) {
                // The parts of a gx:MultiTrack are one track.
                track = track.isEmpty() ? names.distinct(given, ++tracks) : track;
                trackDepth = xml.depth();
            }
        }
        return point(track, times.remove(), positions.remove());
    }

    private void readInTrack() throws IOException {
        if (!xml.nextInside(trackDepth)) {
            trackDepth = 0;
            if (!times.isEmpty() || !positions.isEmpty()) {
                throw xml.mistake(
                        "the track has more " + (times.isEmpty() ? "positions than times" : "times than positions")
                                + ", so they cannot be paired; export it again");
            }
        } else if (xml.depth() == trackDepth + 1 && List.of("when", "coord").contains(xml.element())) {
            line = xml.line();
            (xml.element().equals("when") ? times : positions).add(xml.text().strip());
            if (times.size() + positions.size() > MOST_HELD) {
                throw xml.mistake("a track has more than " + MOST_HELD + " points, which is the limit; split it");
            }
        }
    }

    private @Nullable List<String> nextPlacemark() throws IOException {
        while (xml.nextInside(0)) {
            if (xml.depth() <= folderDepth) {
                folder = "";
                folderDepth = 0;
            }
            if (xml.element().equals("Folder")) {
                folderDepth = xml.depth();
            } else if (xml.element().equals("name") && xml.depth() == folderDepth + 1) {
                folder = xml.text().strip();
            } else if (xml.element().equals("Placemark")) {
                List<String> point = placemark();
                if (point != null) {
                    return point;
                }
            }
        }
        return null;
    }

    private @Nullable List<String> placemark() throws IOException {
        line = xml.line();
        String label = "";
        String time = "";
        String position = null;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            switch (xml.element()) {
                case "name" -> label = xml.depth() == depth + 1 ? xml.text().strip() : label;
                case "when", "begin" -> time = xml.text().strip();
                case "Data", "SimpleData" -> {
                    if (time.isEmpty() && xml.attribute("name").matches("(?i)(date_?)?time(stamp)?")) {
                        time = xml.text().strip();
                    }
                }
                case "Point" -> {
                    for (int point = xml.depth(); xml.nextInside(point); ) {
                        position =
                                xml.element().equals("coordinates") ? xml.text().strip() : position;
                    }
                }
                case "LookAt", "Camera" -> xml.text(); // a view has a time of its own
                default -> {}
            }
        }
        if (position == null || time.isEmpty()) {
            untimed += position == null ? 0 : 1;
            return null;
        }
        List<String> point = point(label, time, position);
        point.add(folder);
        return point;
    }

    /** KML puts the longitude first. An empty position stands for a time with no fix. */
    private List<String> point(String label, String time, String position) {
        String[] parts = position.isEmpty() ? new String[] {"", ""} : position.split("\\s*+,\\s*+|\\s++", 4);
        if (parts.length < 2 || parts.length > 3) {
            throw Failures.at(
                    name, line, Failures.quote(position) + " is not a longitude, a latitude and a height; correct it");
        }
        return new ArrayList<>(List.of(label, time, parts[1], parts[0], parts.length > 2 ? parts[2] : ""));
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public void report(Consumer<String> remarks) {
        if (untimed > 0) {
            remarks.accept(name + ": " + Points.have(untimed, "placemark") + " no time, and cannot be estimated");
        }
    }
}
