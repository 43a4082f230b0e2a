package dev.kalmia.flink.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.io.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.local.LocalDataInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowFormatTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat,ns,lon,ew\nbus,2024-05-01T08:00:00Z,34.6,S,58.4,W",
                "lat,lon\nbus,2024-05-01T08:00:00Z,34.6S,58.4W"
            })
    void readsHemispheresAsTheCommandLineDoes(String text, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("buses.csv"), "id,time," + text + "\n");
        RowFormat format;
        try (Table table = RowFormat.open(Files.newInputStream(file), "buses.csv")) {
            format = new RowFormat(new Roles(new Settings(null, Map.of(Setting.KEY, List.of("id"))), table));
        }
        try (var reader = format.createReader(new Configuration(), new LocalDataInputStream(file.toFile()))) {
            assertThat(reader.read().soundValues()).containsExactly(-34.6, -58.4);
        }
    }
}
