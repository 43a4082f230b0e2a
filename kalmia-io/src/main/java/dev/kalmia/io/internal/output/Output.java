package dev.kalmia.io.internal.output;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Where a result goes. A file changes only on {@link #commit}, and then all at once. */
public final class Output implements AutoCloseable {
    private final String name;
    private final OutputStream out;
    private final @Nullable Replacement replacement;
    private final boolean owned;
    private boolean finished;

    private Output(String name, OutputStream out, @Nullable Replacement replacement, boolean owned) {
        this.name = name;
        this.out = out;
        this.replacement = replacement;
        this.owned = owned;
    }

    /** Wraps standard output, which is never closed. */
    public static Output standard(OutputStream out) {
        return new Output("standard output", out, null, false);
    }

    /** Starts a file, packed if its name ends in .gz. A device or a pipe is written directly. */
    public static Output file(Path path) {
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new KalmiaException("cannot write " + name + ": it is a folder; name a file in it");
        }
        try {
            // /dev/stdout may lead to a regular file, which the shell holds open and may be appending to.
            boolean descriptor = path.startsWith("/dev/fd") || name.startsWith("/dev/std");
            if (descriptor || (Files.exists(path) && !Files.isRegularFile(path))) {
                return new Output(name, new FileOutputStream(path.toFile(), true), null, true);
            }
            Replacement replacement = new Replacement(path);
            try {
                OutputStream out = replacement.stream();
                boolean packed = name.toLowerCase(Locale.ROOT).endsWith(".gz");
                return new Output(name, packed ? new GZIPOutputStream(out, 1 << 16) : out, replacement, true);
            } catch (IOException problem) {
                replacement.discard();
                throw problem;
            }
        } catch (IOException problem) {
            throw new KalmiaException("cannot write " + name + ": " + Failures.reason(problem), problem);
        }
    }

    /** Returns the one name of the file that writing to a path would replace. */
    public static Path targetOf(Path path) throws IOException {
        Path target = Replacement.followLinks(path.toAbsolutePath());
        return Replacement.folderOf(target).toRealPath().resolve(target.getFileName());
    }

    /** Removes other processes' drafts of a file. The caller must know that they are dead, as by holding a lock. */
    public static void clearDrafts(Path path) {
        try {
            Replacement.clearDrafts(targetOf(path));
        } catch (IOException ignored) {
            // A draft that stays costs only its room.
        }
    }

    /** Refuses an output that is an input, under any name. */
    public static void refuseOverwriting(Path output, String option, Path input) {
        try {
            if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                throw new KalmiaException(
                        option + " " + output + " would replace the input " + input + "; name another file");
            }
        } catch (IOException problem) {
            throw Failures.reading(input.toString(), problem);
        }
    }

    /** Returns a stream with no buffer, whose failures are a {@link KalmiaException} or a {@link ReaderClosed}. */
    public OutputStream stream() {
        return new OutputStream() {
            @Override
            public void write(int one) {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int start, int length) {
                Output.this.write(bytes, start, length);
            }

            @Override
            public void flush() {
                try {
                    out.flush();
                } catch (IOException problem) {
                    throw failure(problem);
                }
            }
        };
    }

    public void write(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    private void write(byte[] bytes, int start, int length) {
        try {
            out.write(bytes, start, length);
        } catch (IOException problem) {
            throw failure(problem);
        }
    }

    /** Puts all on the disk. Finishing several outputs before any is committed makes them succeed or fail together. */
    public void finish() {
        if (finished) {
            return;
        }
        try {
            if (out instanceof GZIPOutputStream packed) {
                packed.finish();
            }
            out.flush();
            if (replacement != null) {
                replacement.force();
            }
            if (owned) {
                out.close();
            }
            finished = true;
        } catch (IOException problem) {
            throw failure(problem);
        }
    }

    /** Finishes, and puts the new file in the place of the old. */
    public void commit() {
        finish();
        try {
            if (replacement != null) {
                replacement.commit();
            }
        } catch (IOException problem) {
            throw failure(problem);
        }
    }

    /** Drops whatever was not committed. */
    @Override
    public void close() {
        if (replacement != null) {
            replacement.discard();
        } else if (owned) {
            try {
                out.close();
            } catch (IOException problem) {
                throw failure(problem);
            }
        }
    }

    private RuntimeException failure(IOException cause) {
        if (replacement == null && isClosedPipe(cause)) {
            return new ReaderClosed(cause);
        }
        String outcome = replacement == null ? "the output is incomplete" : "the file is left as it was";
        return new KalmiaException("cannot write " + name + ": " + Failures.reason(cause) + "; " + outcome, cause);
    }

    /** Java gives only the system's message, in the system's language; so break a pipe of our own, and compare. */
    private static boolean isClosedPipe(IOException cause) {
        String message = Objects.requireNonNullElse(cause.getMessage(), "");
        String lower = message.toLowerCase(Locale.ROOT);
        if (lower.contains("pipe")
                && (lower.contains("broken") || lower.contains("closed") || lower.contains("ended"))) {
            return true;
        }
        try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                pipe.source().close();
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException broken) {
            return message.equals(broken.getMessage());
        }
    }
}
