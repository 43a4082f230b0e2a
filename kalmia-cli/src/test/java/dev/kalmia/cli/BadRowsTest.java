package dev.kalmia.cli;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the command line says of the rows that a stream outlives. The rules themselves are the tracker's. */
class BadRowsTest extends Scratch {
    private static final String AUTOREGRESSION = """
            components: ["arima:1,0,0"]
            time_step: 1s
            observations: [y]
            parameters: {ar1: 0.5, arima_variance: 1}
            """;

    @Test
    void anUnusableRowIsNamedAndCountedOnAStreamAndRefusedInAFile() throws IOException {
        Path model = file("m.yaml", WALK);
        String data = "t,y\n1,1.7976931348623157e308\n2,3\n3,6\n";
        Path summary = folder.resolve("s.json");
        Run run = Run.withInput(data, "filter", "-", "--model", model, "--summary", summary);
        assertThat(run.column("x")).containsExactly(new double[] {NaN, 3, 5}, within(1e-12));
        assertThat(run.cells("late")).containsOnly("false");
        assertThat(run.err()).contains("line 2", "too large");
        assertThat(json(summary)).containsEntry("/unusable_rows", "1");
        Run.of("filter", file("d.csv", data), "--model", model).refused("line 3");
    }

    @Test
    void aBlankInputIsTakenBackOnAStreamAndRefusedInAFile() {
        Path model = file("m.yaml", """
                {states: [x], observations: [y], inputs: [u], dynamics_lead: to_next_row, prior: diffuse,
                 drift: 0, input_gain: 1, diffusion: 1, observation: 1, observation_covariance: 1}""");
        String data = "t,u,y\n1,2,0\n2,,2\n3,2,4\n";
        for (Run run : List.of(
                Run.withInput(data, "filter", "-", "--model", model),
                Run.withInput(data, "smooth", "-", "--model", model, "--lag", 1))) {
            assertThat(run.column("x")).containsExactly(new double[] {0, 2, 4}, within(1e-12));
            assertThat(run.err()).contains("line 4", "taken back", "line 3");
        }
        Run.of("filter", file("d.csv", data), "--model", model).refused("line 3", "column u");
    }

    @Test
    void aRowThatALaterColumnRefusesLeavesTheEarlierOnesAsTheyWere() {
        Path model = file("m.yaml", """
                components: [level]
                observations: [a, b]
                time_step: 1
                parameters: {level_variance: 1, observation_variance: 1}
                series:
                - column: b
                  parameters: {level_variance: 1e-300, observation_variance: 1e-300}
                """);
        Run run = Run.withInput("t,a,b\n1,3,0\n2,900,1e90\n2,6,0\n", "filter", "-", "--model", model);
        assertThat(run.column("a_estimate")).containsExactly(new double[] {3, NaN, 5}, within(1e-12));
    }

    @Test
    void aFirstTimeOffTheGridAndMonthsOfSilenceCostAFewRows() {
        StringBuilder data = new StringBuilder("time,y\n2024-01-01T00:00:00.3,1\n");
        for (String day : List.of("2024-01-01", "2024-05-03")) {
            for (int second = 1; second < 7; second++) {
                data.append(day + "T00:00:0" + second + ",2\n");
            }
        }
        Run run = Run.withInput(data.toString(), "filter", "-", "--model", file("m.yaml", AUTOREGRESSION));
        assertThat(run.column("y_estimate"))
                .containsExactly(new double[] {1, NaN, NaN, NaN, 2, 2, 2, 2, 2, 2, 2, 2, 2}, within(1e-12));
        assertThat(run.err()).contains("line 3", "off the grid", "starts again", "3 of 13");
    }

    @Test
    void aTimeFarAheadIsNamedByItsLine() {
        Path model = file("m.yaml", WALK);
        String data = "t,y\n1,1\n2,1\n3,1\n86404,1\n5,1\n6,1\n7,1\n8,1\n";
        Run direct = Run.withInput(data, "filter", "-", "--model", model);
        assertThat(direct.column("x")).containsExactly(new double[] {1, 1, 1, 1, NaN, NaN, 1, 1}, within(1e-12));
        assertThat(direct.err()).contains("line 5");
        Run delayed = Run.withInput(data, "filter", "-", "--model", model, "--max-delay", 2);
        assertThat(delayed.column("x")).containsExactly(new double[] {1, 1, 1, NaN, 1, 1, 1, 1}, within(1e-12));
        assertThat(delayed.err()).contains("line 5", "far ahead");
    }

    @Test
    void aKeyThatWasConstantFollowsItsChangeInAFile() {
        Path model = file("m.yaml", """
                components: [level]
                observations: [y]
                time_step: 1
                parameters: {level_variance: 0, observation_variance: 0}
                """);
        Path data = file("d.csv", "t,y\n1,0\n2,0\n3,7\n4,7\n5,8\n");
        for (Run run : List.of(
                Run.of("filter", data, "--model", model),
                Run.of("smooth", data, "--model", model),
                Run.of("smooth", data, "--model", model, "--gate", 0.999),
                Run.of("smooth", data, "--model", model, "--lag", 2))) {
            assertThat(run.column("y_estimate")).containsExactly(0, 0, 7, 7, 8);
            assertThat(run.err()).contains("line 4", "starts again");
        }
        Path matrices = file("n.yaml", WALK.replace("covariance: 1", "covariance: 0"));
        Run.of("filter", data, "--model", matrices).refused("line 4", "contradicts");
    }

    @Test
    void aFixOffTheEarthCostsAStreamThatRow() {
        Path model = file("m.yaml", """
                components: [velocity]
                parameters: {acceleration_density: 1, observation_variance: 25}
                """);
        Run run = Run.withInput(
                "time,lat,lon\n0,1.7976931348623157e308,8\n1,50,8\n2,50,8\n", "filter", "-", "--model", model);
        assertThat(run.column("lat_estimate")).containsExactly(new double[] {NaN, 50, 50}, within(1e-9));
    }

    @Test
    void aRowOnWhichRoundingCostAllTheDigitsIsNamed() {
        Path model = file("m.yaml", """
                observations: [y]
                transition: [[0.95, 0.45], [0.45, 0.95]]
                process_covariance: [1, 1]
                observation: [[0.7, 0.1]]
                observation_covariance: 1
                prior: {at: first_observation, mean: [3.3, 1.7], covariance: [1, 1]}
                """);
        Path data = file("d.csv", "id,y\na,2.9\n" + "a,\n".repeat(200) + "a,2\na,2\n");
        for (String command : List.of("filter", "smooth")) {
            assertThat(Run.of(command, data, "--model", model).succeeded().err())
                    .contains("line ", "rounding has cost all the digits");
        }
        Path grown = file("e.csv", "t,y\n1,1e20\n2,1e20\n");
        assertThat(Run.of("filter", grown, "--model", file("w.yaml", WALK)).err())
                .contains("line 3", "rounding");
    }
}
