package consumer;

import dev.kalmia.filter.FilterBank;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.fit.Diagnostics;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.steady.SteadyState;

/** Calls into each part of the library that has a dependency of its own, and checks closed forms. */
public final class Main {
    public static void main(String[] args) {
        // This random walk's filtered variance settles at 1.
        Model model = Model.randomWalk(1, 2);
        KalmanFilter filter = KalmanFilter.of(model);
        for (int row = 0; row < 1_000_000; row++) {
            filter.step(row % 1000 == 0 ? Double.NaN : 0);
        }
        FilterBank bank = FilterBank.of(model, 1000);
        double[][] readings = new double[1][1000];
        for (int row = 0; row < 1000; row++) {
            bank.step(readings);
        }
        expect(filter.variance(), 1);
        expect(bank.covariance(999, 0, 0), 1);
        expect(SteadyState.of(model).filteredCovariance()[0][0], 1);

        Series series = Series.of(3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 4);
        Fit fit = Fitter.standard().fit(Recipe.constant(), series);
        expect(fit.value("observation_variance"), 56.0 / 11);
        Diagnostics.of(fit.model(), series, 0).normality().orElseThrow();

        Model read = ModelFile.parse(ModelFile.format(model), "the walk");
        expect(SteadyState.of(read).filteredCovariance()[0][0], 1);

        System.out.println("filter: " + filter.kernel() + "; bank: " + bank.kernel());
    }

    private static void expect(double actual, double expected) {
        if (!(Math.abs(actual / expected - 1) < 1e-5)) {
            throw new AssertionError(actual + " is not " + expected);
        }
    }
}
