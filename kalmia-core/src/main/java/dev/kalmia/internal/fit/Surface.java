package dev.kalmia.internal.fit;

import dev.kalmia.internal.fit.ParameterRoles.Role;

/** The log-likelihood over a mapping, with its derivatives. */
final class Surface {
    final Reparameterisation mapping;
    final Axis[] axes;

    private final LikelihoodFunction likelihood;
    private final ParameterRoles roles;

    Surface(LikelihoodFunction likelihood, Reparameterisation mapping) {
        this.likelihood = likelihood;
        this.mapping = mapping;
        roles = likelihood.roles;
        axes = mapping.axes;
    }

    Evaluation exactlyAt(double[] z) {
        return likelihood.at(mapping.values(z));
    }

    /** Returns the point, or where the model allows it the best one with the same ratios between its variances. */
    Point near(double[] z) {
        return rescaled(z, exactlyAt(z));
    }

    /** The same, for a point whose gradient will probably be wanted. */
    Point nearWithScores(double[] z) {
        return mapping.separatesVariances() ? rescaled(z, likelihood.withScoresAt(mapping.values(z))) : near(z);
    }

    private Point rescaled(double[] z, Evaluation pass) {
        double factor = pass.bestScale();
        if (!roles.scalable || pass.failed() || !(factor > 0)) {
            return new Point(z, pass);
        }
        double[] scaled = mapping.withVariancesTimes(z, factor);
        // Taking a huge sum of squares back out of the log-likelihood would leave few of its digits.
        return new Point(scaled, factor > 100 ? exactlyAt(scaled) : pass.scaledBy(factor));
    }

    /** Returns the rounding error to expect in a log-likelihood. */
    static double noise(Point point) {
        return 2e-15 * (Math.abs(point.height()) + 10.0 * (double) point.pass.count());
    }

