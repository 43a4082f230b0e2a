package dev.kalmia.fit;

import dev.kalmia.internal.fit.Seasons;
import dev.kalmia.internal.fit.Seasons.Season;
import dev.kalmia.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a recipe by adding one season at a time to a level or a trend. Trials are ranked by their one-step
 * predictions, and the best that also forecasts well some way ahead wins: one step alone picks a wild slope whenever
 * the errors are autocorrelated.
 */
final class ForwardSelection {
    /** A pass costs rows times states squared; no trial's may cost more. It allows 17 states on 5,000 rows. */
    private static final double MOST_WORK = 1.5e6;

    /** A season that needs more harmonics is left to slots, which cost next to nothing. */
    private static final int HARMONICS_BESIDE_SLOTS = 4;

    /** Longer periods have slots in place of effects. */
    static final int MOST_EFFECTS = 13;

    /** The longest period with effects, where a model must be one of matrices. */
    private static final int MOST_EFFECTS_WITHOUT_SLOTS = 24;

    /** A slope is wild if it makes the errors ahead this many times those of another base. */
    private static final double WILD = 1.5;

    private static final double[] RATIOS = {0, 0.03, 0.3, 3};

    private static final List<Recipe> BASES = List.of(Recipe.level(), Recipe.trend(), Recipe.drift(), Recipe.damped());

    private final Trials trials;
    private final boolean allowsSlots;
    private final List<Entrant> ranking = new ArrayList<>();

    private static final class Entrant {
        final Trials.Trial trial;
        final int estimatedPeriods;
        double score;

        Entrant(Trials.Trial trial, int estimatedPeriods) {
            this.trial = trial;
            this.estimatedPeriods = estimatedPeriods;
        }
    }

    ForwardSelection(Trials trials, boolean allowsSlots) {
        this.trials = trials;
        this.allowsSlots = allowsSlots;
    }

    /** Returns nothing if the values are too few even for a level. */
    Optional<Trials.Trial> run(double[] calendarPeriods) {
        if (enter(Recipe.level(), 0, Map.of()) == null) {
            return Optional.empty();
        }
        if (trials.present >= 8) {
            enter(Recipe.trend(), 0, Map.of());
            for (List<Season> rivals : Seasons.suggest(trials.series(), calendarPeriods)) {
                Entrant base = leader();
                for (Season season : rivals) {
                    if (!allowsSlots || !isSideband(base, season)) {
                        trySlots(base, season);
                        tryHarmonics(base, season);
                    }
                }
            }
            chooseBase();
        }
        return Optional.of(leader().trial);
    }

    List<Choice.Candidate> candidates() {
        return ranking.stream()
                .map(entrant -> new Choice.Candidate(entrant.trial.recipe, entrant.score))
                .toList();
    }

    /** A season that changes shows lines close beside its own, which its variance follows as well. */
    private static boolean isSideband(Entrant base, Season season) {
        return season.fromData()
                && base.trial.recipe.periods().stream()
                        .map(period -> period / season.period())
                        .anyMatch(harmonic -> harmonic > 0.5 && Math.abs(harmonic - Math.rint(harmonic)) < 0.05);
    }

    private void tryHarmonics(Entrant base, Season season) {
        double period = season.period();
        int states = base.trial.fit.model().stateCount();
        // A season needs as many values again as its states use up, or too few rows are left to judge it by.
        long room = trials.present / (2L * trials.data.size()) - states + 2;
        room = Math.min(room, Math.max(6, (long) Math.sqrt(MOST_WORK / (double) trials.present) - states));
        if (allowsSlots && period > MOST_EFFECTS && SlotMembers.suit(trials.series(), period)) {
            room = Math.min(room, 2 * HARMONICS_BESIDE_SLOTS);
        }
        int most = (int) Math.min(season.mostHarmonics(), room / 2);
        if (most < 1 || hasSlots(base)) {
            return;
        }
        Recipe recipe = plain(base.trial.recipe);
        int estimated = base.estimatedPeriods + (season.fromData() ? 1 : 0);
        int first = Math.min(season.harmonics(), most);
        boolean effects = !trials.continuous
                && period == Math.rint(period)
                && period > 2
                && period <= (allowsSlots ? MOST_EFFECTS : MOST_EFFECTS_WITHOUT_SLOTS)
                && most == (int) (period / 2);
        if (effects && (period <= 12 || first > most / 2)) {
            enter(recipe.plus(Recipe.seasonal((int) period)), estimated, Map.of());
            // Effects say all that so many harmonics would.
            if (first > most / 2) {
                return;
            }
        }
        Entrant best = enter(recipe.plus(Recipe.seasonal(period, first)), estimated, Map.of());
        boolean isPromising = best != null && (!allowsSlots || best == leader());
        for (int direction = -1; direction <= 1 && isPromising; direction += 2) {
            for (int count = first + direction; count >= 1 && count <= most; count += direction) {
                Entrant from = Objects.requireNonNull(best);
                Entrant next =
                        enter(recipe.plus(Recipe.seasonal(period, count)), estimated, from.trial.fit.parameters());
                if (next == null || next.score <= from.score) {
                    break;
                }
                best = next;
            }
        }
    }

