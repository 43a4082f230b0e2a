package dev.kalmia.internal.modes;

import dev.kalmia.internal.road.Packer;

/**
 * The modes' probabilities through one row: predicted by the chain, then weighed by the likelihoods.
 *
 * <p>Each is also held as scale · exp(exponent). That keeps its logarithm when the probability itself underflows, so a
 * mode that the chain never returns to can still recover, yet an ordinary row takes no logarithm at all.
 */
final class ModeProbabilities {
    /** A scale above this, times the square root of another, is far from underflow. */
    static final double TAME = 1e-60;

    final double[] values;

    /** After {@link #predict}: for each mode now, the probability of each mode a row ago. */
    final double[][] origins;

    /** After {@link #predict}: the probabilities before the row's values. */
    final double[] predicted;

    private final int k;
    private final double[] scales;
    private final double[] exponents;

    /** After {@link #normalise}: the row's likelihood is total · exp(top). */
    private double total = 1;

    private double top;

    ModeProbabilities(int k) {
        this.k = k;
        values = new double[k];
        origins = new double[k][k];
        predicted = new double[k];
        scales = new double[k];
        exponents = new double[k];
    }

    void set(double[] probabilities) {
        for (int j = 0; j < k; j++) {
            values[j] = probabilities[j];
            scales[j] = 1;
            exponents[j] = Math.log(probabilities[j]);
        }
    }

    void forgetRow() {
        total = 1;
        top = 0;
    }

    /** c_j = Σ p_ij μ_i, and the mixing probabilities p_ij μ_i / c_j. */
    void predict(ModeProbabilities last, double[] chances) {
        for (int j = 0; j < k; j++) {
            double[] origin = origins[j];
            double sum = 0;
            for (int i = 0; i < k; i++) {
                origin[i] = chances[i * k + j] * last.values[i];
                sum += origin[i];
            }
            predicted[j] = sum;
            if (sum > TAME) {
                scales[j] = sum;
                exponents[j] = 0;
                divide(origin, sum);
            } else {
                predictInLogarithms(last, chances, j);
            }
        }
    }

    private void predictInLogarithms(ModeProbabilities last, double[] chances, int j) {
        double[] origin = origins[j];
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < k; i++) {
            origin[i] = Math.log(chances[i * k + j]) + Math.log(last.scales[i]) + last.exponents[i];
            highest = Math.max(highest, origin[i]);
        }
        scales[j] = 1;
        exponents[j] = highest;
        if (highest == Double.NEGATIVE_INFINITY) {
            // An impossible mode follows the others, so that its state stays finite.
            System.arraycopy(last.values, 0, origin, 0, k);
            return;
        }
        scales[j] = 0;
        for (int i = 0; i < k; i++) {
            origin[i] = Math.exp(origin[i] - highest);
            scales[j] += origin[i];
        }
        divide(origin, scales[j]);
    }

    private void divide(double[] numbers, double by) {
        double factor = 1 / by;
        for (int i = 0; i < k; i++) {
            numbers[i] *= factor;
        }
    }

    boolean isPossible(int mode) {
        return exponents[mode] > Double.NEGATIVE_INFINITY;
    }

    /** Multiplies a mode's probability by a likelihood of scale · exp(exponent). */
    void weigh(int mode, double scale, double exponent) {
        scales[mode] *= scale;
        exponents[mode] += exponent;
    }

    /** Makes the probabilities sum to 1. Some mode must be possible. */
    void normalise() {
        double highest = exponents[0];
        for (int j = 1; j < k; j++) {
            highest = exponents[j] > highest ? exponents[j] : highest;
        }
        double sum = 0;
        for (int j = 0; j < k; j++) {
            exponents[j] -= highest;
            values[j] = exponents[j] == 0 ? scales[j] : scales[j] * Math.exp(exponents[j]);
            sum += values[j];
        }
        for (int j = 0; j < k; j++) {
            values[j] /= sum;
        }
        divide(scales, sum);
        total = sum;
        top = highest;
    }

    double likelihoodScale() {
        return total;
    }

    double likelihoodExponent() {
        return top;
    }

    void copyFrom(ModeProbabilities other) {
        System.arraycopy(other.values, 0, values, 0, k);
        System.arraycopy(other.scales, 0, scales, 0, k);
        System.arraycopy(other.exponents, 0, exponents, 0, k);
    }

    void write(Packer to) {
        to.write(values, k);
        to.write(scales, k);
        to.write(exponents, k);
    }

    void read(Packer from) {
        if (from.read(values) != k || from.read(scales) != k || from.read(exponents) != k) {
            throw new IllegalArgumentException("the saved numbers are not those of " + k + " modes");
        }
    }
}
