package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One reading of a source, unpacked if it is gzip. What it holds is told by its first bytes, never by its name. */
public final class Content implements Closeable {
    /** Real tables pack 3 to 100 times, and deflate can do no better than 1032. */
    private static final int MAX_PACKING = 500;

    private static final long ANY_PACKING_UP_TO = 64 << 20;

    private static final int MAGIC_BYTES = 4;
    private static final Pattern XML_ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)[\"']");

    private final Source source;
    private final byte[] head = new byte[512];
    private int headLength;
    private PushbackInputStream in;
    private long packedBytes;
    private long unpackedBytes;
    private boolean packed;

    public Content(Source source) throws IOException {
        this.source = source;
        in = peek(new FilterInputStream(source.open()) {
            @Override
            public int read(byte[] to, int at, int most) throws IOException {
                int count = super.read(to, at, most);
                packedBytes += Math.max(count, 0);
                return count;
            }
        });
        if (startsWith(0x1f, 0x8b)) {
            packed = true;
            try {
                in = peek(unpack(in));
            } catch (IOException problem) {
                in.close();
                throw problem;
            }
        }
    }

    /** Refuses what unpacks to far more than any table does. */
    public static void checkPacking(String name, long packed, long unpacked) {
        if (unpacked > ANY_PACKING_UP_TO && unpacked / MAX_PACKING > packed) {
            throw new KalmiaException(name + " unpacks to more than " + MAX_PACKING
                    + " times its size, which is the limit; if it is a real table, unpack it or save it as CSV");
        }
    }

    private InputStream unpack(InputStream gzip) throws IOException {
        return new FilterInputStream(GzipMembers.of(gzip)) {
            @Override
            public int read(byte[] to, int at, int most) throws IOException {
                int count = super.read(to, at, most);
                unpackedBytes += Math.max(count, 0);
                checkPacking(source.name(), packedBytes, unpackedBytes);
                return count;
            }
        };
    }

    private PushbackInputStream peek(InputStream from) throws IOException {
        headLength = 0;
        // A live line may be as short as "1\n".
        while (headLength < MAGIC_BYTES && !(headLength > 1 && head[headLength - 1] == '\n')) {
            int count = from.read(head, headLength, head.length - headLength);
            if (count < 0) {
                break;
            }
            headLength += count;
        }
        PushbackInputStream stream = new PushbackInputStream(from, head.length) {
            @Override
            public int read(byte[] to, int at, int most) throws IOException {
                // Going on past the bytes put back could block.
                return super.read(to, at, pos < buf.length ? Math.min(most, buf.length - pos) : most);
            }
        };
        stream.unread(head, 0, headLength);
        return stream;
    }

    private boolean startsWith(int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i >= headLength || (head[i] & 0xff) != magic[i]) {
                return false;
            }
        }
        return true;
    }

    public boolean isZip() {
        return startsWith('P', 'K', 3, 4) || startsWith('P', 'K', 5, 6);
    }

    /** Returns the bytes as a file, for a format that is not read from front to back. */
    public Path asFile() {
        if (source.path() == null || packed) {
            source.spill(new byte[0], in);
        }
        return Objects.requireNonNull(source.path());
    }

    /** Returns how many of the source's own bytes have been taken. */
    public long position() {
        return packedBytes;
    }

    /** Returns the text as valid UTF-8 with no mark. A byte-order mark outranks the given encoding. */
    public InputStream text(@Nullable Charset given, Consumer<String> remarks) throws IOException {
        String start = new String(head, 0, headLength, StandardCharsets.ISO_8859_1);
        BinaryFormats.refuse(source.name(), start);
        Charset charset = given == null ? declared(start) : given;
        if (startsWith(0xef, 0xbb, 0xbf)) {
            in.skipNBytes(3);
            charset = null;
        } else if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
            charset = Charset.forName("UTF-32");
        } else if (startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff)) {
            charset = StandardCharsets.UTF_16;
        } else if (given == null && headLength >= MAGIC_BYTES && (head[0] == 0) != (head[1] == 0)) {
            // UTF-16 with no mark: every other byte of Latin text is zero.
            if ((head[0] == 0) == (head[2] == 0) && (head[1] == 0) == (head[3] == 0)) {
                charset = head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
            }
        }
        return new Utf8Stream(in, charset, source.name(), remarks);
    }

    /** Returns the encoding that an XML declaration names, unless reading as UTF-8 serves as well or better. */
    private @Nullable Charset declared(String start) {
        Matcher declaration = XML_ENCODING.matcher(start);
        // A declaration that can be read one byte to a character is not in UTF-16, whatever it says.
        if (!declaration.lookingAt() || declaration.group(1).matches("(?i)utf.*|(us-)?ascii|unicode")) {
            return null;
        }
        try {
            return Charset.forName(declaration.group(1));
        } catch (IllegalArgumentException unknown) {
            throw new KalmiaException(
                    source.name() + " declares the encoding " + Failures.quote(declaration.group(1))
                            + ", which is not known; name its encoding with --encoding",
                    unknown);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
