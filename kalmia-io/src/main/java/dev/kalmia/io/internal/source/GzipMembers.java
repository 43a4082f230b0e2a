package dev.kalmia.io.internal.source;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip, and refuses a later member with a broken header, which the JDK takes for the end of the file. */
final class GzipMembers extends GZIPInputStream {
    private static final int TRAILER = 8;

    private final Tail tail;
    private boolean ended;

    /** Keeps the first bytes that were read since the inflater was last fed. */
    private static final class Tail extends FilterInputStream {
        final byte[] bytes = new byte[TRAILER + 1];
        int count;

        Tail(InputStream in) {
            super(in);
        }

        /** The JDK reads trailers and headers byte by byte. */
        @Override
        public int read() throws IOException {
            int next = in.read();
            if (next >= 0 && count < bytes.length) {
                bytes[count++] = (byte) next;
            }
            return next;
        }

        @Override
        public int read(byte[] into, int at, int length) throws IOException {
            return in.read(into, at, length);
        }

        /** The JDK looks for another member only if bytes are said to be waiting. */
        @Override
        public int available() {
            return 1;
        }
    }

    private GzipMembers(Tail tail) throws IOException {
        super(tail, 1 << 14);
        this.tail = tail;
    }

    static InputStream of(InputStream gzip) throws IOException {
        return new GzipMembers(new Tail(gzip));
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        tail.count = 0;
    }

    @Override
    public int read(byte[] to, int at, int most) throws IOException {
        int count = super.read(to, at, most);
        if (count < 0 && !ended) {
            ended = true;
            // Tapes and mailers pad a file with zeros or a line end; anything else was another member.
            if ((afterTrailer() & 0xff) > ' ' || afterTrailer() == 0x1f) {
                throw new EOFException("a later part of the gzip file has no whole header");
            }
        }
        return count;
    }

    private byte afterTrailer() {
        int unused = inf.getRemaining();
        if (unused > TRAILER) {
            return buf[len - unused + TRAILER];
        }
        return tail.count > TRAILER - unused ? tail.bytes[TRAILER - unused] : 0;
    }
}
