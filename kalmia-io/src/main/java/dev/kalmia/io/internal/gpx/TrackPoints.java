package dev.kalmia.io.internal.gpx;

import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import org.jspecify.annotations.Nullable;

/** A cursor over the track points of GPX 1.0 or 1.1. What a point lacks is the empty text. */
public final class TrackPoints {
    private static final int TRACK = 2;
    private static final int POINT = 4;
    private static final int LONGEST_TEXT = 1000;

    private final InputStream text;
    private final String name;
    private final Set<String> trackNames = new HashSet<>();
    private final StringBuilder content = new StringBuilder();
    private @Nullable Xml xml;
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

    /** Takes text that is already UTF-8. */
    public TrackPoints(InputStream text, String name) {
        this.text = text;
        this.name = name;
    }

    public boolean next() throws IOException {
        if (xml == null) {
            xml = new Xml(text, name);
        }
        for (int event = xml.next(); event != XMLStreamConstants.END_DOCUMENT; event = xml.next()) {
            if (follow(xml, event)) {
                return true;
            }
        }
        return false;
    }

    /** Takes in one event; returns true if it ends a point. */
    boolean follow(Xml at, int event) {
        if (event == XMLStreamConstants.START_ELEMENT) {
            content.setLength(0);
            open(at);
        } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
            if (inTrack && content.length() < LONGEST_TEXT) {
                content.append(at.reader.getText());
            }
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            return close(at);
        }
        return false;
    }

    boolean isInPoint() {
        return inPoint;
    }

    private void open(Xml at) {
        if (at.depth() == 1 && !at.element().equals("gpx")) {
            throw at.mistake("this is XML of the kind " + Failures.quote(at.element()) + "; export it as GPX or CSV");
        }
        if (at.depth() == TRACK) {
            inTrack = at.element().equals("trk");
            tracks += inTrack ? 1 : 0;
            givenName = "";
            track = "";
        } else if (inTrack && at.depth() == POINT && at.element().equals("trkpt")) {
            inPoint = true;
            line = at.line();
            latitude = attribute(at, "lat");
            longitude = attribute(at, "lon");
            time = "";
            elevation = "";
            dilution = "";
        }
    }

    private static String attribute(Xml at, String attribute) {
        String value = at.reader.getAttributeValue(null, attribute);
        if (value == null) {
            throw at.mistake("the track point has no " + attribute + "; add it, or delete the point");
        }
        return value;
    }

    private boolean close(Xml at) {
        if (inPoint && at.depth() == POINT) {
            inPoint = false;
            return true;
        }
        if (inPoint && at.depth() == POINT + 1) {
            switch (at.element()) {
                case "time" -> time = content.toString().strip();
                case "ele" -> elevation = content.toString().strip();
                case "hdop" -> dilution = content.toString().strip();
                default -> {}
            }
        } else if (at.depth() == TRACK + 1 && at.element().equals("name")) {
            givenName = content.toString().strip();
        }
        return false;
    }

    /** Returns the track's name, made distinct from every other's. */
    public String track() {
        if (track.isEmpty()) {
            track = givenName.isEmpty() ? "track " + tracks : givenName;
            while (!trackNames.add(track)) {
                track += " (" + tracks + ")";
            }
        }
        return track;
    }

    public String latitude() {
        return latitude;
    }

    public String longitude() {
        return longitude;
    }

    public String time() {
        return time;
    }

    public String elevation() {
        return elevation;
    }

    public String dilution() {
        return dilution;
    }

    public long line() {
        return line;
    }
}
