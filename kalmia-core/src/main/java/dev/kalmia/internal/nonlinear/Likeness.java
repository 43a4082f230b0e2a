package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import java.util.Arrays;

/** A nonlinear model's slopes and noises near the start of a series, as a linear model. What is not defined there is 0. */
final class Likeness {
    private Likeness() {}

    static Model of(NonlinearModel model, Series series) {
        int n = model.n;
        double[] columns = typicalColumns(model, series);
        FirstRow prior = new FirstRow(model);
        double[] y = new double[model.m];
        double[] first = columns.clone();
        boolean started = false;
        for (int row = 0; !started && row < series.rowCount(); row++) {
            double[] u = new double[model.inputCount];
            SeriesRows.read(series, row, y, u);
            System.arraycopy(u, 0, first, 0, u.length);
            try {
                started = prior.evaluate(first, y);
            } catch (RowException unusable) {
                break; // the filter will say so, with the row
            }
        }
        // The point is off the mean, where a noise's gain may be 0 by chance, as that of a vehicle at rest is.
        double[] point = new double[n + model.k];
        for (int i = 0; started && i < n; i++) {
            double variance = model.equations.base.priorCovariance()[i][i];
            point[i] = prior.moments[i] + (Double.isFinite(variance) ? Math.sqrt(variance) / (3 + i) : 0);
        }
        Dynamics dynamics = new Dynamics(model);
        dynamics.variances.evaluate(point, columns);
        dynamics.added.evaluate(point, columns);
        dynamics.motion.differentiate(point, columns);
        dynamics.split(dynamics.transition, dynamics.noise);
        Curve sensors = new Curve(model, model.equations.sensors, n);
        sensors.differentiate(point, columns);
        NoiseCurve noise = new NoiseCurve(model, model.equations.observationNoise, model.m);
        noise.evaluate(point, columns);
        boolean drifts = model.equations.drifts;
        return Model.builder()
                .matrix(drifts ? Coefficient.DRIFT : Coefficient.TRANSITION, finite(dynamics.transition, n, n))
                .matrix(drifts ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE, covariance(dynamics.noise, n))
                .observation(finite(sensors.slopes, model.m, n))
                .observationCovariance(covariance(noise.values, model.m))
                .prior(Prior.atFirstObservation(
                        new double[n], covariance(Arrays.copyOfRange(prior.moments, n, n + n * n), n)))
                .build();
    }

    /** Returns each input at its mean size, and the mean interval. */
    private static double[] typicalColumns(NonlinearModel model, Series series) {
        double[] columns = new double[model.inputCount + 1];
        for (int j = 0; j < columns.length; j++) {
            double sum = 0;
            double size = 0;
            int count = 0;
            for (int row = j < model.inputCount ? 0 : 1; row < series.rowCount(); row++) {
                double value = j < model.inputCount ? series.input(row, j) : series.interval(row);
                if (Double.isFinite(value)) {
                    sum += value;
                    size += Math.abs(value);
                    count++;
                }
            }
            columns[j] = count == 0 ? 1 : Math.copySign(size / count, sum);
        }
        return columns;
    }

    private static double[][] finite(double[] flat, int height, int width) {
        double[] values = flat.clone();
        for (int e = 0; e < values.length; e++) {
            values[e] = Double.isFinite(values[e]) ? values[e] : 0;
        }
        return Matrices.rows(values, height, width);
    }

    /** Keeps only the sizes of the diagonal of a matrix that is no covariance at this point. */
    private static double[][] covariance(double[] flat, int n) {
        double[][] matrix = finite(flat, n, n);
        if (Covariances.problem(Matrices.flatten(matrix), 0, n, new double[n * n + n]) != null) {
            for (int e = 0; e < n * n; e++) {
                matrix[e / n][e % n] = e / n == e % n ? Math.abs(matrix[e / n][e % n]) : 0;
            }
        }
        return matrix;
    }
}
