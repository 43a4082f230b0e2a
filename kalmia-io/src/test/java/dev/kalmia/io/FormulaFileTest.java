package dev.kalmia.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.io.fuzz.Target;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaFileTest {
    private static final String REST = """
            process_covariance: 1
            observation_covariance: 1
            prior: {at: first_observation, mean: 1, covariance: 1}
            """;

    private static Model parse(String text) {
        return ModelFile.parse(text, "m.yaml");
    }

    @Test
    void formatTwoOpensWhole() {
        Model read = ModelFile.read(Path.of("src/test/resources/dev/kalmia/io/format-2.yaml"));
        assertThat(read)
                .isEqualTo(Model.builder()
                        .states("x", "heading")
                        .inputs("speed", "mark x")
                        .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                        .radians("heading", "bearing")
                        .method(FilterMethod.UNSCENTED)
                        .bounds("x", 0, Double.POSITIVE_INFINITY)
                        .table("lens", new double[][] {{0, 0}, {10, 11}})
                        .noise("slip", "slip_variance")
                        .parameter("slip_variance", 0.04)
                        .let("dx", "${mark x} - x")
                        .output("twice", "2 * x")
                        .transition("x", "x + ($speed + slip) * cos(heading) * dt")
                        .formula(Coefficient.PROCESS_COVARIANCE, 1, 1, "0.01 * dt")
                        .observation("range", "lens(dx)")
                        .observation("bearing", "atan2(1, dx) - heading")
                        .observationCovariance(new double[][] {{0, 0}, {0, 0.001}})
                        .formula(Coefficient.OBSERVATION_COVARIANCE, 0, 0, "0.01 * dx^2")
                        .prior(Prior.atFirstObservation(new double[2], new double[][] {{1, 0}, {0, 0.1}}))
                        .priorMean(0, "${mark x} - $range")
                        .build());
        assertThat(ModelFile.format(read)).startsWith("format: 2\n");
        assertThat(parse(ModelFile.format(read))).isEqualTo(read);
    }

    @Test
    void theTextThatSavedStateRecordsStaysAsItIs() {
        Model model = ModelFile.read(Path.of("src/test/resources/dev/kalmia/io/format-2.yaml"));
        assertThat(Estimators.of(model).layout())
                .isEqualTo("nonlinear states [x, heading], observations [range, bearing], inputs [speed, mark x],"
                        + " diffuse states []");
        assertThat(Estimators.of(model).identity())
                .hasSize(27)
                .containsEntry("let dx", "${mark x} - x")
                .containsEntry("process_covariance entry 2,2", "0.01 * dt")
                .containsEntry("the prior's mean entry 1,1", "${mark x} - $range")
                .containsEntry("parameter slip_variance", "0.04")
                .containsEntry("table lens", "0, 0, 10, 11")
                .containsEntry("bounds x", "0, Infinity")
                .containsEntry("method", "unscented");
    }

    @Test
    void aModelWithNoNewKeyIsStillFormatOne() {
        Model model = parse("""
                states: [a, b]
                method: unscented
                transition: {}
                process_covariance: {b: sigma^2}
                observation: [[1, 1]]
                observation_covariance: 1
                parameters: {sigma: 3}
                prior: {at: first_observation, mean: {b: pi}, covariance: {a: .inf}}
                """);
        assertThat(ModelFile.format(model))
                .startsWith("format: 1\n")
                .contains("process_covariance: [0, 9]", "mean: [0, 3.141592653589793]", "covariance: [.inf, 0]");
    }

    @Test
    void formulasForSomeRowsOfAMatrixAreWrittenAsFormulasForAll() {
        Model model =
                parse("states: [a, b]\ntransition: [[0.5, dt], [0, 1]]\nobservation: [[1, 0]]\n" + REST).toBuilder()
                        .transition("b", "sin(b)")
                        .build();
        Series series = Series.of(1, 2, 3).withIntervals(1, 0.5, 2);
        assertThat(BatchFilter.logLikelihood(parse(ModelFile.format(model)), series))
                .isCloseTo(BatchFilter.logLikelihood(model, series), within(1e-13));
    }

    @Test
    void aWholeColumnOrParameterKeepsItsMeaningWhateverItsCharacters() {
        String linear = """
                transition: 1
                process_covariance: a-b
                observation: 1
                observation_covariance: $sd^2
                parameters: {a-b: 2}
                prior: diffuse
                """;
        assertThat(parse(linear).inputNames()).containsExactly("sd^2");
        assertThat(parse(linear).matrix(Coefficient.PROCESS_COVARIANCE)[0][0]).isEqualTo(2);
        assertThat(parse(linear.replace("$sd", "${sd}")).inputNames()).containsExactly("sd");
        Model bounded = parse(linear).toBuilder().bounds("x1", 0, 1).build();
        assertThat(parse(ModelFile.format(bounded))).isEqualTo(bounded);
    }

    @Test
    void aLambdaCannotBeWritten() {
        Model model = parse("transition: 1\nobservation: 1\n" + REST).toBuilder()
                .observation((x, u, dt, y) -> y[0] = x[0])
                .build();
        assertThatThrownBy(() -> ModelFile.format(model)).hasMessageContaining("lambda cannot be written");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            observation:\\n  r: x + trun; line 4, column 10; the nearest is turn
            observation: {r: "x +  trun"}; line 3, column 24; the nearest is turn
            observation:\\n  r: x +\\n    2 * trun; line 5, column 9; the nearest is turn
            observation:\\n  r: >\\n    x +\\n    sin(x; line 6, column 8; never closed
            observation: {r: hypot(x, turn)}; line 3, column 25; put the whole formula in quotes
            observation: {r: hypot(x, turn), b: atan2(x, turn)}; line 3, column 25; put the whole formula in quotes
            observation: [[max(x, 1), 0]]; line 3, column 21; put the whole formula in quotes
            observation: {r: ${a b} * x}; line 3; needs quotes
            observation: {r: x}\\nbounds: {x: 1}; line 4; [low, high]
            observation: {r: x}\\nmethod: particle; line 4; extended or iterated or unscented
            """)
    void aMistakeHasItsLineAndColumn(String lines, String place, String cure) {
        String text = "states: [x, turn]\ntransition: {}\n" + lines.replace("\\n", "\n") + "\n" + REST;
        assertThatThrownBy(() -> parse(text)).hasMessageContainingAll("m.yaml, " + place + ":", cure);
    }

    @Test
    void mangledFormulasAreRefusedOrFiltered() {
        Target target = Target.named("formula");
        Random random = new Random(1);
        String letters = "xy+-*/^(),<=>.e019$ {}\"#:";
        int accepted = 0;
        for (int round = 0; round < 2000; round++) {
            byte[] input = target.seeds().get(round % target.seeds().size());
            for (int change = 0; change <= round % 3; change++) {
                input[random.nextInt(input.length)] = (byte) letters.charAt(random.nextInt(letters.length()));
            }
            accepted += target.accepts(input) ? 1 : 0;
        }
        assertThat(accepted).isBetween(20, 1000);
    }
}
