package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Text in any encoding, as UTF-8. With no encoding named, bytes that are not UTF-8 are taken one by one as
 * Windows-1252, which needs no look ahead and also mends a file that was edited in both.
 */
final class Utf8Stream extends InputStream {
    private static final int CHUNK = 1 << 16;

    private final InputStream in;
    private final String name;
    private final Consumer<String> remarks;
    private final boolean guessing;
    private final CharsetDecoder decoder;
    private final ByteBuffer raw = ByteBuffer.allocate(CHUNK);
    private byte[] ready = new byte[0];
    private int next;
    private int end;
    private boolean finished;
    private boolean remarked;

    Utf8Stream(InputStream in, @Nullable Charset charset, String name, Consumer<String> remarks) {
        this.in = in;
        this.name = name;
        this.remarks = remarks;
        guessing = charset == null;
        decoder = (charset == null ? StandardCharsets.UTF_8 : charset).newDecoder();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] to, int at, int most) throws IOException {
        while (next == end && most > 0) {
            if (finished) {
                return -1;
            }
            fill();
        }
        int count = Math.min(most, end - next);
        System.arraycopy(ready, next, to, at, count);
        next += count;
        return count;
    }

    /** Returns the number of bytes already decoded. */
    @Override
    public int available() {
        return end - next;
    }

    private void fill() throws IOException {
        int count = in.read(raw.array(), raw.position(), raw.remaining());
        finished = count < 0;
        int length = raw.position() + Math.max(count, 0);
        next = 0;
        if (guessing && isAscii(raw.array(), length)) {
            ready = raw.array();
            end = length;
            raw.clear();
            return;
        }
        raw.position(length).flip();
        CharBuffer chars = CharBuffer.allocate(2 * length);
        for (CoderResult result = decoder.decode(raw, chars, finished);
                result.isError();
                result = decoder.decode(raw, chars, finished)) {
            chars.put(windowsCharacter(raw.get()));
        }
        raw.compact();
        ready = chars.flip().toString().getBytes(StandardCharsets.UTF_8);
        end = ready.length;
    }

    private static boolean isAscii(byte[] bytes, int length) {
        int all = 0;
        for (int i = 0; i < length; i++) {
            all |= bytes[i];
        }
        return all >= 0;
    }

    private char windowsCharacter(byte stray) {
        if (!guessing) {
            throw new KalmiaException(name + " is cut short, or is not in " + decoder.charset()
                    + " throughout; save it as UTF-8, or name its encoding with --encoding");
        }
        if (!remarked) {
            remarked = true;
            remarks.accept(name + " is not UTF-8, so it is read as Windows-1252; --encoding names another code page");
        }
        char mapped = new String(new byte[] {stray}, Charset.forName("windows-1252")).charAt(0);
        // Five bytes have no meaning; they stay distinct, so that two keys never become one.
        return mapped == '\ufffd' ? (char) (stray & 0xff) : mapped;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
