package dev.kalmia.internal.road;

import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import java.util.BitSet;

/** What becomes of a noiseless value that differs from what is known exactly, row by row or in a whole series. */
final class Contradictions {
    static final String REMARK = "the model's variances are all 0, as a fit to a constant series leaves them, but the"
            + " value has changed; the series starts again at each change, so fit it anew for real estimates";

    /** The words by which the engine's refusal is known. */
    private static final String WORDS = "contradicts what is already known exactly";

    private Contradictions() {}

    static boolean isOne(String problem) {
        return problem.contains(WORDS);
    }

    static boolean restarts(Estimator estimator, RowException refusal) {
        return estimator.restartsOnContradiction() && isOne(refusal.problem());
    }

    /** Returns the rows at which a series starts again. It stops at any other mistake, for the pass to report. */
    static BitSet find(Estimator estimator, Series series) {
        BitSet restarts = new BitSet();
        Filter filter = estimator.filter();
        Filter fresh = estimator.afterJump().filter();
        double[] y = new double[series.observationCount()];
        double[] u = new double[series.inputCount()];
        for (int row = 0; row < series.rowCount(); ) {
            SeriesRows.read(series, row, y, u);
            try {
                filter.step(series.interval(row), y, u);
                row++;
            } catch (RowException refusal) {
                if (restarts.get(row) || !restarts(estimator, refusal)) {
                    break;
                }
                restarts.set(row);
                filter = fresh;
                filter.reset();
            }
        }
        return restarts;
    }
}
