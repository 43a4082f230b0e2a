package dev.kalmia.internal.slots;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.gate.OutlierSearch;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Mended;
import dev.kalmia.internal.road.Origin;
import dev.kalmia.internal.road.PathSampler;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A {@link SlotSeason} in front of any estimator of one observation. Its states are the rest's, then the effect. */
public final class SlotEstimator implements Estimator {
    final SlotSeason season;
    final Estimator rest;
    final double noiseVariance;

    /** Whether the rest's first state is a level, so that the effects can be shown about their mean. */
    final boolean hasLevel;

    private final Model model;
    private final Origin origin;

    public SlotEstimator(Model model, SlotSeason season, Estimator rest) {
        this.model = model;
        this.season = season;
        this.rest = rest;
        origin = Origin.of(model).orElseThrow();
        noiseVariance = Origin.matricesOf(model).matrix(Coefficient.OBSERVATION_COVARIANCE)[0][0];
        hasLevel = origin.hasLevel();
    }

    @Override
    public Model statedModel() {
        return model;
    }

    @Override
    public Model linearLikeness(Series series) {
        return Origin.matricesOf(model);
    }

    @Override
    public boolean scalesAsItsLikeness() {
        return true;
    }

    @Override
    public Estimator sharingCodeWith(Estimator other) {
        return other instanceof SlotEstimator that
                ? new SlotEstimator(model, season, rest.sharingCodeWith(that.rest))
                : this;
    }

    @Override
    public boolean restartsOnContradiction() {
        return rest.restartsOnContradiction();
    }

    @Override
    public List<String> observations() {
        return rest.observations();
    }

    @Override
    public boolean isContinuous() {
        return rest.isContinuous();
    }

    @Override
    public int stateCount() {
        return rest.stateCount() + 1;
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> identity = new LinkedHashMap<>(rest.identity());
        identity.put("slots of " + SavedState.exact(season.period()), SavedState.exact(season.ratio()));
        return identity;
    }

    @Override
    public String layout() {
        return season.slots() + " slots before " + rest.layout();
    }

    @Override
    public Filter filter() {
        return new SlotFilter(this);
    }

    @Override
    public Estimator afterJump() {
        return Estimators.of(origin.around(rest.afterJump().statedModel(), model));
    }

    /** A gate has nothing to hold the first cycle against, so the plain faults go first. */
    @Override
    public Mended mend(Series series, Gate gate) {
        BitSet glitches = OutlierSearch.glitches(series, gate).outliers();
        return new Mended(SeriesRows.without(series, glitches), glitches, List.of());
    }

    @Override
    public Estimator withFixedGain(double interval) {
        return new SlotEstimator(model, season, rest.withFixedGain(interval));
    }

    @Override
    public boolean canGate() {
        return rest.canGate();
    }

    @Override
    public Smoothed smooth(Series series) {
        return SlotSmoother.smooth(this, series);
    }

    /** Only the rest looks ahead: a row's effect stays the filter's. */
    @Override
    public PathSampler paths(Series series, int states) {
        throw new KalmiaException(
                "slots are smoothed in separate passes, so whole paths cannot be drawn exactly; describe"
                        + " the season by harmonics, as in the recipe level+seasonal:24:4");
    }

    @Override
    public Lag lag(int rows) {
        Lag lag = rest.lag(rows);
        List<SlotRow> ring = new ArrayList<>();
        return new Lag() {
            private int newest = -1;

            @Override
            public void add(double interval, double[] y, double[] u, Filter filter) {
                SlotFilter slots = (SlotFilter) filter;
                lag.add(interval, slots.innovation, u, slots.inner());
                newest = (newest + 1) % (rows + 1);
                if (newest == ring.size()) {
                    ring.add(slots.row());
                } else {
                    ring.set(newest, slots.row());
                }
            }

            @Override
            public void startFrom(Filter filter) {
                lag.startFrom(((SlotFilter) filter).inner());
            }

            @Override
            public Answer answer(int rowsBack) {
                return ring.get(Math.floorMod(newest - rowsBack, rows + 1)).answer(lag.answer(rowsBack), hasLevel);
            }
        };
    }
}
