package dev.kalmia.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.kalmia.model.Model;
import dev.kalmia.steady.SteadyState;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a page with every kind of plot in a headless browser, where {@code probe.js} uses it as a reader would. */
class BrowserTest {
    private static final String HOSTILE = "</script><img src=x onerror=\"document.title='run'\"><!-- & é";
    private static final double NEW_YEAR_2020 = 1_577_836_800;

    @TempDir
    Path folder;

    private static Optional<Path> browser() {
        return Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(directory -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static Report report() {
        Report report = new Report(HOSTILE, HOSTILE);
        report.command(HOSTILE);
        report.remark(HOSTILE);
        TrackSection tracks = report.tracks(PlotAxis.dates("time"));
        TrackPlot crossing = tracks.track(HOSTILE);
        tracks.track("moored").add(0, -17, 179.9, -17, 179.9, 5, 0);
        tracks.track("never fixed").add(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        SeriesSection section = report.series(HOSTILE, PlotAxis.dates(HOSTILE));
        section.parameter(HOSTILE, 1, Double.NaN, HOSTILE);
        SignalPlot signal = section.signal(HOSTILE);
        InnovationPlot innovations = section.innovations(HOSTILE);
        StatePlot constant = section.state("constant");
        section.state("never determined");
        for (int day = 0; day <= 100; day++) {
            double time = NEW_YEAR_2020 + 86_400.0 * day;
            double longitude = Math.IEEEremainder(179.5 + day / 100.0, 360);
            crossing.add(time, -17, longitude, -17, longitude, 5, 1);
            signal.add(time, day % 7 == 0 ? Double.NaN : day + 0.5, day, day - 2, day + 2);
            innovations.add(time, Math.sin(day * day));
            constant.add(time, 0, 0);
        }
        signal.addOutlier(NEW_YEAR_2020 + 86_400.0 * 101, 1e30, 101, 99, 103);
        signal.addForecast(NEW_YEAR_2020 + 86_400.0 * 102, 102, 98, 106);
        report.steadyState(SteadyState.of(Model.randomWalk(1, 1)));
        return report;
    }

    @Test
    void drawsHoversAndZoomsWithoutANetworkAndKeepsNamesAsText() throws Exception {
        Optional<Path> browser = browser();
        if (browser.isEmpty()) {
            System.err.println("Skipping the report's browser test: neither Chromium nor Chrome is on the PATH.");
        }
        assumeTrue(browser.isPresent(), "no browser on the PATH");

        String probe = Files.readString(
                Path.of(BrowserTest.class.getResource("probe.js").toURI()));
        String page = ReportTest.html(report())
                .replace("<head>", "<head><script>const faults = []; onerror = text => faults.push(text);</script>")
                .replace("</body>", "<script>" + probe + "</script></body>");
        List<String> seen = open(browser.get(), Files.writeString(folder.resolve("report.html"), page))
                .lines()
                .toList();

        assertThat(seen)
                .contains(
                        "faults: ",
                        "fetched: 0",
                        "images: 0",
                        "title: " + HOSTILE,
                        "heading: " + HOSTILE,
                        "figures without a chart: 0",
                        "broken paths: ",
                        "dates: Jan 2020|Feb 2020|Mar 2020|Apr 2020",
                        "hover: 2020-02-20|observed|50.5|estimate|50|95% band|48 to 52",
                        "hover on the forecast: 2020-04-12|forecast|102|95% band|98 to 106",
                        "zoomed together: true",
                        "back again: true",
                        "antimeridian: true",
                        "chosen: moored · Speed, m/s");
    }

    /** Returns what the probe wrote in place of the page. */
    private String open(Path browser, Path page) throws IOException, InterruptedException {
        Path dump = folder.resolve("dump.html");
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(
                        browser.toString(),
                        "--headless",
                        "--no-sandbox", // it cannot start as root, which is usual in a container
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--window-size=1200,900",
                        "--dump-dom",
                        page.toUri().toString())
                .redirectOutput(dump.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("the browser ends")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        String dom = Files.readString(dump);
        assertThat(dom.contains("<pre>"))
                .as("the probe ran: %s", Files.readString(log))
                .isTrue();
        return java.net.URLDecoder.decode(dom.substring(dom.indexOf("<pre>") + 5, dom.indexOf("</pre>")), UTF_8);
    }
}
