package dev.kalmia.internal.slots;

import dev.kalmia.internal.road.Packer;
import java.util.Arrays;

/** The scalar Kalman filter of every slot, with a diffuse start. Variances count in that of the rest of the model. */
final class SlotEffects {
    private final SlotSeason season;
    private final double[] means;

    /** Each variance as of its last update, less the growth that {@link #drift} had reached by then. */
    private final double[] variances;

    private double time;
    private double sum;
    private int seen;
    private int slot;
    private double drift;

    SlotEffects(SlotSeason season) {
        this.season = season;
        means = new double[season.slots()];
        variances = new double[season.slots()];
        reset();
    }

    void reset() {
        Arrays.fill(means, 0);
        Arrays.fill(variances, Double.POSITIVE_INFINITY);
        time = Double.NaN;
        sum = 0;
        seen = 0;
    }

    /** Returns the time since the first row, or NaN before it. */
    double time() {
        return time;
    }

    void moveBy(double interval) {
        moveTo(Double.isNaN(time) ? 0 : time + interval);
    }

    void moveTo(double when) {
        time = when;
        long index = season.index(time);
        long cycle = index / means.length;
        slot = (int) (index - cycle * means.length);
        drift = season.ratio() * (double) cycle;
    }

    double mean() {
        return means[slot];
    }

    /** Returns infinity for a slot that has not been seen. */
    double variance() {
        return Math.max(0, variances[slot] + drift);
    }

    /** Returns the mean over the slots that have been seen, which belongs to the level. */
    double average() {
        return seen == 0 ? 0 : sum / seen;
    }

    boolean isSeen() {
        return variances[slot] < Double.POSITIVE_INFINITY;
    }

    double standardised(double value) {
        return isSeen() ? (value - mean()) / Math.sqrt(1 + variance()) : Double.NaN;
    }

    /** With a unit noise, the gain is also the variance that the update leaves. */
    double gain() {
        return isSeen() ? variance() / (1 + variance()) : 1;
    }

    void update(double value) {
        if (!Double.isNaN(value)) {
            double gain = gain();
            double change = gain * (value - mean());
            seen += isSeen() ? 0 : 1;
            means[slot] += change;
            sum += change;
            variances[slot] = gain - drift;
        }
    }

    void write(Packer to) {
        to.write(time);
        to.write(sum);
        to.write(seen);
        to.write(means, means.length);
        to.write(variances, variances.length);
    }

    void read(Packer from) {
        moveTo(from.read());
        sum = from.read();
        seen = (int) from.read();
        if (from.read(means) != means.length || from.read(variances) != means.length) {
            throw new IllegalArgumentException("the saved season has another period");
        }
    }
}
