package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.model.Series;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChoiceTest {
    private static String chosen(double[] values, double... periods) {
        return Fitter.standard().choose(Series.of(values), periods).recipe().toString();
    }

    @Test
    void choosesALevelForTheNileAndASeasonForCo2() {
        assertThat(chosen(Data.NILE)).isEqualTo("level");
        assertThat(chosen(Data.CO2, 52.18)).matches("trend\\+seasonal:52.18:[34]");
    }

    @Test
    void findsNoSeasonWhereThereIsNone() {
        for (int seed = 0; seed < 10; seed++) {
            assertThat(chosen(Data.trend(seed, 200, 1, 0.5, 0), 12)).isEqualTo("level");
            assertThat(chosen(Data.trend(seed, 200, 1, 0, 0.2), 7)).isEqualTo("trend");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 7, 12, 24})
    void findsAWholePeriodInTheData(int period) {
        double[] pattern = Data.noise(period, period);
        assertThat(chosen(Data.plus(Data.trend(1, 30 * period, 1, 0.2, 0), t -> 3 * pattern[(int) t % period])))
                .matches("level\\+seasonal:" + period + "(:\\d+)?");
    }

    @Test
    void findsAFractionalPeriodAtUnevenTimes() {
        Random random = new Random(2);
        double[] times = Data.plus(new double[600], t -> t + 0.8 * random.nextDouble());
        double[] values = Data.plus(Data.noise(3, 600), t -> 3 * Math.sin(2 * Math.PI * times[(int) t] / 17.4));
        Choice choice = Fitter.standard().choose(Series.of(values).withTimes(times));
        assertThat(choice.recipe().isContinuous()).isTrue();
        assertThat(choice.recipe().toString()).matches("level\\+seasonal:17\\.[34]\\d*:1");
    }

    @Test
    void keepsTwoOfTheCalendarsSeasons() {
        double[] values = Data.plus(
                Data.trend(4, 1200, 1, 0.05, 0), t -> (t % 7 > 4 ? 4 : 0) + 10 * Math.sin(2 * Math.PI * t / 365.25));
        assertThat(chosen(values, 7, 365.25)).matches("level\\+seasonal:7(:3)?\\+seasonal:365.25:1");
    }

    @Test
    void theChoiceDoesNotDependOnUnits() {
        double[] values = Data.plus(Data.trend(5, 120, 1, 0.3, 0.05), t -> 2 * Math.cos(Math.PI * t / 6));
        for (double unit : new double[] {1e-8, 1e8}) {
            assertThat(chosen(Data.plus(new double[120], t -> unit * values[(int) t]), 12))
                    .isEqualTo(chosen(values, 12));
        }
    }

    @Test
    void exactDataGetTheSimplestExactModel() {
        assertThat(chosen(Data.plus(new double[50], t -> 4), 12)).isEqualTo("level");
        assertThat(chosen(Data.plus(new double[50], t -> 0.1 * t), 12)).isEqualTo("trend");
    }
}