    /**
     * Returns the spread of the blocks' scores, which estimates the information with no second derivatives (Berndt,
     * Hall, Hall and Hausman), and fills in their sum, the gradient.
     */
    double[][] information(Point place, double[] gradient) {
        Point point = place.pass.blockCount() > 1 ? place : new Point(place.z, exactlyAt(place.z));
        int k = axes.length;
        int blocks = point.pass.blockCount();
        double[][] scores = new double[k][];
        for (int i = 0; i < k; i++) {
            scores[i] = blockScores(point, i);
            gradient[i] = 0;
            for (double score : scores[i]) {
                gradient[i] += score;
            }
        }
        double[][] information = new double[k][k];
        for (int i = 0; i < k; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = -gradient[i] * gradient[j] / (blocks + 1);
                for (int b = 0; b < blocks; b++) {
                    sum += scores[i][b] * scores[j][b];
                }
                information[i][j] = sum;
                information[j][i] = sum;
            }
            // Few rows, or a parameter without effect here, would leave it singular.
            information[i][i] = 1.001 * information[i][i] + (axes[i].isMean() ? Double.MIN_NORMAL : 1e-3);
        }
        return information;
    }

    private double[] blockScores(Point point, int i) {
        double[] scores = new double[point.pass.blockCount()];
        double step = axes[i].isMean() ? 1e-6 * Math.max(1, Math.abs(point.z[i])) : 1e-5;
        for (int attempt = 0; attempt < 8; attempt++) {
            Point other = beside(point, i, step);
            if (other.pass.failed()) {
                break;
            }
            double size = 0;
            for (int b = 0; b < scores.length; b++) {
                double change = other.pass.blockLogLikelihood(b) - point.pass.blockLogLikelihood(b);
                scores[b] = change / (other.z[i] - point.z[i]);
                size += Math.abs(change);
            }
            // A mean has no natural unit, so its step is found by trial.
            if (!axes[i].isMean() || (size > 1e-6 && size < 1e-1)) {
                break;
            }
            step *= Math.min(1e6, 1e-3 / size);
        }
        return scores;
    }

    /** Returns the standard error that a variance would have at its lower bound, from a small step; 0 if unknown. */
    double resolution(Point point, int variance, double step) {
        double[] z = point.z.clone();
        z[variance] = axes[variance].lower;
        Evaluation without = exactlyAt(z);
        z[variance] = axes[variance].coordinate(roles.min(variance) + step);
        Evaluation with = without.failed() ? without : exactlyAt(z);
        if (with.failed()) {
            return 0;
        }
        double squares = 0;
        for (int b = 0; b < with.blockCount(); b++) {
            double change = with.blockLogLikelihood(b) - without.blockLogLikelihood(b);
            squares += change * change;
        }
        return step / Math.sqrt(squares);
    }

    /** Tells whether moving along an axis changes nothing. */
    boolean isIdle(Point point, int i) {
        return Math.abs(beside(point, i, axes[i].reach / 4).height() - point.height()) < 1e3 * noise(point);
    }

    /** Returns the point a step along an axis, or a step back where that is the only way. */
    private Point beside(Point point, int i, double step) {
        Point ahead = along(point, i, step);
        return ahead.pass.failed() ? along(point, i, -step) : ahead;
    }

    private Point along(Point point, int i, double step) {
        double[] z = point.z.clone();
        z[i] += step;
        return new Point(z, z[i] == axes[i].clamp(z[i]) && z[i] != point.z[i] ? exactlyAt(z) : Evaluation.FAILED);
    }

    /** Returns the gradient: the point's scores, and one-sided differences over a fraction of a standard error. */
    double[] gradient(Point point, double[][] curvature) {
        return differences(point, curvature, 1);
    }

    /** The same, with central differences. */
    double[] exactGradient(Point point, double[][] curvature) {
        return differences(point, curvature, 2);
    }

    private double[] differences(Point point, double[][] curvature, int sides) {
        double[] gradient = new double[axes.length];
        int implied = point.pass.hasScores() ? -1 : impliedVariance(point);
        double size = sides == 1 ? 30 * Math.sqrt(noise(point)) : 10 * Math.cbrt(noise(point));
        for (int i = 0; i < gradient.length; i++) {
            if (point.pass.hasScores() && roles.hasScore(i)) {
                gradient[i] = point.pass.score(i) * axes[i].varianceSlope(point.z[i]);
                continue;
            }
            if (i == implied) {
                continue;
            }
            double step = size * Math.min(1 / Math.sqrt(curvature[i][i]), axes[i].reach);
            Point ahead = beside(point, i, step);
            if (ahead.pass.failed()) {
                continue;
            }
            step = ahead.z[i] - point.z[i];
            double rise = ahead.height() - point.height();
            gradient[i] = rise / step + curvature[i][i] * step / 2;
            if (sides == 2) {
                Point third = along(point, i, -step);
                third = third.pass.failed() ? along(point, i, 2 * step) : third;
                double other = third.z[i] - point.z[i];
                double parabola =
                        (rise * other / step - (third.height() - point.height()) * step / other) / (other - step);
                gradient[i] = third.pass.failed() ? gradient[i] : parabola;
            }
        }
        imply(point, implied, gradient);
        return gradient;
    }

    /** At the best common scale Σ θ ∂/∂θ = 0 over the variances, so the largest one's derivative comes free. */
    private int impliedVariance(Point point) {
        int largest = -1;
        for (int i = 0; i < axes.length && roles.scalable; i++) {
            if (roles.kinds[i] == Role.VARIANCE && (largest < 0 || point.z[i] > point.z[largest])) {
                largest = i;
            }
        }
        return largest;
    }

    private void imply(Point point, int implied, double[] gradient) {
        for (int i = 0; i < axes.length && implied >= 0; i++) {
            if (i != implied && roles.kinds[i] == Role.VARIANCE) {
                gradient[implied] -= gradient[i] * Math.expm1(-point.z[i]) / Math.expm1(-point.z[implied]);
            }
        }
    }
}
