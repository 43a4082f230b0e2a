package dev.kalmia.io.internal.state;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second run off a state file. The lock is on an empty file beside it, since a rename replaces the state itself.
 * The system releases it when a process dies, so a file that a killed run left stops nobody.
 */
public final class StateLock implements AutoCloseable {
    /** POSIX drops a process's lock when it closes any channel to the file, so this process must not open a second. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private @Nullable FileChannel channel;

    private StateLock(Path file, @Nullable FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Locks a state file, which need not exist, and clears the drafts of it that killed runs left. */
    public static StateLock take(Path state) {
        if (Files.exists(state) && !Files.isRegularFile(state)) {
            return new StateLock(state, null); // a device is not replaced, and a folder is refused by its reader
        }
        try {
            Path target = Output.targetOf(state);
            Path file = target.resolveSibling("." + target.getFileName() + ".lock");
            if (!HELD.add(file)) {
                throw inUse(state);
            }
            FileChannel channel = null;
            try {
                while (channel == null) {
                    channel = lock(file, state);
                }
            } finally {
                if (channel == null) {
                    HELD.remove(file);
                }
            }
            Output.clearDrafts(state);
            return new StateLock(file, channel);
        } catch (IOException problem) {
            throw new KalmiaException("cannot write " + state + ": " + Failures.reason(problem), problem);
        }
    }

    /** Returns null if the file is not the one that had the name before, as when a run that has just ended removed it. */
    private static @Nullable FileChannel lock(Path file, Path state) throws IOException {
        Object before = identity(file);
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean kept = false;
        try {
            if (!tryLock(channel)) {
                throw inUse(state);
            }
            kept = before != null && before.equals(identity(file));
            return kept ? channel : null;
        } finally {
            if (!kept) {
                channel.close();
            }
        }
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException unsupported) {
            return true; // some network shares have no locks, and a lone run must still work there
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
        } catch (NoSuchFileException absent) {
            return null;
        }
    }

    private static KalmiaException inUse(Path state) {
        return new KalmiaException(state + " is in use by another run, and each would lose the other's keys;"
                + " wait for that run to end, or name another file");
    }

    @Override
    public synchronized void close() {
        FileChannel open = channel;
        if (open == null) {
            return;
        }
        channel = null;
        try (open) {
            Files.deleteIfExists(file);
        } catch (IOException ignored) {
            // The empty file stays, and the next run takes it over.
        } finally {
            HELD.remove(file);
        }
    }
}
