package dev.kalmia.internal.linear;

import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.FixedLagSmoother;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.steady.SteadyState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Kalman filter and its smoothers, for a model of matrices. */
public final class LinearEstimator implements Estimator {
    private final Model model;

    public LinearEstimator(Model model) {
        this.model = model;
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
        return new LinearFilter(model);
    }

    @Override
    public Estimator afterJump() {
        return new LinearEstimator(afterJump(model));
    }

    /** Returns the model to start again with. A prior that states where the series began says nothing after a jump. */
    public static Model afterJump(Model model) {
        return diffuseStates(model).isEmpty()
                ? model.toBuilder().prior(Prior.diffuse()).build()
                : model;
    }

    @Override
    public Smoothed smooth(Series series) {
        SmoothedSeries smoothed = Smoother.smooth(model, series);
        return new Smoothed(
                row -> Answer.of(smoothed.state(row), smoothed.signal(row)),
                smoothed.kernel(),
                smoothed.squareRootRowCount());
    }

    @Override
    public Lag lag(int rows) {
        FixedLagSmoother smoother = FixedLagSmoother.of(model, rows);
        return new Lag() {
            @Override
            public void add(double interval, double[] y, double[] u, Filter filter) {
                smoother.stepAfter(interval, y, u);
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
