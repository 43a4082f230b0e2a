package dev.kalmia.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.io.internal.source.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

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
}
