package dev.kalmia.steady;

import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;

/** What a Wiener filter needs of its data. */
final class EvenSeries {
    private EvenSeries() {}

    static void require(Series series) {
        for (int row = 2; row < series.rowCount(); row++) {
            if (Math.abs(series.interval(row) - series.interval(1)) > 1e-6 * series.interval(1)) {
                throw new RowException(
                        row, "a Wiener filter needs evenly spaced rows; use KalmanFilter or Smoother, which take any");
            }
        }
    }
}
