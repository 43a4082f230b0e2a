package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.zip.ZipException;

/** Puts failures of the file system, and the text that caused a mistake, into a user's words. */
public final class Failures {
    private static final int LONGEST_QUOTED = 60;

    private static final int MOST_LISTED = 30;

    private Failures() {}

    public static KalmiaException reading(String name, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new KalmiaException(name + " does not exist; check the name and the folder", cause);
        }
        if (cause instanceof ZipException || cause instanceof EOFException) {
            return new KalmiaException(
                    name + " is damaged or cut short (" + reason(cause) + "); copy or save it again", cause);
        }
        return new KalmiaException("cannot read " + name + ": " + reason(cause), cause);
    }

    public static KalmiaException writing(IOException cause) {
        return new KalmiaException("cannot write the output: " + reason(cause), cause);
    }

    public static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        String reason = cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
        return reason == null ? "it ends too early" : reason;
    }

    public static KalmiaException at(String name, long line, String problem) {
        return new KalmiaException(name + ", line " + line + ": " + problem);
    }

    /** Quotes text from a file, shortened and on one line. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    /** Lists the first names, and counts the rest. */
    public static String list(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    public static String shorten(String text) {
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        return shown.replace('\n', ' ').replace('\r', ' ');
    }
}
