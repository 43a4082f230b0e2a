package dev.kalmia.internal.kernel;

import java.util.Arrays;

/** The guarded update as sums of whole rows. The sensors are taken one at a time, but their changes to P are made together. */
final class DenseUpdate {
    private final Layout layout;
    private final int n;
    private final int m;
    private final double[] lastSensors;

    /** C', and its entries squared. */
    private final double[][] sensorsT;

    private final double[][] squaresT;

    /** For each sensor, P c after the sensors before it, and minus C times its gain; zeros if it is missing. */
    private final double[][] columns;

    private final double[][] crossed;

    private final double[] spreads;
    private final double[] expected;
    private final double[] weights;

    DenseUpdate(Layout layout, int m) {
        this.layout = layout;
        this.m = m;
        n = layout.n();
        lastSensors = new double[layout.row(m)];
        sensorsT = new double[n][m];
        squaresT = new double[n][m];
        columns = new double[m][n];
        crossed = new double[m][m + 3];

        spreads = new double[m];
        expected = new double[m];
        weights = new double[Math.max(n, 2 * m)];
    }

    /** Takes the whole of P, and uses it up. The moments come with the mean, and leave complete. */
    boolean apply(double[][] covariance, double[] moments, double[] sensors, double[] z, double[] outcome) {
        if (!begin(covariance, moments, sensors, z, outcome)) {
            return false;
        }
        boolean observed = false;
        for (int s = 0; s < m; s++) {
            observed |= !Double.isNaN(z[s]);
        }
        for (int s = 0; observed && s < m; s += 2) {
            RowSums.setPair(columns, s, n, sensors, layout.row(s), layout.row(1), covariance, n);
        }
        for (int s = 0; observed && s < m; s++) {
            if (Double.isNaN(z[s])) {
                Arrays.fill(columns[s], 0);
                Arrays.fill(crossed[s], 0);
            } else if (!take(s, moments, sensors, outcome)) {
                return false;
            }
        }
        for (int i = 0; observed && i < n; i += 2) {
            int next = Math.min(i + 1, n - 1);
            for (int s = 0; s < m; s++) {
                weights[s] = -outcome[layout.gain(s) + i];
                weights[m + s] = -outcome[layout.gain(s) + next];
            }
            RowSums.addToPair(covariance, i, next + 1, weights, 0, m, columns, m);
        }
        for (int i = 0; i < n; i++) {
            System.arraycopy(covariance[i], 0, moments, n + i * n, i + 1);
        }
        return outcome[Layout.SQUARES] < Double.POSITIVE_INFINITY;
    }

    private boolean begin(double[][] covariance, double[] mean, double[] sensors, double[] z, double[] outcome) {
        if (!Arrays.equals(sensors, lastSensors)) {
            System.arraycopy(sensors, 0, lastSensors, 0, lastSensors.length);
            for (int s = 0; s < m; s++) {
                for (int j = 0; j < n; j++) {
                    sensorsT[j][s] = sensors[layout.row(s) + j];
                    squaresT[j][s] = sensorsT[j][s] * sensorsT[j][s];
                }
            }
        }
        for (int i = 0; i < n; i++) {
            weights[i] = covariance[i][i];
        }
        Arrays.fill(spreads, 0);
        Arrays.fill(expected, 0);
        RowSums.add(spreads, m, weights, 0, squaresT, n);
        RowSums.add(expected, m, mean, 0, sensorsT, n);
        LoopUpdate.clearTotals(outcome);
        for (int s = 0; s < m; s++) {
            if (!LoopUpdate.admit(layout, sensors, s, z[s], spreads[s], outcome)) {
                return false;
            }
        }
        return true;
    }

    /** Finds the gain of a sensor that comes after some others, and moves the mean and the expected values. */
    private boolean take(int s, double[] mean, double[] sensors, double[] outcome) {
        double[] column = columns[s];
        for (int t = 0; t < s; t++) {
            weights[t] = crossed[t][s];
        }
        RowSums.add(column, n, weights, 0, columns, s);
        double[] cross = crossed[s];
        project(column, sensors, s, cross);
        double variance = sensors[layout.noise(s)] + cross[s];
        double innovation = outcome[layout.value(s)] - expected[s];
        double precision = 1 / variance;

        for (int i = 0, at = layout.gain(s); i < n; i++) {
            outcome[at + i] = column[i] * precision;
        }
        RowSums.addOne(mean, n, precision * innovation, column);
        for (int t = s + 1; t < m; t++) {
            cross[t] *= -precision;
            expected[t] -= cross[t] * innovation;
        }
        return LoopUpdate.record(layout, s, variance, innovation, outcome);
    }

    /** Sets c' v for the sensors from one on. Their rows are too few for vectors, so four sums keep the processor busy. */
    private void project(double[] v, double[] sensors, int from, double[] into) {
        for (int s = from; s < m; s += 4) {
            int r0 = layout.row(s), r1 = layout.row(Math.min(s + 1, m - 1));
            int r2 = layout.row(Math.min(s + 2, m - 1)), r3 = layout.row(Math.min(s + 3, m - 1));
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int j = 0; j < n; j++) {
                s0 += sensors[r0 + j] * v[j];
                s1 += sensors[r1 + j] * v[j];
                s2 += sensors[r2 + j] * v[j];
                s3 += sensors[r3 + j] * v[j];
            }
            into[s] = s0;
            into[s + 1] = s1;
            into[s + 2] = s2;
            into[s + 3] = s3;
        }
    }
}
