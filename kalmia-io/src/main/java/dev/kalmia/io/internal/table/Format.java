package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.source.Content;
import dev.kalmia.io.internal.source.Source;
import java.io.Closeable;
import java.io.IOException;

/** An open file of one of the kinds that hold a table. */
abstract class Format implements Closeable {
    /** Tells the kind of file from what it holds. */
    static Format open(Source source, ReadOptions options) throws IOException {
        Content content = new Content(source);
        try {
            if (content.isZip()) {
                try (content) {
                    return new WorkbookFormat(content.asFile(), source.name(), options);
                }
            }
            Head head = new Head(source, content, options);
            if (head.isXml()) {
                return new GpxFormat(head, options);
            }
            return head.isJson() ? new JsonFormat(head) : new TextFormat(head, options);
        } catch (IOException | RuntimeException problem) {
            content.close();
            throw problem;
        }
    }

    abstract TableLayout layout();

    /** Starts the one true reading. */
    abstract Records read() throws IOException;

    /** Starts another reading: of the whole file, or of what a live stream had sent when it was opened. */
    abstract Records readAgain() throws IOException;

    /** Returns what separates the cells of a text, and NONE for other formats. */
    Delimiter delimiter() {
        return Delimiter.NONE;
    }

    /** Tells whether rows were typed freely, and so may be blank, comments or of the wrong width. */
    boolean isFreehand() {
        return false;
    }

    /** Returns about how many rows there are, or -1. */
    abstract long estimatedRows() throws IOException;

    /** Returns the share of the file read so far, or NaN. */
    abstract double progress();
}
