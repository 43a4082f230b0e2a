package dev.kalmia.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static final PlotAxis ROWS = PlotAxis.numbers("row");

    static String html(Report report) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        report.write(out);
        return out.toString(UTF_8);
    }

    @Test
    void aMillionRowsMakeASmallPageThatKeepsItsSpikes() throws IOException {
        Report report = new Report("big", "");
        SeriesSection section = report.series("y", PlotAxis.dates("time"));
        SignalPlot signal = section.signal("y");
        StatePlot level = section.state("level");
        InnovationPlot innovations = section.innovations("y");
        Random random = new Random(1);
        for (int row = 0; row < 1_000_000; row++) {
            double time = 1.7e9 + row * 0.25;
            double noise = random.nextDouble();
            double observed = row == 123_457 ? 1_000_077.125 : row == 876_541 ? 999_912.875 : 1e6 + noise;
            signal.add(time, observed, 1e6 + noise / 9, 1e6 - noise, 1e6 + noise);
            level.add(time, 1e6 + noise / 9, noise);
            innovations.add(time, noise);
        }
        String page = html(report);
        assertThat(page.getBytes(UTF_8).length).isLessThan(2_000_000);
        for (String kept : List.of(",1000077.1", ",999912.8", "1700030864.25", "1,000,000 rows")) {
            assertThat(page.contains(kept)).as(kept).isTrue();
        }
    }

    @Test
    void manyKeysStillMakeASmallPage() throws IOException {
        Report report = new Report("fleet", "");
        TrackSection tracks = report.tracks(ROWS);
        Random random = new Random(2);
        for (int key = 0; key < 1500; key++) {
            TrackPlot track = tracks.track("ship " + key);
            SignalPlot signal = report.series("ship " + key, ROWS).signal("speed");
            for (int row = 0; row < 100; row++) {
                double value = random.nextDouble();
                track.add(row, 50 + value, value, 50 + value / 2, value / 2, value, value);
                signal.add(row, value, value, 0, 1);
            }
        }
        String page = html(report);
        assertThat(page.getBytes(UTF_8).length).isLessThan(2_000_000);
        for (String said : List.of("1,500 series", "150,000", "The first 1,000 are drawn")) {
            assertThat(page.contains(said)).as(said).isTrue();
        }
    }

    private static Assessment verdict(int rows, IntToDoubleFunction error, Check.Result... results) {
        InnovationPlot plot = new InnovationPlot("y", 0);
        for (int row = 0; row < rows; row++) {
            plot.add(row, error.applyAsDouble(row));
        }
        return Assessment.of(List.of(plot), List.of(results));
    }

    @Test
    void theVerdictFollowsTheInnovations() {
        double[] white = new double[1012];
        Random random = new Random(3);
        Arrays.setAll(white, row -> random.nextGaussian());
        assertThat(verdict(1000, row -> white[row]).grade()).isEqualTo(Assessment.Grade.GOOD);
        assertThat(verdict(5, row -> white[row]).grade()).isEqualTo(Assessment.Grade.UNKNOWN);

        Assessment wide = verdict(1000, row -> row % 2 == 0 ? Double.NaN : 3 * Math.signum(white[row]));
        assertThat(wide.grade()).isEqualTo(Assessment.Grade.POOR);
        assertThat(wide.reason()).contains("3 times the size");

        Assessment seasonal = verdict(1000, row -> (white[row] + white[row + 12]) / Math.sqrt(2));
        assertThat(seasonal.grade()).isEqualTo(Assessment.Grade.POOR);
        assertThat(seasonal.reason()).contains("at lag 12");

        assertThat(verdict(1000, row -> row == 500 ? -9 : white[row]).reason()).contains("a spike of 9 standard");

        Assessment skewed = verdict(1000, row -> white[row], new Check.Result(Check.NORMALITY, "y", "N", 20, 1e-4));
        assertThat(skewed.grade()).isEqualTo(Assessment.Grade.FAIR);
        assertThat(skewed.reason()).contains("not normally distributed");
    }

    @Test
    void numbersAreShownAsAReaderWouldWriteThem() {
        assertThat(Digits.shown(15098.52, 3)).isEqualTo("15099");
        assertThat(Digits.shown(-0.012345, 2)).isEqualTo("−0.012");
        assertThat(Digits.shown(1.2345e-9, 3)).isEqualTo("1.23e−9");
        assertThat(Digits.shown(Double.NaN, 3)).isEqualTo("–");
    }
}
