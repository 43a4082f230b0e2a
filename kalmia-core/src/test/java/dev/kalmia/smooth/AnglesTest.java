package dev.kalmia.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.FilterBank;
import dev.kalmia.filter.InformationFilter;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Tolerance;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AnglesTest {
    @Test
    void readingsEitherSideOfNorthAverageToNorth() {
        Model model = Model.randomWalk(0, 1).toBuilder().angles("y1").build();
        KalmanFilter filter = KalmanFilter.of(model);
        filter.step(359);
        filter.step(1);

        assertNorth(filter.mean());
        assertThat(filter.lastUpdate().innovation(0)).isCloseTo(2, within(1e-12));
        assertNorth(Smoother.smooth(model, Series.of(359, 1)).state(0).mean());
    }

    @Test
    void twoCompassesOnTheFirstRowAverageToNorth() {
        KalmanFilter filter = KalmanFilter.of(Examples.walkSeenBy(1, 1)
                .angles("y1", "y2")
                .prior(Prior.diffuse())
                .build());
        filter.step(new double[] {359, 1});

        assertNorth(filter.mean());
    }

    @Test
    void aWrappedSpinEqualsTheUnwrappedOneEverywhere() {
        double[] turned = Examples.noise(30);
        Arrays.setAll(turned, row -> row == 11 ? Double.NaN : 300 + 47 * row + turned[row]);
        double[] wrapped = Arrays.stream(turned).map(angle -> angle % 360).toArray();
        Model model = Examples.target()
                .angles("y1")
                .prior(Prior.atFirstObservation(new double[] {290, 40}, Examples.diagonal(100, 100)))
                .build();
        JointGaussian truth = JointGaussian.of(model, Series.of(turned));

        SmoothedSeries smoothed = Smoother.smooth(model, Series.of(wrapped));
        KalmanFilter filter = KalmanFilter.of(model);
        InformationFilter information = InformationFilter.of(model);
        FilterBank bank = FilterBank.of(model, 1);
        FixedLagSmoother lagged = FixedLagSmoother.of(model, 1);
        for (int row = 0; row < wrapped.length; row++) {
            filter.step(wrapped[row]);
            information.step(wrapped[row]);
            bank.step(new double[][] {{wrapped[row]}});
            lagged.step(wrapped[row]);
            Tolerance.TIGHT.check("filter", filter, truth.state(row, row + 1));
            Tolerance.TIGHT.check("information", information, truth.state(row, row + 1));
            Tolerance.TIGHT.check("bank", bank.state(0), truth.state(row, row + 1));
            Tolerance.TIGHT.check("smoother", smoothed.state(row), truth.state(row, wrapped.length));
        }
        Tolerance.TIGHT.check("lag", lagged.state(1), truth.state(28, 30));
        Tolerance.TIGHT.check("likelihood", filter.logLikelihood(), truth.logLikelihood(30));
    }

    private static void assertNorth(double degrees) {
        assertThat(Math.IEEEremainder(degrees, 360)).isCloseTo(0, within(1e-12));
    }
}
