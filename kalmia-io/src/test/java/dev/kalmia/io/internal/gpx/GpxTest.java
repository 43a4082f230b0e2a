package dev.kalmia.io.internal.gpx;

import static dev.kalmia.io.internal.table.Tables.numbers;
import static dev.kalmia.io.internal.table.Tables.open;
import static dev.kalmia.io.internal.table.Tables.texts;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Tables;
import dev.kalmia.io.internal.track.TrackWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GpxTest {
    private static final String GPX = """
            <?xml version="1.0" encoding="UTF-8"?>
            <!-- a walk -->
            <gpx version="1.1" creator="a &amp; b" xmlns="http://www.topografix.com/GPX/1/1" xmlns:x="urn:x">
            <metadata><bounds minlat="45.1" maxlat="45.3" minlon="14.1" maxlon="14.3"/></metadata>
            <wpt lat="1" lon="2"><time>2020-01-01T00:00:00Z</time><name>caf\u00e9 &lt;1&gt;</name></wpt>
            <trk><name>walk</name><trkseg>
            <trkpt lat="45.1" lon="14.1"><ele>5</ele><time>2020-01-01T00:00:00Z</time></trkpt>
            <trkpt lat="45.15" lon="14.15"/>
            </trkseg><trkseg>
            <trkpt lon="14.2" lat="45.2">
              <time>2020-01-01T00:00:05Z</time><extensions><x:time x:unit="s">9</x:time></extensions>
            </trkpt>
            </trkseg></trk>
            <trk><name>walk</name><trkseg>
            <trkpt lat="45.3" lon="14.3"><time>2020-01-02T00:00:00Z</time></trkpt>
            </trkseg></trk>
            </gpx>
            """;

    @Test
    void readsTimedTrackPointsOfBothVersions() {
        for (String text : List.of(GPX, "\n" + GPX.replace("1.1", "1.0").replace("GPX/1/1", "GPX/1/0"))) {
            List<String> remarks = new ArrayList<>();
            assertThat(numbers(open(text, ReadOptions.DEFAULT.withRemarks(remarks::add)), "lat", "lon"))
                    .containsExactly(45.1, 14.1, 45.2, 14.2, 45.3, 14.3);
            assertThat(remarks).singleElement().asString().contains("1 track point has no time");
            assertThat(texts(open(text), "track")).containsExactly("walk", "walk", "walk (2)");
            assertThat(texts(open(text), "time").get(1)).isEqualTo("2020-01-01T00:00:05Z");
        }
    }

    @Test
    void rewritingChangesPositionsAndBoundsAlone() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        GpxWriter.rewrite(
                new GpxFile(Tables.source(GPX.replace("UTF-8", "UTF-16").getBytes(UTF_16)), null, false),
                new double[] {Double.NaN, 45.25, 45.5},
                new double[] {Double.NaN, 374.25, 14.125},
                out);
        assertThat(out.toString(UTF_8))
                .isEqualTo(GPX.replace("lon=\"14.2\" lat=\"45.2\"", "lon=\"14.25\" lat=\"45.25\"")
                        .replace("lat=\"45.3\" lon=\"14.3\"", "lat=\"45.5\" lon=\"14.125\"")
                        .replace("maxlat=\"45.3\"", "maxlat=\"45.5\""));
    }

    @Test
    void aNewFileReadsBack() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        GpxWriter writer = new GpxWriter(out);
        writer.track("<a> & b", List.of(new TrackWriter.Position("1970-01-01T00:00:00Z", 1e-7, 180)));
        writer.finish();
        assertThat(out.toString(UTF_8)).contains("lat=\"0.0000001\" lon=\"-180\"");
        assertThat(texts(open(out.toByteArray(), ReadOptions.DEFAULT), "track")).containsExactly("<a> & b");
    }

    @Test
    void entitiesAreOff(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "elsewhere");
        String text = GPX.replace("<!-- a walk -->", "<!DOCTYPE gpx [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>")
                .replace(">walk<", ">&e;<");
        assertThatThrownBy(() -> texts(open(text), "track")).hasMessageContainingAll("line 2", "DOCTYPE");
    }

    @Test
    void faultsAreRefusedWithTheirLine() {
        assertThatThrownBy(() -> numbers(open(GPX.replace("lat=\"45.2\"", "lat=\"north\"")), "lat"))
                .hasMessageContaining("line 10, column lat");
        assertThatThrownBy(() -> numbers(open(GPX.substring(0, GPX.indexOf("</trkseg>"))), "lat"))
                .hasMessageContainingAll("line 9", "XML");
    }
}
