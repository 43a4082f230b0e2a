package dev.kalmia.fit;

import dev.kalmia.internal.fit.Slices;
import dev.kalmia.internal.recipe.Arima;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;

/**
 * A smaller problem with the same maximum. A lone ARIMA on complete, even data has the likelihood of an ARMA on their
 * differences, but for a constant; that has about half the states and no diffuse start.
 */
record Differences(ParametricModel model, List<Series> data) {
    /** Returns the problem unchanged where differences do not apply. */
    static Differences of(ParametricModel model, List<Series> data) {
        if (!(model instanceof Recipe recipe
                && recipe.isPlain()
                && recipe.terms().size() == 1
                && recipe.terms().get(0) instanceof Arima arima)) {
            return new Differences(model, data);
        }
        List<Series> differenced = new ArrayList<>();
        for (Series series : data) {
            if (!isComplete(series) || series.rowCount() <= arima.lagCount()) {
                return new Differences(model, data);
            }
            double[] values = Slices.observations(series, 0, series.rowCount())[0];
            for (int i = 0; i < arima.d() + arima.seasonalD(); i++) {
                values = difference(values, i < arima.d() ? 1 : arima.period());
            }
            differenced.add(Series.of(values));
        }
        Arima arma = new Arima(arima.p(), 0, arima.q(), arima.seasonalP(), 0, arima.seasonalQ(), arima.period());
        return new Differences(recipe.withTerms(List.of(arma)), differenced);
    }

    private static boolean isComplete(Series series) {
        boolean complete = series.observationCount() == 1 && series.inputCount() == 0;
        for (int row = 0; row < series.rowCount() && complete; row++) {
            complete = series.interval(row) == 1 && !Double.isNaN(series.observation(row, 0));
        }
        return complete;
    }

    private static double[] difference(double[] values, int lag) {
        double[] differences = new double[values.length - lag];
        for (int t = 0; t < differences.length; t++) {
            differences[t] = values[t + lag] - values[t];
        }
        return differences;
    }
}
