package dev.kalmia.internal.kernel;

import java.util.Arrays;

/**
 * The backward recursion as loops over whole rows, which the JIT turns into vector code.
 *
 * <p>The r and N recursion: Durbin and Koopman (2012), sections 4.4 and 6.4.
 */
final class BackwardLoops implements BackwardKernel {
    private final Layout layout;
    private final int n;
    private final int sensorCount;
    private final CarriedStates carried;
    private final double[][] matrix;
    private final double[][] other;
    private final double[] vector;
    private final double[] line;

    BackwardLoops(Pattern pattern) {
        layout = pattern.layout;
        n = layout.n();
        sensorCount = pattern.sensorCount;
        carried = new CarriedStates(pattern);
        matrix = new double[n][n];
        other = new double[n][n];
        vector = new double[n];
        line = new double[n];
    }

    private void unpack(double[] moments, double[][] full) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                full[i][j] = moments[n + i * n + j];
                full[j][i] = moments[n + i * n + j];
            }
        }
    }

    private static void addTimes(double weight, double[] from, double[] to, int length) {
        for (int j = 0; weight != 0 && j < length; j++) {
            to[j] += weight * from[j];
        }
    }

    @Override
    public boolean smooth(double[] filtered, double[] adjoint, double[] smoothed, boolean follows) {
        boolean carries = follows && carried.pays();
        if (carries) {
            carried.moveBack(smoothed);
        }
        unpack(filtered, matrix);
        unpack(adjoint, other);
        boolean safe = true;
        for (int i = 0; i < n; i++) {
            if (carries && carried.has(i)) {
                continue;
            }
            int length = carries ? n : i + 1;
            double[] p = matrix[i];
            double mean = filtered[i];
            double size = 0;
            Arrays.fill(line, 0);
            for (int k = 0; k < n; k++) {
                mean += p[k] * adjoint[k];
                size += p[k] * p[k] * other[k][k];
                addTimes(p[k], other[k], line, n);
            }
            System.arraycopy(p, 0, vector, 0, n);
            for (int k = 0; k < n; k++) {
                addTimes(-line[k], matrix[k], vector, length);
            }
            smoothed[i] = mean;
            for (int j = 0; j < length; j++) {
                smoothed[layout.covariance(i, j)] = vector[j];
            }
            safe &= size <= CANCELLATION * vector[i];
        }
        return safe;
    }

    @Override
    public void retractUpdate(double[] adjoint, double[] sensors, double[] outcome) {
        for (int s = sensorCount - 1; s >= 0; s--) {
            if (!Double.isNaN(outcome[layout.value(s)])) {
                retract(adjoint, sensors, layout.row(s), outcome, s);
            }
        }
    }

    /** With w = N k: r gains c u, and N gains D c c' − c w' − w c'. */
    private void retract(double[] adjoint, double[] sensors, int row, double[] outcome, int s) {
        int gain = layout.gain(s);
        Arrays.fill(line, 0);
        for (int i = 0; i < n; i++) {
            double sum = adjoint[n + i * n + i] * outcome[gain + i];
            for (int j = 0; j < i; j++) {
                sum += adjoint[n + i * n + j] * outcome[gain + j];
                line[j] += adjoint[n + i * n + j] * outcome[gain + i];
            }
            line[i] = sum;
        }
        double d = outcome[layout.precision(s)];
        double u = d * outcome[layout.innovation(s)];
        for (int i = 0; i < n; i++) {
            u -= outcome[gain + i] * adjoint[i];
            d += outcome[gain + i] * line[i];
        }
        for (int i = 0; i < n; i++) {
            line[i] = d / 2 * sensors[row + i] - line[i];
        }
        for (int i = 0; i < n; i++) {
            double c = sensors[row + i];
            adjoint[i] += c * u;
            for (int j = 0; c != 0 && j < n; j++) {
                adjoint[layout.covariance(i, j)] += (i == j ? 2 * c : c) * line[j];
            }
        }
        outcome[layout.innovation(s)] = u;
        outcome[layout.precision(s)] = d;
    }

    @Override
    public void retractMove(double[] adjoint, double[] motion) {
        unpack(adjoint, matrix);
        Arrays.fill(vector, 0);
        for (double[] row : other) {
            Arrays.fill(row, 0);
        }
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                vector[i] += motion[k * n + i] * adjoint[k];
                addTimes(motion[k * n + i], matrix[k], other[i], n);
            }
        }
        Arrays.fill(adjoint, 0);
        System.arraycopy(vector, 0, adjoint, 0, n);
        for (int k = 0; k < n; k++) {
            for (int j = 0; j < n; j++) {
                double weight = motion[k * n + j];
                for (int i = j; weight != 0 && i < n; i++) {
                    adjoint[n + i * n + j] += weight * other[i][k];
                }
            }
        }
    }
}
