package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads small text files, such as model files, however they were saved. */
public final class TextFiles {
    private TextFiles() {}

    /** Returns a file's text with {@code \n} for every line end; refuses one of more than {@code maxBytes}. */
    public static String read(Path path, int maxBytes) {
        try (Source source = Source.file(path);
                Content content = new Content(source)) {
            // The text is held several times over on its way to a parser.
            int limit = (int) Math.min(maxBytes, Runtime.getRuntime().maxMemory() / 16);
            byte[] bytes = Source.readUpTo(content.text(null, remark -> {}), limit + 1);
            if (bytes.length > limit) {
                throw new KalmiaException(path + " holds more than " + (limit >> 10) + " KB, which is the limit"
                        + (limit < maxBytes ? " under this heap" : "") + "; check that it is the right file");
            }
            return new String(bytes, StandardCharsets.UTF_8)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (IOException problem) {
            throw Failures.reading(path.toString(), problem);
        }
    }
}
