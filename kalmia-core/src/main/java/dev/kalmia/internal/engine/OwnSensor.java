package dev.kalmia.internal.engine;

import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.model.RowException;

/** A checked copy of an observation that brings its own C and R. */
public final class OwnSensor {
    public final double[] y;
    public final double[] rows;
    public final double[] noise;
    public int count;
    private final int n;
    private final double[] work;

    public OwnSensor(int n, int capacity) {
        this.n = n;
        y = new double[capacity];
        rows = new double[capacity * n];
        noise = new double[capacity * capacity];
        work = new double[capacity * capacity + capacity];
    }

    public void take(double[] values, double[][] c, double[][] r) {
        count = values.length;
        copy("the observation matrix", c, n, rows);
        copy("the observation covariance", r, count, noise);
        String problem = Covariances.problem(noise, 0, count, work);
        if (problem != null) {
            throw new RowException(0, "the observation covariance " + problem);
        }
        for (int s = 0; s < count; s++) {
            if (Double.isInfinite(values[s])) {
                throw new RowException(0, "observation " + s + " is infinite; give NaN if it is missing");
            }
            y[s] = values[s];
        }
    }

    private void copy(String name, double[][] matrix, int width, double[] flat) {
        boolean fits = matrix.length == count;
        for (double[] row : matrix) {
            fits &= row.length == width;
        }
        if (!fits) {
            throw new RowException(
                    0, "for " + count + " values and " + n + " states, " + name + " must be " + count + " by " + width);
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < width; j++) {
                if (!Double.isFinite(matrix[i][j])) {
                    throw new RowException(
                            0, name + " has " + matrix[i][j] + " at [" + i + "][" + j + "]; give a finite number");
                }
                flat[i * width + j] = matrix[i][j];
            }
        }
    }
}
