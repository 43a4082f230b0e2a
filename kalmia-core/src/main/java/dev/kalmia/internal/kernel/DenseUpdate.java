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

    /** For each sensor that is present, in order: P c after the earlier ones, and minus C times its gain. */
    private final double[][] columns;

    private final double[][] crossed;

    /** Where each of those sensors' gains is in the outcome. */
    private final int[] gains;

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
        crossed = new double[m][m];
        gains = new int[m];
        spreads = new double[m];
        expected = new double[m];
        weights = new double[Math.max(n, m)];
    }

    /** Takes the whole of P, and uses it up. The moments come with the mean, and leave complete. */
    boolean apply(double[][] covariance, double[] moments, double[] sensors, double[] z, double[] outcome) {
        if (!begin(covariance, moments, sensors, z, outcome)) {
            return false;
        }
        int taken = 0;
        for (int s = 0; s < m; s++) {
            if (!Double.isNaN(z[s]) && !take(s, taken++, covariance, moments, sensors, outcome)) {
                return false;
            }
        }
        for (int i = 0; i < n; i++) {
            for (int t = 0; t < taken; t++) {
                weights[t] = -outcome[gains[t] + i];
            }
            RowSums.add(covariance[i], i + 1, weights, 0, columns, taken);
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
    private boolean take(int s, int earlier, double[][] covariance, double[] mean, double[] sensors, double[] outcome) {
        double[] column = columns[earlier];
        Arrays.fill(column, 0);
        RowSums.add(column, n, sensors, layout.row(s), covariance, n);
        for (int t = 0; t < earlier; t++) {
            weights[t] = crossed[t][s];
        }
        RowSums.add(column, n, weights, 0, columns, earlier);
        double[] cross = crossed[earlier];
        Arrays.fill(cross, 0);
        RowSums.add(cross, m, column, 0, sensorsT, n);
        double variance = sensors[layout.noise(s)] + cross[s];
        double innovation = outcome[layout.value(s)] - expected[s];
        double precision = 1 / variance;
        gains[earlier] = layout.gain(s);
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
}
