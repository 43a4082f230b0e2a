package dev.kalmia.internal.gps;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.List;

/**
 * Measures how far each fix lies from where all the others put it, under a {@code track} model. One backward pass gives
 * every such residual, as u / D in de Jong's notation. Both axes share their covariances, so those are read from one.
 *
 * <p>Source: de Jong (1988), A cross-validation filter for time series models.
 */
final class LeaveOneOut {
    /** The mean distance in metres, and the log-likelihood and e' F⁻¹ e for each fix that could be predicted. */
    record Score(double distance, double logLikelihood, double squares) {}

    private static final int X = 0;
    private static final int VELOCITY = 1;
    private static final int Y = 2;

    private final List<Series> tracks;

    /** For each row: 1 / F (0 if there was no innovation), the gains of position and velocity, and e on each axis. */
    private final double[] precision;

    private final double[] positionGain;
    private final double[] velocityGain;
    private final double[][] innovation;
    private double distances;
    private int distanceCount;

    /** Takes series of rows (x, y), with the variance as an input if the model reads it. */
    LeaveOneOut(List<Series> tracks) {
        this.tracks = tracks;
        int longest = 0;
        for (Series track : tracks) {
            longest = Math.max(longest, track.rowCount());
        }
        precision = new double[longest];
        positionGain = new double[longest];
        velocityGain = new double[longest];
        innovation = new double[2][longest];
    }

    Score of(Model model) {
        Engine engine = new Engine(model);
        double velocityTime = -1 / model.matrix(Coefficient.DRIFT)[VELOCITY][VELOCITY];
        double fixVariance = model.matrix(Coefficient.OBSERVATION_COVARIANCE)[0][0];
        double logLikelihood = 0;
        double squares = 0;
        double fixes = 0;
        distances = 0;
        distanceCount = 0;
        for (Series track : tracks) {
            engine.reset();
            forward(engine, track, fixVariance);
            backward(track, velocityTime);
            logLikelihood += engine.logLikelihood();
            squares += engine.squares();
            fixes += (double) engine.count() / 2;
        }
        return new Score(distances / Math.max(1, distanceCount), logLikelihood / fixes, squares / fixes);
    }

    private void forward(Engine engine, Series track, double fixVariance) {
        double[] point = new double[2];
        double[] variance = new double[track.inputCount()];
        for (int row = 0; row < track.rowCount(); row++) {
            SeriesRows.read(track, row, point, variance);
            engine.advance(track.interval(row), variance);
            precision[row] = 0;
            if (!Double.isNaN(point[0]) && engine.isDetermined(X)) {
                precision[row] = 1 / (engine.variance(X) + (variance.length > 0 ? variance[0] : fixVariance));
                positionGain[row] = engine.variance(X) * precision[row];
                velocityGain[row] = engine.covariance(VELOCITY, X) * precision[row];
                innovation[0][row] = point[0] - engine.mean(X);
                innovation[1][row] = point[1] - engine.mean(Y);
            }
            engine.update(point, variance);
        }
    }

    /** Carries r (for each axis) and its covariance N from the last row to the first. */
    private void backward(Series track, double velocityTime) {
        double[] rPosition = new double[2];
        double[] rVelocity = new double[2];
        double nPosition = 0;
        double nMixed = 0;
        double nVelocity = 0;
        for (int row = track.rowCount() - 1; row > 0; row--) {
            if (precision[row] > 0) {
                double nkPosition = nPosition * positionGain[row] + nMixed * velocityGain[row];
                double nkVelocity = nMixed * positionGain[row] + nVelocity * velocityGain[row];
                double d = precision[row] + positionGain[row] * nkPosition + velocityGain[row] * nkVelocity;
                double uSquared = 0;
                for (int axis = 0; axis < 2; axis++) {
                    double u = precision[row] * innovation[axis][row]
                            - positionGain[row] * rPosition[axis]
                            - velocityGain[row] * rVelocity[axis];
                    rPosition[axis] += u;
                    uSquared += u * u;
                }
                if (nPosition > 0) { // the last fix would be a forecast, not an interpolation
                    distances += Math.sqrt(uSquared) / d;
                    distanceCount++;
                }
                nPosition += d - 2 * nkPosition;
                nMixed -= nkVelocity;
            }
            // The transition is [[1, reach], [0, decay]].
            double lost = -Math.expm1(-track.interval(row) / velocityTime);
            double reach = lost * velocityTime;
            double decay = 1 - lost;
            for (int axis = 0; axis < 2; axis++) {
                rVelocity[axis] = reach * rPosition[axis] + decay * rVelocity[axis];
            }
            nVelocity = reach * reach * nPosition + 2 * reach * decay * nMixed + decay * decay * nVelocity;
            nMixed = reach * nPosition + decay * nMixed;
        }
    }
}
