package dev.kalmia.io.internal.output;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Writes a file, and has a long one put on the disk as it grows, so that little is left to wait for at the end. */
final class DiskStream extends OutputStream {
    private static final int BYTES_AHEAD = 8 << 20;

    private final FileChannel channel;
    private long unforced;
    private @Nullable Thread forcing;

    /** The system reports a failed write only once, so it is kept for {@link #force}. */
    private volatile @Nullable IOException failure;

    DiskStream(FileChannel channel) {
        this.channel = channel;
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, start, length); rest.hasRemaining(); ) {
            unforced += channel.write(rest);
        }
        if (unforced >= BYTES_AHEAD && (forcing == null || !forcing.isAlive())) {
            unforced = 0;
            forcing = new Thread(this::tryForce, "kalmia-disk");
            forcing.setDaemon(true);
            forcing.start();
        }
    }

    private void tryForce() {
        try {
            channel.force(false);
        } catch (IOException problem) {
            failure = problem;
        }
    }

    /** Returns when all is on the disk. */
    void force() throws IOException {
        channel.force(false);
        try {
            if (forcing != null) {
                forcing.join();
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("it was interrupted");
        }
        IOException earlier = failure;
        if (earlier != null) {
            throw earlier;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
