package dev.kalmia.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Standard errors from the observed information: second differences at the maximum, carried to the parameters.
 *
 * <p>Source: Durbin and Koopman (2012), section 7.3.6.
 */
final class StandardErrors {
    private final Surface surface;
    private final double[] centre;
    private final double[] steps;
    private final boolean[] held;

    private StandardErrors(Surface surface, Point top, double[][] roughCurvature, double roughness) {
        this.surface = surface;
        centre = top.z.clone();
        steps = new double[centre.length];
        held = new boolean[centre.length];
        double size = Math.max(3e-3, 3 * Math.pow(Surface.noise(top), 0.25));
        // Where the likelihood jumps, the steps are so long that its curve outweighs that a hundred times.
        size = Math.max(size, 10 * Math.sqrt(roughness));
        for (int i = 0; i < centre.length; i++) {
            Axis axis = surface.axes[i];
            held[i] = axis.isOnBound(centre[i]);
            steps[i] = size * Math.min(1 / Math.sqrt(roughCurvature[i][i]), axis.reach);
            if (!held[i]) {
                centre[i] = Math.max(axis.lower + steps[i], Math.min(axis.upper - steps[i], centre[i]));
            }
        }
    }

    /** Returns the covariance, with a NaN variance for a parameter that is on a bound or not separated from others. */
    static double[][] at(Surface surface, Point top, double[][] roughCurvature, double roughness) {
        return new StandardErrors(surface, top, roughCurvature, roughness)
                .compute(Surface.noise(top), roughness > 0 ? roughCurvature : null);
    }

    /** Where jumps leave the second differences no top, the spread of the scores stands in for them. */
    private double[][] compute(double noise, double @Nullable [][] spread) {
        int k = centre.length;
        double[][] result = new double[k][k];
        double[][] information = information(noise);
        Sweep covariance = new Sweep(information, held, 1e-5);
        boolean entangled = false;
        for (int i = 0; i < k; i++) {
            entangled |= !held[i] && covariance.isEntangled(i);
        }
        if (entangled && spread != null) {
            for (int e = 0; e < k * k; e++) {
                information[e / k][e % k] = spread[e / k][e % k] * steps[e / k] * steps[e % k];
            }
            covariance = new Sweep(information, held, 1e-5);
        }
        double[][] slopes = new double[k][];
        for (int i = 0; i < k; i++) {
            slopes[i] = held[i] ? new double[k] : slopes(i);
        }
        for (int p = 0; p < k; p++) {
            boolean known = !held[p];
            for (int i = 0; i < k; i++) {
                known &= slopes[i][p] == 0 || !covariance.isEntangled(i);
            }
            for (int q = 0; q <= p; q++) {
                for (int i = 0; i < k; i++) {
                    for (int j = 0; slopes[i][p] != 0 && j < k; j++) {
                        result[p][q] += slopes[i][p] * covariance.entry(i, j) * slopes[j][q];
                    }
                }
                result[q][p] = result[p][q];
            }
            result[p][p] = known && result[p][p] > 0 ? result[p][p] : Double.NaN;
        }
        return result;
    }

    /** Returns minus the Hessian, with each coordinate counted in its own steps. */
    private double[][] information(double noise) {
        int k = centre.length;
        double middle = surface.exactlyAt(centre).logLikelihood();
        double[][] information = new double[k][k];
        for (int i = 0; i < k; i++) {
            double bend = held[i] ? 0 : bend(middle, i, i);
            if (!(bend > 30 * noise && bend < Double.POSITIVE_INFINITY)) {
                continue; // flat, or beside values that make no model
            }
            information[i][i] = bend;
            for (int j = 0; j < i; j++) {
                if (information[j][j] > 0) {
                    information[i][j] = (bend(middle, i, j) - bend - information[j][j]) / 2;
                    information[j][i] = information[i][j];
                }
            }
        }
        return information;
    }

    private double bend(double middle, int i, int j) {
        return 2 * middle
                - surface.exactlyAt(moved(i, j, 1)).logLikelihood()
                - surface.exactlyAt(moved(i, j, -1)).logLikelihood();
    }

    private double[] slopes(int i) {
        double[] slopes = surface.mapping.values(moved(i, i, 1));
        double[] behind = surface.mapping.values(moved(i, i, -1));
        for (int p = 0; p < slopes.length; p++) {
            slopes[p] = (slopes[p] - behind[p]) / 2;
        }
        return slopes;
    }

    private double[] moved(int i, int j, int sign) {
        double[] z = Arrays.copyOf(centre, centre.length);
        z[i] = centre[i] + sign * steps[i];
        z[j] = centre[j] + sign * steps[j];
        return z;
    }
}
