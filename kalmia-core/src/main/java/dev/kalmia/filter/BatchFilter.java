package dev.kalmia.filter;

import dev.kalmia.internal.engine.RowReader;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;

/** Filters a whole series, with the results of a loop over {@link KalmanFilter#stepAfter}. Thread-safe. */
public final class BatchFilter {
    private BatchFilter() {}

    /** Returns each row's estimate from the rows up to it. */
    public static FilteredSeries filter(Model model, Series series) {
        return new FilteredSeries(model, series);
    }

    /** Returns the log-likelihood of a series, in constant memory. */
    public static double logLikelihood(Model model, Series series) {
        Filter filter = Estimators.of(model).filter(series.rowCount());
        RowReader.requireShape(model, series);
        filter.step(series, 0, series.rowCount(), new double[2]);
        return filter.logLikelihood();
    }
}
