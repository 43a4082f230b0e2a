package dev.kalmia.internal.fit;

import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.NormalScores;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.List;
import java.util.Objects;

/** How well a model predicts each row from the rows before. */
public final class Predictions {
    private Predictions() {}

    /** Returns each row's log predictive density, series after series; NaN if it is missing or not yet predictable. */
    public static double[] logDensities(Model model, List<Series> data) {
        Filter filter = Estimators.of(model).filter();
        double[] densities = new double[Math.toIntExact(Slices.count(data))];
        double[] y = new double[model.observationCount()];
        double[] u = new double[model.inputCount()];
        int at = 0;
        for (Series series : data) {
            filter.reset();
            for (int row = 0; row < series.rowCount(); row++) {
                SeriesRows.read(series, row, y, u);
                filter.step(series.interval(row), y, u);
                densities[at++] = filter.lastCount() == 0 ? Double.NaN : filter.lastLogLikelihood();
            }
        }
        return densities;
    }

    public static Totals totals(Model model, List<Series> data) {
        for (Series series : data) {
            Maximum.requireShape(model, series);
        }
        return new Totals(LikelihoodFunction.run(Estimators.of(model), data));
    }

    /** Returns e / √F of one observation on each row, or NaN where there is none. */
    public static double[] normalisedInnovations(Model model, Series series, int observation) {
        Maximum.requireShape(model, series);
        Objects.checkIndex(observation, model.observationCount());
        Filter filter = Estimators.of(model).filter();
        double[] normalised = new double[series.rowCount()];
        double[] y = new double[model.observationCount()];
        double[] u = new double[model.inputCount()];
        for (int row = 0; row < normalised.length; row++) {
            SeriesRows.read(series, row, y, u);
            filter.step(series.interval(row), y, u);
            normalised[row] = NormalScores.of(filter.lastUpdate(), observation);
        }
        return normalised;
    }
}
