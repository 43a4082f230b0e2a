package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.road.Linearisation;
import dev.kalmia.model.FilterMethod;
import org.jspecify.annotations.Nullable;

/** A row's observations as linear ones: y = expected + C (x − point) + noise of covariance R. Not thread-safe. */
final class Sensing {
    final double[] point;
    final double[] expected;
    final double[] rows;
    final double[] noise;

    private final NonlinearModel model;
    private final Curve curve;
    private final NoiseCurve covariance;
    private final @Nullable SigmaPoints sigma;

    Sensing(NonlinearModel model) {
        this.model = model;
        point = new double[model.n];
        expected = new double[model.m];
        rows = new double[model.m * model.n];
        noise = new double[model.m * model.m];
        curve = new Curve(model, model.equations.sensors, model.n);
        covariance = new NoiseCurve(model, model.equations.observationNoise, model.m);
        sigma = model.method == FilterMethod.UNSCENTED ? new SigmaPoints(model, curve, model.sensorTurns) : null;
    }

    /** Works out R at the predicted mean. What belongs to an absent value need not be defined, here or below. */
    void takeNoise(Spread predicted, double[] columns, double[] y) {
        covariance.require(predicted.mean, columns, y);
        System.arraycopy(covariance.values, 0, noise, 0, noise.length);
    }

    /** Linearises by the model's method at a prediction, after {@link #takeNoise}. */
    void linearise(Spread predicted, double[] columns, double[] y) {
        if (sigma == null) {
            require(predicted.mean, columns, y);
            return;
        }
        sigma.transform(predicted, expected, columns, y);
        System.arraycopy(predicted.mean, 0, point, 0, point.length);
        System.arraycopy(sigma.mean, 0, expected, 0, expected.length);
        System.arraycopy(sigma.slopes, 0, rows, 0, rows.length);
        for (int e = 0; e < noise.length; e++) {
            noise[e] += sigma.residual[e];
        }
    }

    /** Takes exact slopes at a state, or refuses it. */
    void require(double[] state, double[] columns, double[] y) {
        if (!lineariseAt(state, columns, y)) {
            for (int s = 0; s < y.length; s++) {
                if (!Double.isNaN(y[s])) {
                    curve.requireSlopes(s, point, columns);
                }
            }
        }
    }

    /** Takes exact slopes at a state, and tells whether all that is needed is finite there. */
    boolean lineariseAt(double[] state, double[] columns, double[] y) {
        System.arraycopy(state, 0, point, 0, point.length);
        curve.differentiate(point, columns);
        System.arraycopy(curve.values, 0, expected, 0, expected.length);
        System.arraycopy(curve.slopes, 0, rows, 0, rows.length);
        boolean finite = true;
        for (int s = 0; s < y.length; s++) {
            finite &= Double.isNaN(y[s]) || (Double.isFinite(expected[s]) && curve.hasFiniteSlopes(s));
        }
        return finite;
    }

    /** Returns a value less what is expected at the point, the short way round for an angle. */
    double miss(int s, double[] y) {
        return NonlinearModel.wrap(y[s] - expected[s], model.sensorTurns[s]);
    }

    /** Makes the independent sensors of x − point. */
    void select(Decorrelation sensors, double[] y) {
        sensors.select(rows, noise, y.length, y);
        for (int s = 0; s < y.length; s++) {
            sensors.values[s] = miss(s, y);
            sensors.sizes[s] = Math.abs(y[s]) + Math.abs(expected[s]);
        }
        sensors.unmixValues();
    }

    void write(Linearisation row, double[] y) {
        System.arraycopy(rows, 0, row.observation, 0, rows.length);
        System.arraycopy(noise, 0, row.observationNoise, 0, noise.length);
        for (int s = 0; s < y.length; s++) {
            row.shift[s] = expected[s] - Matrices.dot(rows, s * point.length, point, point.length);
            row.values[s] = model.sensorTurns[s] == 0 ? y[s] : expected[s] + miss(s, y);
        }
    }
}
