package dev.kalmia.internal.fit;

import dev.kalmia.internal.linalg.Matrices;
import java.util.ArrayList;
import java.util.List;

/**
 * Climbs on from a gradient's maximum, with no gradient. A nonlinear filter's likelihood jumps wherever some row's
 * linearisation changes, as at each corner of a table, and a gradient stops at the first jump that leads down. Steps of
 * several standard errors cross them. They go along each axis, and along directions that the information makes independent.
 *
 * <p>Generating set search: Kolda, Lewis and Torczon (2003).
 */
final class PatternSearch {
    /** In standard errors. */
    private static final double LONGEST = 8;

    private static final double SHORTEST = 1.0 / 8;
    private static final int MOST_SWEEPS = 200;

    /** A smaller gain is not worth a move. */
    private static final double GAIN = 1e-3;

    Point point;

    /** Whether no step was left that leads higher. */
    boolean ended;

    /** The information at the start, from steps so long that no jump misleads it. */
    final double[][] information;

    private final Surface surface;
    private final List<double[]> directions = new ArrayList<>();

    PatternSearch(Surface surface, Point start) {
        this.surface = surface;
        point = start;
        int k = start.z.length;
        information = broadInformation();
        List<double[]> conjugate = new ArrayList<>();
        for (int i = 0; i < k; i++) {
            double[] axis = new double[k];
            axis[i] = 1;
            double[] direction = axis.clone();
            for (double[] earlier : conjugate) {
                double share = product(information, axis, earlier);
                for (int j = 0; j < k; j++) {
                    direction[j] -= share * earlier[j];
                }
            }
            conjugate.add(normalised(information, direction));
            directions.add(normalised(information, axis));
        }
        directions.addAll(conjugate.subList(1, k));
    }

    /** Returns the spread of the blocks' scores, as {@link Surface#information} does, but from secants. */
    private double[][] broadInformation() {
        int k = point.z.length;
        double[][] scores = new double[k][];
        for (int i = 0; i < k; i++) {
            scores[i] = secants(i);
        }
        double[][] broad = new double[k][k];
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < k; j++) {
                broad[i][j] = Matrices.dot(scores[i], 0, scores[j], Math.min(scores[i].length, scores[j].length));
            }
            broad[i][i] = 1.001 * broad[i][i] + 1e-3;
        }
        return broad;
    }

    /** Shortens a step along an axis until it is about the longest of the search, and returns each block's slope over it. */
    private double[] secants(int i) {
        double[] axis = new double[point.z.length];
        axis[i] = 1;
        double[] slopes = {};
        for (double step = surface.axes[i].reach / 4; step > 1e-7; step /= 3) {
            Point above = along(axis, step);
            Point below = along(axis, -step);
            if (above.pass.failed() || below.pass.failed()) {
                continue;
            }
            slopes = new double[above.pass.blockCount()];
            for (int b = 0; b < slopes.length; b++) {
                slopes[b] = (above.pass.blockLogLikelihood(b) - below.pass.blockLogLikelihood(b))
                        / (above.z[i] - below.z[i]);
            }
            if (2 * point.height() - above.height() - below.height() < 4 * LONGEST * LONGEST) {
                break;
            }
        }
        return slopes;
    }

    private static double product(double[][] matrix, double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < right.length; j++) {
                sum += left[i] * matrix[i][j] * right[j];
            }
        }
        return sum;
    }

    private static double[] normalised(double[][] information, double[] direction) {
        double length = Math.sqrt(product(information, direction, direction));
        for (int i = 0; i < direction.length; i++) {
            direction[i] = length > 0 ? direction[i] / length : 0;
        }
        return direction;
    }

    /** Goes through all the lengths, from long to short, until that gains nothing. Tells whether it moved at all. */
    boolean climb() {
        double start = point.height();
        double before = start;
        double length = LONGEST;
        for (int sweep = 0; sweep < MOST_SWEEPS && !ended; sweep++) {
            if (!sweep(length)) {
                length /= 2;
            }
            if (length < SHORTEST) {
                ended = point.height() < before + 0.1;
                before = point.height();
                length = LONGEST;
            }
        }
        return point.height() > start;
    }

    private boolean sweep(double length) {
        boolean moved = false;
        for (double[] direction : directions) {
            moved |= tryStep(direction, length) || tryStep(direction, -length);
        }
        return moved;
    }

    private boolean tryStep(double[] direction, double length) {
        Point trial = along(direction, length);
        boolean rises = trial.height() > point.height() + GAIN;
        point = rises ? trial : point;
        return rises;
    }

    private Point along(double[] direction, double length) {
        double[] z = point.z.clone();
        for (int i = 0; i < z.length; i++) {
            Axis axis = surface.axes[i];
            z[i] = axis.clamp(z[i] + Math.max(-axis.reach, Math.min(axis.reach, length * direction[i])));
        }
        return surface.near(z);
    }

    /** Returns the size of the likelihood's jumps, from fourth differences, in which its smooth shape cancels. */
    double roughness() {
        double squares = 0;
        int count = 0;
        for (int i = 0; i < point.z.length; i++) {
            for (double spacing : new double[] {0.2, 0.5}) {
                double difference = fourthDifference(i, spacing);
                squares += Double.isFinite(difference) ? difference * difference / 70 : 0; // the weights' squares
                count += Double.isFinite(difference) ? 1 : 0;
            }
        }
        return count == 0 ? 0 : Math.sqrt(squares / count);
    }

    /** Returns NaN beside a bound, or where the data leave the parameter too vague for a smooth shape to cancel. */
    private double fourthDifference(int i, double spacing) {
        double[] axis = directions.get(i);
        double span = 2 * spacing * axis[i];
        if (span > surface.axes[i].reach / 8
                || surface.axes[i].isOnBound(point.z[i] - span)
                || surface.axes[i].isOnBound(point.z[i] + span)) {
            return Double.NaN;
        }
        double difference = 6 * point.height();
        for (int sign = -1; sign <= 1; sign += 2) {
            difference += along(axis, 2 * sign * spacing).height()
                    - 4 * along(axis, sign * spacing).height();
        }
        return difference;
    }
}
