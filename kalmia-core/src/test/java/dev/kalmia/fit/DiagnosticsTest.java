package dev.kalmia.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    private static final Model NILE_MODEL = Model.randomWalk(1469.1, 15099);

    @Test
    void givesDurbinAndKoopmansFiguresForTheNile() {
        Diagnostics nile = Diagnostics.of(NILE_MODEL, Series.of(Data.NILE), 0);
        Diagnostics.Test q = nile.ljungBox().orElseThrow();
        Diagnostics.Test h = nile.heteroskedasticity().orElseThrow();
        assertThat(q.size()).isEqualTo(9);
        assertThat(q.statistic()).isCloseTo(8.84, within(0.005));
        assertThat(nile.normality().orElseThrow().statistic()).isCloseTo(0.05, within(0.005));
        assertThat(h.size()).isEqualTo(33);
        assertThat(h.statistic()).isCloseTo(0.61, within(0.005));
        // SciPy's chi2.sf(8.84, 9) and 2 f.cdf(0.613, 33, 33)
        assertThat(q.pValue()).isCloseTo(0.452, within(0.002));
        assertThat(h.pValue()).isCloseTo(0.165, within(0.002));
        assertThat(nile.verdict()).startsWith("The model fits");
        assertThat(nile.normalisedInnovations()[0]).isNaN();
        assertThat(nile.normalisedInnovations()[1]).isCloseTo(40 / Math.sqrt(2 * 15099 + 1469.1), within(1e-12));
        assertThat(Diagnostics.of(BatchFilter.filter(NILE_MODEL, Series.of(Data.NILE)), 0)
                        .ljungBox()
                        .orElseThrow()
                        .statistic())
                .isCloseTo(q.statistic(), within(1e-10));
    }

    @Test
    void theVerdictNamesEachFault() {
        double[] noise = Data.noise(1, 500);
        assertThat(Diagnostics.ofNormalised(Data.arma(1, 500, 0.5, 0)).verdict())
                .contains("correlated");
        assertThat(Diagnostics.ofNormalised(Data.plus(noise, t -> t == 250 ? 9 : 0))
                        .verdict())
                .contains("not normal");
        assertThat(Diagnostics.ofNormalised(Data.plus(noise, t -> noise[(int) t] * t / 300))
                        .verdict())
                .contains("grow");
        assertThat(Diagnostics.ofNormalised(Data.plus(noise, t -> noise[(int) t]))
                        .verdict())
                .contains("larger");
        assertThat(Diagnostics.ofNormalised(new double[] {1, 2}).verdict()).contains("too few");
        assertThat(Diagnostics.ofNormalised(new double[20]).normality()).isEmpty();
    }

    @Test
    void gapsDoNotChangeHowOftenTheRightModelIsRejected() {
        Random random = new Random(2);
        int rejected = 0;
        for (int seed = 0; seed < 1000; seed++) {
            double[] gappy = Data.plus(new double[300], t -> random.nextBoolean() ? Double.NaN : random.nextGaussian());
            rejected += Diagnostics.ofNormalised(gappy).ljungBox().orElseThrow().pValue() < 0.1 ? 1 : 0;
        }
        assertThat(rejected).isBetween(70, 135);
    }
}
