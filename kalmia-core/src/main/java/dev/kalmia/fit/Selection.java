package dev.kalmia.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.fit.Slices;
import dev.kalmia.internal.gate.Readings;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;

/** The choice of a recipe from start to end: a sample to judge on, the trials, and the winner's fit to all the data. */
final class Selection {
    /** Longer data are judged on a sample this long, or on a few of their longest cycles. */
    private static final int SAMPLE_ROWS = 5000;

    /** Beyond this many rows, uneven times are rounded to whole steps for the trials, which are then far cheaper. */
    private static final int ROUNDED_ROWS = 1000;

    /** Rows times states squared, up to which the winner is searched for from many starts. */
    private static final double CHEAP = 1e4;

    /** Noise that is this many times what the usual changes allow was fitted to edges and bursts, which it would blur. */
    private static final double EXCESS_NOISE = 3;

    private static final String NOISE = "observation_variance";

    final Trials trials;
    final boolean continuous;
    final Choice choice;

    Selection(Fitter fitter, List<Series> data, double[] periods, boolean allowsSlots) {
        continuous = hasUnevenTimes(data);
        List<Series> sample = sample(data, periods);
        boolean rounds = continuous && Slices.count(sample) > ROUNDED_ROWS;
        trials = new Trials(
                fitter,
                rounds ? sample.stream().map(Selection::inWholeSteps).toList() : sample,
                Transform.NONE,
                continuous && !rounds,
                horizon(Slices.longest(sample), periods));
        ForwardSelection selection = new ForwardSelection(trials, allowsSlots);
        Trials.Trial winner = selection.run(periods).orElse(null);
        if (winner == null) {
            Recipe constant = trials.inTime(Recipe.constant());
            Fit fit = fitter.fit(constant, data);
            choice = new Choice(constant, fit, List.of(new Choice.Candidate(constant, fit.logLikelihood())));
            return;
        }
        Recipe recipe = continuous ? continuousForm(winner.recipe) : winner.recipe;
        int states = winner.fit.model().stateCount();
        boolean isCheap = (double) Slices.count(data) * states * states <= (allowsSlots ? CHEAP : 100 * CHEAP);
        // An exact sample says nothing of the size of any noise in the rest.
        Fitter last = winner.fit.isExact() ? fitter : fitter.startingFrom(winner.fit.parameters());
        last = isCheap || winner.fit.isExact() ? last : last.withStarts(1);
        boolean isFinal = !isCheap && !rounds && Slices.count(sample) == Slices.count(data);
        Fit fit = isFinal ? winner.fit : last.fit(recipe, data);
        double mostNoise = new Readings(Slices.longest(data)).mostNoiseVariance();
        if (fit.value(NOISE) > EXCESS_NOISE * mostNoise && data.size() == 1 && trials.present >= 30) {
            recipe = recipe.with(NOISE, mostNoise);
            fit = fitter.withStarts(1).fit(recipe, data);
        }
        choice = new Choice(recipe, fit, selection.candidates());
    }

    private static boolean hasUnevenTimes(List<Series> data) {
        boolean uneven = false;
        for (Series series : data) {
            if (series.observationCount() != 1 || series.inputCount() != 0) {
                throw new KalmiaException("a model can be chosen only for one observation and no inputs; choose for"
                        + " each column by itself, or state a model");
            }
            for (int row = 1; row < series.rowCount(); row++) {
                uneven |= series.interval(row) != Math.rint(series.interval(row));
            }
        }
        return uneven;
    }

    /** One series is judged by its latest rows, which a forecast goes on from. */
    private static List<Series> sample(List<Series> data, double[] periods) {
        int rows = SAMPLE_ROWS;
        for (double period : periods) {
            rows = period <= SAMPLE_ROWS ? Math.max(rows, (int) (3 * period)) : rows;
        }
        int length = data.get(0).rowCount();
        List<Series> sample = data.size() == 1 && length > rows
                ? List.of(Slices.slice(data.get(0), length - rows, length))
                : Slices.sample(data, rows);
        return Slices.present(sample) > rows / 20 ? sample : data;
    }

    private static Series inWholeSteps(Series series) {
        double[] times = new double[series.rowCount()];
        double time = 0;
        for (int row = 1; row < times.length; row++) {
            time += series.interval(row);
            times[row] = Math.rint(time);
        }
        return series.withTimes(times);
    }

    /** Effects become all the harmonics of their period, which say the same at whole steps. */
    static Recipe continuousForm(Recipe recipe) {
        List<String> terms = new ArrayList<>();
        for (Recipe term : recipe.components()) {
            String text = term.toString();
            terms.add(
                    term.hasContinuousForm()
                            ? text
                            : text + ":" + Integer.parseInt(text.substring(text.indexOf(':') + 1)) / 2);
        }
        return Recipe.parse(String.join("+", terms))
                .withAll(recipe.fixedValues())
                .continuous(1);
    }

    /** Forecasts are judged over the longest cycle that comes often enough, and at least some steps. */
    private static int horizon(Series series, double[] periods) {
        double horizon = Math.max(2, Math.min(24, series.rowCount() / 8));
        for (double period : periods) {
            horizon = 3.5 * period <= series.rowCount() ? Math.max(horizon, period) : horizon;
        }
        return (int) horizon;
    }
}
