package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracksTest {
    private static final Path TRACKS = Path.of("../examples/tracks.csv");

    /** Along the equator, where a degree is this long. */
    private static final double METRES_PER_DEGREE = 6_378_137 * Math.PI / 180;

    @TempDir
    static Path folder;

    private static Path fitted;
    private static List<String> lines;

    @BeforeAll
    static void fit() throws IOException {
        fitted = folder.resolve("fitted.yaml");
        Run.of("fit", TRACKS, "--key", "id", "--output", fitted).succeeded();
        lines = Files.readAllLines(TRACKS);
    }

    private static String table(List<String> rows) {
        return lines.get(0) + "\n" + String.join("\n", rows) + "\n";
    }

    private static List<String> rows(int from, int to) {
        return new ArrayList<>(lines.subList(1 + from, 1 + to));
    }

    private static List<String> body(Run run) {
        return run.succeeded().out().lines().skip(1).toList();
    }

    private static Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aBareFileIsSmoothedAndItsFittedFileRepeatsTheRun() {
        Path report = folder.resolve("report.html");
        Path summary = folder.resolve("summary.json");
        Run run = Run.of("smooth", TRACKS, "--key", "id", "--report", report, "--summary", summary);
        assertThat(run.header())
                .containsExactly(
                        "id",
                        "time",
                        "lat",
                        "lon",
                        "lat_estimate",
                        "lon_estimate",
                        "position_sd",
                        "speed",
                        "course",
                        "outlier");
        assertThat(run.cells("outlier")).hasSize(270).containsOnlyOnce("true");
        int wild = run.cells("outlier").indexOf("true");
        assertThat(run.column("lat")[wild] - run.column("lat_estimate")[wild]).isCloseTo(0.006, within(4e-4));
        assertThat(run.err()).contains("--model track", "left out 1 of 270");
        assertThat(report).content().contains("walker", "van");
        assertThat(summary).content().contains("\"velocity_time\"", "\"outliers\" : 1");
        assertThat(Run.of("smooth", TRACKS, "--model", fitted).out()).isEqualTo(run.out());
        assertThat(Run.of("smooth", TRACKS, "--model", fitted, "--gate", "off").header())
                .doesNotContain("outlier");
    }

    @Test
    void aFileMayBeInAnyOrder() throws IOException {
        List<String> shuffled = rows(0, 270);
        Collections.shuffle(shuffled, new Random(1));
        Path file = file("shuffled.csv", table(shuffled));
        for (String command : List.of("filter", "smooth")) {
            Run run = Run.of(command, file, "--model", fitted);
            assertThat(run.cells("time"))
                    .isEqualTo(
                            shuffled.stream().map(row -> row.split(",", -1)[0]).toList());
            assertThat(body(run)).containsExactlyInAnyOrderElementsOf(body(Run.of(command, TRACKS, "--model", fitted)));
        }
    }

    @Test
    void aStreamIsReorderedWithinTheDelayAndFlaggedBeyondIt() {
        List<String> sorted = rows(0, 40);
        List<String> swapped = rows(0, 40);
        Collections.reverse(swapped.subList(10, 16));
        swapped.add(sorted.get(0));
        List<String> answers =
                body(Run.withInput(table(swapped), "filter", "-", "--model", fitted, "--max-delay", "1min"));
        assertThat(answers.subList(0, 40))
                .containsExactlyInAnyOrderElementsOf(
                        body(Run.withInput(table(sorted), "filter", "-", "--model", fitted)));
        assertThat(answers.get(40)).endsWith(",,,,,false,true");
    }

    @Test
    void aRunSplitInTwoEqualsTheWhole() throws IOException {
        Run whole = Run.withInput(table(rows(0, 270)), "filter", "-", "--model", fitted);
        int wild = whole.cells("outlier").indexOf("true");
        Path state = folder.resolve("run.state");
        for (int cut : new int[] {1, 3, wild, wild + 1}) {
            Files.deleteIfExists(state);
            List<String> joined = new ArrayList<>();
            for (List<String> part : List.of(rows(0, cut), rows(cut, 270))) {
                joined.addAll(body(Run.withInput(table(part), "filter", "-", "--model", fitted, "--state", state)));
            }
            assertThat(joined).isEqualTo(body(whole));
        }
        byte[] saved = Files.readAllBytes(state);
        Path other = file("other.yaml", Files.readString(fitted).replaceFirst("velocity_time: .*", "velocity_time: 7"));
        Run.of("filter", TRACKS, "--model", other, "--state", state).refused("run.state", "velocity_time", "is now 7");
        assertThat(state).hasBinaryContent(saved);
    }

    @Test
    void aLongLagEqualsTheSmoother() {
        assertThat(Run.of("smooth", TRACKS, "--model", fitted, "--lag", 60).column("lon_estimate"))
                .containsExactly(Run.of("smooth", TRACKS, "--model", fitted).column("lon_estimate"), within(1e-8));
    }

    @Test
    void aForecastCrossesTheAntimeridian() throws IOException {
        Path model = file(
                "straight.yaml",
                "components: [velocity]\nparameters: {acceleration_density: 0, observation_variance: 1}\n");
        Path data = file("ship.csv", "time,lat,lon\n2024-01-01T00:00:00Z,0,179.97\n2024-01-01T00:01:00Z,0,179.98\n");
        Run run = Run.of("forecast", data, "--model", model, "--steps", 3);
        assertThat(run.cells("time").get(2)).isEqualTo("2024-01-01T00:04:00Z");
        assertThat(run.column("lon_forecast")[2]).isCloseTo(-179.99, within(1e-9));
        assertThat(run.column("speed")[2]).isCloseTo(0.01 * METRES_PER_DEGREE / 60, within(1e-6));
        assertThat(run.column("course")[2]).isCloseTo(90, within(1e-9));
        assertThat(run.column("position_sd")[2])
                .isCloseTo(5, within(1e-9)); // 4 times the last fix less 3 times the first
    }

    @Test
    void anAccuracyColumnWeighsEachFix() throws IOException {
        Run run = Run.of("filter", file("two.csv", "time,lat,lon,accuracy\n5,0,0,3\n5,0,0.0001,4\n"));
        assertThat(run.column("lon_estimate")[1]).isCloseTo(0.0001 * 9 / 25, within(1e-14));
        assertThat(run.column("position_sd")[1]).isCloseTo(2.4, within(1e-12));
    }

    @Test
    void gpxComesOutAsItWentIn() throws IOException {
        Path gpx = folder.resolve("tracks.gpx");
        Run.of("smooth", TRACKS, "--model", fitted, "--output", gpx).succeeded();
        assertThat(Run.of("smooth", gpx).cells("track")).hasSize(270).contains("van", "walker");

        String extras = "<trkpt lat=\"1\" lon=\"2\"><name>untimed</name></trkpt></trkseg>";
        Path clean = folder.resolve("clean.gpx");
        Path marked = file("marked.gpx", Files.readString(gpx).replaceFirst("</trkseg>", extras));
        assertThat(Run.of("filter", marked, "--output", clean).succeeded().err())
                .contains("time");
        assertThat(clean).content().contains("<name>untimed</name>");
        assertThat(Run.of("smooth", clean).column("lat"))
                .containsExactly(Run.of("filter", marked).column("lat_estimate"), within(1e-9));
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Run.of("smooth", file("swapped.csv", "time,lat,lon\n1,10,20\n2,120,20\n"))
                .refused("line 3", "column lat", "latitude");
        Run.of("filter", file("negative.csv", "time,lat,lon,accuracy\n1,10,20,-1\n"))
                .refused("line 2", "--missing -1");
        Run.of("smooth", file("half.csv", "time,lat,x\n1,10,20\n"), "--lat", "lat")
                .refused("--lon");
        Run.of("smooth", TRACKS, "--lat", "lat", "--model", "level").refused("track, velocity and acceleration");
        Run.of("smooth", TRACKS, "--transform", "log").refused("--transform");
        Run.of("smooth", "../examples/nile.csv", "--output", folder.resolve("nile.gpx"))
                .refused("GPX");
        Run.withInput(table(rows(0, 3)), "filter", "-", "--model", "track").refused("kalmia fit");
    }
}
