package dev.kalmia.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.io.internal.source.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Opens tables held in memory, all under the name data.csv. */
public final class Tables {
    private Tables() {}

    public static Source source(byte[] bytes) {
        return Source.spooled(new ByteArrayInputStream(bytes), "data.csv");
    }

    public static Table open(byte[] bytes, ReadOptions options) {
        return Table.open(source(bytes), options);
    }

    public static Table open(String text, ReadOptions options) {
        return open(text.getBytes(UTF_8), options);
    }

    public static Table open(String text) {
        return open(text, ReadOptions.DEFAULT);
    }

    /** Reads the named columns row by row, and closes the table. */
    public static List<Double> numbers(Table table, String... names) {
        try (table) {
            List<Double> numbers = new ArrayList<>();
            while (table.next()) {
                for (String name : names) {
                    numbers.add(table.number(table.column(name)));
                }
            }
            return numbers;
        }
    }

    public static List<String> texts(Table table, String name) {
        try (table) {
            List<String> texts = new ArrayList<>();
            while (table.next()) {
                texts.add(table.text(table.column(name)));
            }
            return texts;
        }
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** Returns the header and each row, with bars between the cells. */
    public static List<String> rows(Table table) {
        try (table) {
            List<String> rows = new ArrayList<>(List.of(String.join("|", table.columns())));
            while (table.next()) {
                rows.add(String.join(
                        "|",
                        List.of(table.cells().texts())
                                .subList(0, table.columns().size())));
            }
            return rows;
        }
    }

    public static byte[] zip(Map<String, byte[]> members) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue());
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return packed.toByteArray();
    }
}
