package dev.kalmia.internal.gps;

import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.gate.Anomalies;
import dev.kalmia.internal.gate.OutlierSearch;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.internal.road.TrackFit;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Fits a motion recipe to series of fixes, and screens them, in turn until the outliers and jumps stay the same. */
public final class GpsFit {

    /** More rows than this would hardly move four parameters, so a longer track is sampled in stretches. */
    private static final int MOST_ROWS = 10_000;

    private static final int STRETCH_ROWS = 500;

    /** The fewest fixes that say more about the parameters than the usual values do. */
    private static final int FEWEST_FIXES = 10;

    private static final int MAX_FITS = 4;

    /**
     * Half a metre's error. A receiver smooths its own fixes, so their errors look like motion, and the fit would claim
     * centimetres. A parameter's own lower bound replaces this one.
     */
    static final double LEAST_VARIANCE = 0.25;

    /** Values that suit most things that walk, drive or sail. */
    private static final Map<String, Double> USUAL = Map.of(
            "velocity_time",
            100.0,
            "acceleration_density",
            0.3,
            "position_density",
            1.0,
            "jerk_density",
            0.01,
            GpsEstimator.OBSERVATION_VARIANCE,
            25.0);

    /** A model that only a wild fix surprises, even in an aircraft. It finds those that would spoil the first fit. */
    private static final GpsEstimator LENIENT = new GpsEstimator(Recipe.track()
            .with("velocity_time", 1e4)
            .with("acceleration_density", 10)
            .with("position_density", 10)
            .with(GpsEstimator.OBSERVATION_VARIANCE, 400));

    private GpsFit() {}

    /** Fits a recipe's unknown parameters, which all the tracks share. */
    public static TrackFit of(Recipe recipe, List<Series> written, Gate gate) {
        double typicalAccuracy = medianAccuracy(written);
        boolean weighed = !Double.isNaN(typicalAccuracy);
        Recipe open = recipe;
        if (weighed && !recipe.fixedValues().containsKey(GpsEstimator.OBSERVATION_VARIANCE)) {
            open = recipe.with(GpsEstimator.OBSERVATION_VARIANCE, typicalAccuracy * typicalAccuracy);
        }
        if (open.parameters().isEmpty()) {
            return new TrackFit(open, TrackFit.Method.GIVEN, Optional.empty());
        }
        TrackFit best = new TrackFit(withValues(open, USUAL), TrackFit.Method.USUAL_VALUES, Optional.empty());
        ParametricModel family = family(open, weighed);
        List<Series> tracks =
                written.stream().map(track -> Faults.mend(track, gate).series()).toList();
        List<Anomalies> anomalies = screen(LENIENT, tracks, gate);
        for (int i = 0; gate.isOn() && i < tracks.size(); i++) {
            Spikes.mark(tracks.get(i), anomalies.get(i).outliers());
        }

        for (int round = 1; usableFixes(tracks, anomalies) >= FEWEST_FIXES; round++) {
            best = search(open, family, sample(points(new GpsEstimator(best.recipe()), tracks, anomalies, weighed)));
            List<Anomalies> found =
                    round < MAX_FITS ? screen(new GpsEstimator(best.recipe()), tracks, gate) : anomalies;
            if (found.equals(anomalies)) {
                break;
            }
            anomalies = found;
        }
        return best;
    }

    private static TrackFit search(Recipe open, ParametricModel family, List<Series> points) {
        if (!open.toString().equals("track")) {
            Fit fit = Fitter.standard().fit(family, points);
            return new TrackFit(
                    withValues(open, fit.parameters()), TrackFit.Method.MAXIMUM_LIKELIHOOD, Optional.of(fit));
        }
        Map<String, Double> values = CrossValidation.fit(family, points);
        return values.isEmpty()
                ? new TrackFit(withValues(open, USUAL), TrackFit.Method.USUAL_VALUES, Optional.empty())
                : new TrackFit(withValues(open, values), TrackFit.Method.CROSS_VALIDATION, Optional.empty());
    }

