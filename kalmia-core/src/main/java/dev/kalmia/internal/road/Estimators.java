package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.gps.FixSeries;
import dev.kalmia.internal.gps.GpsEstimator;
import dev.kalmia.internal.gps.GpsFit;
import dev.kalmia.internal.linear.LinearEstimator;
import dev.kalmia.internal.modes.ModesEstimator;
import dev.kalmia.internal.nonlinear.NonlinearEstimator;
import dev.kalmia.internal.recipe.NoiselessModels;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gate;
import java.util.List;

/** The one place that knows every kind of model. */
public final class Estimators {
    /** The gate that tracks of latitude and longitude have unless another is asked for. */
    public static final Gate TRACK_GATE = Gate.at(0.9999);

    private Estimators() {}

    public static Estimator of(Model model) {
        if (model.modes().isPresent()) {
            return new ModesEstimator(model);
        }
        return model.isLinear() ? new LinearEstimator(model) : new NonlinearEstimator(model);
    }

    /**
     * Returns the estimator of rows (latitude, longitude; accuracy or NaN), with intervals in seconds, under a motion
     * recipe whose parameters are all known. Its extras are the position's error, the speed and the course.
     */
    public static Estimator ofTrack(Recipe recipe) {
        return new GpsEstimator(recipe);
    }

    /** Returns the estimator of a model that came from a recipe, and has since travelled as its matrices. */
    public static Estimator ofRecipe(Model model) {
        return of(NoiselessModels.note(model));
    }

    /** Refuses a recipe that does not describe motion. */
    public static void requireMotion(Recipe recipe) {
        if (!recipe.isMotion()
                || recipe.components().size() != 1
                || !recipe.inputNames().isEmpty()) {
            throw new KalmiaException(
                    "latitude and longitude need one of the recipes track, velocity and acceleration, not " + recipe);
        }
    }

    /** Fits a motion recipe's unknown parameters, which all the tracks share. */
    public static TrackFit fitTracks(Recipe recipe, List<Series> tracks, Gate gate) {
        return GpsFit.of(recipe, tracks, gate);
    }

    /** Returns fixes in time order, as the rows of a track. */
    public static Series track(List<Fix> fixes) {
        return FixSeries.of(fixes).series();
    }
}
