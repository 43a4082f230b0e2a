package dev.kalmia.smooth;

import dev.kalmia.internal.road.Estimators;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;

/** Estimates each row's state from all the rows, for every model that the filter takes. Thread-safe. */
public final class Smoother {
    private Smoother() {}

    /**
     * Smooths a series. For n states it needs about 4 n² + 12 n + 100 bytes a row; {@link FixedLagSmoother} needs none.
     *
     * @throws RowException if a row cannot be used
     */
    public static SmoothedSeries smooth(Model model, Series series) {
        return new SmoothedSeries(Estimators.of(model), series);
    }
}
