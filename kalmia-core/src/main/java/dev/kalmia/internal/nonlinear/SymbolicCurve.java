package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.formula.Builtin;
import dev.kalmia.internal.formula.Part;
import dev.kalmia.model.FilterMethod;
import java.util.Arrays;

/**
 * Some values of a part, linearised inside a program: by their slopes, or as {@link SigmaPoints} does it. A point leaves
 * the states before its column alone, and the program works out nothing twice, so many points share their functions.
 */
final class SymbolicCurve {
    /** The values' means, their slopes by the states, and the covariance that those leave, with the noises'. */
    final int[] values;

    final int[][] slopes;
    int[][] residual = {};

    private final NonlinearModel model;
    private final Program p;
    private final SymbolicMatrices matrices;
    private final int n;
    private final int[] roots;
    private final double[] turns;
    private final boolean[] exact;
    private final int[] columns;

    /** By value, then variable: the change for each unit of L's column or of the noise, and each unit's variance. */
    private int[][] changes = {};

    private int[] weights = {};

    SymbolicCurve(NonlinearModel model, Program p, Part part, int[] chosen, double[] allTurns, int[] columns) {
        this.model = model;
        this.p = p;
        this.columns = columns;
        matrices = new SymbolicMatrices(p);
        n = model.n;
        values = new int[chosen.length];
        slopes = new int[chosen.length][];
        roots = new int[chosen.length];
        turns = new double[chosen.length];
        exact = new boolean[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            roots[i] = part.roots[chosen[i]];
            turns[i] = allTurns[chosen[i]];
            exact[i] = model.method != FilterMethod.UNSCENTED || SigmaPoints.isExact(model, part, allTurns, chosen[i]);
        }
    }

    boolean usesPoints() {
        for (boolean isExact : exact) {
            if (!isExact) {
                return true;
            }
        }
        return false;
    }

    void linearise(int[] mean, int[][] covariance, int[] noises) {
        int count = n + noises.length;
        int[] centre = Arrays.copyOf(mean, count);
        Differentiation at = new Differentiation(p, model.equations.terms, roots, centre, columns, count);
        changes = new int[roots.length][];
        for (int i = 0; i < roots.length; i++) {
            values[i] = at.value(roots[i]);
            changes[i] = at.slopes(roots[i]).clone();
            slopes[i] = Arrays.copyOf(changes[i], n);
        }
        weights = new int[count];
        System.arraycopy(noises, 0, weights, n, noises.length);
        if (usesPoints()) {
            takePoints(centre, matrices.factorSoundly(covariance));
        } else {
            residual = weighed(n, count);
        }
    }

    /** Returns the covariance that the slopes explain, after points were used. */
    int[][] explained() {
        return weighed(0, n);
    }

    private int[][] weighed(int from, int to) {
        int[][] scaled = new int[roots.length][weights.length];
        for (int i = 0; i < roots.length; i++) {
            for (int j = from; j < to; j++) {
                scaled[i][j] = p.multiply(changes[i][j], weights[j]);
            }
        }
        return matrices.products(scaled, changes);
    }

    private void takePoints(int[] centre, int[][] factor) {
        int count = centre.length;
        int[][] bends = new int[roots.length][count + 1];
        for (int j = 0; j < count; j++) {
            int[] direction = new int[count];
            direction[j] = Program.ONE;
            for (int i = j + 1; i < n; i++) {
                direction[i] = factor[i][j];
            }
            weights[j] = j < n ? factor[j][j] : weights[j];
            takePair(centre, direction, j, bends);
        }
        int share = p.number(1.0 / count);
        int[][] scaled = new int[roots.length][count + 1];
        for (int i = 0; i < roots.length; i++) {
            int[] shares = new int[count + 1];
            Arrays.fill(shares, Program.ONE);
            int shift = p.multiply(share, p.dot(shares, bends[i]));
            values[i] = p.add(values[i], shift);
            for (int j = 0; j <= count; j++) {
                bends[i][j] = p.subtract(bends[i][j], shift);
                scaled[i][j] = p.multiply(bends[i][j], j < count ? share : p.number(2));
            }
            for (int j = n - 1; !exact[i] && j >= 0; j--) {
                slopes[i][j] = changes[i][j];
                for (int v = j + 1; v < n; v++) {
                    slopes[i][j] = p.subtract(slopes[i][j], p.multiply(slopes[i][v], factor[v][j]));
                }
            }
        }
        residual = matrices.add(weighed(n, count), matrices.products(scaled, bends));
    }

    private void takePair(int[] centre, int[] direction, int j, int[][] bends) {
        int step = p.call(Builtin.SQRT, p.multiply(p.number(centre.length), weights[j]));
        // A noise with no variance has no step, and no change either.
        int perUnit = p.divide(p.number(0.5), j < n ? step : p.add(step, p.number(1e-300)));
        int[] above = offsets(centre, direction, step);
        int[] below = offsets(centre, direction, Program.negate(step));
        for (int i = 0; i < roots.length; i++) {
            if (!exact[i]) {
                changes[i][j] = p.multiply(p.subtract(above[i], below[i]), perUnit);
                bends[i][j] = p.multiply(p.add(above[i], below[i]), p.number(0.5));
            } else if (j < n) {
                changes[i][j] = p.dot(slopes[i], direction);
            }
        }
    }

    private int[] offsets(int[] centre, int[] direction, int step) {
        int[] point = new int[centre.length];
        for (int v = 0; v < point.length; v++) {
            point[v] = p.add(centre[v], p.multiply(step, direction[v]));
        }
        Differentiation at = new Differentiation(p, model.equations.terms, roots, point, columns, 0);
        int[] offsets = new int[roots.length];
        for (int i = 0; i < roots.length; i++) {
            int value = at.value(roots[i]);
            offsets[i] = value == values[i] ? Program.ZERO : matrices.wrap(p.subtract(value, values[i]), turns[i]);
        }
        return offsets;
    }
}
