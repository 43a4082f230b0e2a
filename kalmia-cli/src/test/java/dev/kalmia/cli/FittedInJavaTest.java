package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.FilterBank;
import dev.kalmia.filter.Forecast;
import dev.kalmia.filter.InformationFilter;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.steady.FirWienerFilter;
import dev.kalmia.steady.SteadyState;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gps;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What fit writes, Java loads and runs to the command line's result. */
class FittedInJavaTest extends Scratch {
    private Path fit(Path data, String options) {
        List<Object> words = new ArrayList<>(List.of("fit", data));
        words.addAll(options.isEmpty() ? List.of() : List.of(options.split(" ")));
        return file("fitted.yaml", Run.of(words.toArray()).succeeded().out());
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--model level --transform log", "--model level+slots:4 --transform log", "--transform log", ""})
    void aSeriesIsSmoothedAndForecastAlike(String options) {
        Path fitted = fit(NILE, options);
        Model model = ModelFile.read(fitted);
        assertThat(ModelFile.parse(ModelFile.format(model), "copy")).isEqualTo(model);
        Run smooth = Run.of("smooth", NILE, "--model", fitted);
        Series series = Series.of(smooth.column("volume"));
        SmoothedSeries smoothed = Smoother.smooth(model, series);
        assertClose(smoothed.signal(40).mean(), smooth.column("volume_estimate")[40]);
        assertClose(smoothed.signal(40).standardDeviation(), smooth.column("volume_estimate_sd")[40]);
        assertClose(
                BatchFilter.filter(model, series).signal(40).mean(),
                Run.of("filter", NILE, "--model", fitted).column("volume_estimate")[40]);
        Run ahead = Run.of("forecast", NILE, "--model", fitted, "--steps", 3);
        Forecast forecast = Forecast.of(model, series, 3);
        assertClose(forecast.observation(2).mean(), ahead.column("volume_forecast")[2]);
        assertClose(forecast.observation(2).standardDeviation(), ahead.column("volume_forecast_sd")[2]);
        assertClose(forecast.lower(2, 0, 0.95), ahead.column("volume_lower")[2]);
        assertClose(forecast.upper(2, 0, 0.95), ahead.column("volume_upper")[2]);
    }

    @Test
    void aModelOfLogarithmsIsNeverRunOnRawValues() {
        Model model = ModelFile.parse(WALK + "transform: log", "walk");
        KalmanFilter filter = KalmanFilter.of(model);
        filter.step(4);
        assertThatThrownBy(() -> filter.step(0))
                .isInstanceOf(RowException.class)
                .hasMessageContaining("no logarithm");
        filter.step(32);
        assertClose(filter.signal().mean(), 16); // two thirds of the way from 2² to 2⁵
        assertThatThrownBy(model::toBuilder).hasMessageContaining("logarithm");
        assertThatThrownBy(() -> SteadyState.of(model)).hasMessageContaining("logarithm");

        assertThatThrownBy(() -> FirWienerFilter.of(model, 2)).hasMessageContaining("logarithm");
        assertThatThrownBy(() -> FilterBank.of(model, 2)).hasMessageContaining("logarithm");
        assertThatThrownBy(() -> InformationFilter.of(model)).hasMessageContaining("logarithm");
    }

    @Test
    void aKeyAndAColumnPickTheirOwnValues() {
        Path data = file("two.csv", "id,t,y,z\n" + walks(60, 1, "a", "b").replaceAll("(?m),([^,\n]*)$", ",$1,$1e1"));
        Path fitted = fit(data, "--model level --key id --time t --value y --value z");
        Run smooth = Run.of("smooth", data, "--model", fitted);
        double[] all = smooth.column("z");
        double[] ofB = new double[60];
        Arrays.setAll(ofB, row -> all[2 * row + 1]);
        Estimate signal = Smoother.smooth(ModelFile.read(fitted, "b", "z"), Series.of(ofB))
                .signal(10);
        assertClose(signal.standardDeviation(), smooth.column("z_estimate_sd")[21]);
        assertThatThrownBy(() -> ModelFile.read(fitted)).hasMessageContaining("read(file, key, column)");
        assertThatThrownBy(() -> ModelFile.read(fitted, "b", "w")).hasMessageContaining("choose from [y, z]");
        assertThatThrownBy(() -> ModelFile.readGps(fitted)).hasMessageContaining("not of latitude");
    }

    @Test
    void aSeasonBesideMotionKeepsItsStep() {
        Path data = file("slow.csv", "id,t,y\n" + walks(60, 1, "a").replaceAll("a,(\\d+),", "a,$1e1,"));
        Path fitted = fit(data, "--model velocity+seasonal:7:1 --time t --value y");
        Run smooth = Run.of("smooth", data, "--model", fitted);
        Series series = Series.of(smooth.column("y")).withTimes(smooth.column("t"));
        assertClose(Smoother.smooth(ModelFile.read(fitted), series).signal(9).mean(), smooth.column("y_estimate")[9]);
    }

    @Test
    void aTrackIsLoadedAsGpsAndNeverAsOneAxis() {
        Path data = Path.of("../examples/tracks.csv");
        Path fitted = fit(data, "--key id --gate 0.99");
        assertThatThrownBy(() -> ModelFile.read(fitted)).hasMessageContaining("readGps");
        Run smooth = Run.of("smooth", data, "--model", fitted);
        List<String> keys = smooth.cells("id");
        List<String> times = smooth.cells("time");
        double[] latitudes = smooth.column("lat");
        double[] longitudes = smooth.column("lon");
        List<Fix> fixes = new ArrayList<>();
        for (int row = 0; row < keys.size(); row++) {
            if (keys.get(row).equals("walker")) {
                fixes.add(Fix.of(Instant.parse(times.get(row)), latitudes[row], longitudes[row]));
            }
        }
        Gps gps = ModelFile.readGps(fitted, "walker");
        assertThat(gps.toString()).endsWith("gate 0.99");
        assertClose(gps.smooth(fixes).get(0).speed(), smooth.column("speed")[keys.indexOf("walker")]);
    }
}
