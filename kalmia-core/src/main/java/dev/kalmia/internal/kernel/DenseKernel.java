package dev.kalmia.internal.kernel;

import java.util.Arrays;

/** The covariance form for a large, dense model, as sums of whole rows. */
final class DenseKernel implements Kernel {
    private final Layout layout;
    private final int n;
    private final LoopKernel loops;
    private final DenseUpdate update;
    private final double[] lastTransition;
    private final double[][] transitionT;
    private final double[][] half;
    private final double[][] covariance;
    private final double[] weights;

    DenseKernel(Pattern pattern) {
        layout = pattern.layout;
        n = layout.n();
        loops = new LoopKernel(pattern);
        update = new DenseUpdate(layout, pattern.sensorCount);
        lastTransition = new double[n * n];
        transitionT = new double[n][n];
        half = new double[n][n];
        covariance = new double[n][n];
        weights = new double[2 * n];
    }

    @Override
    public boolean step(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        if (!Arrays.equals(motion, 0, n * n, lastTransition, 0, n * n)) {
            System.arraycopy(motion, 0, lastTransition, 0, n * n);
            for (int e = 0; e < n * n; e++) {
                transitionT[e % n][e / n] = motion[e];
            }
        }
        System.arraycopy(motion, layout.offset(0), to, 0, n);
        RowSums.add(to, n, from, 0, transitionT, n);
        predictCovariance(from, motion);
        return update.apply(covariance, to, sensors, z, outcome);
    }

    /** With L the lower triangle of P and its diagonal halved, A P A' is M + M' for M = A (L A'). */
    private void predictCovariance(double[] from, double[] motion) {
        Arrays.fill(weights, 0);
        for (int i = 0; i < n; i += 2) {
            int next = Math.min(i + 1, n - 1);
            System.arraycopy(from, n + i * n, weights, 0, i);
            System.arraycopy(from, n + next * n, weights, n, next);
            weights[i] = from[n + i * n + i] / 2;
            weights[n + next] = from[n + next * n + next] / 2;
            // A few weights of 0 cost less than rows that are added one at a time.
            RowSums.setPair(half, i, n, weights, 0, n, transitionT, Math.min(n, next / 4 * 4 + 4));
        }
        for (int i = 0; i < n; i += 2) {
            RowSums.setPair(covariance, i, n, motion, i * n, n, half, n);
        }
        for (int i = 0; i < n; i++) {
            double[] row = covariance[i];
            int noise = layout.processNoise(i, 0);
            for (int j = 0; j <= i; j++) {
                double[] mirror = covariance[j];
                double entry = row[j] + mirror[i] + motion[noise + j];
                row[j] = entry;
                mirror[i] = entry;
            }
        }
    }

    @Override
    public boolean update(double[] from, double[] to, double[] sensors, double[] z, double[] outcome) {
        System.arraycopy(from, 0, to, 0, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                covariance[i][j] = from[layout.covariance(i, j)];
            }
        }
        return update.apply(covariance, to, sensors, z, outcome);
    }

    @Override
    public boolean coast(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        return loops.coast(from, to, motion, sensors, z, outcome);
    }

    @Override
    public String name() {
        return "loops";
    }
}