    private static List<Series> sample(List<Series> points) {
        long rows = 0;
        for (Series track : points) {
            rows += track.rowCount();
        }
        if (rows <= MOST_ROWS) {
            return points;
        }
        List<Series> stretches = new ArrayList<>();
        long seen = 0;
        long taken = 0;
        for (Series track : points) {
            for (int from = 0; from < track.rowCount(); from += STRETCH_ROWS) {
                int to = Math.min(track.rowCount(), from + STRETCH_ROWS);
                if (taken * rows <= seen * MOST_ROWS) {
                    stretches.add(SeriesRows.between(track, from, to));
                    taken += to - from;
                }
                seen += to - from;
            }
        }
        return stretches;
    }

    /** Returns the number of rows that hold a position. */
    private static int fixCount(Series fixes) {
        int count = 0;
        for (int row = 0; row < fixes.rowCount(); row++) {
            count += PlaneTrack.isPresent(fixes, row) ? 1 : 0;
        }
        return count;
    }

    private static ParametricModel family(Recipe open, boolean weighed) {
        Recipe bounded = GpsEstimator.onPlane(open);
        for (Parameter parameter : open.parameters()) {
            if (parameter.name().equals(GpsEstimator.OBSERVATION_VARIANCE)
                    && parameter.min() == 0
                    && parameter.max() > LEAST_VARIANCE) {
                bounded = bounded.with(parameter.atLeast(LEAST_VARIANCE));
            }
        }
        Recipe plane = bounded;
        return weighed
                ? ParametricModel.of(plane.parameters(), values -> GpsEstimator.weighed(plane.at(values)))
                : plane;
    }

    private static Recipe withValues(Recipe open, Map<String, Double> values) {
        Recipe known = open;
        for (Parameter parameter : open.parameters()) {
            double value = Objects.requireNonNull(values.get(parameter.name()));
            known = known.with(parameter.name(), Math.max(parameter.min(), Math.min(parameter.max(), value)));
        }
        return known;
    }

    private static List<Anomalies> screen(GpsEstimator model, List<Series> tracks, Gate gate) {
        List<Anomalies> anomalies = new ArrayList<>();
        for (Series track : tracks) {
            anomalies.add(OutlierSearch.screen(model, track, gate, 1));
        }
        return anomalies;
    }

    private static List<Series> points(
            GpsEstimator model, List<Series> tracks, List<Anomalies> anomalies, boolean weighed) {
        List<Series> points = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            for (PlaneTrack part : PlaneTrack.parts(model, tracks.get(i), anomalies.get(i))) {
                if (part.fixes() > 1) {
                    Series present = SeriesRows.present(part.points());
                    points.add(weighed ? present : present.withInputColumns());
                }
            }
        }
        return points;
    }

    /** Counts a further track's first fix as spent, since it only says where that track starts. */
    private static int usableFixes(List<Series> tracks, List<Anomalies> anomalies) {
        int count = 1;
        for (int i = 0; i < tracks.size(); i++) {
            Anomalies left = anomalies.get(i);
            count += Math.max(
                    0,
                    fixCount(tracks.get(i))
                            - left.outliers().cardinality()
                            - left.jumps().cardinality()
                            - 1);
        }
        return count;
    }

    private static double medianAccuracy(List<Series> tracks) {
        double[] given = new double[16];
        int count = 0;
        for (Series track : tracks) {
            for (int row = 0; row < track.rowCount(); row++) {
                if (!Double.isNaN(track.input(row, 0))) {
                    given = count < given.length ? given : Arrays.copyOf(given, 2 * count);
                    given[count++] = track.input(row, 0);
                }
            }
        }
        Arrays.sort(given, 0, count);
        return count == 0 ? Double.NaN : given[count / 2];
    }
}
