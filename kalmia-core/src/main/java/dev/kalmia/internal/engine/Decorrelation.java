package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.Rounding;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.RowException;
import java.util.Arrays;

/**
 * Turns observations into independent sensors that can be taken one at a time: with R = L D L' over the values that are
 * present, the rows are L⁻¹ C, the values L⁻¹ y and the variances D.
 *
 * <p>Univariate treatment of a vector of observations: Durbin and Koopman (2012), section 6.4.
 */
public final class Decorrelation {
    /** The sensors, as {@link Layout} says. */
    public final double[] packed;

    /** Their values, or NaN. */
    public final double[] values;

    /** The size of the terms in each value. */
    public final double[] sizes;

    public int count;

    private final Layout layout;
    private final Ldl mix;
    private final double[] masked;
    private final double[] work;
    private boolean mixed;

    /** Makes room for a number of sensors, of which the noise can be correlated or cannot. */
    public Decorrelation(Layout layout, int capacity, boolean correlated) {
        this.layout = layout;
        packed = new double[layout.row(capacity)];
        values = new double[capacity];
        sizes = new double[capacity];
        mix = new Ldl(correlated ? capacity : 0);
        masked = new double[mix.n * mix.n];
        work = new double[mix.n * mix.n];
    }

    /** Tells whether the sensors depend on which values are missing. */
    public boolean canMix() {
        return mix.n > 0;
    }

    /** Takes C and R, flat. For a missing value, an unusable coefficient keeps its last value, for the guard's sake. */
    public void select(double[] c, double[] r, int sensors, double[] y) {
        int n = layout.n();
        count = sensors;
        mixed = false;
        for (int s = 0; s < count; s++) {
            for (int j = 0; j < n; j++) {
                if (!Double.isNaN(c[s * n + j])) {
                    packed[layout.row(s) + j] = c[s * n + j];
                }
            }
            if (r[s * count + s] >= 0) {
                packed[layout.noise(s)] = r[s * count + s];
            }
            for (int t = 0; canMix() && t < s; t++) {
                mixed |= r[s * count + t] != 0 && !Double.isNaN(y[s]) && !Double.isNaN(y[t]);
            }
        }
        if (mixed) {
            unmixRows(r, y);
        }
        resetLimits();
    }

    private void unmixRows(double[] r, double[] y) {
        Arrays.fill(masked, 0);
        for (int s = 0; s < count; s++) {
            for (int t = 0; !Double.isNaN(y[s]) && t <= s; t++) {
                masked[s * mix.n + t] = Double.isNaN(y[t]) ? 0 : r[s * count + t];
            }
        }
        mix.factor(masked, 0, work);
        for (int s = 0; s < count; s++) {
            if (!Double.isNaN(y[s])) {
                packed[layout.noise(s)] = mix.pivots[s];
            }
        }
        for (int j = 0; j < layout.n(); j++) {
            unmix(packed, j, layout.row(1));
        }
    }

    /** Replaces a vector, whose entries lie a stride apart, by L⁻¹ times it. */
    void unmix(double[] vector, int at, int stride) {
        for (int s = 1; mixed && s < count; s++) {
            double rest = vector[at + s * stride];
            double size = Math.abs(rest);
            for (int t = 0; t < s; t++) {
                double weight = mix.columns[t * mix.n + s];
                if (weight != 0) {
                    rest -= weight * vector[at + t * stride];
                    size += Math.abs(weight * vector[at + t * stride]);
                }
            }
            vector[at + s * stride] = Rounding.snap(rest, size);
        }
    }

    /** Decorrelates the raw values that the caller has put in {@link #values}, and their sizes. */
    public void unmixValues() {
        for (int s = 1; mixed && s < count; s++) {
            for (int t = 0; t < s; t++) {
                double weight = mix.columns[t * mix.n + s];
                if (weight != 0) {
                    values[s] -= weight * values[t];
                    sizes[s] += Math.abs(weight) * sizes[t];
                }
            }
        }
    }

    /** Takes raw values from which nothing is to be subtracted. */
    public void read(double[] y) {
        for (int s = 0; s < count; s++) {
            values[s] = y[s];
            sizes[s] = Math.abs(y[s]);
        }
        unmixValues();
    }

    /** Refuses a noiseless sensor, whose information would be infinite. */
    public void requireNoise() {
        for (int s = 0; s < count; s++) {
            if (!Double.isNaN(values[s]) && packed[layout.noise(s)] == 0) {
                throw new RowException(
                        0,
                        "the observation covariance is singular at its row " + (s + 1) + ", and a noiseless sensor has"
                                + " infinite information; use KalmanFilter, which takes it");
            }
        }
    }

    boolean hasValues() {
        for (int s = 0; s < count; s++) {
            if (!Double.isNaN(values[s])) {
                return true;
            }
        }
        return false;
    }

    void resetLimits() {
        for (int s = 0; s < count; s++) {
            packed[layout.limit(s)] = Layout.CANCELLATION * packed[layout.noise(s)];
        }
    }
}
