package dev.kalmia.fit;

import dev.kalmia.internal.slots.SlotSeason;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds an ARIMA's orders stepwise by Akaike's criterion, after Hyndman and Khandakar (2008). */
final class ArimaSearch {
    private static final int MOST_TERMS = 2;

    /** Each term of the model needs this many values. */
    private static final int VALUES_PER_TERM = 4;

    /** A gain of about 0.4, which is where the seasonal moving average of most series lies. */
    private static final double USUAL_RATIO = 0.27;

    private final Trials trials;
    private Trials.@Nullable Trial best;
    private int p;
    private int d = 1;
    private int q = 1;

    private ArimaSearch(Trials trials) {
        this.trials = trials;
    }

    /**
     * Searches with a season taken out by slots, so that each trial has two or three states.
     *
     * @param period the season's, or 1
     */
    static ArimaSearch run(Trials trials, int period) {
        ArimaSearch search = new ArimaSearch(
                period == 1
                        ? trials
                        : trials.on(new SlotSeason(period, period, USUAL_RATIO).innovations(trials.series())));
        search.offer(0, 1, 1);
        search.offer(1, 1, 0);
        if (period > 1) {
            search.offer(1, 0, 0);
            search.offer(1, 0, 1);
        } else {
            search.offer(1, 1, 1);
        }
        for (boolean grew = true; grew; ) {
            grew = search.offer(search.p + 1, search.d, search.q) || search.offer(search.p, search.d, search.q + 1);
        }
        return search;
    }

    private boolean offer(int ar, int differences, int ma) {
        if (Math.max(ar, ma) > MOST_TERMS
                || ar + ma > MOST_TERMS + 1
                || (long) VALUES_PER_TERM * (ar + ma + 1) > trials.present) {
            return false;
        }
        Trials.Trial trial = trials.of(Recipe.arima(ar, differences, ma)).orElse(null);
        if (trial == null || (best != null && !Trials.beats(trial, best))) {
            return false;
        }
        best = trial;
        p = ar;
        d = differences;
        q = ma;
        return true;
    }

    /** Fits the orders that were found, with the seasonal factor (0,1,1) if there is a season. */
    Optional<Trials.Trial> fit(Trials onScale, int period) {
        if (best == null) {
            return Optional.empty();
        }
        Map<String, Double> start = new HashMap<>(best.fit.parameters());
        start.remove("arima_variance");
        start.put("seasonal_ma1", -0.6);
        return period == 1
                ? onScale.of(Recipe.arima(p, d, q))
                : onScale.of(Recipe.arima(p, d, q, 0, 1, 1, period), start);
    }
}
