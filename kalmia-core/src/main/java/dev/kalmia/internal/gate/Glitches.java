package dev.kalmia.internal.gate;

import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the readings that are plainly faults, with no model: rare, far off, at most two rows long, and between readings
 * that agree, or at the very start. Where there is doubt, a reading is kept.
 */
public final class Glitches {
    private static final int LONGEST = 2;
    private static final int FEWEST_READINGS = 10;
    private static final double MOST_SHARE = 0.05;

    /** The readings on each side by which the noise near a spike is judged. */
    private static final int NEAR = 10;

    /** Readings from {@code first} up to {@code end} that lie {@code height} above their neighbours, or below. */
    private record Spike(int first, int end, double height) {}

    private final Readings readings;
    private final double usual;

    private Glitches(Readings readings) {
        this.readings = readings;
        usual = readings.isIntermittent() ? Math.max(readings.usualChange(), usualBurst()) : readings.usualChange();
    }

    /** Returns the rows. The periods, in steps, are those with which a real peak may come back. */
    public static BitSet find(Series series, double... periods) {
        Readings readings = new Readings(series);
        return readings.count < FEWEST_READINGS ? new BitSet() : new Glitches(readings).find(periods);
    }

    /** A wet day is held against the other wet days, whose sizes have a long tail. */
    private double usualBurst() {
        double[] sizes = Arrays.stream(readings.values)
                .filter(value -> value != 0)
                .map(Math::abs)
                .toArray();
        return 4 * Readings.quantile(sizes, 0.8);
    }

    private BitSet find(double[] periods) {
        List<Spike> spikes = new ArrayList<>();
        BitSet inSpikes = new BitSet();
        for (int i = 0; i < readings.count; i++) {
            Spike spike = spikeAt(i);
            if (spike != null) {
                spikes.add(spike);
                inSpikes.set(spike.first, spike.end);
                i = spike.end;
            }
        }
        BitSet rows = new BitSet();
        if (spikes.isEmpty() || (periods.length == 0 && areEvenlySpaced(spikes))) {
            return rows;
        }
        Plateaus plateaus = new Plateaus(readings, inSpikes, LONGEST + 1);
        for (Spike spike : spikes) {
            boolean isSignal = plateaus.confirm(readings.values[spike.first], spike.height);
            for (double period : periods) {
                // The first of the month comes back too.
                boolean isYear = period > 300 && Math.abs(period / 365.25 - Math.rint(period / 365.25)) < 1e-3;
                isSignal |= recurs(spike, period) || (isYear && recurs(spike, period / 12));
            }
            for (int i = spike.first; i < spike.end && !isSignal; i++) {
                rows.set(readings.rows[i]);
            }
        }
        return rows.cardinality() <= Math.max(LONGEST, MOST_SHARE * readings.count) ? rows : new BitSet();
    }

    private @Nullable Spike spikeAt(int first) {
        for (int end = first + 1; end <= first + LONGEST && end < readings.count; end++) {
            int before = first == 0 ? end + 1 : first - 1;
            double least = Double.POSITIVE_INFINITY;
            for (int i = first; i < end; i++) {
                least = Math.min(least, Math.min(Math.abs(readings.rise(before, i)), Math.abs(readings.rise(end, i))));
            }
            if (least > Readings.FAR * usual
                    && Math.abs(readings.rise(before, end)) < least / (first == 0 ? Readings.FAR : 3)
                    && least > Readings.FAR * usualNear(first, end)) {
                Spike spike = new Spike(first, end, Math.copySign(least, readings.rise(end, first)));
                return hasShoulders(spike) ? null : spike;
            }
        }
        return null;
    }

    /** Readings that rise towards it on both sides make it the top of a longer peak. */
    private boolean hasShoulders(Spike spike) {
        double sign = Math.signum(spike.height);
        return spike.first > 1
                && spike.end + 1 < readings.count
                && sign * readings.rise(spike.first - 2, spike.first - 1) > Readings.FAR / 2 * usual
                && sign * readings.rise(spike.end + 1, spike.end) > Readings.FAR / 2 * usual;
    }

    /** The noise may grow with the level, or come in storms. */
    private double usualNear(int first, int end) {
        double[] changes = new double[2 * NEAR];
        int count = 0;
        for (int k = 1; k <= NEAR; k++) {
            if (first - k > 0) {
                changes[count++] = Math.abs(readings.rise(first - k - 1, first - k));
            }
            if (end + k < readings.count) {
                changes[count++] = Math.abs(readings.rise(end + k - 1, end + k));
            }
        }
        return Readings.quantile(Arrays.copyOf(changes, count), 0.7);
    }

    /** With no calendar, this is how a season's peak shows. */
    private boolean areEvenlySpaced(List<Spike> spikes) {
        if (spikes.size() < 3) {
            return false;
        }
        double[] times = readings.times;
        double period = times[spikes.get(1).first] - times[spikes.get(0).first];
        boolean even = (spikes.size() + 1) * period > times[readings.count - 1] - times[0];
        for (int s = 1; s < spikes.size(); s++) {
            Spike spike = spikes.get(s);
            Spike before = spikes.get(s - 1);
            even &= times[spike.first] - times[before.first] == period && spike.height / before.height > 0;
        }
        return even;
    }

    /** Tells whether half of the nearest cycles have a like peak. A feast may move by some days from year to year. */
    private boolean recurs(Spike spike, double period) {
        double slack = period == Math.rint(period) ? Math.min(1.5, period / 20) : 0.5 + period / 50;
        int cycles = 0;
        int alike = 0;
        for (int cycle : new int[] {-2, -1, 1, 2}) {
            double time = readings.times[spike.first] + cycle * period;
            int from = Arrays.binarySearch(readings.times, 0, readings.count, time - slack);
            from = from < 0 ? -from - 1 : from;
            boolean found = false;
            int i = from;
            for (; i < readings.count && readings.times[i] <= time + slack; i++) {
                found |= prominence(i, Math.signum(spike.height)) > Math.abs(spike.height) / 3;
            }
            cycles += i > from ? 1 : 0;
            alike += found ? 1 : 0;
        }
        return alike > 0 && 2 * alike >= cycles;
    }

    private double prominence(int i, double sign) {
        int before = i >= LONGEST ? i - LONGEST : i + LONGEST;
        int after = i + LONGEST < readings.count ? i + LONGEST : before;
        return Math.min(sign * readings.rise(before, i), sign * readings.rise(after, i));
    }
}
