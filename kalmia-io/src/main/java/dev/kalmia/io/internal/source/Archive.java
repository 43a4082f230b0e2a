package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.text.Shell;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip archive. Its members are checked as they are read, since the sizes that it declares may be false. */
public final class Archive implements Closeable {

    /** What systems add to an archive, and kinds of file that hold no table. */
    private static final Pattern NO_TABLE = Pattern.compile("(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|~\\$[^/]*|thumbs\\.db|"
            + "desktop\\.ini|)|.*\\.(pdf|html?|md|rtf|docx?|png|jpe?g|gif|svg|bmp|css|js|xs[dl]|dae|bib)");

    /** What portals put beside their data. */
    private static final Pattern NOTES =
            Pattern.compile("(?is)(.*/)?[^/]*(read_?me|licen[cs]e|meta_?dat|citation|copyright|datapackage)[^/]*");

    private final Source source;
    private final ZipFile zip;
    private final long packed;

    public Archive(Content content, Source source) throws IOException {
        this.source = source;
        Path file = content.asFile();
        packed = Files.size(file);
        zip = open(file);
    }

    private static ZipFile open(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile());
        } catch (ZipException | IllegalArgumentException notUtf8) {
            // Windows names the members in the code page of DOS.
            return new ZipFile(file.toFile(), Charset.forName("IBM437"));
        }
    }

    public List<String> members() throws IOException {
        try {
            return zip.stream().map(ZipEntry::getName).toList();
        } catch (IllegalArgumentException problem) {
            throw new IOException("a name in the zip archive is damaged", problem);
        }
    }

    public boolean has(String member) {
        return zip.getEntry(member) != null;
    }

    public InputStream open(String member) throws IOException {
        ZipEntry entry = zip.getEntry(member);
        if (entry == null) {
            throw new ZipException("it lacks " + Failures.shorten(member));
        }
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            private long unpacked;

            @Override
            public int read(byte[] to, int at, int most) throws IOException {
                int count = super.read(to, at, most);
                unpacked += Math.max(count, 0);
                Content.checkPacking(source.name(), packed, unpacked);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("the checksum of " + Failures.shorten(member) + " is wrong");
                }
                return count;
            }
        };
    }

    /** Returns the member that a name picks: by its path, or by its name with or without the ending. */
    public Optional<String> find(String wanted) throws IOException {
        List<String> found = new ArrayList<>();
        for (String member : members()) {
            String file = member.substring(member.lastIndexOf('/') + 1);
            if (member.equals(wanted)) {
                return Optional.of(member);
            }
            if (file.equalsIgnoreCase(wanted)
                    || file.replaceFirst("\\.[^.]*$", "").equalsIgnoreCase(wanted)) {
                found.add(member);
            }
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** Returns the one member that may hold a table; refuses none, and several. */
    public String onlyTable(Consumer<String> remarks) throws IOException {
        BinaryFormats.refuse(source.name(), members());
        List<String> files =
                members().stream().filter(NO_TABLE.asMatchPredicate().negate()).toList();
        List<String> tables =
                files.stream().filter(NOTES.asMatchPredicate().negate()).toList();
        tables = tables.isEmpty() ? files : tables;
        if (tables.isEmpty()) {
            throw new KalmiaException(source.name() + " is a zip archive with no table in it; check the file");
        }
        if (tables.size() > 1) {
            throw new KalmiaException(source.name() + " holds several tables; pick one, as in --sheet "
                    + Shell.quoted(tables.get(0)) + ", from " + Failures.list(tables));
        }
        if (files.size() > 1) {
            remarks.accept(source.name() + ": reading " + tables.get(0) + "; --sheet NAME picks another of "
                    + Failures.list(files));
        }
        return tables.get(0);
    }

    /** Returns a member as a source of its own, which lasts until the archive's is closed. */
    public Source unpack(String member) throws IOException {
        try (InputStream in = open(member)) {
            return source.member(in, source.name() + "/" + member);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
