package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that would otherwise give a plausible, wrong answer. */
class CautionsTest extends Scratch {
    private static final String LEVEL = """
            components: [level]
            time_step: 1
            parameters: {observation_variance: 0, level_variance: 1}
            """;

    @Test
    void aStepOtherThanTheOneThatARecipeCountsInIsRefused() {
        Path model = file("level.yaml", LEVEL);

        Run.of("forecast", NILE, "--model", model, "--steps", 1, "--step", 1).succeeded();
        Run.of("forecast", NILE, "--model", model, "--steps", 1, "--step", 2)
                .refused("level.yaml, line 2", "steps of 1", "--step is 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void aForgottenKeyIsRemarkedOn(String command) {
        Path data = file("two.csv", "id,t,y\n" + walks(3, 1, "a", "b"));

        assertThat(Run.of(command, data, "--model", file("walk.yaml", WALK), "--time", "t")
                        .succeeded()
                        .err())
                .containsOnlyOnce("3 of 6 rows repeat a time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void theGateSaysHowManyRowsItLeftOut(String command) {
        Path data = file("spike.csv", "y\n1\n2\n1\n2\n1\n90\n2\n1\n2\n");

        assertThat(Run.of(command, data, "--model", file("walk.yaml", WALK), "--gate", 0.999)
                        .succeeded()
                        .err())
                .contains("1 of 9 rows");
    }

    @Test
    void csvIsNotWrittenUnderAnotherFormatsName() {
        Path workbook = folder.resolve("out.xlsx");

        Run.of("filter", NILE, "--model", NILE_MODEL, "--output", workbook).refused("writes CSV", ".csv");
        assertThat(workbook).doesNotExist();
    }

    @Test
    void aHeaderAloneIsCalledThat() {
        Run.of("smooth", file("empty.csv", "date,site,flow\n")).refused("no rows");
    }

    @Test
    void aFittedRecipeIsSimulatedFromZero() {
        Run run = Run.of("simulate", "--model", file("level.yaml", LEVEL), "--steps", 3, "--seed", 1)
                .succeeded();

        double[] readings = run.column(run.header().get(1));
        assertThat(readings[0]).isZero();
        assertThat(readings[1]).isNotZero();
        assertThat(run.err()).contains("start at 0");
    }

    @Test
    void smoothFixesAreNotCalledExactToCentimetres() {
        StringBuilder fixes = new StringBuilder("time,lat,lon\n");
        for (int t = 10; t < 60; t++) {
            fixes.append(
                    "2024-05-01T08:00:" + t + "Z," + (47 + 1e-5 * t) + "," + (8 + 1e-4 * Math.sin(t / 9.0)) + "\n");
        }

        // With half a metre of noise, even a still object's 50 fixes leave 0.5 / √50 m.
        assertThat(Arrays.stream(Run.of("smooth", file("walk.csv", fixes.toString()))
                                .succeeded()
                                .column("position_sd"))
                        .min()
                        .orElseThrow())
                .isGreaterThan(0.07);
    }
}
