package dev.kalmia.internal.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.linalg.Exponential;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Series;
import dev.kalmia.model.VaryingEntry;
import java.util.List;

/**
 * The range over which each variance matters, from the data and the dynamics alone, so that units play no part.
 *
 * <p>Let v(h) be the variance that a unit of the parameter adds to the observations over h rows, as a share of the
 * data's own changes. At the top of the range it explains those changes alone: 1 / v(1). At the floor it is only just
 * felt by the whole series of n rows together: 1 / (n v(n)).
 */
final class Scales {
    private static final double EXTREME = 1e100;

    final double[] top;
    final double[] floor;

    /** The largest spread, as a share of the changes' variance, that rounding of the data could cause. */
    final double rounding;

    private final ParameterRoles roles;
    private final List<Series> data;
    private final int n;

    /** One over half the variance of each observation's changes. */
    private final double[] weights;

    private final double interval;
    private final double rows;

    Scales(ParameterRoles roles, List<Series> data) {
        this.roles = roles;
        this.data = data;
        n = roles.model.stateCount();
        weights = new double[roles.model.observationCount()];
        double share = 0;
        for (int j = 0; j < weights.length; j++) {
            double largest = largest(j);
            if (largest > EXTREME || (largest > 0 && largest < 1 / EXTREME)) {
                throw new KalmiaException("the data are of the size " + largest + ", and their variances would leave"
                        + " the range of numbers; rescale them");
            }
            double spread = spread(j);
            weights[j] = 1 / (spread > 1e-30 * largest * largest ? spread : largest > 0 ? largest * largest : 1);
            share = Math.max(share, weights[j] * 16 * Math.ulp(largest) * Math.ulp(largest));
        }
        rounding = share;
        Series longest = Slices.longest(data);
        interval = roles.model.isContinuous() ? Slices.medianInterval(longest) : 1;
        boolean stepsByRow = !roles.smooth && !roles.model.isContinuous();
        rows = Math.max(2, stepsByRow ? longest.rowCount() : Slices.span(longest) / interval);
        top = new double[roles.kinds.length];
        floor = new double[top.length];
        accumulate();
    }

    private double largest(int observation) {
        double largest = 0;
        for (Series series : data) {
            for (int row = 0; row < series.rowCount(); row++) {
                double size = Math.abs(series.observation(row, observation));
                largest = size > largest ? size : largest;
            }
        }
        return largest;
    }

    private double spread(int observation) {
        double squares = 0;
        long count = 0;
        for (Series series : data) {
            double last = Double.NaN;
            double mean = 0;
            int changes = 0;
            for (int row = 0; row < series.rowCount(); row++) {
                double value = series.observation(row, observation);
                double deviation = value - last - mean;
                if (!Double.isNaN(deviation)) {
                    mean += deviation / ++changes;
                    squares += deviation * (value - last - mean);
                    count++;
                }
                last = Double.isNaN(value) ? last : value;
            }
        }
        return count == 0 ? 0 : squares / (2.0 * count);
    }

