package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Named bytes. They can be read any number of times, unless they are live. */
public final class Source implements AutoCloseable {
    private static final int MOST_HELD_IN_MEMORY = 2 << 20;

    /** A writer that is merely slower than we are refills a pipe well within this. */
    private static final int PATIENCE_MILLIS = 25;

    private final String name;
    private @Nullable Path path;
    private byte[] held = new byte[0];
    private @Nullable InputStream live;
    private @Nullable Source member;
    private boolean temporary;
    private long size = -1;
    private Runnable beforeWaiting = () -> {};

    private Source(String name) {
        this.name = name;
    }

    /** Names a file. A pipe or a device, which can be read only once, is read to its end now. */
    public static Source file(Path path) {
        String name = path.toString();
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new KalmiaException(name + " is a folder; name a file in it");
            }
            if (!attributes.isRegularFile()) {
                try (InputStream in = new FileInputStream(path.toFile())) {
                    return spooled(in, name);
                }
            }
            Source source = new Source(name);
            source.path = path;
            source.size = attributes.size();
            return source;
        } catch (IOException problem) {
            throw Failures.reading(name, problem);
        }
    }

    /** Wraps a stream whose lines are answered as they arrive. */
    public static Source live(InputStream in, String name) {
        Source source = new Source(name);
        source.live = in;
        return source;
    }

    /** Reads a stream to its end; a long one goes to a temporary file. */
    public static Source spooled(InputStream in, String name) {
        Source source = new Source(name);
        try {
            source.held = readUpTo(in, MOST_HELD_IN_MEMORY);
        } catch (IOException problem) {
            throw Failures.reading(name, problem);
        }
        source.size = source.held.length;
        if (source.held.length == MOST_HELD_IN_MEMORY) {
            source.spill(source.held, in);
        }
        return source;
    }

    /** FileInputStream's own readNBytes seeks, which a pipe refuses. */
    static byte[] readUpTo(InputStream in, int most) throws IOException {
        return new FilterInputStream(in) {}.readNBytes(most);
    }

    public String name() {
        return name;
    }

    public boolean isLive() {
        return live != null;
    }

    /** Returns the number of bytes, or -1 if they are live. */
    public long size() {
        return size;
    }

    /** Sets what runs whenever a read of live bytes is about to block. */
    public void beforeWaiting(Runnable action) {
        beforeWaiting = action;
    }

    /** Tells whether a read would return at once, or very nearly. */
    public boolean isReady() throws IOException {
        for (int waited = 0; live != null && live.available() == 0; waited++) {
            if (waited == PATIENCE_MILLIS) {
                return false;
            }
            LockSupport.parkNanos(1_000_000);
        }
        return true;
    }

    InputStream open() throws IOException {
        if (live != null) {
            return new FilterInputStream(live) {
                @Override
                public int read(byte[] to, int at, int most) throws IOException {
                    if (in.available() == 0) {
                        beforeWaiting.run();
                    }
                    return in.read(to, at, most);
                }

                @Override
                public void close() {
                    // The stream is the caller's.
                }
            };
        }
        return path == null ? new ByteArrayInputStream(held) : Files.newInputStream(path);
    }

    /** Keeps bytes in a temporary file, after which this source is that file. */
    void spill(byte[] first, InputStream rest) {
        try {
            Path file = Files.createTempFile("kalmia", ".spool");
            file.toFile().deleteOnExit();
            path = file;
            temporary = true;
            try (OutputStream out = Files.newOutputStream(file)) {
                out.write(first);
                size = first.length + rest.transferTo(out);
            }
            held = new byte[0];
            live = null;
        } catch (KalmiaException problem) {
            close();
            throw problem;
        } catch (ZipException | EOFException problem) {
            close();
            throw Failures.reading(name, problem);
        } catch (IOException problem) {
            close();
            throw new KalmiaException(
                    "cannot keep " + name + " in a temporary file: " + Failures.reason(problem)
                            + "; save it as a file, and name that",
                    problem);
        }
    }

    /** Keeps the table of an archive, so that it is unpacked once however often it is read. */
    Source member(InputStream in, String memberName) {
        if (member == null) {
            member = spooled(in, memberName);
        }
        return member;
    }

    /** Returns a file that holds the bytes, or null if none does. */
    @Nullable
    Path path() {
        return path;
    }

    @Override
    public void close() {
        if (member != null) {
            member.close();
        }
        if (temporary && path != null) {
            path.toFile().delete();
        }
    }
}
