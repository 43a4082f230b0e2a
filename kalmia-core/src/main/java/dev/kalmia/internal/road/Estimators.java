package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.average.AverageEstimator;
import dev.kalmia.internal.fit.CommonScale;
import dev.kalmia.internal.gps.FixSeries;
import dev.kalmia.internal.gps.GpsEstimator;
import dev.kalmia.internal.gps.GpsFit;
import dev.kalmia.internal.linear.LearntScale;
import dev.kalmia.internal.linear.LinearEstimator;
import dev.kalmia.internal.logarithm.LogEstimator;
import dev.kalmia.internal.modes.ModesEstimator;
import dev.kalmia.internal.nonlinear.NonlinearEstimator;
import dev.kalmia.internal.slots.SlotEstimator;
import dev.kalmia.model.Model;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gate;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The one place that knows every kind of model. */
public final class Estimators {
    /** The gate that tracks of latitude and longitude have unless another is asked for. */
    public static final Gate TRACK_GATE = Gate.at(0.9999);

    private Estimators() {}

    public static Estimator of(Model model) {
        Origin origin = Origin.of(model).orElse(null);
        if (origin != null && origin.isOfLogarithms()) {
            return new LogEstimator(model, of(origin.rest()));
        }
        if (origin != null && origin.ensemble() != null) {
            return new AverageEstimator(of(origin.rest()), origin.ensemble(), model);
        }
        if (origin != null && origin.season() != null) {
            return new SlotEstimator(model, origin.season(), of(origin.rest()));
        }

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
        return of(
                Origin.of(model).isEmpty() && model.isLinear() && Origin.hasNoNoise(model)
                        ? new Origin(null, model, null, false, null, true).model()
                        : model);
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

    /** Returns a leading recipe's model, whose forecasts are the average of the members'. */
    public static Model average(Member lead, String observation, Ensemble ensemble) {
        return new Origin(lead, lead.model(observation), null, false, ensemble, false).model();
    }

    /** Returns an estimator with a lead's states, whose forecasts are the average of the members'. */
    public static Estimator ofAverage(Estimator lead, Ensemble ensemble) {
        return new AverageEstimator(lead, ensemble, null);
    }

    /** Returns a model that takes the data in their own units, and gives their logarithms to another. */
    public static Model ofLogarithms(Model model) {
        return new Origin(null, model, null, false, null, false, true).model();
    }

    /** Returns the model that {@link #ofLogarithms} was given, if this one came from there. */
    public static Optional<Model> underLogarithms(Model model) {
        return Origin.of(model).filter(Origin::isOfLogarithms).map(Origin::rest);
    }

    public static Optional<Ensemble> ensembleOf(Model model) {
        return Origin.of(model).map(Origin::ensemble);
    }

    /** Returns the recipe of a model that cannot be written as matrices alone: one with slots or members. */
    public static Optional<Member> recipeOf(Model model) {
        return Origin.of(model).filter(Origin::addsToMatrices).map(Origin::recipe);
    }

    /** Returns an estimator that multiplies all of another's variances by a factor, which it learns from the rows. */
    public static Estimator withLearntScale(Estimator unit) {
        return new LearntScale(unit);
    }

    /** Returns the parameters that together set the size of all of a family's noise, or none if no set does. */
    public static Set<String> commonScale(ParametricModel family, List<Series> data) {
        return CommonScale.variances(family, data);
    }
}
