package dev.kalmia.io.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.io.ModelFile;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.model.Model;
import java.util.List;

/** Model files. One that is accepted must also be written, and read back to the same text. */
final class ModelTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Target.utf8("""
                states: [position, velocity]
                observations: [range]
                dynamics_lead: to_next_row
                inputs: [thrust]
                transition: [[1, $dt], [0, 1]]
                input_gain: &b [[0], [0.5]]
                process_covariance: [0, q]
                observation: [[1, 0]]
                feedthrough: 0
                observation_covariance: 4
                cross_covariance: [[0], [0]]
                parameters:
                  q: {start: 1, min: 0}
                prior: {at: first_observation, mean: [0, 0], covariance: [.inf, 10]}
                """, """
                {"observations": ["y"], "drift": -0.5, "diffusion": 1, "observation": 1,
                 "observation_covariance": 1e-2, "prior": "stationary", "angles": ["y"]}
                """, """
                states: [x, heading]
                radians: [heading]
                dynamics_lead: into_this_row
                bounds: {x: [0, .inf]}
                tables: {line: [[0, 1], [1, 3]]}
                noise: {slip: q}
                let: {speed: $u + slip}
                drift: {x: speed * cos(heading)}
                observation: {y: "hypot(line(x), 1)"}
                observation_covariance: {y: 0.1 * x^2}
                outputs: {twice: 2 * x}
                parameters: {q: {}}
                prior: {at: first_observation, mean: {x: $y}, covariance: [1, q]}
                """, """
                components: [level, "seasonal:4"]
                time_step: 1month
                transform: log
                parameters: {level_variance: 1, seasonal_variance: 0, observation_variance: 2}
                series:
                  - {column: y, components: [constant], parameters: {observation_variance: {start: 1}}}
                """);
    }

    @Override
    public void parse(byte[] input) {
        String text = new String(input, UTF_8);
        ModelSpec spec = ModelSpec.parse(text, "model.yaml");
        spec.series().values().forEach(spec::unfitted);
        if (spec.isRecipe() && RecipeTarget.LARGE.matcher(text).find()) {
            return;
        }
        requireRoundTrip(spec.isRecipe() ? spec.model() : spec.sample(List.of(), List.of()));
    }

    static void requireRoundTrip(Model model) {
        String written = ModelFile.format(model);
        try {
            if (!ModelFile.format(ModelFile.parse(written, "written.yaml")).equals(written)) {
                throw new AssertionError("the model changed on its way through\n" + written);
            }
        } catch (IllegalArgumentException refusal) {
            throw new AssertionError("a written model was refused\n" + written, refusal);
        }
    }
}
