package dev.kalmia.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Tables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    @TempDir
    Path folder;

    @Test
    void textStaysTextInASpreadsheet() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvWriter writer = new CsvWriter(bytes);
        writer.header(List.of("=1+1", "+x", "-x", "@x", "-1.5", "+2", "-1,5", "a\"b", "a;=1", "=a,b"));
        writer.number(1.5);
        writer.number(Double.NaN);
        writer.bool(true);
        writer.endRow();
        writer.empty();
        writer.endRow();
        writer.text("unfinished");
        writer.flush();
        assertThat(bytes.toString(UTF_8))
                .isEqualTo("'=1+1,'+x,'-x,'@x,-1.5,+2,\"-1,5\",\"a\"\"b\",\"a;=1\",\"'=a,b\"\n1.5,,true\n\"\"\n");
    }

    @Test
    void repeatedNumbersKeepTheirOwnDigits() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvWriter writer = new CsvWriter(bytes);
        List<Double> written = new ArrayList<>();
        for (int row = 0; row < 9000; row++) {
            written.add(row % 300 / (row % 2 == 0 ? 7.0 : -7e200));
            writer.number(written.get(row));
            writer.endRow();
        }
        writer.flush();
        assertThat(bytes.toString(UTF_8).lines().map(Double::valueOf)).isEqualTo(written);
    }

    @Test
    void aFlushKeepsBackAnUnfinishedRow() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvWriter writer = new CsvWriter(bytes);
        writer.number(1);
        writer.endRow();
        writer.number(2.5);
        writer.text("a");
        writer.number(3);
        writer.flush();
        assertThat(bytes.toString(UTF_8)).isEqualTo("1\n");
        writer.number(4);
        writer.endRow();
        writer.flush();
        assertThat(bytes.toString(UTF_8)).isEqualTo("1\n2.5,a,3,4\n");
    }

    @Test
    void aLongFileKeepsItsRowsInOrder() throws IOException {
        Path file = folder.resolve("long.csv");
        String padding = "x".repeat(100);
        StringBuilder expected = new StringBuilder();
        try (Output output = Output.file(file)) {
            CsvWriter writer = new CsvWriter(output.stream());
            for (int row = 0; row < 200_000; row++) {
                writer.number(row + 0.5);
                writer.text(padding);
                writer.endRow();
                expected.append(row).append(".5,").append(padding).append('\n');
            }
            writer.flush();
            output.commit();
        }
        assertThat(Arrays.mismatch(Files.readAllBytes(file), expected.toString().getBytes(UTF_8)))
                .isEqualTo(-1);
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        Path file = folder.resolve("out.csv.gz");
        String key = "\"x\",\n".repeat(30_000) + "x";
        try (Output output = Output.file(file)) {
            CsvWriter writer = new CsvWriter(output.stream());
            writer.header(List.of("t", "id"));
            for (int row = 0; row < 3; row++) {
                writer.number(row);
                writer.text(key);
                writer.endRow();
            }
            writer.flush();
            output.commit();
        }
        assertThat(Tables.texts(Tables.open(Files.readAllBytes(file), ReadOptions.DEFAULT), "id"))
                .containsExactly(key, key, key);
    }

    @Test
    void aFileChangesOnlyOnCommit() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        try (Output output = Output.file(file)) {
            output.write("new");
            output.finish();
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void linksAndPermissionsAreKept() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file.getFileName());
        try (Output output = Output.file(link)) {
            output.write("new");
            output.commit();
        }
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThatThrownBy(() -> Output.refuseOverwriting(link, "--output", file))
                .hasMessageContaining("would replace the input");
    }

    @Test
    void aFullDiskIsAnError() {
        Output output = Output.standard(new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                throw new IOException("No space left on device");
            }
        });
        assertThatThrownBy(() -> output.write("row"))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContainingAll("No space left", "incomplete");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aClosedReaderIsNoError() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            assertThatThrownBy(() -> Output.standard(out).write("row")).isInstanceOf(ReaderClosed.class);
        }
    }

    @Test
    void aBadPlaceIsNamed() {
        assertThatThrownBy(() -> Output.file(folder.resolve("no/out.csv")))
                .hasMessageContaining("folder does not exist");
        assertThatThrownBy(() -> Output.file(folder)).hasMessageContaining("is a folder");
    }
}
