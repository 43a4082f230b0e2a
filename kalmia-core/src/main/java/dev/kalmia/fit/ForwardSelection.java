package dev.kalmia.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.fit.Predictions;
import dev.kalmia.internal.fit.Seasons;
import dev.kalmia.internal.fit.Seasons.Season;
import dev.kalmia.internal.fit.Slices;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a recipe by adding one season at a time to a level or a trend. Diffuse likelihoods of different models are
 * not comparable, so trials are scored by their one-step predictions of the rows that all of them can predict.
 */
final class ForwardSelection {
    /** Longer data are judged on a sample this long. A level follows any season too slow to show in it. */
    private static final int SAMPLE_ROWS = 5000;

    /** A pass costs rows times states squared; no trial's may cost more. It allows 32 states on a full sample. */
    private static final double MOST_WORK = 1024.0 * SAMPLE_ROWS;

    /** Longer periods are described by harmonics only. */
    private static final int MOST_EFFECTS = 24;

    private final Fitter fitter;
    private final List<Series> data;
    private final boolean continuous;
    private final long present;
    private final List<Trial> trials = new ArrayList<>();

    private static final class Trial {
        final Recipe recipe;
        final Fit fit;
        final double[] densities;
        final int estimatedPeriods;
        double score;

        /** Whether it only climbed from a near relative's parameters. */
        boolean warmStarted;

        Trial(Recipe recipe, Fit fit, double[] densities, int estimatedPeriods) {
            this.recipe = recipe;
            this.fit = fit;
            this.densities = densities;
            this.estimatedPeriods = estimatedPeriods;
        }
    }

    private ForwardSelection(Fitter fitter, List<Series> data, boolean continuous) {
        this.fitter = fitter;
        this.data = data;
        this.continuous = continuous;
        present = Slices.present(data);
    }

    static Choice select(Fitter fitter, List<Series> data, double[] calendarPeriods) {
        boolean continuous = false;
        for (Series series : data) {
            if (series.observationCount() != 1 || series.inputCount() != 0) {
                throw new KalmiaException("a model can be chosen only for one observation and no inputs; choose for"
                        + " each column by itself, or state a model");
            }
            for (int row = 1; row < series.rowCount(); row++) {
                continuous |= series.interval(row) != Math.rint(series.interval(row));
            }
        }
        List<Series> sample = Slices.sample(data, SAMPLE_ROWS);
        boolean sampled = Slices.count(sample) < Slices.count(data) && Slices.present(sample) > SAMPLE_ROWS / 20;
        ForwardSelection selection = new ForwardSelection(fitter, sampled ? sample : data, continuous);
        Trial winner = selection.run(calendarPeriods);
        List<Choice.Candidate> candidates = new ArrayList<>();
        for (Trial trial : selection.trials) {
            candidates.add(new Choice.Candidate(trial.recipe, trial.score));
        }
        Fit fit = winner.fit;
        if (winner.warmStarted) {
            fit = fitter.startingFrom(fit.parameters()).fit(winner.recipe, selection.data);
        }
        if (sampled) {
            fit = fitter.startingFrom(fit.parameters()).withStarts(1).fit(winner.recipe, data);
        }
        return new Choice(winner.recipe, fit, candidates);
    }

    private Trial run(double[] calendarPeriods) {
        if (enter(Recipe.level(), 0) == null) {
            Recipe constant = inTime(Recipe.constant());
            admit(constant, fitter.fit(constant, data), 0);
            return leader();
        }
        if (present >= 8) {
            enter(Recipe.trend(), 0);
            for (List<Season> rivals : Seasons.suggest(Slices.longest(data), calendarPeriods)) {
                Trial base = leader();
                for (Season season : rivals) {
                    tryAdding(base, season);
                }
            }
            enterAfter(leader(), withOtherBase(leader().recipe));
        }
        return leader();
    }

