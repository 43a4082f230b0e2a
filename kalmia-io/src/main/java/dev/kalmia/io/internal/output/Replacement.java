package dev.kalmia.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;

/** A new file that grows beside its target, and takes the target's name in one rename. */
final class Replacement {
    private static final int MAX_LINKS = 40;

    /** Tells this process's drafts from those of others. */
    private static final String PROCESS = Long.toHexString(System.nanoTime()) + "-";

    private final Path target;
    private final Path draft;
    private final DiskStream stream;

    Replacement(Path path) throws IOException {
        target = followLinks(path.toAbsolutePath());
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        draft = target.resolveSibling(prefix(target) + PROCESS + Long.toHexString(System.nanoTime()) + ".tmp");
        stream = new DiskStream(FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
        // Also after Ctrl-C.
        draft.toFile().deleteOnExit();
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (exists && view != null) {
            try {
                view.setPermissions(Files.getPosixFilePermissions(target));
            } catch (IOException unsupported) {
                // A FAT drive or a network share may have no permissions to keep.
            }
        }
    }

    private static String prefix(Path target) {
        return ".kalmia-"
                + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
    }

    static void clearDrafts(Path target) throws IOException {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folderOf(target), prefix(target) + "*.tmp")) {
            for (Path draft : drafts) {
                if (!String.valueOf(draft.getFileName()).startsWith(prefix(target) + PROCESS)) {
                    Files.deleteIfExists(draft);
                }
            }
        }
    }

    static Path folderOf(Path target) {
        return Objects.requireNonNullElse(target.getParent(), target);
    }

    /** A link stays a link, and the file that it names is replaced. */
    static Path followLinks(Path start) throws IOException {
        Path path = start;
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(start.toString(), null, "its links lead in a circle");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    OutputStream stream() {
        return stream;
    }

    void force() throws IOException {
        stream.force();
    }

    void commit() throws IOException {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        // The new name is in the folder, which a power cut could otherwise take back.
        try (FileChannel folder = FileChannel.open(folderOf(target), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder, and the file is in its place either way.
        }
    }

    void discard() {
        try {
            stream.close();
            Files.deleteIfExists(draft);
        } catch (IOException ignored) {
            // The failure that led here is the one to report, and the draft goes when the JVM does.
        }
    }
}
