package dev.kalmia.io;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.state.StateFiles;
import dev.kalmia.io.internal.state.StateLock;
import dev.kalmia.track.Resumable;
import java.nio.file.Path;

/** Keeps a tracker's state in a file between runs. One process at a time should use a file. */
public final class StateFile {
    private StateFile() {}

    /**
     * Replaces the file atomically: after a crash at any moment it holds the old state or the new. Flush the results of
     * the readings first, so that a crash repeats them and does not lose them.
     *
     * @throws KalmiaException if it cannot be written, or another run is writing it; the old file is kept
     */
    public static void save(Resumable tracker, Path file) {
        StateLock lock = StateLock.take(file);
        try (lock) {
            StateFiles.save(file, tracker::saveState);
        }
    }

    /**
     * Puts the file's state in a tracker, and tells whether there was a file.
     *
     * @throws KalmiaException if it is unreadable, damaged, newer or of another model; file and tracker are unchanged
     */
    public static boolean restore(Resumable tracker, Path file) {
        return StateFiles.load(file, in -> {
                    tracker.restoreState(in);
                    return tracker;
                })
                .isPresent();
    }
}
