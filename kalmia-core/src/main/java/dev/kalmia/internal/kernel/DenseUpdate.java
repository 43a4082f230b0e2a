package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Product;
import java.util.Arrays;

/**
 * The guarded update as blocked products. The sensors are still taken one at a time, but their changes to P wait to be
 * made in one product.
 */
final class DenseUpdate {
    private final Layout layout;
    private final int n;
    private final int m;
    private final Product product;

    /** The padded lengths of a vector over the states, over the sensors, and over both. */
    private final int states;

    private final int readings;
    private final int both;

    private final double[] lastSensors;

    /** C', and its entries squared. */
    private final double[] sensorsT;

    private final double[] squaresT;

    /** Row s: P c for sensor s, then its product with each sensor's row. */
    private final double[] columns;

    /** Row s: minus that, over F. */
    private final double[] gains;

    /** Their first rows hold each sensor's spread, and its expected value. */
    private final double[] spreads;

    private final double[] expected;

    DenseUpdate(Layout layout, int m, Product product) {
        this.layout = layout;
        this.m = m;
        this.product = product;
        n = layout.n();
        states = product.pad(n);
        readings = product.pad(m);
        both = states + readings;
        lastSensors = new double[layout.row(m)];
        sensorsT = new double[n * readings];
        squaresT = new double[n * readings];
        columns = new double[(m + Product.ROWS) * both];
        gains = new double[columns.length];
        spreads = new double[Product.ROWS * readings];
        expected = new double[Product.ROWS * readings];
    }

    /** Takes the whole of P, padded, and uses it up. The moments come with the mean, and leave complete. */
    boolean apply(double[] covariance, double[] moments, double[] sensors, double[] z, double[] outcome) {
        if (!begin(covariance, moments, sensors, z, outcome)) {
            return false;
        }
        boolean any = false;
        for (int s = 0; s < m; s++) {
            any |= !Double.isNaN(z[s]);
        }
        if (any && !observe(covariance, moments, sensors, outcome)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            System.arraycopy(covariance, i * states, moments, n + i * n, i + 1);
        }
        return outcome[Layout.SQUARES] < Double.POSITIVE_INFINITY;
    }

    private boolean begin(double[] covariance, double[] mean, double[] sensors, double[] z, double[] outcome) {
        if (!Arrays.equals(sensors, lastSensors)) {
            System.arraycopy(sensors, 0, lastSensors, 0, lastSensors.length);
            for (int s = 0; s < m; s++) {
                for (int j = 0; j < n; j++) {
                    double c = sensors[layout.row(s) + j];
                    sensorsT[j * readings + s] = c;
                    squaresT[j * readings + s] = c * c;
                }
            }
        }
        Arrays.fill(spreads, 0);
        Arrays.fill(expected, 0);
        product.rows(covariance, 0, 0, states + 1, squaresT, readings, spreads, 0, readings, m, n);
        product.rows(mean, 0, 0, 1, sensorsT, readings, expected, 0, readings, m, n);
        LoopUpdate.clearTotals(outcome);
        for (int s = 0; s < m; s++) {
            if (!LoopUpdate.admit(layout, sensors, s, z[s], spreads[s], outcome)) {
                return false;
            }
        }
        return true;
    }

    private boolean observe(double[] covariance, double[] mean, double[] sensors, double[] outcome) {
        Arrays.fill(columns, 0);
        for (int first = 0; first < m; first += Product.ROWS) {
            int at = first * both;
            product.rows(sensorsT, first, 1, readings, covariance, states, columns, at, both, n, n);
            product.rows(columns, at, both, 1, sensorsT, readings, columns, at + states, both, m, n);
            // Take out what the earlier sensors explained: for a block of rows at once, and then within the block.
            product.rows(gains, states + first, 1, both, columns, both, columns, at, both, both, first);
            for (int s = first; s < Math.min(m, first + Product.ROWS); s++) {
                if (Double.isNaN(outcome[layout.value(s)])) {
                    Arrays.fill(gains, s * both, (s + 1) * both, 0);
                } else if (!take(s, mean, sensors, outcome)) {
                    return false;
                }
                for (int j = 0; s < first + Product.ROWS - 1 && j < both; j += product.columns()) {
                    int weights = s * both + states + first;
                    product.block(gains, weights, 1, 0, columns, s * both + j, 0, columns, at + j, both, 1);
                }
            }
        }
        for (int i = 0; i < n; i += Product.ROWS) {
            int width = Math.min(n, i + Product.ROWS);
            product.rows(gains, i, 1, both, columns, both, covariance, i * states, states, width, m);
        }
        return true;
    }

    /** Finds a sensor's gain from its row of the columns, and moves the mean and the later sensors' expected values. */
    private boolean take(int s, double[] mean, double[] sensors, double[] outcome) {
        int row = s * both;
        double variance = sensors[layout.noise(s)] + columns[row + states + s];
        double innovation = outcome[layout.value(s)] - expected[s];
        double precision = 1 / variance;
        for (int i = 0, at = layout.gain(s); i < n; i++) {
            double gain = columns[row + i] * precision;
            outcome[at + i] = gain;
            gains[row + i] = -gain;
            mean[i] += gain * innovation;
        }
        for (int t = s + 1; t < m; t++) {
            double gain = columns[row + states + t] * precision;
            gains[row + states + t] = -gain;
            expected[t] += gain * innovation;
        }
        return LoopUpdate.record(layout, s, variance, innovation, outcome);
    }
}
