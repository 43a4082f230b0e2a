package dev.kalmia.internal.gate;

import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Gates a whole series. When a row fails the gate, the fault may be its own, that of an earlier row which could not be
 * tested (the first, or one after a long gap), or nobody's. Each account is run some rows ahead, and the cheapest is
 * kept: a row that is used costs its e' F⁻¹ e, and one left out costs the gate's threshold.
 */
public final class OutlierSearch {
    /** Waiting costs nothing here, so a longer burst of wild values is told from a jump. */
    private static final int CONFIRMATIONS = 8;

    /** The readings that make a jump real when the series ends before more can come. */
    private static final int CONFIRMATIONS_AT_END = 4;

    private static final int READINGS_AHEAD = 6;

    /** The tested readings that may still be blamed; the untested ones of a diffuse start are kept until then. */
    private static final int READINGS_BEHIND = 2;

    private static final int MAX_CHECKPOINTS = 64;

    /** The filter as it was before a row that it then used. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Checkpoint(int row, byte[] before, boolean tested) {}

    private final Series series;
    private final Thresholds thresholds;
    private final GatedFilter filter;
    private final double[] y;
    private final double[] u;
    private final Anomalies found = Anomalies.none();
    private final BitSet condemned = new BitSet();
    private final BitSet cleared = new BitSet();
    private final Deque<Checkpoint> recent = new ArrayDeque<>();
    private int challengerRow;

    private OutlierSearch(Estimator estimator, Series series, Thresholds thresholds) {
        this.series = series;
        this.thresholds = thresholds;
        filter = new GatedFilter(estimator, thresholds, CONFIRMATIONS);
        y = new double[series.observationCount()];
        u = new double[series.inputCount()];
    }

    /** Screens a series as if the model's variances were multiplied by a scale. */
    public static Anomalies screen(Estimator estimator, Series series, Gate gate, double scale) {
        // With no noise there is nothing for a gate to measure by.
        return gate.isOn() && !estimator.restartsOnContradiction()
                ? new OutlierSearch(estimator, series, new Thresholds(gate, scale)).run()
                : glitches(series, gate);
    }

    /** Returns what a gate can leave out with no model. */
    public static Anomalies glitches(Series series, Gate gate) {
        boolean applies = gate.isOn() && series.observationCount() == 1 && series.inputCount() == 0;
        return new Anomalies(applies ? Glitches.find(series) : new BitSet(), new BitSet());
    }

    private Anomalies run() {
        int reviewed = -1;
        for (int row = 0; row < series.rowCount(); row++) {
            byte[] before = filter.save();
            boolean calm = filter.challengerSupport() == 0;
            Verdict verdict = step(row);
            if (calm && row > reviewed && (verdict == Verdict.OUTLIER || isNotable())) {
                reviewed = row;
                int resume = verdict == Verdict.OUTLIER ? reviewRejection(row, before) : reviewSpike(row, before);
                row = resume - 1;
                continue;
            }
            found.outliers().set(row, verdict == Verdict.OUTLIER || condemned.get(row));
            if (filter.challengerBegan()) {
                challengerRow = row;
            }
            if (verdict == Verdict.RESTARTED) {
                beginPart(row + 1);
                recent.clear();
            } else if (!found.outliers().get(row) && GatedFilter.presence(y) != 0) {
                remember(new Checkpoint(row, before, filter.judged().lastCount() > 0));
            }
        }
        if (filter.challengerSupport() >= CONFIRMATIONS_AT_END) {
            beginPart(series.rowCount());
        }
        dropStrayStart();
        Pardons.apply(series, found, CONFIRMATIONS);
        return found;
    }

    private Verdict step(int row) {
        SeriesRows.read(series, row, y, u);
        if (condemned.get(row)) {
            filter.skip(series.interval(row), u);
            return Verdict.USED;
        }
        return cleared.get(row) ? filter.force(series.interval(row), y, u) : filter.step(series.interval(row), y, u);
    }

    private double threshold() {
        return thresholds.of(Math.max(1, filter.judged().lastCount()));
    }

    private boolean isNotable() {
        return filter.judged().notableSquares() > threshold();
    }

