package dev.kalmia.io.internal.gpx;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.track.TrackWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes tracks as GPX, in UTF-8. */
public final class GpxWriter implements TrackWriter {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private final Writer out;

    /** Starts a GPX 1.1 file. */
    public GpxWriter(OutputStream stream) {
        out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        write(DECLARATION + "<gpx version=\"1.1\" creator=\"Kalmia\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n");
    }

    /**
     * Copies a GPX file with new positions, one for each track point that has a time, in the file's order. NaN keeps a
     * point where it is. All else stays, except that bounds grow to hold the new positions.
     */
    public static void rewrite(GpxFile gpx, double[] latitudes, double[] longitudes, OutputStream out) {
        try {
            new GpxRewriter(latitudes, longitudes, new OutputStreamWriter(out, StandardCharsets.UTF_8)).copy(gpx);
        } catch (IOException problem) {
            throw Failures.reading(gpx.source().name(), problem);
        }
    }

    @Override
    public void track(String name, List<Position> positions) {
        write("  <trk>\n" + (name.isEmpty() ? "" : "    <name>" + escape(name, "") + "</name>\n") + "    <trkseg>\n");
        for (Position at : positions) {
            write("      <trkpt lat=\"" + degrees(at.latitude()) + "\" lon=\"" + degrees(wrap(at.longitude()))
                    + "\"><time>" + at.time() + "</time></trkpt>\n");
        }
        write("    </trkseg>\n  </trk>\n");
    }

    @Override
    public void finish() {
        write("</gpx>\n");
        try {
            out.flush();
        } catch (IOException problem) {
            throw Failures.writing(problem);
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
            throw Failures.writing(problem);
        }
    }
}
