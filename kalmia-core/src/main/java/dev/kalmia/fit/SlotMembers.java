package dev.kalmia.fit;

import dev.kalmia.internal.fit.Slices;
import dev.kalmia.internal.recipe.Slots;
import dev.kalmia.internal.road.Member;
import dev.kalmia.internal.slots.SlotSeason;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The members for long seasons: slots, with errors that are autocorrelated. How fast the effects may change is judged
 * by forecasts a cycle ahead, since one step ahead the errors' own memory hides it.
 */
final class SlotMembers {
    /** The settled gains to try. */
    private static final double[] GAINS = {0.3, 0, 0.15, 0.55, 0.8, 0.97};

    /** The second of two seasons corrects the first, and has few cycles to learn from. */
    private static final double SECOND_GAIN = 0.1;

    /** The errors' model is fitted to this many of the latest rows. */
    private static final int FITTED_ROWS = 1000;

    /** Seasons whose error is this many times that of others get no more trials. */
    private static final double HOPELESS = 1.6;

    /** A member, and the error of its forecasts some way ahead. */
    record Scored(Member member, double error) {}

    private final Trials trials;
    private final double[] periods;
    private final Transform transform;

    private SlotMembers(Trials trials, Transform transform, double... periods) {
        this.trials = trials;
        this.transform = transform;
        this.periods = periods;
    }

    static Recipe slots(double period) {
        return Recipe.of(List.of(new Slots(period)));
    }

    /** Tells whether the series has cycles enough, and rows enough to fill their slots. */
    static boolean suit(Series series, double period) {
        return 2 * period <= Math.min(Slices.span(series) + 1, (double) Slices.present(List.of(series)));
    }

    /** Tries each period alone, and each beside the next longer one. */
    static List<Scored> find(Trials trials, Optional<Trials> logarithms, double[] periods, boolean continuous) {
        List<double[]> seasons = new ArrayList<>();
        for (int i = 0; i < periods.length; i++) {
            // A year of 52 whole weeks keeps each weekday in its slots.
            double whole = i == 0 ? periods[i] : periods[i - 1] * Math.rint(periods[i] / periods[i - 1]);
            seasons.add(new double[] {Math.abs(whole / periods[i] - 1) < 0.005 ? whole : periods[i]});
            if (i > 0) {
                seasons.add(new double[] {periods[i - 1], periods[i]});
            }
        }
        List<Recipe> errors = continuous
                ? List.of(Recipe.level(), Recipe.damped())
                : List.of(Recipe.arima(2, 0, 0), Recipe.arima(1, 1, 1));
        List<Scored> firsts = new ArrayList<>();
        for (double[] season : seasons) {
            firsts.add(new SlotMembers(trials, Transform.NONE, season).tuned(errors.get(0)));
        }
        double least = firsts.stream().mapToDouble(Scored::error).min().orElse(0);
        List<Scored> found = new ArrayList<>(firsts);
        for (int i = 0; i < seasons.size(); i++) {
            double[] season = seasons.get(i);
            if (firsts.get(i).error <= HOPELESS * least) {
                found.add(new SlotMembers(trials, Transform.NONE, season).tuned(errors.get(1)));
                for (Recipe error : logarithms.isPresent() ? errors : List.<Recipe>of()) {
                    found.add(new SlotMembers(logarithms.orElseThrow(), Transform.LOG, season).tuned(error));
                }
            }
        }
        return found;
    }

    private Scored tuned(Recipe errors) {
        Map<String, Double> values = fitted(errors, GAINS[0], Map.of());
        Scored best = scored(errors, GAINS[0], values);
        double bestGain = GAINS[0];
        for (double gain : Arrays.copyOfRange(GAINS, 1, GAINS.length)) {
            Scored next = scored(errors, gain, values);
            if (next.error < best.error) {
                best = next;
                bestGain = gain;
            } else if (gain > GAINS[0]) {
                break;
            }
        }
        // The errors' model hardly changes with a gain that is near.
        return Math.abs(bestGain - GAINS[0]) <= 0.3 ? best : scored(errors, bestGain, fitted(errors, bestGain, values));
    }

    private double ratio(int season, double firstGain) {
        double gain = season == 0 ? firstGain : SECOND_GAIN;
        return gain * gain / (1 - gain);
    }

    /** Returns no values if the errors cannot be fitted. */
    private Map<String, Double> fitted(Recipe errors, double gain, Map<String, Double> start) {
        Series rest = trials.series();
        for (int i = 0; i < periods.length; i++) {
            rest = new SlotSeason(periods[i], (int) periods[i], ratio(i, gain)).innovations(rest);
        }
        rest = Slices.slice(rest, Math.max(0, rest.rowCount() - FITTED_ROWS), rest.rowCount());
        return trials.on(rest)
                .of(errors, start)
                .map(trial -> trial.fit.parameters())
                .orElse(Map.of());
    }

    private Scored scored(Recipe errors, double gain, Map<String, Double> values) {
        Recipe recipe = errors;
        for (double period : periods) {
            recipe = recipe.plus(slots(period));
        }
        recipe = trials.inTime(recipe);
        Map<String, Double> all = new LinkedHashMap<>(values);
        List<Parameter> parameters = recipe.parameters();
        for (int i = 0; i < periods.length; i++) {
            all.put(parameters.get(parameters.size() - periods.length + i).name(), ratio(i, gain));
        }
        return new Scored(
                Member.of(recipe, all, transform),
                values.isEmpty() ? Double.POSITIVE_INFINITY : trials.aheadError(recipe.at(all)));
    }
}
