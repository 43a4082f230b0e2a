package dev.kalmia.internal.steady;

import dev.kalmia.internal.linalg.Matrices;

/**
 * The steady gains for one set of present sensors, as flat arrays with zeros for the absent. Dropping columns of the
 * full gain would not do: with correlated sensors, what is left can diverge.
 */
public final class FixedGains {
    public final double[] gain;
    public final double[] predictorGain;

    /** G − A K: what an innovation says of the next step's noise. */
    public final double[] carry;

    public final double[] filtered;
    public final double[] filteredSignal;
    public final int rank;

    /** The log-likelihood of an innovation of zero. */
    public final double peak;

    final double[] innovationInverse;

    public FixedGains(Plant plant, Riccati solution, int[] present) {
        int m = plant.observations();
        Gains gains = new Gains(plant.withOnly(present), solution.covariance());
        Matrix spread = Matrix.identity(m).select(present, Matrix.range(0, m));
        Matrix k = gains.gain().times(spread);
        Matrix g = present.length == m
                ? solution.predictorGain()
                : gains.predictorGain().times(spread);
        Matrix after = gains.filtered();
        gain = Matrices.flatten(k.toArray());
        predictorGain = Matrices.flatten(g.toArray());
        carry = Matrices.flatten(g.minus(plant.a().times(k)).toArray());
        filtered = Matrices.flatten(after.toCovariance());
        filteredSignal = Matrices.flatten(plant.c().around(after).toCovariance());
        innovationInverse = Matrices.flatten(
                spread.transposed().around(gains.innovationInverse()).toArray());
        rank = gains.rank();
        peak = -0.5 * (rank * Math.log(2 * Math.PI) + gains.logDeterminant());
    }

    /** Returns e' F⁻¹ e. */
    public double squares(double[] innovation) {
        double sum = 0;
        for (int j = 0; j < innovation.length; j++) {
            sum += innovation[j] * MeanMotion.dot(innovationInverse, j * innovation.length, innovation);
        }
        return Math.max(0, sum);
    }

    /** Adds one of these gains times an innovation to a state. */
    public static void apply(double[] gain, double[] innovation, double[] state) {
        for (int i = 0; i < state.length; i++) {
            state[i] += MeanMotion.dot(gain, i * innovation.length, innovation);
        }
    }
}
