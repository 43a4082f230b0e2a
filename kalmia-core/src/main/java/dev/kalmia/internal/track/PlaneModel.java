package dev.kalmia.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;

/** A motion recipe along both axes of a {@link RollingPlane}. Each row's input is the variance of its fix. */
public final class PlaneModel {
    static final String OBSERVATION_VARIANCE = "observation_variance";

    private final Recipe recipe;
    private final Model model;
    private final double observationVariance;

    /** Each axis has as many states, of which the first two are its position and its velocity. */
    private final int statesPerAxis;

    /** Takes a recipe with all its parameters known. */
    public PlaneModel(Recipe recipe) {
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

    /** Refuses a recipe that does not describe motion. */
    public static void requireSuitable(Recipe recipe) {
        if (!recipe.isMotion()
                || recipe.components().size() != 1
                || !recipe.inputNames().isEmpty()) {
            throw new KalmiaException(
                    "latitude and longitude need one of the recipes track, velocity and acceleration, not " + recipe);
        }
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

    /** Names the kernel that runs this model. */
    public String kernel() {
        return KalmanFilter.of(model).kernel();
    }

    /** Returns what a saved state records of this model. */
    public Map<String, String> describe() {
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
    Position motion(RollingPlane chart, int fixesUsed, Estimate state) {
        if (fixesUsed == 0 || !state.isDetermined(position(0))) {
            return Position.UNKNOWN;
        }
        boolean moving = fixesUsed > 1 && state.isDetermined(velocity(0));
        return chart.toEarth(
                state.mean(position(0)),
                state.mean(position(1)),
                state.standardDeviation(position(0)),
                moving ? state.mean(velocity(0)) : Double.NaN,
                moving ? state.mean(velocity(1)) : Double.NaN);
    }
}
