package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Product;
import java.util.Arrays;

/**
 * The covariance form for a large, dense model, as blocked products on padded copies. The sensors are still taken one
 * at a time, but their changes to P wait to be made in one product.
 */
final class DenseKernel implements Kernel {
    private final Layout layout;
    private final int n;
    private final int m;
    private final int stride;

    /** Where, in a row of {@link #columns}, the products with the sensors' rows start. */
    private final int corner;

    private final Product product;
    private final LoopKernel loops;
    private final double[] lastTransition;
    private final double[] lastSensors;

    /** A' and C', a stride to a row. */
    private final double[] transitionT;

    private final double[] sensorsT;
    private final double[] covariance;
    private final double[] half;

    /** Row s: P c for sensor s, then its product with each sensor's row. */
    private final double[] columns;

    /** Row s: minus that, over F. */
    private final double[] gains;

    private final double[] column;

    DenseKernel(Pattern pattern, Product product) {
        this.product = product;
        layout = pattern.layout;
        n = layout.n();
        m = pattern.sensorCount;
        corner = roundUp(n, product.columns());
        stride = corner + roundUp(m, product.columns());
        loops = new LoopKernel(pattern);
        lastTransition = new double[n * n];
        lastSensors = new double[layout.row(m)];
        transitionT = new double[corner * stride];
        sensorsT = new double[corner * stride];
        covariance = new double[corner * stride];
        half = new double[corner * stride];
        columns = new double[roundUp(m, Product.ROWS) * stride];
        gains = new double[columns.length];
        column = new double[n];
    }

    private static int roundUp(int size, int multiple) {
        return (size + multiple - 1) / multiple * multiple;
    }

    @Override
    public boolean step(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        if (!Arrays.equals(motion, 0, n * n, lastTransition, 0, n * n)) {
            System.arraycopy(motion, 0, lastTransition, 0, n * n);
            transpose(motion, n, n, transitionT);
        }
        loops.predictMean(from, to, motion);
        unpack(from, n, covariance);
        mirror();
        Arrays.fill(half, 0);
        multiply(transitionT, 1, stride, covariance, half, n, n, false);
        Arrays.fill(covariance, 0);
        unpack(motion, n * n, covariance);
        multiply(half, stride, 1, transitionT, covariance, n, n, true);
        return finish(to, sensors, z, outcome);
    }

    @Override
    public boolean update(double[] from, double[] to, double[] sensors, double[] z, double[] outcome) {
        System.arraycopy(from, 0, to, 0, n);
        Arrays.fill(covariance, 0);
        unpack(from, n, covariance);
        return finish(to, sensors, z, outcome);
    }

    private boolean finish(double[] to, double[] sensors, double[] z, double[] outcome) {
        for (int i = 0; i < n; i++) {
            to[n + i * n + i] = covariance[i * stride + i];
        }
        if (!LoopUpdate.begin(layout, to, sensors, m, z, outcome) || !observe(to, sensors, z, outcome)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            System.arraycopy(covariance, i * stride, to, n + i * n, i + 1);
        }
        return outcome[Layout.SQUARES] < Double.POSITIVE_INFINITY;
    }

    private boolean observe(double[] mean, double[] sensors, double[] z, double[] outcome) {
        if (!Arrays.equals(sensors, lastSensors)) {
            System.arraycopy(sensors, 0, lastSensors, 0, lastSensors.length);
            transpose(sensors, m, layout.row(1), sensorsT);
        }
        mirror();
        Arrays.fill(columns, 0);
        multiply(sensorsT, 1, stride, covariance, columns, m, n, false);
        for (int s = 0; s < m; s += Product.ROWS) {
            for (int t = 0; t < m; t += product.columns()) {
                product.block(columns, s * stride, stride, 1, sensorsT, t, columns, s * stride + corner + t, stride, n);
            }
        }
        for (int s = 0; s < m; s++) {
            // Take out what the earlier sensors explained: a block of rows at once, and then within the block.
            int first = s - s % Product.ROWS;
            for (int j = 0; s == first && s > 0 && j < stride; j += product.columns()) {
                product.block(gains, corner + s, 1, stride, columns, j, columns, s * stride + j, stride, s);
            }
            for (int t = first; t < s; t++) {
                addRow(t, gains[t * stride + corner + s], s);
            }
            System.arraycopy(columns, s * stride, column, 0, n);
            if (!Double.isNaN(z[s]) && !LoopUpdate.applyGain(layout, mean, sensors, s, column, outcome)) {
                return false;
            }
            for (int j = s * stride; j < (s + 1) * stride; j++) {
                gains[j] = -outcome[layout.precision(s)] * columns[j];
            }
        }
        multiply(gains, 1, stride, columns, covariance, n, m, true);
        return true;
    }

    private void addRow(int from, double weight, int to) {
        for (int j = 0; weight != 0 && j < stride; j++) {
            columns[to * stride + j] += weight * columns[from * stride + j];
        }
    }

    /** Adds A B to the first n columns of some rows of C, or only to the blocks that reach its lower triangle. */
    private void multiply(double[] a, int aRow, int aStep, double[] b, double[] c, int rows, int depth, boolean lower) {
        for (int i = 0; i < rows; i += Product.ROWS) {
            int end = lower ? Math.min(n, i + Product.ROWS) : n;
            for (int j = 0; j < end; j += product.columns()) {
                product.block(a, i * aRow, aRow, aStep, b, j, c, i * stride + j, stride, depth);
            }
        }
    }

    private void transpose(double[] matrix, int rows, int rowLength, double[] into) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < n; j++) {
                into[j * stride + i] = matrix[i * rowLength + j];
            }
        }
    }

    private void unpack(double[] lower, int at, double[] into) {
        for (int i = 0; i < n; i++) {
            System.arraycopy(lower, at + i * n, into, i * stride, i + 1);
        }
    }

    private void mirror() {
        for (int i = 1; i < n; i++) {
            for (int j = 0; j < i; j++) {
                covariance[j * stride + i] = covariance[i * stride + j];
            }
        }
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
