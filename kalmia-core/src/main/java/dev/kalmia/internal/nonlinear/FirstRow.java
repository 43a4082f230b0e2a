package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.formula.Part;
import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.model.RowException;
import java.util.Arrays;

/** The prior, whose entries may read the first row. Not thread-safe. */
final class FirstRow {
    /** The means, then the covariance in full, with 0 for a diffuse state. */
    final double[] moments;

    final int[] diffuse;

    /** Whether it is the same whatever the first row. */
    final boolean constant;

    private final Equations equations;
    private final int n;
    private final int[] order;
    private final double[] values;
    private final double[] work;

    FirstRow(NonlinearModel model) {
        equations = model.equations;
        n = model.n;
        moments = new double[n + n * n];
        constant = model.isConstant(equations.priorMean) && model.isConstant(equations.priorCovariance);
        int[] roots = Arrays.copyOf(equations.priorMean.roots, moments.length);
        System.arraycopy(equations.priorCovariance.roots, 0, roots, n, n * n);
        order = equations.terms.reachedFrom(roots);
        values = new double[equations.terms.size()];
        work = new double[moments.length];
        int[] states = new int[n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (Double.isInfinite(equations.base.priorCovariance()[i][i])) {
                states[count++] = i;
            }
        }
        diffuse = Arrays.copyOf(states, count);
    }

    /** Works out the moments on a row, or returns false if a column that they read is blank there. */
    boolean evaluate(double[] columns, double[] y) {
        equations.terms.evaluate(order, equations.constants, columns, y, values);
        for (int e = 0; e < moments.length; e++) {
            moments[e] = values[e < n ? equations.priorMean.roots[e] : equations.priorCovariance.roots[e - n]];
        }
        for (int state : diffuse) {
            moments[n + state * n + state] = 0;
        }
        for (int e = 0; e < moments.length; e++) {
            if (!Double.isFinite(moments[e])) {
                Part part = e < n ? equations.priorMean : equations.priorCovariance;
                int index = e < n ? e : e - n;
                if (equations.missingColumn(part, index, columns, y) != null) {
                    return false;
                }
                throw new RowException(0, part.describe(index) + " is " + moments[e] + " on this row; make it finite");
            }
        }
        String problem = constant ? null : Covariances.problem(moments, n, n, work);
        if (problem != null) {
            throw new RowException(0, "on this row, the prior's covariance " + problem);
        }
        return true;
    }

    /** Sets a belief to the moments that were worked out last. */
    void write(Factor belief) {
        belief.set(moments, work);
        belief.forget(diffuse);
    }
}
