package dev.kalmia.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    private static final String CART = """
            states: [position, velocity]
            observations: [range]
            inputs: [thrust]
            dynamics_lead: to_next_row
            transition: [[1, $dt], [0, 1]]
            input_gain: [[0], [$dt]]
            process_covariance: [0, q]
            observation: [[1, 0]]
            feedthrough: 0
            observation_covariance: 4
            parameters:
              q: 0.25
            prior:
              at: first_observation
              mean: [0, 1]
              covariance: [.inf, 10]
            """;

    private static Model cart() {
        return Model.builder()
                .states("position", "velocity")
                .observations("range")
                .inputs("thrust")
                .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                .transition(new double[][] {{1, 0}, {0, 1}})
                .varying(Coefficient.TRANSITION, 0, 1, "dt")
                .inputGain(new double[][] {{0}, {0}})
                .varying(Coefficient.INPUT_GAIN, 1, 0, "dt")
                .processCovariance(new double[][] {{0, 0}, {0, 0.25}})
                .observation(new double[][] {{1, 0}})
                .observationCovariance(4)
                .prior(Prior.atFirstObservation(new double[] {0, 1}, new double[][] {
                    {Double.POSITIVE_INFINITY, 0}, {0, 10}
                }))
                .build();
    }

    @Test
    void readsEveryKindOfEntry() {
        assertThat(ModelFile.parse(CART, "cart.yaml")).isEqualTo(cart());
    }

    @Test
    void aCrossCovarianceMayBeAFormulaOfParameters() {
        String text = CART.replace("feedthrough: 0", "cross_covariance: [[0], [0.5 * sqrt(4 * q)]]");
        assertThat(ModelFile.parse(text, "m").matrix(Coefficient.CROSS_COVARIANCE))
                .isDeepEqualTo(new double[][] {{0}, {0.5}});
        assertThatThrownBy(() -> ModelFile.parse(text.replace("4 * q", "$dt"), "m"))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContainingAll("line 9", "only for a model of matrices");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "[[2]]"})
    void writesGainsBesideFormulasThatReadFurtherColumns(String feedthrough) {
        Model model = ModelFile.parse(
                CART.replace("feedthrough: 0", "feedthrough: " + feedthrough)
                        .replace(".inf", "5")
                        .replace("observation: [[1, 0]]", "observation: {range: 'hypot(position, $height)'}"),
                "m");
        assertThat(model.inputNames()).containsExactly("thrust", "dt", "height");
        assertThat(ModelFile.parse(ModelFile.format(model), "written")).isEqualTo(model);
    }

    @Test
    void writesWhatReadsBack(@TempDir Path folder) {
        Model awkward = Model.builder()
                .states("a: b", "# \"c\"\\\n")
                .observations("größe, [m]")
                .angles("größe, [m]")
                .drift(new double[][] {{-0.1 - 0.2, 1e-300}, {0, -1e22}})
                .diffusion(new double[][] {{1, 1.0 / 3}, {1.0 / 3, 1}})
                .observation(new double[][] {{1, 0}})
                .observationCovariance(0)
                .prior(Prior.diffuse())
                .build();
        for (Model model : new Model[] {cart(), awkward, Model.randomWalk(2, 3)}) {
            ModelFile.write(model, folder.resolve("model.yaml"));
            assertThat(ModelFile.read(folder.resolve("model.yaml"))).isEqualTo(model);
        }
    }

    @Test
    void readsJsonSavedAsUtf16(@TempDir Path folder) throws IOException {
        String json = "{\r\n\t\"transition\": 1, \"process_covariance\": 2e0, \"observation\": [[1]],\r\n"
                + "\t\"observation_covariance\": [3], \"prior\": \"diffuse\"}";
        Path file = Files.writeString(folder.resolve("model.json"), json, StandardCharsets.UTF_16);
        assertThat(ModelFile.read(file)).isEqualTo(Model.randomWalk(2, 3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "components: level\nparameters: {level_variance: 2, observation_variance: 3}",
                "components: [{level: {level_variance: 2}}]\nobservation_variance: 3",
                "components:\n- {recipe: level, level_variance: 2, observation_variance: 3}"
            })
    void readsComponents(String text) {
        Model model = ModelFile.parse(text, "m.yaml");
        assertThat(model.matrix(Coefficient.PROCESS_COVARIANCE)).isDeepEqualTo(new double[][] {{2}});
        assertThat(model.matrix(Coefficient.OBSERVATION_COVARIANCE)).isDeepEqualTo(new double[][] {{3}});
    }

    @Test
    void mendsARecipeThatYamlSplitAtItsCommas() {
        Model model = ModelFile.parse("components: [arima:1,0,0]\nparameters: {ar1: 0.5, arima_variance: 1}", "m.yaml");
        assertThat(model.matrix(Coefficient.TRANSITION)).isDeepEqualTo(new double[][] {{0.5}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            feedthrough: 0 | feedthru: 0 | line 9 | the nearest is feedthrough
            [[1, 0]] | [[1, 0, 0]] | line 8 | 3 columns, but the model has 2 states (position, velocity)
            [[1, 0]] | [1, 0] | line 8 | [[a, b]] for one row
            [[1, 0]] | [[1, .nan]] | line 8 | finite
            [[1, 0]] | [[1, 1d]] | line 8 | not a number
            [0, q] | [0, qq] | line 7 | the nearest parameter is q
            [0, q] | [[q, $a], [$b, q]] | line 7 | not symmetric
            [0, q] | [0, 1] | line 12 | no entry uses the parameter q
            q: 0.25 | q: -1 | line 7 | process_covariance
            q: 0.25 | q: {start: 1} | line 11 | kalmia fit
            q: 0.25 | q: {start: -1, min: 0} | line 12 | outside its bounds
            at: first_observation | at: first | line 14 | before_first_observation
            mean: [0, 1] | mean: [0, 2 * velocity] | line 15, column 13 | cannot read a state
            feedthrough: 0 | format: 3 | line 9 | newer Kalmia
            feedthrough: 0 | states: [a, b] | line 9 | already given on line 1
            feedthrough: 0 | time_step: soon | line 9 | 10min
            feedthrough: 0 | lat: north | line 9 | readGps
            feedthrough: 0 | components: level | line 1 | beside components
            [range] | [range | line 3 | not valid YAML
            """)
    void namesThePlaceAndTheCure(String right, String wrong, String line, String cure) {
        assertThatThrownBy(() -> ModelFile.parse(CART.replace(right, wrong), "cart.yaml"))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContainingAll("cart.yaml, " + line + ":", cure);
    }

    @Test
    void namesWhatCameWithPastedText() {
        assertThatThrownBy(() -> ModelFile.parse("```yaml\n" + CART + "```\n", "m"))
                .hasMessageContaining("delete the lines of ```");
        assertThatThrownBy(() -> ModelFile.parse(CART.replace("feedthrough: 0", "feedthrough:\u00a00"), "m"))
                .hasMessageContaining("line 9 has a no-break space");
    }

    @Test
    void refusesWhatIsBeyondItsLimits() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n");
        for (int i = 1; i < 12; i++) {
            laughs.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(8) + "]\n");
        }
        assertThatThrownBy(() -> ModelFile.parse(laughs.toString(), "m")).hasMessageContaining("aliases expanded");
        assertThatThrownBy(() -> ModelFile.parse("[".repeat(500), "m")).hasMessageContaining("nested");
        assertThatThrownBy(() -> ModelFile.parse("states: [" + "s,".repeat(1001) + "]", "m"))
                .hasMessageContaining("the limit is 1000");
    }
}
