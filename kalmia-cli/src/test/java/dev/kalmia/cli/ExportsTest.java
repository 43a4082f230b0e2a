package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportsTest extends Scratch {
    private static final String TRACK = """
            time,lat,lon
            2024-03-15T09:00:00,-34.5,-58.25
            2024-03-15T09:10:00,-34.51,-58.26
            2024-03-15T09:20:00,-34.52,-58.275
            """;

    private Run level(String command, String text, Object... more) {
        List<Object> words = new ArrayList<>(List.of(command, file("d.csv", text), "--model", "level"));
        words.addAll(List.of(more));
        return Run.of(words.toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LATITUDE N/S,LONGITUDE E/W;34.5S,058.25W",
                "lat,lon;S 34.5,W 58.25",
                "lat,lon;34\u00b030'S,58\u00b015'0.0''W",
                "lat,N/S,lon,E/W;34.5,S,58.25,W",
                "lat,lon,lat_ref,lon_ref;34.5,58.25,South,West",
                "lat,ns,lon,ew;3430.000,S,05815.000,W",
                "latitudeE7,longitudeE7;-345000000,-582500000",
                "osd.latitude,osd.longitude,wind;-34.5,-58.25,E"
            })
    void aPlaceIsReadHoweverItIsWritten(String form) {
        String[] parts = form.split(";", -1);
        Run run = Run.of("smooth", file("d.csv", "t," + parts[0] + "\n1," + parts[1] + "\n2," + parts[1] + "\n"));
        assertThat(run.column(run.header().get(1))).containsOnly(-34.5);
        assertThat(run.column(run.header().get(2))).containsOnly(-58.25);
    }

    @Test
    void aWrongHemisphereIsRefused() {
        Run.of("smooth", file("d.csv", "t,lat,lon\n1,34.5W,58.2S\n")).refused("line 2", "no latitude");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id,MESS_DATUM | 7,2024013121;7,2024013122;7,2024013123 | 2024020100",
                "Date | 2021.08;2021.09;2021.1;2021.11;2021.12 | 2022.01",
                "Date | 2021.9;2021.10;2021.11 | 2021.12",
                "Date | 2 021.09;2 021.10;2 021.11 | 2021.12",
                "DATE,TIME | 240315.0,93 000;240315.0,93 010;240315.0,93 020 | 240315,093030",
                "BaseDateTime | 45366.25;45366.5;45366.75 | 45367",
                "date | 240227;240228;240229 | 240301",
                "date | 300124;310124;10224 | 020224",
                "DATE,TIME | 240315,235930;240315,235940;240315,235950 | 240316,000000",
                "date,time | 20240315,2330;20240315,2345;20240316,0 | 20240316,0015"
            })
    void timesInDigitsGoOnByTheCalendar(String header, String times, String next) {
        StringBuilder text = new StringBuilder(header + ",y\n");
        for (String time : times.split(";", -1)) {
            text.append(time + "," + text.length() % 7 + ".5\n");
        }
        assertThat(level("forecast", text.toString(), "--steps", 1).succeeded().out())
                .contains("\n" + next + ",");
    }

    @Test
    void decimalYearsStayNumbers() {
        assertThat(level("forecast", "year,y\n2021.1,1\n2021.2,3\n2021.3,2\n", "--steps", 1)
                        .cells("year"))
                .containsExactly("2021.4");
    }

    @Test
    void theValueIsNoRecordNumberIdOrPercentageUnlessNothingElseIsLeft() {
        assertThat(level("smooth", "t,RECORD,station_id,change,y\n1,70,5,1%,2\n2,71,5,2%,4\n3,72,5,1%,3\n")
                        .header())
                .contains("y_estimate");
        assertThat(level("smooth", "t,RECORD,change\n1,70,1%\n2,71,2%\n3,72,1%\n")
                        .header())
                .contains("change_estimate");
        assertThat(level("smooth", "t,RECORD\n1,70\n2,71\n3,72\n").header()).contains("RECORD_estimate");
        level("smooth", "t,RECORD,close,volume\n1,70,$2,9\n2,71,$4,7\n").refused("--value close", "close, volume");
    }

    @Test
    void aWideTableGivesTheLongOnesResultAndItsFitCanBeUsedAgain() {
        String wide = "name,2000,2001,2002,2003\na,1,3,2,4\nb,2,3,3,5\n";
        Run twin = level(
                "smooth",
                "name,year,value\na,2000,1\na,2001,3\na,2002,2\na,2003,4\nb,2000,2\nb,2001,3\nb,2002,3\nb,2003,5\n",
                "--key",
                "name");
        assertThat(level("smooth", wide).succeeded().out()).isEqualTo(twin.out());
        Path fitted = file("m.yaml", level("fit", wide).succeeded().out());
        assertThat(Run.of("smooth", file("w.csv", wide), "--model", fitted).cells("name"))
                .isEqualTo(twin.cells("name"));
    }

    @Test
    void aTrackWrittenAsGeoJsonReadsBackAsItsEstimates() throws IOException {
        Path data = file("d.csv", TRACK);
        Path out = folder.resolve("out.geojson");
        Run.of("smooth", data, "--output", out).succeeded();
        assertThat(json(out))
                .containsEntry("/type", "FeatureCollection")
                .containsEntry("/features/0/geometry/type", "LineString")
                .containsEntry("/features/0/properties/coordTimes/1", "2024-03-15T09:10:00");
        assertThat(number(json(out), "/features/0/geometry/coordinates/0/0")).isCloseTo(-58.25, within(0.01));
        assertThat(Run.of("smooth", out).column("lat"))
                .containsExactly(Run.of("smooth", data).column("lat_estimate"), within(1e-9));
        level("smooth", "t,y\n1,2\n", "--output", out).refused("GeoJSON holds only tracks");
    }

    @ParameterizedTest
    @CsvSource({"'', 2024-03-15T09:00:00<", "+01:00, 2024-03-15T08:00:00Z<"})
    void gpxTimesHaveAZoneOnlyIfTheDataHad(String zone, String first) throws IOException {
        Path out = folder.resolve("out.gpx");
        for (String command : List.of("smooth", "filter")) {
            Run.of(command, file("d.csv", TRACK.replace(":00,", ":00" + zone + ",")), "--output", out)
                    .succeeded();
            assertThat(Files.readString(out)).contains(first);
        }
    }

    @Test
    void keysStayTextInTheOutput() {
        String out = level(
                        "smooth",
                        "id,t,y\n\"\r=1+1\",1,2\n\"# 7\",1,3\n\"# 7\",2,4\n\"# 7\",3,6\n\"# 7\",4,5\n",
                        "--key",
                        "id")
                .succeeded()
                .out();
        assertThat(out).contains("\"'\n=1+1\",1", "\n\"# 7\",1");
    }

    @Test
    void aGuessedEncodingIsMentionedOnlyWhereItMayMatter() throws IOException {
        Path data = folder.resolve("d.csv");
        Files.writeString(data, "t,y,note\n1,2,caf\u00e9\n2,3,\n3,x,\n", StandardCharsets.ISO_8859_1);
        assertThat(Run.of("smooth", data).err()).contains("not a number").doesNotContain("UTF-8");
        Files.writeString(data, "t,\u00e9\n1,2\n2,3\n3,5\n", StandardCharsets.ISO_8859_1);
        Run.of("smooth", data, "--value", "e").refused("no column", "--encoding");
        for (String command : List.of("filter", "smooth", "fit")) {
            assertThat(Run.of(command, data, "--model", "level").succeeded().err())
                    .containsOnlyOnce("Windows-1252");
        }
    }
}
