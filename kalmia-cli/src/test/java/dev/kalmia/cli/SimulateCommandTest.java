package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    private static final String TARGET = "../examples/target.yaml";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void theFilterOfItsOutputHasTheErrorThatItReports() {
        Run truth = Run.of("simulate", "--model", TARGET, "--steps", 5000, "--seed", 2, "--noise", "uniform");
        assertThat(truth.header()).containsExactly("time", "range", "position", "velocity");
        Run filtered = Run.withInput(truth.out(), "filter", "-", "--model", TARGET);
        double[] actual = truth.column("position");
        double[] estimate = filtered.column("position");
        Arrays.setAll(actual, t -> Math.pow(actual[t] - estimate[t], 2));
        assertThat(Arrays.stream(actual).average().orElseThrow())
                .isCloseTo(Math.pow(filtered.column("position_sd")[4999], 2), withinPercentage(8));
    }

    @Test
    void saysWhichSeedRepeatsARunWithoutOne() {
        Run first = Run.of("simulate", "--model", TARGET, "--steps", 3).succeeded();
        String seed = first.err().replaceAll("\\D", "");
        assertThat(Run.of("simulate", "--model", TARGET, "--steps", 3, "--seed", seed)
                        .out())
                .isEqualTo(first.out());
    }

    @Test
    void takesTimesAndInputsFromAFile() throws IOException {
        Path model = file("tank.yaml", """
                states: [depth]
                observations: [depth]
                inputs: [flow]
                drift: 0
                diffusion: 0
                input_gain: 1
                observation: 1
                observation_covariance: 0
                prior: {at: first_observation, mean: [10], covariance: 0}
                """);
        Path inputs = file("flow.csv", "time,flow\n0,2\n0.5,-1\n3.5,0\n");
        Run run = Run.of("simulate", "--model", model, "--inputs", inputs, "--seed", 1);
        assertThat(run.header()).containsExactly("time", "depth", "flow", "depth_state");
        assertThat(run.column("depth")).containsExactly(10, 11, 8);
        assertThat(Run.withInput(run.out(), "filter", "-", "--model", model).column("depth_state"))
                .containsExactly(10, 11, 8);

        Run.of("simulate", "--model", model, "--steps", 3).refused("flow", "--inputs");
        Run.of("simulate", "--model", model, "--inputs", inputs, "--steps", 4).refused("flow.csv has 3 rows");
        file("flow.csv", "time,flow\n0,2\n1,\n");
        Run.of("simulate", "--model", model, "--inputs", inputs).refused("flow.csv, line 3", "flow is missing");
    }

    @Test
    void aStepWithAUnitGivesDates() {
        assertThat(Run.of("simulate", "--model", TARGET, "--steps", 2, "--step", "1month")
                        .cells("time"))
                .containsExactly("2000-01-01", "2000-02-01");
        assertThat(Run.of("simulate", "--model", TARGET, "--steps", 4, "--step", "0.1")
                        .column("time"))
                .containsExactly(0, 0.1, 0.2, 0.3);
    }

    @Test
    void writesObservationsInTheDatasUnits() {
        Object[] call = {"simulate", "--model", TARGET, "--steps", 1, "--seed", 1, "--transform", "none"};
        double plain = Run.of(call).column("range")[0];
        call[8] = "log";
        assertThat(Run.of(call).column("range")[0]).isCloseTo(Math.exp(plain), withinPercentage(1e-12));
        assertThat(Arrays.stream(Run.of("simulate", "--model", TARGET, "--steps", 300, "--seed", 1, "--angle", "range")
                        .column("range")))
                .allMatch(degrees -> degrees >= 0 && degrees < 360);
    }

    @Test
    void refusesWithTheCure() {
        Run.of("simulate", "--model", "../examples/running-mean.yaml", "--steps", 3)
                .refused("line 8", "proper prior");
        Run.of("simulate", "--model", TARGET, "--steps", 3, "--noise", "pink").refused("gaussian, uniform or laplace");
        Run.of("simulate", "--model", TARGET).refused("--steps");
    }
}
