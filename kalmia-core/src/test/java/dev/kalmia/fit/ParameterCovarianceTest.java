package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kalmia.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ParameterCovarianceTest {
    @Test
    void isTheInverseOfTheObservedInformation() throws IOException {
        double[] nile = Files.readAllLines(Path.of("../examples/nile.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                .toArray();
        Fit fit = Fitter.standard().fit(Recipe.level(), Series.of(nile));
        // statsmodels 0.13.5: cov_params() with cov_type="approx" and an exact start
        assertThat(fit.covariance("level_variance", "observation_variance").orElseThrow())
                .isCloseTo(-2457064, withinPercentage(0.1))
                .isEqualTo(
                        fit.covariance("observation_variance", "level_variance").orElseThrow());
        assertThat(fit.covariance("level_variance", "level_variance").orElseThrow())
                .isCloseTo(1639367, withinPercentage(0.1));
    }

    @Test
    void aParameterOnItsBoundHasNone() {
        Fit fit = Fitter.standard().fit(Recipe.level(), Series.of(1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1));
        assertThat(fit.covariance("level_variance", "observation_variance")).isEmpty();
        assertThat(fit.covariance("observation_variance", "observation_variance"))
                .isPresent();
    }
}
