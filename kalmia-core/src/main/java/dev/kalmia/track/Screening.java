package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.gate.Anomalies;
import dev.kalmia.internal.gate.Glitches;
import dev.kalmia.internal.gate.OutlierSearch;
import dev.kalmia.internal.gate.RobustScale;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Mended;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * The outliers and real jumps of a whole series, found before it is smoothed or fitted. Later rows help to judge earlier
 * ones, so a wild first row is found, and the first rows after a real jump are kept. Immutable.
 */
public final class Screening {
    private static final int MAX_FITS = 8;

    /** How many of the first screenings may distrust the fitted noise level. */
    private static final int WARY_ROUNDS = 3;

    private final Model model;
    private final Series kept;
    private final Anomalies anomalies;

    private Screening(Model model, Series kept, Anomalies anomalies) {
        this.model = model;
        this.kept = kept;
        this.anomalies = anomalies;
    }

    /** Screens a series under a known model. */
    public static Screening of(Model model, Series series, Gate gate) {
        Anomalies anomalies = find(model, series, gate, 1);
        return new Screening(model, SeriesRows.without(series, anomalies.outliers()), anomalies);
    }

    /**
     * Fits and screens in turn until the outliers stay the same, so that they do not spoil the fit that finds them.
     *
     * @param series the data
     * @param gate the gate
     * @param fit returns the model fitted to a series; its last call is on {@link #kept()}
     */
    public static Screening whileFitting(Series series, Gate gate, Function<Series, Model> fit) {
        // Glitches would hide lesser outliers, so the first fit goes without them.
        Anomalies anomalies = OutlierSearch.glitches(series, gate);
        Series kept = SeriesRows.without(series, anomalies.outliers());
        Model model = fit.apply(kept);
        for (int round = 1; gate.isOn() && round < MAX_FITS; round++) {
            // Outliers inflate the fitted noise enough to hide behind it; the bulk of the innovations shows by how
            // much.
            double scale = round <= WARY_ROUNDS ? RobustScale.of(Estimators.of(model), kept) : 1;
            Anomalies found = find(model, series, gate, scale);
            if (scale < 1 && found.outliers().equals(anomalies.outliers())) {
                round = WARY_ROUNDS;
                found = find(model, series, gate, 1);
            }
            boolean settled = found.outliers().equals(anomalies.outliers());
            if (settled) {
                anomalies = found;
                break;
            }
            Series fewer = SeriesRows.without(series, found.outliers());
            model = fit.apply(fewer);
            if (Estimators.of(model).restartsOnContradiction()) {
                // The gate has eaten all that moved, as it would the wet days of a rain gauge.
                model = fit.apply(kept);
                break;
            }
            anomalies = found;
            kept = fewer;
        }
        return new Screening(model, kept, anomalies);
    }

    private static Anomalies find(Model model, Series series, Gate gate, double scale) {
        Model ofLogarithms = Estimators.underLogarithms(model).orElse(null);
        if (ofLogarithms != null) {
            return find(ofLogarithms, Transform.LOG.apply(series), gate, scale);
        }
        Estimator estimator = Estimators.of(model);
        Mended mended = estimator.mend(series, gate);
        Anomalies found = OutlierSearch.screen(estimator, mended.series(), gate, scale);
        found.outliers().or(mended.outliers());
        return found;
    }

    /**
     * Returns a series of one observation with its glitches missing. That needs no model: a glitch is rare, far off and
     * at most two rows long, between readings that agree or at the very start.
     *
     * @param periods those in steps with which a real peak may come back, such as 7 for daily data
     */
    public static Series withoutGlitches(Series series, double... periods) {
        if (series.observationCount() != 1) {
            throw new KalmiaException("glitches are found in one observation at a time; give each column by itself");
        }
        return SeriesRows.without(series, Glitches.find(series, periods));
    }

    /** Returns the model that judged the rows. */
    public Model model() {
        return model;
    }

    /** Tells whether a row, counted from 0, is an outlier. */
    public boolean isOutlier(int row) {
        return anomalies.outliers().get(Objects.checkIndex(row, kept.rowCount()));
    }

    /** Returns the number of outliers. */
    public int outlierCount() {
        return anomalies.outliers().cardinality();
    }

    /** Returns the series with the outliers' rows missing. */
    public Series kept() {
        return kept;
    }

    /** Returns the kept series cut at each real jump. Filter or smooth each part by itself, with its own model. */
    public List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        Model afterJump = anomalies.jumps().isEmpty()
                ? model
                : Estimators.of(model).afterJump().statedModel();
        int from = 0;
        do {
            int to = anomalies.partEnd(from, kept.rowCount());
            parts.add(new Part(from, from == 0 ? model : afterJump, SeriesRows.between(kept, from, to)));
            from = to;
        } while (from < kept.rowCount());
        return List.copyOf(parts);
    }

    /**
     * The rows between two jumps.
     *
     * @param firstRow where the part starts in the whole series, from 0
     * @param model the model, with a prior that knows nothing of the level before a jump
     * @param series the part's rows
     */
    public record Part(int firstRow, Model model, Series series) {}
}
