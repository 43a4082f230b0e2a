package dev.kalmia.internal.modes;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.road.Estimates;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The one Gaussian with the mean and covariance of a mixture: m = Σ w m_i, and P = Σ w (P_i + d d') with d = m_i − m.
 * An angle is averaged as its offsets from that of the heaviest part, each within half a turn. Not thread-safe.
 */
final class Mixture {
    static final double RADIANS = 2 * Math.PI;
    static final double DEGREES = 360;

    private final List<String> names;
    private final int n;

    /** For each quantity a whole turn, or 0 if it is no angle. */
    private final double[] turns;

    private final double[] offset;
    private final double[] sizes;

    Mixture(List<String> names, double[] turns) {
        this.names = names;
        this.turns = turns;
        n = turns.length;
        offset = new double[n];
        sizes = new double[n];
    }

    /** Returns the mixture of a sensor's own values, which have numbers for names. */
    static Mixture ofPlain(int count) {
        return new Mixture(
                IntStream.range(0, count).mapToObj(s -> "observation " + s).toList(), new double[count]);
    }

    boolean hasAngles() {
        return Arrays.stream(turns).anyMatch(turn -> turn > 0);
    }

    /** Returns the turn of a quantity's value that is nearest to another value. */
    double near(int index, double value, double other) {
        return turns[index] == 0 ? value : value - turns[index] * Math.rint((value - other) / turns[index]);
    }

    static int heaviest(double[] weights) {
        int heaviest = 0;
        for (int i = 1; i < weights.length; i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        return heaviest;
    }

    /** Mixes means that are followed by their covariances. An infinite variance in any part stays one. */
    void mix(double[][] parts, double[] weights, double[] out) {
        Arrays.fill(out, 0, n + n * n, 0);
        double[] reference = parts[heaviest(weights)];
        for (int p = 0; p < weights.length; p++) {
            addMean(parts[p], weights[p], reference, out);
        }
        finishMean(reference, out);
        for (int p = 0; p < weights.length; p++) {
            if (weights[p] > 0) {
                findOffset(parts[p], reference, out);
                for (int i = 0; i < n; i++) {
                    for (int j = 0, at = n + i * n; j <= i; j++, at++) {
                        out[at] += weights[p] * parts[p][at] + weights[p] * offset[i] * offset[j];
                    }
                }
            }
        }
        wrap(out);
    }

    /** Offsets are summed, so that parts which agree give their own mean to the last bit. */
    private void addMean(double[] part, double weight, double[] reference, double[] out) {
        for (int i = 0; weight > 0 && i < n; i++) {
            out[i] += weight * (near(i, part[i], reference[i]) - reference[i]);
        }
    }

    private void finishMean(double[] reference, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] += reference[i];
        }
    }

    private void findOffset(double[] part, double[] reference, double[] mean) {
        for (int i = 0; i < n; i++) {
            offset[i] = near(i, part[i], reference[i]) - mean[i];
            sizes[i] = Math.abs(part[i]) + Math.abs(mean[i]);
        }
    }

    /** Radians wrap at ±π. A linear model's degrees run on. */
    private void wrap(double[] mean) {
        for (int i = 0; i < n; i++) {
            mean[i] = turns[i] == RADIANS ? near(i, mean[i], 0) : mean[i];
        }
    }

    Moments of(List<Estimate> parts, double[] weights) {
        Moments mixed = new Moments(names);
        mix(parts.stream().map(Estimates::numbersOf).toArray(double[][]::new), weights, mixed.values);
        return mixed;
    }

    /**
     * Mixes states in square-root form, none of them diffuse, into the finite part of another. What that one leaves
     * undetermined stays so.
     */
    void mix(Factor[] parts, double[] weights, Factor out) {
        Arrays.fill(out.mean, 0);
        double[] reference = parts[heaviest(weights)].mean;
        for (int p = 0; p < weights.length; p++) {
            addMean(parts[p].mean, weights[p], reference, out.mean);
        }
        finishMean(reference, out.mean);
        out.covariance.clear();
        for (int p = 0; p < weights.length; p++) {
            if (weights[p] > 0) {
                for (int j = 0; j < n; j++) {
                    for (int i = 0; i < n; i++) {
                        offset[i] = parts[p].covariance.columns[j * n + i];
                        sizes[i] = Math.abs(offset[i]);
                    }
                    out.covariance.add(offset, sizes, weights[p] * parts[p].covariance.pivots[j]);
                }
                findOffset(parts[p].mean, reference, out.mean);
                out.covariance.add(offset, sizes, weights[p]);
            }
        }
        wrap(out.mean);
        // What was known of the diffuse unknowns is now in the mean and the covariance.
        Evidence known = out.evidence();
        for (int j = 0; out.isDiffuse() && j < known.n; j++) {
            if (known.has(j)) {
                known.values[j] = 0;
                known.variances[j] = 0;
            }
        }
    }
}
