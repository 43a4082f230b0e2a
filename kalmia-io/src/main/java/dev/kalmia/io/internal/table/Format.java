package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.gpx.GpxFile;
import dev.kalmia.io.internal.source.Archive;
import dev.kalmia.io.internal.source.Content;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.track.NmeaPoints;
import dev.kalmia.io.internal.workbook.Workbook;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** An open file of one of the kinds that hold a table. */
abstract class Format implements Closeable {
    /** A download may be a zip that holds a workbook or a KMZ, which are zips too. */
    private static final int MOST_NESTED_ARCHIVES = 2;

    private static final Pattern FENCED = Pattern.compile("\\s*```\\w*\\s+(\\{\\s*\"|\\[\\s*[{\\[]|<\\?xml)");

    /** The file, or the member of an archive, that holds the table. */
    final Source source;

    Format(Source source) {
        this.source = source;
    }

    /** Tells the kind of file from what it holds. */
    static Format open(Source source, ReadOptions options) throws IOException {
        Format format = open(source, options, 0);
        try {
            return format.isFreehand() ? WideFormat.ifWide(format, options) : format;
        } catch (IOException | RuntimeException problem) {
            format.close();
            throw problem;
        }
    }

    private static Format open(Source source, ReadOptions options, int archives) throws IOException {
        Content content = new Content(source);
        try {
            if (content.isZip()) {
                try (content) {
                    return openArchive(source, new Archive(content, source), options, archives + 1);
                }
            }
            Head head = new Head(source, content, options);
            if (head.isXml()) {
                return TrackFormat.ofXml(head, options);
            }
            if (FENCED.matcher(head.start(80)).lookingAt()) {
                throw new KalmiaException(
                        source.name() + " is wrapped as Markdown; delete the lines that start with ```");
            }
            if (head.isJson()) {
                return new JsonFormat(head, options);
            }
            return options.delimiter == null && NmeaPoints.isLog(head.start(1 << 13))
                    ? TrackFormat.ofNmea(head, options)
                    : new TextFormat(head, options);
        } catch (IOException | RuntimeException problem) {
            content.close();
            throw problem;
        }
    }

    private static Format openArchive(Source source, Archive archive, ReadOptions options, int archives)
            throws IOException {
        try {
            if (archives > MOST_NESTED_ARCHIVES) {
                throw new KalmiaException(source.name() + " is nested more than " + MOST_NESTED_ARCHIVES
                        + " archives deep, which is the limit; unpack it");
            }
            if (Workbook.isIn(archive)) {
                return new WorkbookFormat(source, archive, options);
            }
            Optional<String> named = options.sheet == null ? Optional.empty() : archive.find(options.sheet);
            Source member = archive.unpack(named.isPresent() ? named.get() : archive.onlyTable(options.remarks));
            archive.close();
            return open(member, named.isPresent() ? options.withSheet(null) : options, archives);
        } catch (IOException | RuntimeException problem) {
            archive.close();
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

    /** Returns the column that tells series apart, where the format itself says so. */
    Optional<String> key() {
        return Optional.empty();
    }

    Optional<GpxFile> gpx() {
        return Optional.empty();
    }

    /** Returns, once, the remark that the text's encoding was guessed. */
    Optional<String> takeEncodingRemark() {
        return Optional.empty();
    }

    /** Returns about how many rows there are, or -1. */
    abstract long estimatedRows() throws IOException;

    /** Returns the share of the file read so far, or NaN. */
    abstract double progress();
}
