package dev.kalmia.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs under examples/java, and holds what they print to the truth that they simulate. */
class ExampleProgramsTest {
    @TempDir
    private Path folder;

    @Test
    void smoothSensor() throws Exception {
        String output = run("SmoothSensor");

        // The steady variances of a random walk in noise.
        double q = 0.01;
        double r = 0.25;
        double root = Math.sqrt(q * q + 4 * q * r);
        assertThat(number(output, "filtered error")).isCloseTo(Math.sqrt((root - q) / 2), withinPercentage(10));
        assertThat(number(output, "smoothed error")).isCloseTo(Math.sqrt(q * r / root), withinPercentage(10));
    }

    @Test
    void followVehicle() throws Exception {
        String output = run("FollowVehicle");

        assertThat(output).containsOnlyOnce("wild fix");
        assertThat(number(output, "wild fix")).isEqualTo(40);
        assertThat(number(output, "speed")).isCloseTo(12, within(0.5));
    }

    @Test
    void forecastMonthly() throws Exception {
        String output = run("ForecastMonthly");

        assertThat(number(output, "observation_variance")).isCloseTo(16, withinPercentage(30));
        assertThat(number(output, "2025-04")).isCloseTo(200 + 1.5 * 123 + 30, within(4.0));
    }

    @Test
    void runBank() throws Exception {
        String output = run("RunBank");

        assertThat(number(output, "actual error")).isCloseTo(number(output, "stated error"), withinPercentage(1));
    }

    private String run(String program) throws Exception {
        return new Checkout(folder).java("examples/java/" + program + ".java");
    }

    private static double number(String output, String label) {
        Matcher matcher = Pattern.compile(label + ": ([0-9.]+)").matcher(output);
        assertThat(matcher.find()).as(output).isTrue();
        return Double.parseDouble(matcher.group(1));
    }
}
