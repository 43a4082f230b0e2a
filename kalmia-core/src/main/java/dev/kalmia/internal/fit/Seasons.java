package dev.kalmia.internal.fit;

import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The seasons worth trying on a series: the calendar's, and those that its spectrum shows. */
public final class Seasons {
    /**
     * A period in steps.
     *
     * @param harmonics how many the spectrum shows
     * @param mostHarmonics how many it can have without repeating a frequency of another season
     * @param fromData whether the period itself was estimated
     */
    public record Season(double period, int harmonics, int mostHarmonics, boolean fromData) {}

    private static final int MOST_HARMONICS = 12;
    private static final int MOST_FROM_DATA = 2;

    /** Chance gives this strength at a stated frequency about once in a hundred times. */
    private static final double VISIBLE = 5;

    private final Periodogram spectrum;
    private final List<Season> seasons = new ArrayList<>();
    private final List<List<Season>> groups = new ArrayList<>();

    private Seasons(Series series) {
        spectrum = new Periodogram(series);
    }

    /**
     * Returns the calendar's seasons that fit twice in the series, the shortest first, and then the data's. The seasons
     * in one list are rival readings of one pattern.
     */
    public static List<List<Season>> suggest(Series series, double[] calendarPeriods) {
        Seasons finder = new Seasons(series);
        double[] periods = calendarPeriods.clone();
        Arrays.sort(periods);
        for (double period : periods) {
            if (period >= 2 && 2 * period <= finder.spectrum.length + 1) {
                finder.add(false, period);
            }
        }
        finder.addFromData();
        return finder.groups;
    }

    private void add(boolean fromData, double... periods) {
        List<Season> rivals = new ArrayList<>();
        for (double period : periods) {
            Season season = season(period, fromData);
            if (season.mostHarmonics() > 0) {
                rivals.add(season);
            }
        }
        seasons.addAll(rivals);
        groups.add(rivals);
    }

    private Season season(double period, boolean fromData) {
        int most = 0;
        int seen = 1;
        double evidence = 0;
        while (most < Math.min(MOST_HARMONICS, (int) (period / 2)) && !isTaken((most + 1) / period)) {
            most++;
            // A harmonic must make up for the weak ones before it, which come with it.
            evidence += spectrum.strength(most / period) - VISIBLE;
            seen = evidence > 0 ? most : seen;
            evidence = Math.min(0, evidence);
        }
        return new Season(period, seen, most, fromData);
    }

    /** Tells whether a visible harmonic of a season so far has this frequency. */
    private boolean isTaken(double frequency) {
        for (Season season : seasons) {
            double harmonic = Math.rint(frequency * season.period());
            if (harmonic <= season.mostHarmonics() && isMultiple(frequency, 1 / season.period(), 0.5)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a frequency is a multiple of another, to within so many cycles over the whole series. */
    private boolean isMultiple(double frequency, double base, double cycles) {
        double harmonic = Math.rint(frequency / base);
        return harmonic >= 1 && Math.abs(frequency - harmonic * base) * spectrum.length < cycles;
    }

    private void addFromData() {
        double[] lines = spectrum.lines();
        for (int round = 0; round < MOST_FROM_DATA; round++) {
            double strongest = 0;
            for (double line : lines) {
                if (!isExplained(line) && (strongest == 0 || spectrum.strength(line) > spectrum.strength(strongest))) {
                    strongest = line;
                }
            }
            if (strongest == 0) {
                return;
            }
            int order = order(strongest);
            add(
                    true,
                    order == 1
                            ? new double[] {period(strongest, 1)}
                            : new double[] {period(strongest, order), period(strongest, 1)});
        }
    }

    private boolean isExplained(double line) {
        for (Season season : seasons) {
            if (line * season.period() < 2.5 * MOST_HARMONICS && isMultiple(line, 1 / season.period(), 1.5)) {
                return true;
            }
        }
        return false;
    }

    /** The strongest line may be a harmonic, so this finds the order with most evidence, of a strength that chance
     * would not give in so many tries. */
    private int order(double line) {
        int best = 1;
        double bestEvidence = 0;
        for (int order = 1; order <= MOST_HARMONICS && line / order * spectrum.length >= 3; order++) {
            double evidence = 0;
            for (int j = 1; j <= MOST_HARMONICS && j * line / order <= 0.5 + 1.0 / spectrum.length; j++) {
                double frequency = j * line / order;
                double strength = isExplained(frequency) ? 0 : spectrum.strength(frequency);
                evidence += Math.max(0, Math.min(strength, 4 * VISIBLE) - 2 * VISIBLE);
            }
            if (order == 1 || evidence > bestEvidence + VISIBLE / 2) {
                best = order;
                bestEvidence = evidence;
            }
        }
        return best;
    }

    /** Returns the plainest period that the line cannot be told from: a stronger line pins it down more finely. */
    private double period(double line, int order) {
        double period = order / line;
        double cycles = Math.max(0.1, Math.min(0.5, 1.5 / Math.sqrt(spectrum.strength(line)))) / order;
        double tolerance = cycles * period * period / spectrum.length;
        for (double unit = 1; ; unit *= 10) {
            double plain = Math.rint(period * unit) / unit;
            if (Math.abs(plain - period) <= (unit == 1 ? tolerance : tolerance / 10)) {
                return Math.max(2, plain);
            }
        }
    }
}
