package dev.kalmia.io.internal.table;

import static dev.kalmia.io.internal.table.Tables.gzip;
import static dev.kalmia.io.internal.table.Tables.open;
import static dev.kalmia.io.internal.table.Tables.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.io.internal.source.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    private static final String KEY = "Zo\u00eb \u20ac";

    /** Long enough that characters fall across the ends of buffers. */
    private static final int ROWS = 9000;

    private static final String TEXT = "t,\u00b0C\r\n" + ("1," + KEY + "\r\n").repeat(ROWS);

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void readsAsTheCleanTwin(String encoding, boolean marked, @TempDir Path folder) throws IOException {
        byte[] bytes = ((marked ? "\ufeff" : "") + TEXT).getBytes(Charset.forName(encoding));
        assertThat(open(bytes, ReadOptions.DEFAULT).columns()).containsExactly("t", "\u00b0C");
        assertThat(texts(open(bytes, ReadOptions.DEFAULT), "\u00b0C")).isEqualTo(Collections.nCopies(ROWS, KEY));
        assertThat(texts(open(gzip(bytes), ReadOptions.DEFAULT), "\u00b0C")).isEqualTo(Collections.nCopies(ROWS, KEY));
        Path file = Files.write(folder.resolve("model.yaml"), bytes);
        assertThat(TextFiles.read(file, 1 << 20)).isEqualTo(TEXT.replace("\r", ""));
    }

    @Test
    void anotherCodePageCanBeNamed() {
        byte[] bytes = "t,id\n1,\u0416\n".getBytes(Charset.forName("windows-1251"));
        assertThat(texts(open(bytes, ReadOptions.DEFAULT.withEncoding("cp1251")), "id"))
                .containsExactly("\u0416");
    }

    @Test
    void everyMemberOfAGzipFileIsRead() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(gzip("t,y\n1,2\n".getBytes(UTF_8)));
        joined.write(gzip("2,3\n".getBytes(UTF_8)));
        assertThat(texts(open(joined.toByteArray(), ReadOptions.DEFAULT), "y")).containsExactly("2", "3");
    }

    @Test
    void aGzipFileCutShortIsRefused() throws IOException {
        byte[] whole = gzip(TEXT.getBytes(UTF_8));
        for (int length : new int[] {5, whole.length / 2, whole.length - 1}) {
            assertThatThrownBy(() -> texts(open(Arrays.copyOf(whole, length), ReadOptions.DEFAULT), "t"))
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void whatIsNoTableIsNamed() {
        byte[] oldWorkbook = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0, 0};
        assertThatThrownBy(() -> open(oldWorkbook, ReadOptions.DEFAULT)).hasMessageContaining(".xlsx");
        assertThatThrownBy(() -> open("PAR1\1\2\3\4\5\6")).hasMessageContaining("Parquet");
        assertThatThrownBy(() -> open("<?xml version='1.0'?><svg/>").next()).hasMessageContaining("svg");
    }
}
