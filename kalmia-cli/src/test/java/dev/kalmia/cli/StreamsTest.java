package dev.kalmia.cli;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsTest extends Scratch {
    private static final String HEADER = "id,t,y\n";

    @Test
    void rowsWithinTheDelayEqualSortedInput() {
        Path model = file("m.yaml", MOTION + "key: id");
        List<String> rows = new ArrayList<>(walks(30, 1, "a", "b").lines().toList());
        Run sorted = Run.withInput(HEADER + String.join("\n", rows), "filter", "-", "--model", model);
        for (int from = 0; from < rows.size(); from += 6) {
            Collections.reverse(rows.subList(from, from + 6));
        }
        Run delayed =
                Run.withInput(HEADER + String.join("\n", rows), "filter", "-", "--model", model, "--max-delay", 2);
        assertThat(delayed.out().lines())
                .containsExactlyInAnyOrderElementsOf(sorted.out().lines().toList());
        assertThat(delayed.cells("t")).startsWith("3", "3", "2");
    }

    @Test
    void aRowBeyondTheDelayIsFlaggedAndLeftOut() {
        Path model = file("m.yaml", WALK);
        for (Run run : List.of(
                Run.withInput("t,y\n5,3\n1,100\n6,6\n", "filter", "-", "--model", model),
                Run.withInput("t,y\n5,3\n1,100\n6,6\n", "filter", "-", "--model", model, "--max-delay", 3))) {
            assertThat(run.cells("late")).containsExactly("false", "true", "false");
            assertThat(run.column("x")).containsExactly(new double[] {3, NaN, 5}, within(1e-12));
            assertThat(run.err()).contains("line 3");
        }
    }

    @Test
    void aRowExactlyTheDelayLateIsUsed() {
        Run run = Run.withInput(
                "t,y\n3.36,3\n2.22,6\n", "filter", "-", "--model", file("m.yaml", WALK), "--max-delay", 1.14);
        assertThat(run.column("x")).containsExactly(new double[] {4, 6}, within(1e-12));
    }

    @Test
    void aSilentKeyOrATimeFarAheadDoesNotHoldUpAStreamForGood() {
        Path model = file("m.yaml", WALK + "key: id");
        String rest = walks(100_100, 1, "a") + "a,1,bad\n";
        for (Run run : List.of(
                Run.withInput(HEADER + "b,0,1\n" + rest, "smooth", "-", "--model", model, "--lag", 1),
                Run.withInput(HEADER + "b,999999,1\n" + rest, "filter", "-", "--model", model, "--max-delay", 1))) {
            // The bad last row stops the run, so only what was answered on the way is there.
            run.refused("bad");
            assertThat(run.out().lines().count()).isGreaterThan(100_000);
        }
    }

    @Test
    void aSplitAfterTheCovarianceHasSettledChangesNothing() {
        List<String> rows = walks(300, 1, "a").lines().toList();
        Path model = file("m.yaml", WALK);
        Path state = folder.resolve("s");
        double[] whole = Run.withInput(HEADER + String.join("\n", rows), "filter", "-", "--model", model)
                .column("x");
        Run.withInput(
                        HEADER + String.join("\n", rows.subList(0, 200)),
                        "filter",
                        "-",
                        "--model",
                        model,
                        "--state",
                        state)
                .succeeded();
        Run rest = Run.withInput(
                HEADER + String.join("\n", rows.subList(200, 300)), "filter", "-", "--model", model, "--state", state);
        assertThat(rest.column("x")).containsExactly(Arrays.copyOfRange(whole, 200, 300));
    }

    @Test
    void aLagEqualsTheSmootherOnTheRowsSoFar() {
        Path model = file("m.yaml", MOTION + "key: id");
        List<String> rows = walks(8, 1, "a", "b").lines().toList();
        double[] lagged = Run.withInput(HEADER + String.join("\n", rows), "smooth", "-", "--model", model, "--lag", 2)
                .column("velocity");
        for (int row = 0; row < rows.size(); row++) {
            String soFar = String.join("\n", rows.subList(0, Math.min(rows.size(), row + 5)));
            double[] whole = Run.withInput(HEADER + soFar, "smooth", "-", "--model", model)
                    .column("velocity");
            assertThat(lagged[row]).isCloseTo(whole[row], within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--gate=off", "--gate=0.99", "--steady"})
    void aRunSplitAnywhereEqualsTheWhole(String option) {
        Path model = file("m.yaml", MOTION + "key: id\ntime_step: 1");
        List<String> rows = walks(7, 3, "a", "b").lines().toList();
        String whole = Run.of("filter", file("d.csv", HEADER + String.join("\n", rows)), "--model", model, option)
                .succeeded()
                .out();
        for (int split = 1; split < rows.size(); split++) {
            Path state = folder.resolve(split + ".state");
            String[] parts = new String[2];
            for (int part = 0; part < 2; part++) {
                String text = String.join("\n", part == 0 ? rows.subList(0, split) : rows.subList(split, rows.size()));
                parts[part] = Run.of("filter", file("d.csv", HEADER + text), "--model", model, option, "--state", state)
                        .succeeded()
                        .out();
            }
            assertThat(parts[0] + parts[1].substring(parts[1].indexOf('\n') + 1))
                    .isEqualTo(whole);
        }
    }

    @Test
    void aStateRefusesAnotherModelAndOldRowsAndIsKept() throws IOException {
        Path state = folder.resolve("s");
        Path data = file("d.csv", "t,y\n1,1\n2,2\n");
        Path model = file("m.yaml", WALK);
        Run.of("filter", data, "--model", model, "--state", state).succeeded();
        byte[] saved = Files.readAllBytes(state);
        Run.of("filter", data, "--model", model, "--state", state).refused("line 2", "earlier");
        Run.of(
                        "filter",
                        data,
                        "--model",
                        file("n.yaml", WALK.replace("transition: 1", "transition: 0.5")),
                        "--state",
                        state)
                .refused("transition", "0.5");
        assertThat(state).hasBinaryContent(saved);
    }

    @Test
    void nothingIsFittedOnAStream() {
        Run.of("filter", "-", "--model", "level").refused("level_variance", "standard input", "kalmia fit");
        Run.of("filter", "-").refused("kalmia fit");
        Run.of("smooth", NILE, "--model", "level", "--lag", 3).refused("--lag", "kalmia fit");
        Run.of("filter", NILE, "--model", "level", "--state", folder.resolve("s"))
                .refused("--state", "kalmia fit");
    }

    @Test
    void rowsBeforeAMistakeAreStillAnswered() {
        Run run = Run.withInput("t,y\n1,3\n2,6\n3,x\n", "filter", "-", "--model", file("m.yaml", WALK));
        run.refused("line 4", "column y");
        assertThat(run.out().lines()).hasSize(3);
    }
}
