package dev.kalmia.internal.gate;

import dev.kalmia.track.Gate;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * The largest e' F⁻¹ e that a gate passes, for each number of values on a row.
 *
 * <p>The chi-squared validation gate: Bar-Shalom, Li and Kirubarajan (2001).
 */
final class Thresholds {
    private final Gate gate;
    private final double scale;
    private double[] known = new double[0];

    /** Takes the factor by which the true variances differ from the model's. */
    Thresholds(Gate gate, double scale) {
        this.gate = gate;
        this.scale = scale;
    }

    boolean isOn() {
        return gate.isOn();
    }

    double of(int count) {
        if (count == 0 || !gate.isOn()) {
            return Double.POSITIVE_INFINITY;
        }
        if (count >= known.length) {
            known = Arrays.copyOf(known, count + 1);
        }
        if (known[count] == 0) {
            known[count] = scale * ChiSquaredDistribution.of(count).inverseCumulativeProbability(gate.probability());
        }
        return known[count];
    }
}
