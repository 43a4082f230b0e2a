package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FitTest extends Scratch {
    @Test
    void theNileSummaryHasDurbinAndKoopmansFigures() throws IOException {
        Path summary = folder.resolve("s.json");
        Run run = Run.of("fit", NILE, "--model", "level", "--summary", summary).succeeded();
        assertThat(run.out()).contains("format: 1", "standard error", "AIC");
        Map<String, String> json = json(summary);
        assertThat(json)
                .containsEntry("/rows", "100")
                .containsEntry("/series/0/column", "volume")
                .containsEntry("/series/0/converged", "true");
        assertThat(number(json, "/parameters/observation_variance")).isCloseTo(15099, within(2.0));
        assertThat(number(json, "/parameters/level_variance")).isCloseTo(1469.1, within(0.5));
        assertThat(number(json, "/series/0/diagnostics/0/ljung_box/statistic")).isCloseTo(8.84, within(0.005));
        assertThat(number(json, "/series/0/diagnostics/0/normality/statistic")).isCloseTo(0.05, within(0.005));
        assertThat(number(json, "/series/0/diagnostics/0/heteroskedasticity/statistic"))
                .isCloseTo(0.61, within(0.005));
    }

    private String assertTheFileAloneRepeats(Path data, Object... options) {
        String fitted = run("fit", data, options).out();
        Run again = Run.of("smooth", data, "--model", file("fitted.yaml", fitted));
        assertThat(again.err()).isEmpty();
        assertThat(again.out()).isEqualTo(run("smooth", data, options).out());
        assertThat(Run.of("filter", data, "--model", folder.resolve("fitted.yaml"))
                        .out())
                .isEqualTo(run("filter", data, options).out());
        return fitted;
    }

    private static Run run(String command, Path data, Object... options) {
        List<Object> words = new ArrayList<>(List.of(command, data));
        words.addAll(Arrays.asList(options));
        return Run.of(words.toArray()).succeeded();
    }

    @Test
    void aChosenModelIsRepeatedByItsFileAndByItsRemark() {
        assertThat(assertTheFileAloneRepeats(NILE, "--transform", "log")).contains("transform: log", "time: year");
        Run chosen = Run.of("smooth", NILE);
        String options = chosen.err().lines().findFirst().orElseThrow().replace("kalmia: chose ", "");
        assertThat(run("smooth", NILE, (Object[]) options.split(" ", -1)).column("volume_estimate"))
                .containsExactly(chosen.column("volume_estimate"), within(1e-2));
    }

    @Test
    void fittedMatricesKeepTheirOtherEntries() {
        Path model = file("m.yaml", MOTION.replace("covariance: 1", "covariance: r") + "parameters: {r: {}}");
        Path data = file("d.csv", "id,t,y\n" + walks(40, 2, "a") + "a,41.5,-999\n");
        assertThat(assertTheFileAloneRepeats(data, "--model", model, "--missing", "-999"))
                .contains("diffusion: [0, 0.3]");
    }

    @Test
    void unevenTimesAndSeveralColumnsAreRepeated() {
        StringBuilder text = new StringBuilder("id,t,y,z\n");
        for (String row : walks(40, 1, "a", "b").lines().toList()) {
            text.append(row.replace(",7,", ",7.3,"))
                    .append(',')
                    .append(row.hashCode() % 100)
                    .append('\n');
        }
        Path data = file("d.csv", text.toString());
        assertThat(assertTheFileAloneRepeats(data, "--model", "trend", "--key", "id", "--value", "y", "--value", "z"))
                .contains("form: continuous");
        Run.of("smooth", data, "--model", "seasonal:4", "--key", "id", "--value", "y")
                .refused("grid", "--step");
    }

    @Test
    void eachKeyHasItsOwnFitAndAShortOneBorrows() throws IOException {
        Path data = file("d.csv", "id,t,y\n" + walks(200, 1, "quiet") + walks(201, 10, "loud") + walks(2, 1, "short"));
        Path summary = folder.resolve("s.json");
        assertTheFileAloneRepeats(data, "--model", "level", "--key", "id");
        assertThat(run("smooth", data, "--model", "level", "--key", "id", "--summary", summary)
                        .err())
                .contains("1 with too few rows");
        Map<String, String> json = json(summary);
        assertThat(number(json, "/series/0/parameters/observation_variance")).isBetween(0.5, 2.0);
        assertThat(number(json, "/series/1/parameters/observation_variance")).isBetween(70.0, 140.0);
        assertThat(json).containsEntry("/series/1/borrowed", "false").containsEntry("/series/2/borrowed", "true");
    }

    @Test
    void aWildFirstRowDoesNotSpoilAGatedFit() throws IOException {
        Path summary = folder.resolve("s.json");
        Path data = file("d.csv", "id,t,y\na,0,1e6\n" + walks(200, 1, "a"));
        Run run = run("smooth", data, "--model", "level", "--gate", 0.9999, "--summary", summary);
        assertThat(run.cells("outlier").get(0)).isEqualTo("true");
        assertThat(number(json(summary), "/parameters/observation_variance")).isBetween(0.5, 2.0);
    }
}
