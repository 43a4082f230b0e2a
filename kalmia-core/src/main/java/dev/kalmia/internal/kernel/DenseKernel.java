package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Product;
import java.util.Arrays;

/** The covariance form for a large, dense model, as blocked products on padded copies. */
final class DenseKernel implements Kernel {
    private final Layout layout;
    private final int n;
    private final int stride;
    private final Product product;
    private final LoopKernel loops;
    private final DenseUpdate update;
    private final double[] lastTransition;
    private final double[] transitionT;

    /** L: the lower triangle of P with its diagonal halved, so that P = L + L'. */
    private final double[] lower;

    private final double[] half;
    private final double[] covariance;
    private final double[] mean;

    DenseKernel(Pattern pattern, Product product) {
        this.product = product;
        layout = pattern.layout;
        n = layout.n();
        stride = product.pad(n);
        loops = new LoopKernel(pattern);
        update = new DenseUpdate(layout, pattern.sensorCount, product);
        lastTransition = new double[n * n];
        transitionT = new double[stride * stride];
        lower = new double[stride * stride];
        half = new double[stride * stride];
        covariance = new double[stride * stride];
        mean = new double[Product.ROWS * stride];
    }

    @Override
    public boolean step(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        if (!Arrays.equals(motion, 0, n * n, lastTransition, 0, n * n)) {
            System.arraycopy(motion, 0, lastTransition, 0, n * n);
            for (int e = 0; e < n * n; e++) {
                transitionT[e % n * stride + e / n] = motion[e];
            }
        }
        Arrays.fill(mean, 0);
        System.arraycopy(motion, layout.offset(0), mean, 0, n);
        product.rows(from, 0, 0, 1, transitionT, stride, mean, 0, stride, n, n);
        System.arraycopy(mean, 0, to, 0, n);
        predictCovariance(from, motion);
        return update.apply(covariance, to, sensors, z, outcome);
    }

    /** A P A' is M + M' for M = A (L A'), and the triangle halves the first product. */
    private void predictCovariance(double[] from, double[] motion) {
        for (int i = 0; i < n; i++) {
            System.arraycopy(from, n + i * n, lower, i * stride, i);
            lower[i * stride + i] = from[n + i * n + i] / 2;
        }
        int rows = Product.ROWS * stride;
        for (int i = 0, at = 0; i < n; i += Product.ROWS, at += rows) {
            Arrays.fill(half, at, at + rows, 0);
            product.rows(lower, at, stride, 1, transitionT, stride, half, at, stride, n, Math.min(n, i + Product.ROWS));
        }
        for (int i = 0, at = 0; i < n; i += Product.ROWS, at += rows) {
            Arrays.fill(covariance, at, at + rows, 0);
            product.rows(transitionT, i, 1, stride, half, stride, covariance, at, stride, n, n);
        }
        for (int i = 0; i < n; i++) {
            int row = i * stride;
            int noise = layout.processNoise(i, 0);
            for (int j = 0, mirror = i; j <= i; j++, mirror += stride) {
                double entry = covariance[row + j] + covariance[mirror] + motion[noise + j];
                covariance[row + j] = entry;
                covariance[mirror] = entry;
            }
        }
    }

    @Override
    public boolean update(double[] from, double[] to, double[] sensors, double[] z, double[] outcome) {
        System.arraycopy(from, 0, to, 0, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                covariance[i * stride + j] = from[layout.covariance(i, j)];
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
        return product.usesVectors() ? "vector" : "loops";
    }
}
