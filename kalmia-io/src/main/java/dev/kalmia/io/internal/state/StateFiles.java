package dev.kalmia.io.internal.state;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.io.internal.output.Output;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Reads and atomically replaces a file of saved state. Every failure is a {@link KalmiaException} that names it. */
public final class StateFiles {
    /** Writes a state to a stream. */
    public interface Saver {
        void save(OutputStream out) throws IOException;
    }

    /** Reads a state from a stream. */
    public interface Loader<T> {
        T load(InputStream in) throws IOException;
    }

    private StateFiles() {}

    public static void write(Path path, SavedState state) {
        save(path, state::write);
    }

    /** Returns the state, or nothing if there is no file. One of another identity is refused. */
    public static Optional<SavedState> read(Path path, Map<String, String> identity) {
        return load(path, in -> SavedState.read(in, identity));
    }

    public static void save(Path path, Saver saver) {
        try (Output output = Output.file(path)) {
            saver.save(output.stream());
            output.commit();
        } catch (IOException problem) {
            throw new KalmiaException("cannot write " + path + ": " + problem.getMessage(), problem);
        }
    }

    public static <T> Optional<T> load(Path path, Loader<T> loader) {
        // Output packs a file of such a name.
        boolean packed = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        try (InputStream file = Files.newInputStream(path);
                InputStream in = packed ? new GZIPInputStream(file) : file) {
            return Optional.of(loader.load(in));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        } catch (KalmiaException refusal) {
            throw new KalmiaException(path + ": " + refusal.getMessage(), refusal);
        } catch (IOException problem) {
            String reason = problem instanceof AccessDeniedException ? "permission denied" : problem.getMessage();
            throw new KalmiaException("cannot read the state in " + path + ": " + reason, problem);
        }
    }
}
