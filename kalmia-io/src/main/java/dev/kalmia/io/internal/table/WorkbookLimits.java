package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Content;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks a workbook once without keeping it, since the sizes that an archive declares may be false. */
final class WorkbookLimits {
    /** Texts and styles are held in memory, at a few times their size; rows are not. */
    private static final int HEAP_PER_HELD_BYTE = 6;

    private static final int LONGEST_ROW = 4 * Limits.LINE_BYTES;
    private static final int ROW_END = 'r' << 24 | 'o' << 16 | 'w' << 8 | '>';

    private WorkbookLimits() {}

    static void check(Path file, String name) throws IOException {
        long packed = Files.size(file);
        long mostHeld = Runtime.getRuntime().maxMemory() / HEAP_PER_HELD_BYTE;
        long unpacked = 0;
        long held = 0;
        boolean isWorkbook = false;
        byte[] chunk = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                ZipEntry entry = entries.nextElement();
                String part = entry.getName();
                isWorkbook |= part.contains("workbook") && part.endsWith(".xml");
                boolean isSheet = part.contains("worksheets/");
                boolean isHeld = part.contains("Strings") || part.contains("styles") || part.contains("workbook");
                try (InputStream in = zip.getInputStream(entry)) {
                    int recent = 0;
                    long inRow = 0;
                    for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                        unpacked += count;
                        held += isHeld ? count : 0;
                        for (int i = 0; isSheet && i < count; i++) {
                            recent = recent << 8 | (chunk[i] & 0xff);
                            inRow = recent == ROW_END ? 0 : inRow + 1;
                        }
                        Content.checkPacking(name, packed, unpacked);
                        if (held > mostHeld || inRow > LONGEST_ROW) {
                            throw new KalmiaException(name + " unpacks to more text than the limit of "
                                    + (held > mostHeld ? (mostHeld >> 20) + " MB under this heap" : "4 MB a row")
                                    + "; save the sheet as CSV");
                        }
                    }
                }
            }
        } catch (IllegalArgumentException problem) {
            throw WorkbookFormat.damaged(name, problem);
        }
        if (!isWorkbook) {
            throw new KalmiaException(
                    name + " is a zip archive, but no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV");
        }
    }
}
