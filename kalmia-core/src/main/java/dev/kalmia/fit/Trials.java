package dev.kalmia.fit;

import dev.kalmia.internal.fit.Predictions;
import dev.kalmia.internal.fit.Slices;
import dev.kalmia.internal.road.Backtest;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Member;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Quick fits of recipes to one series on one scale, each made once. Not thread-safe. */
final class Trials {
    /** A recipe, fitted. */
    static final class Trial {
        final Recipe recipe;
        final Fit fit;
        private final Trials owner;
        private double @Nullable [] densities;
        private double aheadError = Double.NaN;

        private Trial(Recipe recipe, Fit fit, Trials owner) {
            this.recipe = recipe;
            this.fit = fit;
            this.owner = owner;
        }

        double[] densities() {
            if (densities == null) {
                densities = Predictions.logDensities(fit.model(), owner.data);
            }
            return densities;
        }

        /** Returns the error of its forecasts some way ahead, in the data's units. */
        double aheadError() {
            if (Double.isNaN(aheadError)) {
                aheadError = owner.aheadError(fit.model());
            }
            return aheadError;
        }

        Member member() {
            return Member.of(recipe, fit.parameters(), owner.transform);
        }
    }

    final List<Series> data;
    final boolean continuous;
    final long present;
    final int horizon;
    private final Fitter fitter;
    private final Transform transform;
    private final Map<String, Optional<Trial>> made = new HashMap<>();

    /** Takes data that are already on the transform's scale, and how many rows ahead to judge forecasts. */
    Trials(Fitter fitter, List<Series> data, Transform transform, boolean continuous, int horizon) {
        this.fitter = fitter.withStarts(1);
        this.data = data;
        this.transform = transform;
        this.continuous = continuous;
        this.horizon = horizon;
        present = Slices.present(data);
    }

    Series series() {
        return Slices.longest(data);
    }

    /** Returns the same trials on the logarithm, if every value has one and they differ enough for it to matter. */
    Optional<Trials> inLogarithms() {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double value : Slices.observations(series(), 0, series().rowCount())[0]) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        return least > 0 && most > 1.05 * least
                ? Optional.of(
                        new Trials(fitter, List.of(Transform.LOG.apply(series())), Transform.LOG, continuous, horizon))
                : Optional.empty();
    }

    Recipe inTime(Recipe recipe) {
        return continuous ? recipe.continuous(1) : recipe;
    }

    /** Returns nothing if the data are too few, or the recipe cannot follow them. */
    Optional<Trial> of(Recipe recipe) {
        return of(recipe, Map.of());
    }

    Optional<Trial> of(Recipe recipe, Map<String, Double> start) {
        return made.computeIfAbsent(recipe + " " + recipe.fixedValues(), any -> {
            try {
                Recipe timed = inTime(recipe);
                return Optional.of(new Trial(timed, fitter.startingFrom(start).fit(timed, data), this));
            } catch (TooFewValuesException | ModelException | RowException unsuited) {
                return Optional.empty();
            }
        });
    }

    /** Returns trials on other data, which keep no fits in common with these. */
    Trials on(Series other) {
        return new Trials(fitter, List.of(other), transform, continuous, horizon);
    }

    double aheadError(Model model) {
        return Backtest.rollingError(Estimators.of(model), series(), transform, horizon);
    }

    /**
     * Returns each trial's log density of its one-step predictions, over the rows that all of them predict, and then
     * the number of those rows. Diffuse likelihoods of different models are not comparable.
     */
    static double[] sharedDensities(List<Trial> trials) {
        double[] sums = new double[trials.size() + 1];
        for (int row = 0; row < trials.get(0).densities().length; row++) {
            boolean byAll = true;
            for (Trial trial : trials) {
                byAll &= trial.fit.isExact() || !Double.isNaN(trial.densities()[row]);
            }
            for (int i = 0; i < sums.length && byAll; i++) {
                sums[i] += i < trials.size() ? trials.get(i).densities()[row] : 1;
            }
        }
        for (int i = 0; i < trials.size(); i++) {
            sums[i] = trials.get(i).fit.isExact() ? Double.POSITIVE_INFINITY : sums[i];
        }
        return sums;
    }

    /** Tells whether a trial beats another by Akaike's criterion. */
    static boolean beats(Trial trial, Trial other) {
        double[] sums = sharedDensities(List.of(trial, other));
        return sums[0] - trial.recipe.parameters().size()
                > sums[1] - other.recipe.parameters().size();
    }
}
