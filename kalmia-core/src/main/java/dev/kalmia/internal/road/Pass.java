package dev.kalmia.internal.road;

import dev.kalmia.fit.Transform;
import dev.kalmia.internal.gate.Anomalies;
import dev.kalmia.internal.gate.OutlierSearch;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** One whole series, screened with hindsight if there is a gate, and cut at its real jumps. */
public final class Pass {
    private final Estimator estimator;
    private final Series kept;
    private final Anomalies anomalies;
    private final Map<String, Integer> remarks = new LinkedHashMap<>();
    private String kernel = "none";
    private long squareRootRows;

    public Pass(Estimator estimator, Series series, Gate gate) {
        this.estimator = estimator;
        Mended mended = estimator.mend(series, gate);
        anomalies = OutlierSearch.screen(estimator, mended.series(), gate, 1);
        kept = SeriesRows.without(mended.series(), anomalies.outliers());
        if (estimator.restartsOnContradiction()) {
            anomalies.jumps().or(Contradictions.find(estimator, kept));
            anomalies.jumps().stream().findFirst().ifPresent(row -> remarks.put(Contradictions.REMARK, row));
        }
        anomalies.outliers().or(mended.outliers());
    }

    public Verdict verdict(int row) {
        return anomalies.verdict(row);
    }

    /** Filters, shows the filter after each row, and returns it at the end. */
    public Filter filter(ObjIntConsumer<Filter> afterRow) {
        Filter filter = estimator.filter();
        double[] y = new double[kept.observationCount()];
        double[] u = new double[kept.inputCount()];
        squareRootRows = 0;
        for (int row = 0; row < kept.rowCount(); row++) {
            if (row > 0 && anomalies.jumps().get(row)) {
                squareRootRows += filter.squareRootRowCount();
                filter = estimator.afterJump().filter();
            }
            SeriesRows.read(kept, row, y, u);
            try {
                filter.step(kept.interval(row), y, u);
            } catch (RowException mistake) {
                throw new RowException(row, mistake.problem());
            }
            String remark = filter.remark();
            if (remark != null) {
                remarks.putIfAbsent(remark, row);
            }
            afterRow.accept(filter, row);
        }
        squareRootRows += filter.squareRootRowCount();
        kernel = filter.kernel();
        return filter;
    }

    /** Smooths, and shows each row's answer. Nothing after a jump bears on the rows before it. */
    public void smooth(ObjIntConsumer<Answer> answers) {
        squareRootRows = 0;
        for (int from = 0, to; from < kept.rowCount(); from = to) {
            to = anomalies.partEnd(from, kept.rowCount());
            Smoothed part;
            try {
                part = (from == 0 ? estimator : estimator.afterJump()).smooth(SeriesRows.between(kept, from, to));
            } catch (RowException mistake) {
                throw new RowException(from + mistake.row(), mistake.problem());
            }
            for (int row = from; row < to; row++) {
                answers.accept(part.answers().apply(row - from), row);
            }
            int first = from;
            part.remarks().forEach((remark, row) -> remarks.putIfAbsent(remark, first + row));
            kernel = part.kernel();
            squareRootRows += part.squareRootRows();
        }
    }

    /** Hears one row of one drawn path. */
    public interface DrawnRow {
        void accept(int path, int row, double[] signals);
    }

    /** Draws paths of the signals, given the rows that were kept. The parts between jumps are independent. */
    public void draw(int count, long seed, DrawnRow listener) {
        Draws draws = Noise.gaussian(seed);
        for (int from = 0, to; from < kept.rowCount(); from = to) {
            to = anomalies.partEnd(from, kept.rowCount());
            try {
                PathSampler part =
                        (from == 0 ? estimator : estimator.afterJump()).paths(SeriesRows.between(kept, from, to), 0);
                for (int path = 0; path < count; path++) {
                    double[][] signals = part.draw(draws);
                    for (int row = from; row < to; row++) {
                        listener.accept(path, row, signals[row - from]);
                    }
                }
            } catch (RowException mistake) {
                throw new RowException(from + mistake.row(), mistake.problem());
            }
        }
    }

    /** Returns what the user should be told so far, each with the first row that it concerns. */
    public Map<String, Integer> remarks() {
        return remarks;
    }

    /** Names the code that ran the last filtering or smoothing. */
    public String kernel() {
        return kernel;
    }

    public long squareRootRows() {
        return squareRootRows;
    }

    /** Forecasts the last rows that were kept from those before them. Periods are in the intervals' unit. */
    public Optional<Holdout> holdout(Transform transform, int steps, double[] periods) {
        int from = Math.max(0, anomalies.jumps().length() - 1);
        Series last = SeriesRows.between(kept, from, kept.rowCount());
        return Holdout.of(from == 0 ? estimator : estimator.afterJump(), last, transform, steps, periods);
    }
}
