package dev.kalmia.cli;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest extends Scratch {
    private static final Offset<Double> CLOSE = within(1e-12);

    @Test
    void filterGivesEveryColumnOfAWorkedExample() {
        Run run = Run.of(
                "filter",
                file("d.csv", "t,y\n01,3\n02,6\n03,\n"),
                "--model",
                file("m.yaml", WALK),
                "--with",
                "predicted,innovations,gain",
                "--with",
                "predictor-gain,covariance");
        assertThat(String.join(",", run.header()))
                .isEqualTo(
                        "t,y,y_estimate,y_estimate_sd,x,x_sd,x_predicted,x_predicted_sd,y_innovation,y_innovation_sd,"
                                + "gain_x_y,predictor_gain_x_y,covariance_x_x,nis,log_likelihood");
        assertThat(run.cells("t")).containsExactly("01", "02", "03");
        assertThat(run.column("x")).containsExactly(new double[] {3, 5, 5}, CLOSE);
        assertThat(run.column("covariance_x_x")).containsExactly(new double[] {1, 2.0 / 3, 5.0 / 3}, CLOSE);
        assertThat(run.column("x_predicted")).containsExactly(new double[] {NaN, 3, 5}, CLOSE);
        assertThat(run.column("y_innovation_sd")).containsExactly(new double[] {NaN, Math.sqrt(3), NaN}, CLOSE);
        assertThat(run.column("gain_x_y")[1]).isCloseTo(2.0 / 3, CLOSE);
        assertThat(run.column("nis")).containsExactly(new double[] {NaN, 3, NaN}, CLOSE);
        double constant = -Math.log(2 * Math.PI) / 2;
        assertThat(run.column("log_likelihood"))
                .containsExactly(new double[] {constant, constant - Math.log(3) / 2 - 1.5, 0}, CLOSE);
    }

    @Test
    void smoothGivesSmoothedStatesAndTheFiltersInnovations() {
        Run run =
                Run.of("smooth", file("d.csv", "y\n3\n6\n"), "--model", file("m.yaml", WALK), "--with", "innovations");
        assertThat(run.column("x")).containsExactly(new double[] {4, 5}, CLOSE);
        assertThat(run.column("y_innovation")).containsExactly(new double[] {NaN, 3}, CLOSE);
    }

    @Test
    void aStateNamedAsItsObservationIsRenamed() {
        Run run = Run.of("filter", file("d.csv", "y\n3\n"), "--model", file("m.yaml", WALK.replace("[x]", "[y]")));
        assertThat(run.header()).containsExactly("y", "y_estimate", "y_estimate_sd", "y_state", "y_state_sd");
    }

    @Test
    void aHoleOfThreeStepsIsThreePredictionsForARecipeAndOneForMatrices() {
        Path data = file("d.csv", "month,y\n2020-01,1\n2020-02,\n2020-05,\n2020-06,\n");
        Path recipe = file("r.yaml", "components: level\nparameters: {level_variance: 1, observation_variance: 1}");
        assertThat(Run.of("filter", data, "--model", recipe, "--value", "y", "--with", "covariance")
                        .column("covariance_y_level_y_level"))
                .containsExactly(new double[] {1, 2, 5, 6}, CLOSE);
        assertThat(Run.of("filter", data, "--model", file("m.yaml", WALK), "--with", "covariance")
                        .column("covariance_x_x"))
                .containsExactly(new double[] {1, 2, 3, 4}, CLOSE);
    }

    @Test
    void theLogarithmGivesMediansInTheDataUnits() {
        Path mean = file("m.yaml", "components: constant\nobservation_variance: 1\ntransform: log");
        Run run = Run.of("filter", file("d.csv", "y\n2\n8\n"), "--model", mean);
        assertThat(run.column("y_estimate")).containsExactly(new double[] {2, 4}, CLOSE);
        assertThat(run.column("y_estimate_sd")[1]).isCloseTo(4 * Math.sqrt(Math.expm1(0.5) * Math.exp(0.5)), CLOSE);
        Run.of("filter", file("d.csv", "y\n2\n0\n"), "--model", mean).refused("line 3", "column y", "logarithm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void anglesAverageAcrossNorth(String command) {
        Path mean = file("m.yaml", "components: constant\nobservation_variance: 1");
        Run run = Run.of(command, file("d.csv", "wind\n359\n3\n"), "--model", mean, "--angle", "wind");
        assertThat(run.column("wind_estimate")[1]).isCloseTo(1, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void aGatedRowIsFlaggedAndCountsAsMissing(String command) {
        Path model = file("m.yaml", WALK);
        Run gated = Run.of(command, file("a.csv", "y\n1\n2\n1\n2\n1\n500\n2\n1\n"), "--model", model, "--gate", 0.999);
        Run clean = Run.of(command, file("b.csv", "y\n1\n2\n1\n2\n1\nNA\n2\n1\n"), "--model", model);
        assertThat(gated.cells("outlier")).containsOnlyOnce("true").element(5).isEqualTo("true");
        assertThat(gated.column("x")).containsExactly(clean.column("x"), CLOSE);
    }

    @Test
    void theFixedGainIsTheGoldenRatio() {
        Run run = Run.of("filter", file("d.csv", "y\n0\n1\n"), "--model", file("m.yaml", WALK), "--steady");
        assertThat(run.column("x")[1]).isCloseTo((Math.sqrt(5) - 1) / 2, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void keysInAnyOrderEqualEachKeyAlone(String command) {
        Path model = file("m.yaml", MOTION);
        List<String> rows =
                new ArrayList<>(walks(20, 1, "7", "007", "=a").lines().toList());
        String alone = String.join(
                "\n", rows.stream().filter(row -> row.startsWith("7,")).toList());
        Collections.shuffle(rows, new Random(1));
        Run all =
                Run.of(command, file("all.csv", "id,t,y\n" + String.join("\n", rows)), "--model", model, "--key", "id");
        Run one = Run.of(command, file("one.csv", "id,t,y\n" + alone), "--model", model, "--key", "id");
        assertThat(all.out().lines()).containsAll(one.out().lines().toList());
        assertThat(all.cells("t"))
                .isEqualTo(rows.stream().map(row -> row.split(",", -1)[1]).toList());
        assertThat(all.cells("id")).contains("007", "'=a");
    }

    @Test
    void aForecastGoesOnByTheCalendarAndIncludesTheNoise() {
        Run run = Run.of(
                "forecast",
                file("d.csv", "date,y\n2023-11-30,3\n2023-12-31,6\n"),
                "--model",
                file("m.yaml", WALK),
                "--steps",
                2);
        assertThat(run.cells("date")).containsExactly("2024-01-31", "2024-02-29");
        assertThat(run.column("y_forecast_sd"))
                .containsExactly(new double[] {Math.sqrt(8.0 / 3), Math.sqrt(11.0 / 3)}, CLOSE);
        assertThat(run.column("y_upper")[0]).isCloseTo(5 + 1.959963984540054 * Math.sqrt(8.0 / 3), CLOSE);
    }

    @Test
    void aForecastTakesEachKeysFutureInputs() {
        Path data = file("d.csv", "id,t,y,u\na,1,3,1\nb,1,10,0\na,2,3,1\nb,2,10,0\n");
        Path model = file("m.yaml", WALK + "inputs: [u]\nfeedthrough: 2\nkey: id");
        Run run = Run.of("forecast", data, "--model", model, "--inputs", file("u.csv", "id,u\nb,1\na,5\n"));
        assertThat(run.cells("id")).containsExactly("a", "b");
        assertThat(run.column("y_forecast")).containsExactly(new double[] {11, 12}, CLOSE);
        Run.of("forecast", data, "--model", model, "--steps", 1).refused("reads u", "--inputs");
        Run.of("forecast", data, "--model", model, "--steps", 2, "--inputs", folder.resolve("u.csv"))
                .refused("u.csv", "key a");
    }
}
