package dev.kalmia.internal.linear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Origin;
import dev.kalmia.internal.road.PathSampler;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.internal.smooth.Smoothing;
import dev.kalmia.internal.smooth.Window;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.steady.SteadyState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Kalman filter and its smoothers, for a model of matrices. */
public final class LinearEstimator implements Estimator {
    private final Model model;

    /** A structure that serves other models too, or null for the model's own. */
    private final @Nullable Structure shared;

    public LinearEstimator(Model model) {
        this(model, null);
    }

    private LinearEstimator(Model model, @Nullable Structure shared) {
        this.model = model;
        this.shared = shared;
    }

    public Structure structure() {
        return shared != null ? shared : Structure.of(model);
    }

    @Override
    public Model statedModel() {
        return model;
    }

    @Override
    public Estimator sharingCodeWith(Estimator other) {
        return other instanceof LinearEstimator that && that.stateCount() == stateCount()
                ? new LinearEstimator(model, that.structure().union(structure()))
                : this;
    }

    @Override
    public List<String> observations() {
        return model.observationNames();
    }

    @Override
    public List<String> inputs() {
        return model.inputNames();
    }

    @Override
    public boolean restartsOnContradiction() {
        return Origin.of(model).filter(Origin::isNoiseless).isPresent();
    }

    @Override
    public boolean carriesInputs() {
        return model.dynamicsLead().isPresent() || model.uses(Coefficient.CROSS_COVARIANCE);
    }

    @Override
    public boolean isContinuous() {
        return model.isContinuous();
    }

    @Override
    public int stateCount() {
        return model.stateCount();
    }

    @Override
    public Map<String, String> identity() {
        return SavedState.describe(model);
    }

    /** A key holds extra numbers for each diffuse state while it starts, and its last row if the noises are tied. */
    @Override
    public String layout() {
        return (model.isContinuous() ? "continuous" : "discrete") + " states " + model.stateNames() + ", observations "
                + model.observationNames() + ", inputs " + model.inputNames() + ", diffuse states "
                + diffuseStates(model) + (model.uses(Coefficient.CROSS_COVARIANCE) ? ", a cross covariance" : "");
    }

    private static List<String> diffuseStates(Model model) {
        if (model.prior().kind() == Prior.Kind.DIFFUSE) {
            return model.stateNames();
        }
        List<String> diffuse = new ArrayList<>();
        double[][] covariance = model.prior().covariance();
        for (int i = 0; i < covariance.length; i++) {
            if (Double.isInfinite(covariance[i][i])) {
                diffuse.add(model.stateNames().get(i));
            }
        }
        return diffuse;
    }

    @Override
    public Filter filter() {
        return new LinearFilter(new Engine(model, structure()));
    }

    @Override
    public Filter filter(int rows) {
        return new LinearFilter(Engine.forRows(model, structure(), rows));
    }

    @Override
    public Sampler sampler(Draws draws) {
        return new LinearSampler(model, draws);
    }

    @Override
    public Estimator afterJump() {
        return new LinearEstimator(afterJump(model));
    }

    /** Returns the model to start again with. A prior that states where the series began says nothing after a jump. */
    private static Model afterJump(Model model) {
        return diffuseStates(model).isEmpty()
                ? model.toBuilder().prior(Prior.diffuse()).build()
                : model;
    }

    @Override
    public Smoothed smooth(Series series) {
        Smoothing smoothed = Smoothing.run(model, series, Route.AUTOMATIC);
        return new Smoothed(
                row -> new SmoothedRow(smoothed, row),
                smoothed.kernel(),
                smoothed.squareRootRowCount(),
                smoothed.logLikelihood(),
                smoothed.remarks());
    }

    /** Unpacks only what is asked for. */
    private record SmoothedRow(Smoothing smoothed, int row) implements Answer {
        @Override
        public Estimate state() {
            return smoothed.state(row);
        }

        @Override
        public Estimate signal() {
            return smoothed.signal(row);
        }
    }

    @Override
    public PathSampler paths(Series series, int states) {
        return new SimulationSmoother(this, series, states);
    }

    @Override
    public Lag lag(int rows) {
        Window smoother = new Window(model, rows);
        return new Lag() {
            @Override
            public Filter ownFilter() {
                return new LinearFilter(smoother.filter);
            }

            @Override
            public void add(double interval, double[] y, double[] u, Filter filter) {
                smoother.step(interval, y, u);
            }

            @Override
            public Answer answer(int rowsBack) {
                return Answer.of(smoother.state(rowsBack), smoother.signal(rowsBack));
            }
        };
    }

    @Override
    public Estimator withFixedGain(double interval) {
        return new FixedGainEstimator(this, SteadyState.of(model, interval), interval);
    }
}