    private static boolean hasSlots(Entrant entrant) {
        return !entrant.trial.fit.model().isLinear();
    }

    /** A few harmonics cannot follow a sharp edge. Slots are tried in place of the seasons so far as well as beside them. */
    private void trySlots(Entrant base, Season season) {
        double period = season.period();
        // Slots need their period to the step, which the spectrum gives only where it is whole.
        boolean isSharp = !season.fromData() || period == Math.rint(period);
        if (allowsSlots && period > MOST_EFFECTS && isSharp && SlotMembers.suit(trials.series(), period)) {
            int estimated = base.estimatedPeriods + (season.fromData() ? 1 : 0);
            Recipe beside = withBase(base.trial.recipe, Recipe.level()).plus(SlotMembers.slots(period));
            enter(withBestRatio(beside), estimated, Map.of());
            enter(withBestRatio(Recipe.level().plus(SlotMembers.slots(period))), estimated, Map.of());
        }
    }

    /** The likelihood is flat in how fast slots change, so a few ratios do as well as a search that costs ten times more. */
    private Recipe withBestRatio(Recipe recipe) {
        Recipe best = recipe;
        double highest = Double.NEGATIVE_INFINITY;
        for (double ratio : RATIOS) {
            Recipe fixed = recipe;
            for (Parameter parameter : recipe.parameters()) {
                fixed = parameter.name().endsWith("_ratio") ? fixed.with(parameter.name(), ratio) : fixed;
            }
            double height = trials.of(fixed)
                    .map(trial -> trial.fit.isExact() ? Double.POSITIVE_INFINITY : trial.fit.logLikelihood())
                    .orElse(highest);
            if (height <= highest) {
                break;
            }
            best = fixed;
            highest = height;
        }
        return best;
    }

    /** A season hides whether a slope helps, so that is asked again once the seasons are in. */
    private void chooseBase() {
        Entrant seasonal = leader();
        List<String> rivals = new ArrayList<>();
        for (Recipe base : BASES) {
            Recipe recipe = withBase(seasonal.trial.recipe, base).withAll(seasonal.trial.recipe.fixedValues());
            rivals.add(recipe.toString());
            // The costlier slopes are tried only where one was found that wanders.
            boolean needsTrend =
                    base.toString().equals("damped") || (base.toString().equals("drift") && hasSlots(seasonal));
            if (!needsTrend || leader().trial.recipe.toString().startsWith("trend")) {
                enter(recipe, seasonal.estimatedPeriods, Map.of());
            }
        }
        List<Entrant> finalists = ranking.stream()
                .filter(entrant -> rivals.contains(entrant.trial.recipe.toString()))
                .toList();
        if (leader().trial.fit.isExact() || leader().trial.recipe.toString().startsWith("level")) {
            return;
        }
        double least = finalists.stream()
                .mapToDouble(entrant -> entrant.trial.aheadError())
                .min()
                .orElseThrow();
        for (Entrant finalist : finalists) {
            if (finalist.trial.aheadError() <= WILD * least) {
                ranking.remove(finalist);
                ranking.add(0, finalist);
                return;
            }
        }
    }

    private static Recipe plain(Recipe recipe) {
        return Recipe.parse(recipe.toString());
    }

    static Recipe withBase(Recipe recipe, Recipe base) {
        List<Recipe> components = recipe.components();
        Recipe other = base;
        for (Recipe season : components.subList(1, components.size())) {
            other = other.plus(season);
        }
        return other;
    }

    /** Fits and ranks a recipe, unless it has been tried, the data are too few, or nothing could do better. */
    private @Nullable Entrant enter(Recipe recipe, int estimatedPeriods, Map<String, Double> start) {
        for (Entrant entrant : ranking) {
            if (entrant.trial.fit.isExact() || entrant.trial.recipe.toString().equals(recipe.toString())) {
                return null;
            }
        }
        Entrant entrant = trials.of(recipe, start)
                .map(trial -> new Entrant(trial, estimatedPeriods))
                .orElse(null);
        if (entrant != null) {
            ranking.add(entrant);
            rank();
        }
        return entrant;
    }

    /** Scores everyone afresh, since a newcomer may predict fewer rows. */
    private void rank() {
        double[] sums = Trials.sharedDensities(
                ranking.stream().map(entrant -> entrant.trial).toList());
        for (int i = 0; i < ranking.size(); i++) {
            Entrant entrant = ranking.get(i);
            // A period was picked from many, which is worth more than one parameter, and a constant slope is one too.
            int fitted = entrant.trial.recipe.parameters().size()
                    + entrant.trial.recipe.fixedValues().size()
                    + 2 * entrant.estimatedPeriods
                    + (entrant.trial.recipe.toString().startsWith("drift") ? 1 : 0);
            entrant.score = sums[i] - fitted * Math.log(Math.max(2, sums[ranking.size()])) / 2;
        }
        ranking.sort((a, b) -> Double.compare(b.score, a.score));
    }

    private Entrant leader() {
        return ranking.get(0);
    }
}
