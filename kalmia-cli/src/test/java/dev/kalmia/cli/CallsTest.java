package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallsTest extends Scratch {
    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth", "forecast", "fit"})
    void helpHasAnExampleAndCompletionKnowsTheCommand(String command) {
        assertThat(Run.of(command, "--help").succeeded().out())
                .contains("--model", "Examples:", "kalmia " + command + " examples/");
        assertThat(Run.of("completion").succeeded().out()).contains(command, "--max-delay");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smoth DATA | the nearest is smooth
            filter DATA --modle level | the nearest is --model
            filter DATA --lag 3 | does not apply to filter
            filter DATA --model levle | level
            filter DATA --model absent.yaml | absent.yaml
            filter DATA --with gains | the nearest is gain
            filter DATA --gate 99 | between 0 and 1
            filter DATA --transform sqrt | log or none
            filter DATA --value flow | volume
            filter DATA --value year --time year | named twice
            filter DATA --value volume --angle year | not among the values
            smooth DATA --max-delay 5 | add --lag N
            forecast DATA | --steps N
            forecast DATA --steps 0 | from 1
            """)
    void aWrongCallGetsItsCure(String call, String cure) {
        Run.of((Object[]) call.replace("DATA", NILE.toString()).split(" ", -1)).refused(cure);
    }

    @Test
    void aForgottenKeyGetsARemark() {
        Path data = file("d.csv", "id,t,y\n" + walks(5, 1, "a", "b"));
        assertThat(Run.of("smooth", data, "--model", file("m.yaml", WALK), "--time", "t")
                        .succeeded()
                        .err())
                .contains("--key");
    }

    @Test
    void severalCandidatesAreListed() {
        Run.of("smooth", file("d.csv", "t,heat,wind\n1,5,9\n2,4,7\n")).refused("--value", "heat, wind");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void aBadRowIsNamedByItsLineAndExistingFilesAreKept(String command) throws IOException {
        Path output = file("out.csv", "old");
        Path summary = file("out.json", "old");
        Path model = file("m.yaml", WALK.replace("observation_covariance: 1", "observation_covariance: $r"));
        Run.of(
                        command,
                        file("d.csv", "t,y,r\n3,1,1\n1,1,1\n2,1,-1\n"),
                        "--model",
                        model,
                        "--output",
                        output,
                        "--summary",
                        summary)
                .refused("d.csv, line 4");
        assertThat(output).hasContent("old");
        assertThat(summary).hasContent("old");
        try (var files = Files.list(folder)) {
            assertThat(files).hasSize(4);
        }
    }

    @Test
    void noOutputReplacesTheDataOrAnotherOutput() {
        Path data = file("d.csv", "y\n1\n");
        Path model = file("m.yaml", WALK);
        for (String option : List.of("--output", "--summary", "--report", "--state")) {
            Run.of("filter", data, "--model", model, option, data).refused("would replace");
        }
        assertThat(data).hasContent("y\n1\n");
        Run.of("filter", data, "--model", model, "--output", folder.resolve("a"), "--summary", folder.resolve("a"))
                .refused("its own file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth", "fit", "forecast --steps 3"})
    void everyCommandReports(String call) throws IOException {
        Path report = folder.resolve("r.html");
        List<Object> words = new ArrayList<>(List.of(call.split(" ", -1)));
        words.addAll(List.of(NILE, "--model", "level", "--report", report));
        Run.of(words.toArray()).succeeded();
        assertThat(Files.readString(report)).contains("volume_level", "level_variance", "Q(9)");
    }
}