    /** Doubles the horizon of G = Σ A'ᵗ C' W C Aᵗ, with which v = trace(G Q) + trace(W R). */
    private void accumulate() {
        double[] transition = typical(Entries.motion(roles.model));
        double[][] noises = new double[top.length][];
        Exponential exponential = new Exponential(n);
        for (int i = 0; i < top.length; i++) {
            noises[i] = Matrices.flatten(roles.slopes[i].matrix(Entries.PROCESS_NOISE));
            if (roles.model.isContinuous()) {
                exponential.compute(transition, noises[i], interval);
                noises[i] = exponential.noise.clone();
            }
        }
        double[] power = transposed(roles.model.isContinuous() ? exponential.transition : transition);
        double[] gramian = weightedObservation();
        double[] work = new double[n * n];
        for (double horizon = 1; horizon < 2 * rows; horizon *= 2) {
            for (int i = 0; i < top.length; i++) {
                double share = share(roles.slopes[i], noises[i], gramian);
                if (share > 0 && share < 1e200) {
                    top[i] = top[i] == 0 ? 1 / share : top[i];
                    // Explosive dynamics would put the floor out of all reach.
                    floor[i] = Math.max(1 / (rows * share), top[i] / Math.pow(rows, 6));
                }
            }
            Matrices.addCongruence(power, gramian, work, n);
            Matrices.multiply(power, power, work, n);
            System.arraycopy(work, 0, power, 0, n * n);
        }
        for (int i = 0; i < top.length; i++) {
            if (top[i] == 0) { // it reaches the observations only through the prior, or not at all
                top[i] = roles.parameters.get(i).start().isPresent() ? roles.typical[i] : 1 / weights[0];
                floor[i] = top[i] / rows;
            }
        }
    }

    private double share(Entries slope, double[] noise, double[] gramian) {
        double share = 0;
        for (int i = 0; i < noise.length; i++) {
            share += noise[i] == 0 ? 0 : noise[i] * gramian[i];
        }
        for (int j = 0; j < weights.length; j++) {
            share += weights[j] * slope.matrix(Entries.OBSERVATION_NOISE)[j][j];
        }
        return share;
    }

    private double[] weightedObservation() {
        double[] c = typical(Coefficient.OBSERVATION);
        double[] gramian = new double[n * n];
        for (int j = 0; j < weights.length; j++) {
            for (int i = 0; i < n * n; i++) {
                gramian[i] += weights[j] * c[j * n + i / n] * c[j * n + i % n];
            }
        }
        return gramian;
    }

    private double[] transposed(double[] matrix) {
        double[] result = new double[n * n];
        for (int i = 0; i < result.length; i++) {
            result[i] = matrix[i % n * n + i / n];
        }
        return result;
    }

    /** Returns a matrix with each varying entry at its mean size. */
    private double[] typical(Coefficient coefficient) {
        double[][] matrix = roles.model.matrix(coefficient);
        Series series = Slices.longest(data);
        for (VaryingEntry entry : roles.model.varyingEntries()) {
            if (entry.coefficient() == coefficient) {
                int input = roles.model.inputNames().indexOf(entry.input());
                double sum = 0;
                double size = 0;
                for (int row = 0; row < series.rowCount(); row++) {
                    double value = series.input(row, input);
                    sum += Double.isFinite(value) ? value : 0;
                    size += Double.isFinite(value) ? Math.abs(value) : 0;
                }
                matrix[entry.row()][entry.column()] = Math.copySign(size / series.rowCount(), sum);
            }
        }
        return Matrices.flatten(matrix);
    }

    /** Returns a variance that is a fraction of the way, in its logarithm, from the top to the floor. */
    double rung(int i, double depth) {
        return top[i] * Math.pow(floor[i] / top[i], depth);
    }

    /** Measures the ranges against a pass's innovations, which can be far smaller than the data's changes. */
    void adaptTo(Evaluation pass) {
        double share = pass.typicalVariance();
        for (double weight : weights) {
            share *= Math.pow(weight, 1.0 / weights.length);
        }
        for (int i = 0; i < top.length && share > 0 && share < Double.POSITIVE_INFINITY; i++) {
            top[i] *= share;
            floor[i] *= share;
        }
    }

    /** Raises a floor to the smallest variance that the data were seen to notice. */
    void raiseFloor(int i, double noticed) {
        floor[i] = Math.max(floor[i], Math.min(noticed, top[i] / 30));
    }

    /** Returns the share of the data's changes that these variances explain. */
    double explained(double[] values) {
        double share = 0;
        for (int i = 0; i < top.length; i++) {
            share += roles.kinds[i] == ParameterRoles.Role.VARIANCE ? values[i] / top[i] : 0;
        }
        return share;
    }
}
