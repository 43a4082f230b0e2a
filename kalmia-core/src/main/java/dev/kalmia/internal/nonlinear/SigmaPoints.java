package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.formula.Elementary;
import dev.kalmia.internal.formula.Part;
import java.util.Arrays;

/**
 * The unscented transform as a statistical linearisation, so that the linear step can take it. With N variables, the
 * points lie at ±√N times the columns of the Cholesky factor. Each pair's offsets from the centre's value split into
 * half their difference, which gives the slopes, and their mean b, which gives the mean's shift μ = Σ b / N and the
 * residual covariance Σ (b − μ)(b − μ)' / N + 2 μ μ'. No sum of whole values is formed, so nothing large cancels.
 *
 * <p>α = 1, β = 2, κ = 0 in Wan and van der Merwe (2000); as a regression, Lefebvre, Bruyninckx and De Schutter (2002).
 */
final class SigmaPoints {
    /** A step this small beside its state is lost in rounding, and the exact slope is its limit. */
    private static final double LOST = 1e-13;

    /** The values' means, their slopes by the states, and the covariance that those slopes leave, with the noises'. */
    final double[] mean;

    final double[] slopes;
    final double[] residual;

    private final Curve curve;
    private final double[] turns;
    private final int n;
    private final int size;
    private final int count;
    private final boolean[] exact;
    private final double[] point;
    private final double[] centre;
    private final double[] jacobian;

    /** By value, then variable: the change for each unit of L's column or of the noise, and b. */
    private final double[] changes;

    private final double[] bends;

    SigmaPoints(NonlinearModel model, Curve curve, double[] turns) {
        this.curve = curve;
        this.turns = turns;
        n = model.n;
        size = curve.values.length;
        count = curve.width;
        exact = new boolean[size];
        for (int i = 0; i < size; i++) {
            exact[i] = isExact(model, curve.part, turns, i);
        }
        mean = new double[size];
        slopes = new double[size * n];
        residual = new double[size * size];
        point = new double[count];
        centre = new double[size];
        jacobian = new double[size * count];
        changes = new double[size * count];
        bends = new double[size * count];
    }

    /** Tells whether the points would only find a value's slopes again. An angle's offsets may wrap. */
    static boolean isExact(NonlinearModel model, Part part, double[] turns, int index) {
        return turns[index] == 0 && model.isAffine(part, index);
    }

    /** Takes the noises' variances. A value must be finite at every point, unless it is NaN in {@code needed}. */
    void transform(Spread state, double[] noises, double[] columns, double[] needed) {
        System.arraycopy(state.mean, 0, point, 0, n);
        Arrays.fill(point, n, count, 0);
        boolean wantsSlopes = false;
        for (int i = 0; i < size; i++) {
            wantsSlopes |= exact[i];
        }
        for (int j = 0; j < count; j++) {
            wantsSlopes |= step(state, noises, j) == 0;
        }
        if (wantsSlopes) {
            curve.differentiate(point, columns);
            System.arraycopy(curve.slopes, 0, jacobian, 0, jacobian.length);
        } else {
            curve.evaluate(point, columns);
        }
        require(columns, needed);
        System.arraycopy(curve.values, 0, centre, 0, size);
        for (int j = 0; j < count; j++) {
            takePair(state, j, step(state, noises, j), columns, needed);
        }
        for (int i = 0; i < size; i++) {
            regress(state.covariance, i);
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                residual[i * size + j] = covariance(noises, i, j);
                residual[j * size + i] = residual[i * size + j];
            }
        }
        for (int i = 0; i < size; i++) {
            mean[i] += centre[i];
        }
    }

    private double step(Spread state, double[] noises, int j) {
        if (j >= n) {
            return Math.sqrt(count * noises[j - n]);
        }
        double step = Math.sqrt(count * state.covariance.pivots[j]);
        for (int i = j; i < n; i++) {
            if (Math.abs(step * state.covariance.columns[j * n + i]) > LOST * Math.abs(state.mean[i])) {
                return step;
            }
        }
        return 0;
    }

    private double direction(Spread state, int j, int i) {
        return j < n && i < n ? state.covariance.columns[j * n + i] : i == j ? 1 : 0;
    }

    private void takePair(Spread state, int j, double step, double[] columns, double[] needed) {
        for (int i = 0; i < size; i++) {
            double change = 0;
            for (int v = j; (exact[i] || step == 0) && v < count; v++) {
                change += Elementary.weigh(direction(state, j, v), jacobian[i * count + v]);
            }
            // With no width in this direction, a slope that does not exist is not needed either.
            changes[i * count + j] = Double.isFinite(change) ? change : 0;
            bends[i * count + j] = 0;
        }
        for (int sign = 1; step > 0 && sign >= -1; sign -= 2) {
            for (int v = 0; v < count; v++) {
                point[v] = (v < n ? state.mean[v] : 0) + sign * step * direction(state, j, v);
            }
            curve.evaluate(point, columns);
            require(columns, needed);
            for (int i = 0; i < size; i++) {
                double offset = exact[i] ? 0 : NonlinearModel.wrap(curve.values[i] - centre[i], turns[i]);
                changes[i * count + j] += sign * offset / (2 * step);
                bends[i * count + j] += offset / 2;
            }
        }
    }

    private void require(double[] columns, double[] needed) {
        for (int i = 0; i < size; i++) {
            if (!Double.isNaN(needed[i])) {
                curve.requireValue(i, point, columns);
            }
        }
    }

    /** Solves slopes × L = changes for one value, and leaves its μ in the mean. */
    private void regress(Ldl factor, int i) {
        for (int j = n - 1; j >= 0; j--) {
            double slope = changes[i * count + j];
            for (int v = j + 1; v < n; v++) {
                slope -= slopes[i * n + v] * factor.columns[j * n + v];
            }
            slopes[i * n + j] = exact[i] ? jacobian[i * count + j] : slope;
        }
        mean[i] = 0;
        for (int j = 0; j < count; j++) {
            mean[i] += bends[i * count + j] / count;
        }
    }

    private double covariance(double[] noises, int a, int b) {
        double sum = 2 * mean[a] * mean[b];
        for (int j = 0; j < count; j++) {
            sum += (bends[a * count + j] - mean[a]) * (bends[b * count + j] - mean[b]) / count;
            sum += j < n ? 0 : changes[a * count + j] * changes[b * count + j] * noises[j - n];
        }
        return sum;
    }
}
