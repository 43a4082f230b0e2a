package dev.kalmia.fit;

import dev.kalmia.internal.road.Backtest;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the models whose forecasts are averaged, each on the data and on their logarithm. A short history cannot say
 * which is best, so nearly all are kept. One with a long season can, by forecasts of its own past.
 */
final class Members {
    /** A member is dropped whose error ahead is this many times the least: with a long season, and without. */
    private static final double WORSE = 1.25;

    private static final double FAR_WORSE = 3;

    /** Fitted members understate their errors by about this much, beyond what Student's t allows for. */
    private static final double ALLOWANCE = 1.15;

    /** Forecasts from the later half of a history need more than a cycle before them. */
    private static final double CYCLES_TO_JUDGE = 2.5;

    private static final double NORMAL_BOUND = 1.959964;

    private final Selection selection;
    private final Trials trials;
    private final Optional<Trials> logarithms;
    private final List<SlotMembers.Scored> pool = new ArrayList<>();

    private Members(Selection selection) {
        this.selection = selection;
        trials = selection.trials;
        logarithms = trials.inLogarithms();
    }

    static Ensemble of(Selection selection, double[] calendarPeriods) {
        Choice choice = selection.choice;
        Member lead = Member.of(choice.recipe(), choice.fit().parameters(), Transform.NONE);
        Ensemble found = choice.fit().isExact() ? null : new Members(selection).gather(calendarPeriods);
        return found != null ? found : new Ensemble(List.of(lead), widthFor(selection.trials.present - 1));
    }

    private @Nullable Ensemble gather(double[] calendarPeriods) {
        Recipe lead = selection.choice.recipe();
        TreeSet<Double> periods = new TreeSet<>();
        Arrays.stream(calendarPeriods).filter(period -> period >= 2).forEach(periods::add);
        if (Collections.disjoint(periods, lead.periods())) {
            // The calendar explains nothing, so the seasons are the spectrum's.
            List<Double> whole = lead.periods().stream()
                    .filter(period -> period == Math.rint(period))
                    .toList();
            periods.removeIf(period -> !whole.isEmpty() && period > ForwardSelection.MOST_EFFECTS);
            periods.addAll(whole);
        }
        boolean hasLongSeason = lead.periods().stream().anyMatch(period -> period > ForwardSelection.MOST_EFFECTS);
        double[] slotted = periods.stream()
                .mapToDouble(Double::doubleValue)
                .filter(period -> SlotMembers.suit(trials.series(), CYCLES_TO_JUDGE / 2 * period))
                .toArray();
        boolean triesSlots = slotted.length > 0 && slotted[slotted.length - 1] > ForwardSelection.MOST_EFFECTS;
        if (triesSlots) {
            pool.addAll(SlotMembers.find(trials, logarithms, slotted, selection.continuous));
        }
        int period = periods.stream().mapToInt(this::shortSeason).max().orElse(1);
        Recipe season = period > 1 ? Recipe.level().plus(seasonal(period)) : Recipe.level();
        double least = leastError();
        if (trials.of(season).map(Trials.Trial::aheadError).orElse(0.0) <= 2 * least) {
            addUsual(season, period);
        }
        if ((selection.choice.fit().model().isLinear() || !triesSlots)
                && lead.periods().stream().anyMatch(other -> other != period)) {
            // The lead's seasons are ones that the usual members lack.
            add(Recipe.parse(lead.toString()));
        }
        double limit = (triesSlots || hasLongSeason ? WORSE : FAR_WORSE) * leastError();
        List<Member> kept = pool.stream()
                .filter(scored -> scored.error() <= limit && (scored.error() < Double.POSITIVE_INFINITY || !triesSlots))
                .map(scored -> inTime(scored.member()))
                .toList();
        if (kept.isEmpty()) {
            return null;
        }
        if (!triesSlots) {
            return new Ensemble(kept, widthFor(trials.present - period - 2));
        }
        double width = measuredWidth(kept);
        return new Ensemble(kept, width, width < 1 ? Math.rint(trials.horizon / 4.0) : 1);
    }

    /** Returns the period if Akaike's criterion finds a season there, and else 1. */
    private int shortSeason(double period) {
        int whole = (int) period;
        if (period != whole || whole > ForwardSelection.MOST_EFFECTS || trials.present < 2L * whole) {
            return 1;
        }
        for (Recipe base : List.of(Recipe.level(), Recipe.drift())) {
            Optional<Trials.Trial> with = trials.of(base.plus(seasonal(whole)));
            Optional<Trials.Trial> without = trials.of(base);
            if (with.isPresent() && without.isPresent() && Trials.beats(with.get(), without.get())) {
                return whole;
            }
        }
        return selection.choice.recipe().periods().contains(period) ? whole : 1;
    }

    private Recipe seasonal(int period) {
        return selection.continuous ? Recipe.seasonal(period, period / 2) : Recipe.seasonal(period);
    }

    private void addUsual(Recipe season, int period) {
        for (Recipe base : List.of(Recipe.level(), Recipe.drift(), Recipe.trend())) {
            add(ForwardSelection.withBase(season, base));
        }
        if (selection.continuous) {
            add(ForwardSelection.withBase(season, Recipe.damped()));
            return;
        }

        ArimaSearch orders = ArimaSearch.run(trials, period);
        orders.fit(trials, period).ifPresent(this::add);
        logarithms.flatMap(logs -> orders.fit(logs, period)).ifPresent(this::add);
    }

    private void add(Recipe recipe) {
        trials.of(recipe).ifPresent(this::add);
        logarithms.flatMap(logs -> logs.of(recipe)).ifPresent(this::add);
    }

    /** A few rows may lie on a line by chance, so an exact fit to them is no member. */
    private void add(Trials.Trial trial) {
        if (!trial.fit.isExact() || trials.present >= 8) {
            pool.add(new SlotMembers.Scored(trial.member(), trials.present < 8 ? 0 : trial.aheadError()));
        }
    }

    private double leastError() {
        return pool.stream().mapToDouble(SlotMembers.Scored::error).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The trials may have had their times rounded. */
    private Member inTime(Member member) {
        return selection.continuous ? new Member(member.recipe(), 1, member.values(), member.transform()) : member;
    }

    private static double widthFor(long freedom) {
        return ALLOWANCE
                * TDistribution.of((double) Math.max(2, freedom)).inverseCumulativeProbability(0.975)
                / NORMAL_BOUND;
    }

    /** A long history shows how wide the bounds should have been. */
    private double measuredWidth(List<Member> kept) {
        Estimator level = Estimators.of(trials.inTime(Recipe.level()).at(1, 1));
        Estimator average = Estimators.ofAverage(level, new Ensemble(kept, 1));
        double bound = Backtest.rollingQuantile(average, trials.series(), trials.horizon, 0.95);
        return bound > 0 && bound < Double.POSITIVE_INFINITY ? ALLOWANCE * bound / NORMAL_BOUND : ALLOWANCE;
    }
}
