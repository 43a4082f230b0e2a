package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class SteadyCommandTest {
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    @TempDir
    Path folder;

    /** Returns the numbers at a path in the JSON, flattened. */
    private static double[] numbers(Run run, String... path) {
        Object node = new Load(LoadSettings.builder().build())
                .loadFromString(run.succeeded().out());
        for (String key : path) {
            node = ((Map<?, ?>) node).get(key);
        }
        return flat(node).mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }

    private static Stream<?> flat(Object node) {
        return node instanceof List<?> list ? list.stream().flatMap(SteadyCommandTest::flat) : Stream.of(node);
    }

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.yaml"), text);
    }

    @Test
    void aRandomWalkInUnitNoiseSettlesAtTheGoldenRatio() {
        Run run = Run.of("steady", "--model", "../examples/random-walk.yaml", "--frequencies", 3);
        double pole = 2 - GOLDEN;
        assertThat(numbers(run, "predicted_covariance")).containsExactly(new double[] {GOLDEN}, within(1e-15));
        assertThat(numbers(run, "poles")).containsExactly(new double[] {pole, 0}, within(1e-15));
        assertThat(numbers(run, "transfer_function", "numerators"))
                .containsExactly(new double[] {1 / GOLDEN}, within(1e-15));
        assertThat(numbers(run, "frequency_response", "frequency")).containsExactly(0, 0.25, 0.5);
        assertThat(numbers(run, "frequency_response", "magnitude"))
                .containsExactly(
                        new double[] {1, (1 - pole) / Math.hypot(1, pole), (1 - pole) / (1 + pole)}, within(1e-15));
        assertThat(numbers(run, "frequency_response", "phase"))
                .containsExactly(new double[] {0, -Math.atan(pole), 0}, within(1e-15));
    }

    @Test
    void theRandomWalksGainsAreRatiosOfFibonacciNumbers() {
        Run run = Run.of(
                "filter", "../examples/readings.csv", "--model", "../examples/random-walk.yaml", "--with", "gain");
        assertThat(run.column("gain_level_reading"))
                .containsExactly(new double[] {1 / 2.0, 3 / 5.0, 8 / 13.0, 21 / 34.0, 55 / 89.0}, within(1e-15));
    }

    @Test
    void theRunningMeanIsOneAndHasNoSteadyState() {
        Run run = Run.of("filter", "../examples/readings.csv", "--model", "../examples/running-mean.yaml");
        assertThat(run.column("value")).containsExactly(new double[] {4, 5, 4, 5, 5}, within(1e-14));
        Run.of("steady", "--model", "../examples/running-mean.yaml")
                .refused("running-mean.yaml, line 5", "the state value", "process noise");
    }

    @Test
    void theFixedGainJoinsTheOrdinaryFilterOnATarget() {
        String model = "../examples/target.yaml";
        String rows = Run.of("simulate", "--model", model, "--steps", 60, "--seed", 1)
                .succeeded()
                .out();
        double[] fixed =
                Run.withInput(rows, "filter", "-", "--model", model, "--steady").column("velocity");
        double[] ordinary = Run.withInput(rows, "filter", "-", "--model", model).column("velocity");
        assertThat(fixed[1]).isNotCloseTo(ordinary[1], within(1e-3));
        assertThat(fixed[59]).isCloseTo(ordinary[59], within(1e-9));
    }

    @Test
    void samplesAContinuousModelAtTheStep() throws IOException {
        Path model = model("{drift: 0, diffusion: 0.5, observation: 1, observation_covariance: 60}");
        assertThat(numbers(Run.of("steady", "--model", model, "--step", "2min"), "gain"))
                .containsExactly(new double[] {1 / GOLDEN}, within(1e-15));
        assertThat(Run.of("steady", "--model", model).err()).contains("--step");
    }

    @Test
    void aRefusalLeavesTheOutputAlone() throws IOException {
        Path model = model(
                "states: [bias]\ntransition: 1.1\nprocess_covariance: 1\nobservation: 0\nobservation_covariance: 1\n");
        Path output = Files.writeString(folder.resolve("steady.json"), "kept");
        Run.of("steady", "--model", model, "--output", output).refused("line 4", "not detectable", "bias");
        assertThat(output).hasContent("kept");
        Run.of("steady", "--model", "level").refused("kalmia fit");
    }
}
