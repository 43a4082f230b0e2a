package dev.kalmia.internal.average;

import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Member;
import dev.kalmia.internal.road.Mended;
import dev.kalmia.internal.road.Origin;
import dev.kalmia.internal.road.PathSampler;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A leading model, which gives the states and all the estimates, and the members whose forecasts are averaged. */
public final class AverageEstimator implements Estimator {
    final Estimator lead;
    final Ensemble ensemble;
    final List<Estimator> members = new ArrayList<>();

    private final @Nullable Model model;

    /** The model is the one that this is the estimator of, if there is one. */
    public AverageEstimator(Estimator lead, Ensemble ensemble, @Nullable Model model) {
        this.model = model;
        this.lead = lead;
        this.ensemble = ensemble;
        for (Member member : ensemble.members()) {
            members.add(Estimators.of(member.model(lead.observations().get(0))));
        }
    }

    @Override
    public List<String> observations() {
        return lead.observations();
    }

    @Override
    public boolean isContinuous() {
        return lead.isContinuous();
    }

    @Override
    public int stateCount() {
        return lead.stateCount();
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> identity = new LinkedHashMap<>(lead.identity());
        for (int i = 0; i < members.size(); i++) {
            String owner = "member " + (i + 1) + "'s ";
            members.get(i).identity().forEach((name, value) -> identity.put(owner + name, value));
        }
        return identity;
    }

    @Override
    public String layout() {
        return lead.layout() + ", members " + ensemble.members();
    }

    @Override
    public Filter filter() {
        return new AverageFilter(this);
    }

    @Override
    public Estimator afterJump() {
        Estimator next = lead.afterJump();
        return new AverageEstimator(
                next,
                ensemble,
                model == null ? null : Origin.of(model).orElseThrow().around(next.statedModel(), model));
    }

    @Override
    public Model statedModel() {
        return model == null ? lead.statedModel() : model;
    }

    @Override
    public boolean restartsOnContradiction() {
        return lead.restartsOnContradiction();
    }

    @Override
    public Sampler sampler(Draws draws) {
        return lead.sampler(draws);
    }

    @Override
    public Estimator withFixedGain(double interval) {
        return lead.withFixedGain(interval);
    }

    @Override
    public Mended mend(Series series, Gate gate) {
        return lead.mend(series, gate);
    }

    @Override
    public Smoothed smooth(Series series) {
        return lead.smooth(series);
    }

    @Override
    public PathSampler paths(Series series, int states) {
        return lead.paths(series, states);
    }

    @Override
    public Lag lag(int rows) {
        Lag lag = lead.lag(rows);
        return new Lag() {
            @Override
            public void add(double interval, double[] y, double[] u, Filter filter) {
                lag.add(interval, y, u, ((AverageFilter) filter).inner());
            }

            @Override
            public void startFrom(Filter filter) {
                lag.startFrom(((AverageFilter) filter).inner());
            }

            @Override
            public Answer answer(int rowsBack) {
                return lag.answer(rowsBack);
            }
        };
    }
}
