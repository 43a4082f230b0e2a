package dev.kalmia.internal.gps;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.gate.Anomalies;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Mended;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gate;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A motion recipe along both axes of a {@link RollingPlane}. Each row's input is the variance of its fix. */
public final class GpsEstimator implements Estimator {
    static final String OBSERVATION_VARIANCE = "observation_variance";

    private final Recipe recipe;
    private final Model model;
    private final double observationVariance;

    /** Each axis has as many states, of which the first two are its position and its velocity. */
    private final int statesPerAxis;

    /** Takes a recipe with all its parameters known. */
    public GpsEstimator(Recipe recipe) {
        if (!recipe.parameters().isEmpty()) {
            throw new KalmiaException(recipe.parameters().get(0).name()
                    + " is not known; fit the model to some fixes first, or give its value");
        }
        this.recipe = recipe;
        Model plain = onPlane(recipe).at();
        observationVariance = plain.matrix(Coefficient.OBSERVATION_COVARIANCE)[0][0];
        model = weighed(plain);
        statesPerAxis = model.stateCount() / 2;
    }

    static Recipe onPlane(Recipe recipe) {
        return recipe.observing("x", "y");
    }

    /** Returns a model whose observation variance comes with each row. */
    static Model weighed(Model plain) {
        return plain.toBuilder()
                .varying(Coefficient.OBSERVATION_COVARIANCE, 0, 0, "variance")
                .varying(Coefficient.OBSERVATION_COVARIANCE, 1, 1, "variance")
                .build();
    }

    Model model() {
        return model;
    }

    @Override
    public List<String> observations() {
        return List.of("latitude", "longitude");
    }

    @Override
    public List<String> inputs() {
        return List.of("accuracy");
    }

    @Override
    public List<String> extras() {
        return List.of("position_sd", "speed", "course");
    }

    @Override
    public boolean carriesInputs() {
        return false;
    }

    @Override
    public boolean isContinuous() {
        return true;
    }

    @Override
    public int stateCount() {
        return model.stateCount();
    }

    @Override
    public String layout() {
        return "latitude and longitude under the recipe " + recipe;
    }

    @Override
    public Filter filter() {
        return new GpsFilter(this);
    }

    @Override
    public Lag lag(int rows) {
        return new GpsLag(this, rows);
    }

    @Override
    public Mended mend(Series fixes, Gate gate) {
        return Faults.mend(fixes, gate);
    }

    @Override
    public Smoothed smooth(Series fixes) {
        PlaneTrack track = PlaneTrack.of(this, fixes, Anomalies.none(), 0, fixes.rowCount());
        SmoothedSeries smoothed = Smoother.smooth(model, track.points());
        return new Smoothed(
                row -> position(track.planes().get(row), track.fixes(), smoothed.state(row)),
                smoothed.kernel(),
                smoothed.squareRootRowCount());
    }

    @Override
    public @Nullable String check(double[] y, double[] u) {
        if (y.length != 2 || u.length != 1) {
            return "it has " + y.length + " values and " + u.length
                    + " inputs; give a latitude and a longitude, and as the one input an accuracy or NaN";
        }
        try {
            // NaN is an absent value, so a number that Fix takes stands in for it.
            Fix.of(Instant.EPOCH, or(y[0], 0), or(y[1], 0)).withAccuracy(or(u[0], 1));
            return null;
        } catch (KalmiaException outOfRange) {
            return outOfRange.getMessage();
        }
    }

    private static double or(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("recipe of latitude and longitude", recipe.toString());
        recipe.fixedValues().forEach((name, value) -> parts.put(name, SavedState.exact(value)));
        return parts;
    }

    /** Returns the variance of a fix with an accuracy in metres, or with NaN for none. */
    double variance(double accuracy) {
        return Double.isNaN(accuracy) ? observationVariance : accuracy * accuracy;
    }

    int position(int axis) {
        return axis * statesPerAxis;
    }

    int velocity(int axis) {
        return axis * statesPerAxis + 1;
    }

    /** Carries a state back to the Earth. One fix says nothing of the velocity, whatever the prior does. */
    Position position(RollingPlane plane, int fixesUsed, Estimate state) {
        if (fixesUsed == 0 || !state.isDetermined(position(0))) {
            return Position.UNKNOWN;
        }
        boolean moving = fixesUsed > 1 && state.isDetermined(velocity(0));
        return plane.toEarth(
                state.mean(position(0)),
                state.mean(position(1)),
                state.standardDeviation(position(0)),
                moving ? state.mean(velocity(0)) : Double.NaN,
                moving ? state.mean(velocity(1)) : Double.NaN);
    }
}
