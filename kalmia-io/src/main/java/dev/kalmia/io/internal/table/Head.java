package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Content;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.source.Xml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The top of a text, held so that it can be studied and then read again. It waits for a live stream only if asked. */
final class Head {
    private static final int USUAL_BYTES = 1 << 16;

    private static final Pattern XML_START =
            Pattern.compile("<(\\?xml|!|(\\w+:)?(gpx|kml|TrainingCenterDatabase|html)\\b)");

    final Source source;
    private final Content content;
    private final ReadOptions options;
    private final InputStream rest;
    private byte[] bytes = new byte[USUAL_BYTES];
    private int length;
    private boolean ended;
    private @Nullable String encodingRemark;

    /** False in a format whose result no stray byte can change. */
    boolean encodingMatters = true;

    Head(Source source, Content content, ReadOptions options) throws IOException {
        this.source = source;
        this.content = content;
        this.options = options;
        rest = content.text(options.encoding, remark -> encodingRemark = remark);
        do {
            if (!grow()) {
                break;
            }
        } while (skipBlanks(0) == length);
    }

    /** Returns, once, the remark that the encoding was guessed. */
    Optional<String> takeEncodingRemark() {
        Optional<String> remark = Optional.ofNullable(encodingMatters ? encodingRemark : null);
        encodingRemark = null;
        return remark;
    }

    /** Takes in at least one more line; returns false if there is no more, or no more room. */
    boolean grow() throws IOException {
        if (ended || length == Limits.HEAD_BYTES) {
            return false;
        }
        int before = wholeLines();
        int wanted = source.isLive() ? Limits.HEAD_BYTES : Math.max(USUAL_BYTES, 2 * length);
        while (!ended
                && length < Limits.HEAD_BYTES
                && (wholeLines() == before || (length < wanted && (rest.available() > 0 || source.isReady())))) {
            if (length == bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * length);
            }
            int count = rest.read(bytes, length, bytes.length - length);
            ended = count < 0;
            length += Math.max(count, 0);
        }
        return true;
    }

    private int wholeLines() {
        int end = length;
        while (!ended && end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
            end--;
        }
        return end;
    }

    /** Returns the whole lines held, or else the start of one that is too long. */
    InputStream lines() {
        return new ByteArrayInputStream(bytes, 0, wholeLines() == 0 ? length : wholeLines());
    }

    InputStream all() {
        InputStream held = new ByteArrayInputStream(bytes, 0, length);
        return ended ? held : new SequenceInputStream(held, rest);
    }

    InputStream again() throws IOException {
        return ended || source.isLive() ? lines() : new Content(source).text(options.encoding, remark -> {});
    }

    /** Tells whether {@link #again} reaches the end. */
    boolean canRepeat() {
        return ended || !source.isLive();
    }

    String start(int most) {
        return new String(bytes, 0, Math.min(most, length), StandardCharsets.UTF_8);
    }

    /** Returns the bytes held, one character each. */
    String raw() {
        return new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    }

    boolean isXml() {
        return XML_START.matcher(start(skipBlanks(0) + 64).strip()).lookingAt();
    }

    /** Returns the name of the first element, without its prefix; or the empty text. */
    String xmlRoot() throws IOException {
        do {
            try {
                Xml xml = new Xml(lines(), source.name());
                return xml.nextInside(0) ? xml.element() : "";
            } catch (KalmiaException unfinished) {
                // The true reading reports it, if more text does not mend it.
            }
        } while (grow());
        return "";
    }

    boolean isJson() {
        int first = skipBlanks(0);
        while (first < length && (bytes[first] == '#' || bytes[first] == '/')) {
            while (first < length && bytes[first] != '\n' && bytes[first] != '\r') {
                first++;
            }
            first = skipBlanks(first);
        }
        int second = skipBlanks(first + 1);
        if (first < length && bytes[first] == '[') {
            return second >= length || "{[]".indexOf(bytes[second]) >= 0;
        }
        // A key such as {6B29FC40} is no object.
        return first < length && bytes[first] == '{' && (second >= length || "\"'}".indexOf(bytes[second]) >= 0);
    }

    private int skipBlanks(int start) {
        int at = start;
        while (at < length && bytes[at] > 0 && bytes[at] <= ' ') {
            at++;
        }
        return at;
    }

    /** Counts lines exactly in a short text, and else judges by those in its first megabytes. */
    long estimatedLines() throws IOException {
        if (source.isLive()) {
            return -1;
        }
        try (Content again = new Content(source)) {
            InputStream text = again.text(options.encoding, remark -> {});
            byte[] chunk = new byte[USUAL_BYTES];
            long feeds = 0;
            long returns = 0;
            for (long total = 0; total < Limits.HEAD_BYTES; ) {
                int count = text.read(chunk);
                if (count < 0) {
                    return Math.max(feeds, returns);
                }
                for (int i = 0; i < count; i++) {
                    feeds += chunk[i] == '\n' ? 1 : 0;
                    returns += chunk[i] == '\r' ? 1 : 0;
                }
                total += count;
            }
            return (long) ((double) Math.max(feeds, returns) * source.size() / again.position());
        }
    }

    double progress() {
        return source.isLive() ? Double.NaN : Math.min(1, (double) content.position() / source.size());
    }

    void close() throws IOException {
        content.close();
    }
}
