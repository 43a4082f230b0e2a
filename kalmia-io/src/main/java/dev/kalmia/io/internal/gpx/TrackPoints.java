package dev.kalmia.io.internal.gpx;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.source.Xml;
import dev.kalmia.io.internal.track.Points;
import dev.kalmia.io.internal.track.TrackNames;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamConstants;
import org.jspecify.annotations.Nullable;

/** A cursor over the points of GPX 1.0 or 1.1: those of its tracks, or those of its routes. */
public final class TrackPoints implements Points {
    public static final List<String> COLUMNS = List.of("track", "time", "lat", "lon", "ele", "hdop");

    private static final int TRACK = 2;
    private static final int LONGEST_TEXT = 1000;

    private final Xml xml;
    private final String name;
    private final boolean ofRoutes;
    private final int pointDepth;
    private final TrackNames names = new TrackNames();
    private final StringBuilder content = new StringBuilder();
    private int tracks;
    private boolean inTrack;
    private boolean inPoint;
    private String givenName = "";
    private String track = "";
    private String latitude = "";
    private String longitude = "";
    private String time = "";
    private String elevation = "";
    private String dilution = "";
    private long line;
    private long untimed;

    public TrackPoints(Xml xml, String name, boolean ofRoutes) {
        this.xml = xml;
        this.name = name;
        this.ofRoutes = ofRoutes;
        pointDepth = ofRoutes ? TRACK + 1 : TRACK + 2;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        for (int event = xml.next(); event != XMLStreamConstants.END_DOCUMENT; event = xml.next()) {
            if (!follow(event)) {
                continue;
            }
            if (isTimed()) {
                track = track.isEmpty() ? names.distinct(givenName, tracks) : track;
                return List.of(track, time, latitude, longitude, elevation, dilution);
            }
            untimed++;
        }
        return null;
    }

    /** Takes in the parser's latest event; returns true if it ends a point. */
    boolean follow(int event) {
        if (event == XMLStreamConstants.START_ELEMENT) {
            content.setLength(0);
            open();
        } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
            if (inTrack && content.length() < LONGEST_TEXT) {
                content.append(xml.reader.getText());
            }
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            return close();
        }
        return false;
    }

    boolean isInPoint() {
        return inPoint;
    }

    boolean isTimed() {
        return !time.isEmpty();
    }

    private void open() {
        if (xml.depth() == 1 && !xml.element().equals("gpx")) {
            throw xml.mistake("this is XML of the kind " + Failures.quote(xml.element())
                    + "; export it as CSV, or as GPX, TCX or KML");
        }
        if (xml.depth() == TRACK) {
            inTrack = xml.element().equals(ofRoutes ? "rte" : "trk");
            tracks += inTrack ? 1 : 0;
            givenName = "";
            track = "";
        } else if (inTrack && xml.depth() == pointDepth && xml.element().equals(ofRoutes ? "rtept" : "trkpt")) {
            inPoint = true;
            line = xml.line();
            latitude = attribute("lat");
            longitude = attribute("lon");
            time = "";
            elevation = "";
            dilution = "";
        }
    }

    private String attribute(String attribute) {
        String value = xml.reader.getAttributeValue(null, attribute);
        if (value == null) {
            throw xml.mistake("the track point has no " + attribute + "; add it, or delete the point");
        }
        return value;
    }

    private boolean close() {
        if (inPoint && xml.depth() == pointDepth) {
            inPoint = false;
            return true;
        }
        if (inPoint && xml.depth() == pointDepth + 1) {
            switch (xml.element()) {
                case "time" -> time = content.toString().strip();
                case "ele" -> elevation = content.toString().strip();
                case "hdop" -> dilution = content.toString().strip();
                default -> {}
            }
        } else if (xml.depth() == TRACK + 1 && xml.element().equals("name")) {
            givenName = content.toString().strip();
        }
        return false;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public void report(Consumer<String> remarks) {
        if (untimed > 0) {
            remarks.accept(name + ": " + Points.have(untimed, ofRoutes ? "route point" : "track point")
                    + " no time, and cannot be estimated; GPX output keeps such points as they are");
        }
    }
}
