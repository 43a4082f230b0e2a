package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A tracker that can stop after any reading, and go on in another process as if it had not. */
public sealed interface Resumable permits Tracker, GpsTracker {
    /** Writes every key's state and the waiting readings, with a format version, the model and a checksum. */
    void saveState(OutputStream out) throws IOException;

    /**
     * Replaces all that this tracker holds with a saved state, reading the stream to its end.
     *
     * @throws KalmiaException if the state is damaged, of a newer format, or of another model or clock; nothing changes
     */
    void restoreState(InputStream in) throws IOException;
}
