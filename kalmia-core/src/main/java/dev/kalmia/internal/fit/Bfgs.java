package dev.kalmia.internal.fit;

import java.util.List;

/**
 * A quasi-Newton ascent within a box, from one start. The curvature starts as the estimated information, so the first
 * step is already well scaled, and BFGS updates refine it. The libraries at hand take no bounds and no such start.
 *
 * <p>Source: Nocedal and Wright (2006), chapter 6.
 */
final class Bfgs {
    /** The gain still expected at which a climb can be ranked against others. */
    private static final double ROUGH = 2e-3;

    /** The gain still expected at the end: the parameters are then within 1e-4 standard errors. */
    private static final double FINE = 5e-9;

    /** A gain that is not worth a struggle, where rounding makes the surface rough. */
    private static final double NEGLIGIBLE = 1e-5;

    private final Surface surface;
    private final Axis[] axes;
    private final int k;

    Point point;

    /** An estimate of minus the Hessian. */
    double[][] curvature;

    private double[] gradient;
    private double expectedGain = Double.POSITIVE_INFINITY;
    private double informedAt;
    private int iterationsLeft;
    private boolean exact;

    Bfgs(Surface surface, Point start) {
        this.surface = surface;
        axes = surface.axes;
        k = axes.length;
        point = start;
        informedAt = start.height();
        gradient = new double[k];
        curvature = surface.information(start, gradient);
        iterationsLeft = 150 + 30 * k;
    }

    /** Climbs most of the way. Returns false if it stopped because it was heading for one of these maxima. */
    boolean explore(List<Bfgs> known) {
        while (step(ROUGH)) {
            for (Bfgs maximum : known) {
                if (maximum.attracts(point)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Tells whether a point lies on this maximum's own slope, as close as its curvature says that it should. */
    private boolean attracts(Point other) {
        double drop = point.height() - other.height();
        double predicted = 0;
        for (int i = 0; i < k; i++) {
            double distance = other.z[i] - point.z[i];
            if (Math.abs(distance) > axes[i].reach / 2) {
                return false;
            }
            predicted -= gradient[i] * distance;
            for (int j = 0; j < k; j++) {
                predicted += distance * curvature[i][j] * (other.z[j] - point.z[j]) / 2;
            }
        }
        return drop > -2 * ROUGH && predicted < 1 && drop > predicted / 4 - 10 * ROUGH;
    }

    /** Climbs to the top. */
    void finish() {
        double tolerance = Math.max(FINE, 10 * Surface.noise(point));
        while (step(1e3 * tolerance)) {
            // The cheap gradient will do until its own error matters.
        }
        exact = true;
        gradient = gradientAt(point);
        for (int restarts = 0; restarts < 4; restarts++) {
            double before = point.height();
            while (step(tolerance)) {
                // Each step moves the point.
            }
            if (iterationsLeft <= 0 || (restarts > 0 && point.height() - before <= NEGLIGIBLE)) {
                return;
            }
            // Curvature learnt far from the top can be much too large, and hide a gain; a fresh estimate has its say.
            double[][] fresh = surface.information(point, new double[k]);
            if (expectedGain <= NEGLIGIBLE
                    && gain(fresh, BoxStep.solve(fresh, gradient, point.z, axes)) <= 20 * tolerance) {
                return;
            }
            curvature = fresh;
        }
    }

    private double gain(double[][] bend, double[] move) {
        return dot(gradient, move) - dot(move, times(bend, move)) / 2;
    }

    /** Tells whether the gradient vanishes, but for what pushes against bounds, as far as rounding lets one see. */
    boolean converged() {
        return expectedGain <= Math.max(1e-4, 1e4 * Surface.noise(point));
    }

    private double[] gradientAt(Point place) {
        return exact ? surface.exactGradient(place, curvature) : surface.gradient(place, curvature);
    }

    private boolean step(double tolerance) {
        double[] direction = BoxStep.solve(curvature, gradient, point.z, axes);
        double slope = dot(gradient, direction);
        expectedGain = gain(curvature, direction);
        if (!(expectedGain > tolerance) || iterationsLeft-- <= 0) {
            return false;
        }
        Point next = search(direction, slope);
        if (!(next.height() > point.height())) {
            return false;
        }
        if (next.height() - informedAt > (double) next.pass.count()) {
            // The surface here is nothing like where the curvature was estimated.
            point = next;
            informedAt = next.height();
            curvature = surface.information(next, gradient);
            return true;
        }
        double[] nextGradient = gradientAt(next);
        double[] move = new double[k];
        double[] change = new double[k];
        for (int i = 0; i < k; i++) {
            move[i] = next.z[i] - point.z[i];
            change[i] = gradient[i] - nextGradient[i];
        }
        update(move, change);
        point = next;
        gradient = nextGradient;
        return true;
    }

    /** Shortens the step until it rises enough, or lengthens one that shows hardly any bend. */
    private Point search(double[] direction, double slope) {
        double length = 1;
        for (int attempt = 0; attempt < 12; attempt++) {
            Point trial = along(direction, length);
            double rise = trial.height() - point.height();
            if (rise >= 0.02 * length * slope) {
                return attempt == 0 ? extended(trial, direction, slope) : trial;
            }
            double top = length * slope / (2 * (length * slope - rise));
            length *= Math.max(0.15, Math.min(0.5, top));
            if (length * slope < Math.max(NEGLIGIBLE / 100, Surface.noise(point))) {
                break;
            }
        }
        return point;
    }

    private Point extended(Point first, double[] direction, double slope) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < k; i++) {
            longest = Math.min(longest, 2 * axes[i].reach / Math.abs(direction[i]));
        }
        Point best = first;
        double length = 1;
        while (best.height() - point.height() > 0.8 * length * slope && 2 * length <= longest && length < 1e3) {
            length = Math.min(3 * length, longest);
            Point further = along(direction, length);
            if (!(further.height() > best.height())) {
                break;
            }
            best = further;
        }
        return best;
    }

    private Point along(double[] direction, double length) {
        double[] z = new double[k];
        for (int i = 0; i < k; i++) {
            z[i] = axes[i].clamp(point.z[i] + length * direction[i]);
            // A step that was cut to end on a bound must end exactly there.
            if (length == 1 && direction[i] == axes[i].lower - point.z[i]) {
                z[i] = axes[i].lower;
            } else if (length == 1 && direction[i] == axes[i].upper - point.z[i]) {
                z[i] = axes[i].upper;
            }
        }
        return surface.nearWithScores(z);
    }

    /** The BFGS update, damped as Powell proposed so that the curvature stays positive definite. */
    private void update(double[] move, double[] change) {
        double[] predicted = times(curvature, move);
        double expected = dot(move, predicted);
        double seen = dot(move, change);
        if (!(expected > 0) || !Double.isFinite(seen)) {
            return;
        }
        double weight = seen >= 0.2 * expected ? 1 : 0.8 * expected / (expected - seen);
        for (int i = 0; i < k; i++) {
            change[i] = weight * change[i] + (1 - weight) * predicted[i];
        }
        seen = dot(move, change);
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < k; j++) {
                curvature[i][j] += change[i] * change[j] / seen - predicted[i] * predicted[j] / expected;
            }
        }
    }

    private double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[k];
        for (int i = 0; i < k; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
