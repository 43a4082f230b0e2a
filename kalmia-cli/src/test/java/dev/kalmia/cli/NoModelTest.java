package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.filter.Forecast;
import dev.kalmia.fit.Fitter;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoModelTest extends Scratch {
    private final Random random = new Random(14);

    private Path table(String header, int rows, IntFunction<String> row) {
        return file(
                "data.csv",
                header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining()));
    }

    private Path unlikeKeys() {
        return table("id,month,y", 48, t -> {
            String month = "," + YearMonth.of(2020, 1).plusMonths(t) + ",";
            return "wave" + month + (t == 20 ? 9999 : 100 + 20 * Math.sin(Math.PI * t / 6) + random.nextGaussian())
                    + "\n"
                    + "ramp" + month + (5 + 3 * t + random.nextGaussian()) + "\n"
                    + "flat" + month + "7\n";
        });
    }

    private Path fitted(Path data, Object... options) {
        Path model = folder.resolve("fitted.yaml");
        Run.of(Stream.concat(Stream.of("fit", data, "--output", model), Stream.of(options))
                        .toArray())
                .succeeded();
        return model;
    }

    @Test
    void eachKeyHasItsOwnModelAndTheSavedFileRepeatsEveryCommand() {
        Path data = unlikeKeys();
        Run direct = Run.of("forecast", data, "--key", "id", "--steps", 3);
        assertThat(direct.column("y_forecast"))
                .containsExactly(new double[] {100, 110, 117.3, 149, 152, 155, 7, 7, 7}, within(2.0));
        assertThat(direct.cells("y_slope").stream().map(String::isEmpty).skip(3))
                .containsExactly(false, false, false, true, true, true);
        assertThat(direct.cells("y_seasonal").stream().map(String::isEmpty).limit(4))
                .containsExactly(false, false, false, true);
        Path model = fitted(data, "--key", "id");
        assertThat(Run.of("forecast", data, "--model", model, "--steps", 3).out())
                .isEqualTo(direct.out());
        for (String command : List.of("smooth", "filter")) {
            Run run = Run.of(command, data, "--key", "id");
            assertThat(run.err()).contains("left out 1 glitch of y, on line 62", "--gate off");
            assertThat(run.header()).endsWith("outlier");
            assertThat(run.cells("outlier"))
                    .containsOnlyOnce("true")
                    .element(60)
                    .isEqualTo("true");
            assertThat(Run.of(command, data, "--model", model).out()).isEqualTo(run.out());
        }
        assertThat(Run.of("smooth", data, "--key", "id", "--gate", "off").header())
                .doesNotContain("outlier");
    }

    @Test
    void javaGetsTheCommandLinesForecastFromTheDataOrTheFile() {
        Run run = Run.of("forecast", NILE, "--steps", 5);
        Series nile = Series.of(Run.of("smooth", NILE).column("volume"));
        Model direct = Fitter.standard().average(nile).model();
        for (Model model :
                List.of(direct, ModelFile.read(fitted(NILE)), ModelFile.parse(ModelFile.format(direct), "text"))) {
            Forecast forecast = Forecast.of(model, nile, 5);
            assertThat(forecast.observation(4).mean()).isCloseTo(run.column("volume_forecast")[4], within(1e-9));
            assertThat(forecast.upper(4, 0, 0.95)).isCloseTo(run.column("volume_upper")[4], within(1e-6));
        }
    }

    @Test
    void theSecondFormatOfAnAveragedModelStaysReadable() {
        Path data = file("data.csv", "day,y\n2024-01-03,1\n2024-01-04,9\n2024-01-05,27\n");
        Run run = Run.of("forecast", data, "--model", "src/test/resources/average-format-2.yaml", "--steps", 1);
        assertThat(run.cells("day")).containsExactly("2024-01-08");
        // The mean of the last value and the geometric mean.
        assertThat(run.column("y_forecast")[0]).isCloseTo((27 + Math.cbrt(243)) / 2, within(1e-12));
    }

    @Test
    void aSavedLongSeasonRunsOnAStream() throws IOException {
        LocalDateTime start = LocalDateTime.of(2024, 1, 1, 0, 0);
        Path data = table(
                "time,y",
                240,
                t -> start.plusHours(t) + "," + ((t % 24 > 7 ? 140 : 100) + random.nextGaussian()) + "\n");
        Path model = fitted(data);
        assertThat(Files.readString(model)).contains("slots:24", "format: 2");
        Run live = Run.withInput(Files.readString(data), "filter", "-", "--model", model);
        assertThat(live.column("y_estimate")).isEqualTo(Run.of("filter", data).column("y_estimate"));
        assertThat(live.err()).contains("glitches are not left out of a stream");
        Path moving = file(
                "moving.yaml",
                "components: [level, \"slots:24\"]\nparameters: {observation_variance: 1, level_variance: 0.01, seasonal_ratio: 0}");
        assertThat(Run.of("filter", data, "--model", moving, "--steady").column("y_estimate")[239])
                .isCloseTo(140, within(1.5));
        double[] lagged = Run.of("smooth", data, "--model", model, "--lag", 5).column("y_estimate");
        for (int t = 120; t < 240; t++) {
            assertThat(lagged[t]).isCloseTo(t % 24 > 7 ? 140 : 100, within(1.5));
        }
    }

    @Test
    void aForecastKeepsTheOpeningHours() {
        List<LocalDateTime> open = Stream.iterate(LocalDateTime.of(2024, 1, 1, 0, 30), time -> time.plusHours(1))
                .filter(time -> time.getHour() >= 9
                        && time.getHour() < (time.getDayOfWeek().getValue() < 6 ? 13 : 11))
                .filter(time -> time.getDayOfWeek() != DayOfWeek.SUNDAY)
                .limit(4 * 22 + 3)
                .toList();
        Path data = table("time,y", 4 * 22 - 1, t -> t == 30 ? "" : open.get(t) + "," + random.nextGaussian() + "\n");
        List<String> expected =
                open.stream().skip(4 * 22 - 1).map(String::valueOf).toList();
        Run run = Run.of("forecast", data, "--steps", 4);
        assertThat(run.cells("time")).isEqualTo(expected);
        assertThat(run.err()).contains("--calendar 'mon-fri 09:00-12:00; sat 09:00-10:00'");
        assertThat(Run.of("forecast", data, "--model", fitted(data), "--steps", 4)
                        .cells("time"))
                .isEqualTo(expected);
        assertThat(Run.of("forecast", data, "--calendar", "none", "--steps", 2).cells("time"))
                .endsWith("2024-01-27T11:30");
        Run.of("forecast", data, "--calendar", "mon-fri", "--steps", 1)
                .refused("line 22", "outside the calendar", "--calendar none");
        Run.of("forecast", data, "--calendar", "weekdays", "--steps", 1).refused("is not a calendar");
    }

    @Test
    void aForecastKeepsTheMonthsFirstWeekdayOrTheTypicalInterval() {
        Path months = file(
                "months.csv",
                "day,y\n2024-03-01,3\n2024-04-01,1\n2024-05-01,4\n2024-06-03,1\n2024-07-01,5\n2024-08-01,9\n");
        assertThat(Run.of("forecast", months, "--steps", 2).cells("day")).containsExactly("2024-09-02", "2024-10-01");
        Path uneven = file("uneven.csv", "t,y\n0,3\n11.3,1\n520,4\n1107.5,1\n1720.1,5\n2400,9\n");
        assertThat(Run.of("forecast", uneven, "--steps", 1).cells("t")).containsExactly("2990");
    }

    @Test
    void shortKeysShareRatiosAndNoSizes() {
        double[] shape = {1, 1.04, 1.03, 1.1, 1.08, 1.15, 1.21, 1.19};
        Path data = table(
                "id,t,y",
                shape.length,
                t -> "small," + t + "," + shape[t] + "\nlarge," + t + "," + 1e6 * shape[t] + "\n"
                        + (t == 0 ? "one,0,5\nother,0,5000\n" : ""));
        for (Run run : List.of(
                Run.of("forecast", data, "--key", "id", "--steps", 1),
                Run.of("forecast", data, "--key", "id", "--steps", 1, "--model", "level"))) {
            double[] sd = run.column("y_forecast_sd");
            assertThat(sd[0]).isBetween(0.01, 0.2);
            assertThat(sd[1] / sd[0]).isCloseTo(1e6, withinPercentage(1));
            assertThat(sd[2]).isBetween(0.05, 1.0);
            assertThat(sd[3] / sd[2]).isCloseTo(1000, withinPercentage(1e-6));
        }
    }

    @Test
    void aForecastThatFailsOnItsOwnHistoryGetsARemark() throws IOException {
        Path data = table(
                "month,y",
                60,
                t -> YearMonth.of(2020, 1).plusMonths(t) + "," + (t % 12 * 10 + random.nextGaussian()) + "\n");
        Path summary = folder.resolve("summary.json");
        Run run = Run.of("forecast", data, "--model", "constant", "--steps", 12, "--summary", summary)
                .succeeded();
        assertThat(run.err()).contains("distrust the forecast of y", "no --model");
        Map<String, String> json = json(summary);
        assertThat(number(json, "/series/0/holdout/mean_absolute_error")).isCloseTo(30, within(1.0));
        assertThat(number(json, "/series/0/holdout/naive_period")).isEqualTo(12);
        assertThat(Run.of("forecast", data, "--steps", 12).succeeded().err()).doesNotContain("distrust");
    }

    @Test
    void aCutoffHalvesACycleOfItsOwnPeriod() throws IOException {
        Path data = table(
                "day,y", 600, t -> LocalDate.of(2024, 1, 1).plusDays(t) + "," + Math.cos(2 * Math.PI * t / 28) + "\n");
        assertThat(Run.of("smooth", data, "--cutoff", "4weeks").column("y_estimate")[280])
                .isCloseTo(0.5, within(1e-9));
        Run whole = Run.of("filter", data, "--cutoff", 28);
        Run live = Run.withInput(Files.readString(data), "filter", "-", "--cutoff", 28);
        assertThat(live.column("y_estimate")).containsExactly(whole.column("y_estimate"), within(1e-9));
        assertThat(live.column("y_estimate_sd")[599])
                .isCloseTo(whole.column("y_estimate_sd")[599], withinPercentage(1e-4));
        assertThat(live.cells("y_estimate_sd").get(0)).isEmpty();
        Run.of("smooth", data, "--cutoff", "1").refused("no cycle is shorter than 2");
        Run.of("smooth", data, "--cutoff", "9", "--model", "level").refused("drop --model");
    }

    @Test
    void aModelThatCannotHelpSaysWhatWould() {
        Path curve = table("y", 100, t -> 500 + Math.sin(t / 9.0) + "\n");
        assertThat(Run.of("smooth", curve, "--model", "level").succeeded().err())
                .contains("the estimate is the data", "--cutoff");
        assertThat(Run.of("smooth", curve, "--model", "arima:1,0,0").succeeded().err())
                .contains("constant+arima:1,0,0");
    }

    @Test
    void whatAGateLeavesMayBeExactlyConstant() {
        Run run = Run.of("smooth", table("y", 60, t -> t == 20 ? "85\n" : "19.5\n"), "--gate", 0.999);
        assertThat(run.column("y_estimate")).containsOnly(19.5);
        assertThat(run.cells("outlier")).containsOnlyOnce("true");
    }
}