    private void tryAdding(Trial base, Season season) {
        int estimated = base.estimatedPeriods + (season.fromData() ? 1 : 0);
        double period = season.period();
        // A season needs as many values again as its states use up, or too few rows are left to judge it by.
        long room = present / (2L * data.size()) - base.fit.model().stateCount() + 2;
        room = Math.min(
                room,
                (long) Math.sqrt(MOST_WORK / (double) Math.min(present, SAMPLE_ROWS))
                        - base.fit.model().stateCount());
        int most = (int) Math.min(season.mostHarmonics(), room / 2);
        if (most < 1) {
            return;
        }
        int first = Math.min(season.harmonics(), most);
        Trial best = enter(base.recipe.plus(Recipe.seasonal(period, first)), estimated);
        for (int direction = -1; direction <= 1 && best != null; direction += 2) {
            for (int count = first + direction; count >= 1 && count <= most; count += direction) {
                Trial next = enterAfter(best, base.recipe.plus(Recipe.seasonal(period, count)));
                if (next == null || next.score <= best.score) {
                    break;
                }
                best = next;
            }
        }
        boolean effects = !continuous && period == Math.rint(period) && period > 2 && period <= MOST_EFFECTS;
        if (effects && best != null && most == (int) (period / 2) && (period <= 12 || first > most / 2)) {
            enterAfter(best, base.recipe.plus(Recipe.seasonal((int) period)));
        }
    }

    /** A season hides whether a slope helps, so that is asked again once the seasons are in. */
    private static Recipe withOtherBase(Recipe recipe) {
        List<Recipe> components = recipe.components();
        Recipe other = components.get(0).toString().equals("level") ? Recipe.trend() : Recipe.level();
        for (Recipe season : components.subList(1, components.size())) {
            other = other.plus(season);
        }
        return other;
    }

    private Recipe inTime(Recipe recipe) {
        return continuous ? recipe.continuous(1) : recipe;
    }

    private @Nullable Trial enter(Recipe recipe, int estimatedPeriods) {
        return enter(recipe, estimatedPeriods, fitter);
    }

    private @Nullable Trial enterAfter(Trial relative, Recipe recipe) {
        Fitter quick = fitter.startingFrom(relative.fit.parameters()).withStarts(1);
        Trial trial = enter(recipe, relative.estimatedPeriods, quick);
        if (trial != null) {
            trial.warmStarted = true;
        }
        return trial;
    }

    /** Fits and scores a recipe, unless it has been tried, the data are too few, or nothing could do better. */
    private @Nullable Trial enter(Recipe recipe, int estimatedPeriods, Fitter method) {
        for (Trial trial : trials) {
            if (trial.fit.isExact() || trial.recipe.toString().equals(recipe.toString())) {
                return null;
            }
        }
        try {
            return admit(inTime(recipe), method.fit(inTime(recipe), data), estimatedPeriods);
        } catch (TooFewValuesException e) {
            return null;
        }
    }

    private Trial admit(Recipe recipe, Fit fit, int estimatedPeriods) {
        Trial trial = new Trial(recipe, fit, Predictions.logDensities(fit.model(), data), estimatedPeriods);
        trials.add(trial);
        rank();
        return trial;
    }

    /** Scores everyone afresh, since a newcomer may predict fewer rows, and sorts them. */
    private void rank() {
        double[] sums = new double[trials.size()];
        int shared = 0;
        for (int row = 0; row < trials.get(0).densities.length; row++) {
            boolean byAll = true;
            for (Trial trial : trials) {
                byAll &= trial.fit.isExact() || !Double.isNaN(trial.densities[row]);
            }
            for (int e = 0; e < sums.length && byAll; e++) {
                sums[e] += trials.get(e).densities[row];
            }
            shared += byAll ? 1 : 0;
        }
        List<Trial> unsorted = List.copyOf(trials);
        trials.clear();
        for (Trial trial : unsorted) {
            // A period was picked from many, which is worth more than one parameter.
            int fitted = trial.recipe.parameters().size() + 2 * trial.estimatedPeriods;
            double score = sums[trials.size()] - fitted * Math.log(Math.max(2, shared)) / 2;
            trial.score = trial.fit.isExact() ? Double.POSITIVE_INFINITY : score;
            int rank = 0;
            while (rank < trials.size() && trials.get(rank).score >= trial.score) {
                rank++;
            }
            trials.add(rank, trial);
        }
    }

    private Trial leader() {
        return trials.get(0);
    }
}
