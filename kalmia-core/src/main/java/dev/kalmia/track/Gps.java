package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.gate.GatedFilter;
import dev.kalmia.internal.gps.FixSeries;
import dev.kalmia.internal.gps.GpsFit;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Pass;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Series;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Filters, smooths and forecasts one object's fixes anywhere on Earth, in metres and seconds. Fixes may come in any
 * order, and estimates come back in the same one. Parameters that are not known yet are first fitted to the fixes.
 * Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * List<GpsEstimate> track = Gps.standard().smooth(fixes);
 * }</pre>
 */
public final class Gps {
    private final Recipe recipe;
    private final Gate gate;

    private Gps(Recipe recipe, Gate gate) {
        this.recipe = recipe;
        this.gate = gate;
    }

    /** Returns the {@code track} recipe with all its parameters unknown, and a gate at 0.9999. */
    public static Gps standard() {
        return of(Recipe.track());
    }

    /** Returns a recipe such as {@code track} or {@code velocity} for both directions, and a gate at 0.9999. */
    public static Gps of(Recipe recipe) {
        Estimators.requireMotion(recipe);
        return new Gps(recipe, Estimators.TRACK_GATE);
    }

    /** Returns this with another gate. Whatever the gate, a fix that a turn, stop or start could explain is kept. */
    public Gps withGate(Gate other) {
        return new Gps(recipe, other);
    }

    /** Returns the parameters that were given or fitted, by name. */
    public Map<String, Double> parameters() {
        return recipe.fixedValues();
    }

    /**
     * Returns this with its unknown parameters fitted, leaving outliers out: those of {@code track} by leave-one-out
     * cross-validation, and others by maximum likelihood. With fewer than ten fixes they take values that suit most vehicles.
     */
    public Gps fit(List<Fix> fixes) {
        return new Gps(fitted(FixSeries.of(fixes).series()), gate);
    }

    /** Returns each fix's estimate from the fixes up to its time. */
    public List<GpsEstimate> filter(List<Fix> fixes) {
        FixSeries sorted = FixSeries.of(fixes);
        Series series = sorted.series();
        GatedFilter gated = GatedFilter.of(Estimators.ofTrack(fitted(series)), gate);
        GpsEstimate[] estimates = new GpsEstimate[fixes.size()];
        double[] position = new double[2];
        double[] accuracy = new double[1];
        for (int row = 0; row < estimates.length; row++) {
            SeriesRows.read(series, row, position, accuracy);
            Verdict verdict = gated.step(series.interval(row), position, accuracy);
            estimates[sorted.index(row)] = new GpsEstimate(sorted.fix(row), verdict, gated.filter());
        }
        return List.of(estimates);
    }

    /** Returns each fix's estimate from all the fixes. Add a {@link Fix#missing} wherever else one is wanted. */
    public List<GpsEstimate> smooth(List<Fix> fixes) {
        FixSeries sorted = FixSeries.of(fixes);
        Pass pass = new Pass(Estimators.ofTrack(fitted(sorted.series())), sorted.series(), gate);
        GpsEstimate[] estimates = new GpsEstimate[fixes.size()];
        pass.smooth((answer, row) ->
                estimates[sorted.index(row)] = new GpsEstimate(sorted.fix(row), pass.verdict(row), answer));
        return List.of(estimates);
    }

    /** Returns estimates for a number of times after the last fix, one interval apart. */
    public List<GpsEstimate> forecast(List<Fix> fixes, int steps, Duration interval) {
        if (fixes.isEmpty() || steps < 0 || interval.isNegative()) {
            throw new KalmiaException("a forecast needs at least one fix, and steps and an interval of 0 or more");
        }
        Instant last = Instant.MIN;
        for (Fix fix : fixes) {
            last = fix.time().isAfter(last) ? fix.time() : last;
        }
        List<Fix> all = new ArrayList<>(fixes);
        for (int step = 1; step <= steps; step++) {
            all.add(Fix.missing(last.plus(interval.multipliedBy(step))));
        }
        return List.copyOf(fit(fixes).smooth(all).subList(fixes.size(), all.size()));
    }

    /** Returns a tracker for live fixes of many objects, in which nothing waits. All parameters must be known. */
    public GpsTracker tracker() {
        return new GpsTracker(Estimators.ofTrack(recipe), gate);
    }

    /** Returns a tracker that puts fixes in order which arrive up to a delay behind the newest of any object. */
    public GpsTracker tracker(Duration maxDelay) {
        return new GpsTracker(Estimators.ofTrack(recipe), gate, maxDelay);
    }

    private Recipe fitted(Series fixes) {
        return recipe.parameters().isEmpty()
                ? recipe
                : GpsFit.of(recipe, List.of(fixes), gate).recipe();
    }

    @Override
    public String toString() {
        return recipe + " " + parameters() + ", gate " + gate;
    }
}
