package dev.kalmia.internal.gate;

import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.Arrays;

/** Measures how much a fitted model overstates the noise of ordinary rows, as it does when outliers were fitted too. */
public final class RobustScale {
    /** Above the median, because a rounded reading often equals its prediction. */
    private static final double QUANTILE = 0.6;

    /** Chance and heavy tails explain a shortfall up to this factor. */
    private static final double SLACK = 2;

    private RobustScale() {}

    /** Returns the factor, at most 1, by which to multiply the model's variances. */
    public static double of(Estimator estimator, Series series) {
        Filter filter = estimator.filter();
        Thresholds expected = new Thresholds(Gate.at(QUANTILE), 1);
        double[] y = new double[series.observationCount()];
        double[] u = new double[series.inputCount()];
        double[] ratios = new double[series.rowCount()];
        int count = 0;
        for (int row = 0; row < series.rowCount(); row++) {
            SeriesRows.read(series, row, y, u);
            filter.step(series.interval(row), y, u);
            if (filter.lastCount() > 0) {
                ratios[count++] = filter.lastSquares() / expected.of(filter.lastCount());
            }
        }
        Arrays.sort(ratios, 0, count);
        double ratio = count == 0 ? 0 : ratios[(int) (QUANTILE * count)];
        return ratio > 0 ? Math.min(1, SLACK * ratio) : 1;
    }
}
