package dev.kalmia.io.internal.gpx;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.source.Source;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;

/** Writes tracks as GPX, in UTF-8. */
public final class GpxWriter {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private static final String TRACK_END = "    </trkseg>\n  </trk>\n";

    private final Writer out;
    private boolean inTrack;

    /** Starts a GPX 1.1 file. */
    public GpxWriter(OutputStream stream) {
        out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        write(DECLARATION + "<gpx version=\"1.1\" creator=\"Kalmia\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n");
    }

    /**
     * Copies a GPX file with new positions, one for each track point that has a time, in the file's order. NaN keeps a
     * point where it is. All else stays, except that bounds grow to hold the new positions.
     */
    public static void rewrite(Source gpx, double[] latitudes, double[] longitudes, OutputStream out) {
        try {
            new GpxRewriter(latitudes, longitudes, new OutputStreamWriter(out, StandardCharsets.UTF_8)).copy(gpx);
        } catch (IOException problem) {
            throw Failures.reading(gpx.name(), problem);
        }
    }

    /** Starts a track, which has no name if that is empty. */
    public void track(String name) {
        write((inTrack ? TRACK_END : "") + "  <trk>\n");
        if (!name.isEmpty()) {
            write("    <name>" + escape(name, "") + "</name>\n");
        }
        write("    <trkseg>\n");
        inTrack = true;
    }

    /** Adds a point, unless its position is NaN. */
    public void point(Instant time, double latitude, double longitude) {
        if (!inTrack) {
            track("");
        }
        if (Double.isFinite(latitude + longitude)) {
            write("      <trkpt lat=\"" + degrees(latitude) + "\" lon=\"" + degrees(wrap(longitude)) + "\"><time>"
                    + time + "</time></trkpt>\n");
        }
    }

    public void finish() {
        write((inTrack ? TRACK_END : "") + "</gpx>\n");
        try {
            out.flush();
        } catch (IOException problem) {
            throw failure(problem);
        }
    }

    /** The schema allows -180, but not 180. */
    static double wrap(double longitude) {
        double wrapped = Math.IEEEremainder(longitude, 360);
        return wrapped == 180 ? -180 : wrapped;
    }

    /** The schema's decimals have no exponent. */
    static String degrees(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Escapes markup and the characters in {@code also}; what XML cannot hold becomes U+FFFD. */
    static String escape(String text, String also) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '&' || c == '<' || c == '>') {
                escaped.append(c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;");
            } else if (c == '\r' || also.indexOf(c) >= 0) {
                escaped.append("&#").append((int) c).append(';');
            } else {
                escaped.append((c < ' ' && c != '\n' && c != '\t') || c >= '\ufffe' ? '\ufffd' : c);
            }
        }
        return escaped.toString();
    }

    private void write(String text) {
        try {
            out.write(text);
        } catch (IOException problem) {
            throw failure(problem);
        }
    }

    private static KalmiaException failure(IOException problem) {
        return new KalmiaException("cannot write the output: " + Failures.reason(problem), problem);
    }
}
