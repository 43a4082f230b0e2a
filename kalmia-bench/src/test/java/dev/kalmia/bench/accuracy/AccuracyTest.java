package dev.kalmia.bench.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.Smoother;
import org.junit.jupiter.api.Test;

class AccuracyTest {
    @Test
    void kalmiaKeepsFiveDigitsOnEveryCaseOfTheAccuracyPage() {
        for (HardCase hard : HardCase.all()) {
            Model model = hard.model();
            Series series = hard.series();
            assertThat(Accuracy.error(
                            hard, BatchFilter.filter(model, series)::state, PlainForm.REFERENCE.filter(model, series)))
                    .as("filtering: " + hard.name())
                    .isLessThan(1e-5);
            assertThat(Accuracy.error(
                            hard, Smoother.smooth(model, series)::state, PlainForm.REFERENCE.smooth(model, series)))
                    .as("smoothing: " + hard.name())
                    .isLessThan(1e-5);
        }
    }

    @Test
    void theBaselineRoundsAsDoublesDo() {
        double prior = 1e7;
        double plain = prior - prior / (prior + 0.3) * prior;

        assertThat(PlainForm.DOUBLES
                        .filter(Model.randomWalk(1, 0.3), Series.of(1))
                        .get(0)
                        .covariance(0, 0))
                .isEqualTo(plain)
                .isNotEqualTo(0.3);
    }
}
