package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModesTest {
    private static final String SENSOR = """
            states: [level]
            observations: [y]
            transition: 1
            process_covariance: 0.01
            observation: 1
            observation_covariance: 1
            modes:
              working: {}
              misreading: {observation_covariance: 400}
            switching:
            - [0.9, 0.1]
            - [0.5, 0.5]
            prior:
              at: first_observation
              mean: 0
              covariance: 4
              modes: {working: 0.75, misreading: 0.25}
            """;

    private static final String TURNS = """
            states: [heading]
            radians: [heading, compass]
            transition: {heading: heading + turn * dt}
            process_covariance: 0.002
            observation: {compass: heading}
            observation_covariance: 0.04
            modes:
              straight: {transition: {}}
              "left: hard": {parameters: {turn: 0.3}}
              right: {parameters: {turn: rate}, method: unscented}
            dwell: {straight: 20, "left: hard": 5, right: .inf}
            parameters: {rate: -0.2}
            prior: {at: first_observation, mean: 3, covariance: 0.1}
            """;

    private static final String DIFFUSE = """
            drift: 0
            observation: 1
            observation_covariance: 1
            modes: {steady: {diffusion: 0}, jumping: {diffusion: $size}}
            dynamics_lead: into_this_row
            dwell: {steady: 30, jumping: 1}
            prior: {states: diffuse, modes: {steady: 1}}
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path simulated(String model, int rows) throws IOException {
        return file(
                "data.csv",
                Run.of("simulate", "--model", file("true.yaml", model), "--steps", rows, "--seed", 1)
                        .succeeded()
                        .out());
    }

    @Test
    void theFirstRowIsBayesRule() throws IOException {
        Run run = Run.of("filter", file("one.csv", "y\n5\n"), "--model", file("m.yaml", SENSOR));
        double working = 0.75 * Math.exp(-25 / 10.0) / Math.sqrt(5);
        double share = working / (working + 0.25 * Math.exp(-25 / 808.0) / Math.sqrt(404));
        assertThat(run.column("probability_working")[0]).isCloseTo(share, within(1e-14));
        assertThat(run.column("level")[0]).isCloseTo(share * 4 + (1 - share) * 20 / 404, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {SENSOR, TURNS, DIFFUSE})
    void aModelIsWrittenAndReadBackTheSame(String text) {
        Model model = ModelFile.parse(text, "m.yaml");
        String written = ModelFile.format(model);
        assertThat(written).startsWith("format: 2");
        assertThat(ModelFile.parse(written, "again.yaml")).isEqualTo(model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0.5, 0.5]                    | [0.5, 0.6]               | line 12 | sum to 1.1
            [0.5, 0.5]                    | [-0.5, 1.5]              | line 12 | from 0 to 1
            [0.5, 0.5]                    | [0.5, 0.25, 0.25]        | line 10 | 2 rows of 2 chances
            [0.5, 0.5]                    | [0.5, $p]                | line 12 | a formula of those
            working: 0.75                 | wroking: 0.75            | line 17 | use one of working, misreading
            working: 0.75                 | working: 0.5             | line 17 | make them sum to 1
            observation_covariance: 400   | states: [a, b]           | line 9  | give states once
            observation_covariance: 400   | observations: [z]        | line 9  | give observations once
            observation_covariance: 400   | observation: [[1, 2]]    | line 9  | in the mode misreading
            observation_covariance: 400   | observation_covariance: -1 | line 9 | in the mode misreading
            observation_covariance: 400   | proces_covariance: 1     | line 9  | the nearest is process_covariance
            observation_covariance: 400   | cross_covariance: 0.01   | line 9  | drop it
            observation_covariance: 400   | parameters: {q: 1}       | line 9  | use it, or remove it
            'states: [level]'             | 'dwell: {working: 1}'    | line 1  | keep one
            '  working: {}'               | ''                       | line 17 | not a mode
            """)
    void aMistakeGetsItsLineAndItsCure(String right, String wrong, String line, String cure) throws IOException {
        Run.of("filter", file("one.csv", "y\n5\n"), "--model", file("m.yaml", SENSOR.replace(right, wrong)))
                .refused(line + ":", cure);
    }

    @Test
    void theNumberOfModesHasALimit() throws IOException {
        StringBuilder modes = new StringBuilder();
        for (int j = 0; j < 15; j++) {
            modes.append("  m").append(j).append(": {}\n");
        }
        Path model = file("m.yaml", SENSOR.replace("switching:", modes + "switching:"));
        Run.of("filter", file("one.csv", "y\n5\n"), "--model", model).refused("line 7", "17 modes", "2 to 16");
    }

    @Test
    void aFitFindsTheChancesAndItsFileRepeatsTheRun() throws IOException {
        Path data = simulated(SENSOR, 1500);
        String open =
                SENSOR.replace("400", "wild").replace("[0.9, 0.1]", "[p, 1 - p]") + "parameters: {wild: {}, p: {}}\n";
        String fitted = Run.of("fit", data, "--model", file("open.yaml", open))
                .succeeded()
                .out();
        assertThat(number(fitted, "  p: ")).isCloseTo(0.9, within(0.03));
        assertThat(number(fitted, "  wild: ")).isCloseTo(400, within(110.0));
        assertThat(Run.of("filter", data, "--model", file("fitted.yaml", fitted))
                        .column("level"))
                .isEqualTo(Run.of("filter", data, "--model", folder.resolve("open.yaml"))
                        .column("level"));
        Run.of("fit", data, "--model", file("apart.yaml", open.replace("1 - p", "0.1")))
                .refused("line 11", "[p, 1 - p]");
    }

    @Test
    void readingsThatRepeatLeaveASensorTheNoiseOfItsRounding() throws IOException {
        Path data = file("steps.csv", "y\n" + "0.5\n".repeat(20) + "9.1\n".repeat(20));
        Path model = file(
                "open.yaml",
                SENSOR.replace("process_covariance: 0.01", "process_covariance: 0")
                                .replace("observation_covariance: 400", "process_covariance: 50")
                                .replace("observation_covariance: 1", "observation_covariance: noise")
                        + "parameters: {noise: {}}\n");
        String fitted = Run.of("fit", data, "--model", model).succeeded().out();
        assertThat(number(fitted, "  noise: ")).isCloseTo(0.01 / 12, within(1e-15));
        assertThat(fitted).contains("on its bound");
    }

    private static double number(String text, String before) {
        Matcher matcher = Pattern.compile(before + "([-\\d.eE]+)").matcher(text);
        assertThat(matcher.find()).isTrue();
        return Double.parseDouble(matcher.group(1));
    }

    @Test
    void theTrueModelFindsTheSimulatedModesAndPassesItsDiagnostics() throws IOException {
        Path data = simulated(SENSOR, 3000);
        Path report = folder.resolve("report.html");
        Path summary = folder.resolve("summary.json");
        double[] working = Run.of(
                        "smooth",
                        data,
                        "--model",
                        folder.resolve("true.yaml"),
                        "--report",
                        report,
                        "--summary",
                        summary)
                .column("probability_working");
        List<String> drawn = new Run(0, Files.readString(data), "").cells("mode");
        int right = 0;
        for (int row = 0; row < working.length; row++) {
            right += (working[row] > 0.5) == drawn.get(row).equals("working") ? 1 : 0;
        }
        assertThat(right).isGreaterThan(2850);
        assertThat(Files.readString(report)).contains("probability of misreading");
        assertThat(number(Files.readString(summary), "\"normality\"[^}]*\"p_value\" : "))
                .isGreaterThan(0.01);
    }

    @Test
    void keysGatingAndSavedStateWork() throws IOException {
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < 24; row++) {
            rows.add("k" + row % 2 + "," + (row == 9 ? 1e4 : row % 5 == 0 ? 20 : 0.1 * row) + "\n");
        }
        Path model = file("m.yaml", SENSOR);
        Run whole = keyed(model, rows);
        assertThat(whole.cells("outlier").indexOf("true")).isEqualTo(9);
        assertThat(whole.cells("outlier")).containsOnlyOnce("true");
        Path state = folder.resolve("run.state");
        List<String> parts = new ArrayList<>(
                keyed(model, rows.subList(0, 10), "--state", state).cells("probability_working"));
        parts.addAll(keyed(model, rows.subList(10, 24), "--state", state).cells("probability_working"));
        assertThat(parts).isEqualTo(whole.cells("probability_working"));
        keyed(file("other.yaml", SENSOR.replace("0.9, 0.1", "0.8, 0.2")), rows, "--state", state)
                .refused("switching from working");
    }

    private static Run keyed(Path model, List<String> rows, Object... more) {
        List<Object> words = new ArrayList<>(List.of("filter", "-", "--model", model, "--key", "id", "--gate", 0.999));
        words.addAll(List.of(more));
        return Run.withInput("id,y\n" + String.join("", rows), words.toArray());
    }
}
