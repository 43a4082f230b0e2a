package dev.kalmia.bench.speed;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselinesTest {
    @ParameterizedTest
    @CsvSource({
        "ejml,level1",
        "ejml,cv4",
        "ejml,dense6",
        "ejml,ca9",
        "ejml,bsm13",
        "ejml,bsm53",
        "ejml,dense48",
        "commons,cv4"
    })
    void aBaselineGivesKalmiasAnswer(String library, String name) {
        Model model = Models.named(name);
        double[][] rows = Models.rowsWithGaps(100, model.observationCount());

        assertThatCode(() -> Answers.check(TimedFilter.of(library, model), model, rows))
                .doesNotThrowAnyException();
    }

    @Test
    void aFilterOfAnotherModelIsCaught() {
        Model model = Models.named("level1");
        TimedFilter other = TimedFilter.of(
                "ejml", model.toBuilder().observationCovariance(2.000001).build());

        assertThatThrownBy(() -> Answers.check(other, model, Models.rowsWithGaps(100, 1)))
                .isInstanceOf(IllegalStateException.class);
    }
}