    private void remember(Checkpoint checkpoint) {
        recent.addLast(checkpoint);
        int tested = 0;
        for (Checkpoint each : recent) {
            tested += each.tested ? 1 : 0;
        }
        int keep = tested > READINGS_BEHIND ? READINGS_BEHIND : MAX_CHECKPOINTS;
        while (recent.size() > keep) {
            recent.removeFirst();
        }
    }

    /** Settles who is to blame for a rejection, rewinds the filter, and returns the row to go on from. */
    private int reviewRejection(int row, byte[] before) {
        double threshold = threshold();
        boolean computable = filter.judged().lastCount() > 0;
        int end = rowAfter(row, READINGS_AHEAD);
        Checkpoint origin = recent.isEmpty() ? new Checkpoint(row, before, true) : recent.getFirst();
        // The gate's own verdict stands unless another account is clearly better.
        double best = cost(origin, end, threshold) - threshold / 2;
        Checkpoint culprit = null;
        for (Checkpoint suspect : recent) {
            condemned.set(suspect.row);
            double cost = cost(origin, end, threshold);
            condemned.clear(suspect.row);
            if (cost < best) {
                best = cost;
                culprit = suspect;
            }
        }
        cleared.set(row);
        if (!computable || cost(origin, end, threshold) >= best) {
            cleared.clear(row);
            if (culprit != null) {
                condemned.set(culprit.row);
                while (!recent.isEmpty() && recent.getLast().row >= culprit.row) {
                    recent.removeLast();
                }
                filter.load(culprit.before);
                return culprit.row;
            }
        }
        filter.load(before);
        return row;
    }

    private double cost(Checkpoint origin, int end, double threshold) {
        filter.load(origin.before);
        double cost = 0;
        for (int row = origin.row; row < end; row++) {
            Verdict verdict = step(row);
            boolean used = verdict == Verdict.USED && !condemned.get(row);
            // A manoeuvre may explain any miss, but costs as much as an outlier where the model does not.
            double capped = Math.min(filter.judged().lastSquares(), threshold);
            cost += used ? Math.max(capped, filter.judged().unexplainedSquares()) : threshold;
        }
        return cost;
    }

    /**
     * Judges a row that passed only as a possible manoeuvre. It was none if the next reading is back on the old course,
     * and far from the new one.
     */
    private int reviewSpike(int row, byte[] before) {
        int end = rowAfter(row, 1);
        if (nextSquares(row, end) > threshold()) {
            filter.load(before);
            condemned.set(row);
            step(row);
            condemned.set(row, nextSquares(row, end) <= threshold());
        }
        filter.load(before);
        return row;
    }

    private double nextSquares(int row, int end) {
        for (int next = row + 1; next < end; next++) {
            step(next);
        }
        Filter judged = filter.judged();
        return end > row + 1 ? judged.lastSquares() : 0;
    }

    /** Returns the row after so many more readings, passing over missing rows. */
    private int rowAfter(int row, int readings) {
        int end = row + 1;
        for (int left = readings; left > 0 && end < series.rowCount(); end++) {
            left -= isPresent(end) ? 1 : 0;
        }
        return end;
    }

    private boolean isPresent(int row) {
        SeriesRows.read(series, row, y, u);
        return GatedFilter.presence(y) != 0;
    }

    /** Keeps the challenger's rows after all. */
    private void beginPart(int end) {
        found.jumps().set(challengerRow);
        for (int row = challengerRow; row < end; row++) {
            found.outliers().set(row, condemned.get(row));
        }
    }

    /** A start of very few readings, which the rest then contradict, was a burst of wild values. */
    private void dropStrayStart() {
        int end = found.jumps().nextSetBit(0);
        int readings = 0;
        for (int row = 0; row < end; row++) {
            readings += isPresent(row) && !found.outliers().get(row) ? 1 : 0;
        }
        if (end > 0 && readings > 0 && readings < CONFIRMATIONS_AT_END) {
            for (int row = 0; row < end; row++) {
                found.outliers().set(row, isPresent(row));
            }
            found.jumps().clear(end);
        }
    }
}
