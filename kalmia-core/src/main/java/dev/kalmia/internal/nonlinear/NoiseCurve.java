package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.formula.Part;
import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.model.RowException;

/** A covariance whose entries may be formulas. Not thread-safe. */
final class NoiseCurve {
    /** The matrix, in full. */
    final double[] values;

    private final Curve curve;
    private final int size;
    private final boolean constant;
    private final double[] needed;
    private final double[] work;
    private boolean known;

    NoiseCurve(NonlinearModel model, Part part, int size) {
        this.size = size;
        curve = new Curve(model, part, 0);
        values = curve.values;
        constant = model.isConstant(part);
        needed = new double[constant ? 0 : size * size];
        work = new double[constant ? 0 : size * size + size];
    }

    /** Works it out with no check. */
    void evaluate(double[] point, double[] columns) {
        if (!known) {
            curve.evaluate(point, columns);
            known = constant;
        }
    }

    /** Works it out, and refuses it unless it is a covariance over the quantities that are not NaN in {@code present}. */
    void require(double[] point, double[] columns, double[] present) {
        evaluate(point, columns);
        if (constant) {
            return; // the model has checked it
        }
        for (int e = 0; e < needed.length; e++) {
            boolean counts = !Double.isNaN(present[e / size] + present[e % size]);
            needed[e] = counts ? values[e] : 0;
            if (!Double.isFinite(needed[e]) || (needed[e] < 0 && e / size == e % size)) {
                throw curve.fault(e, "is " + values[e] + ", which no covariance can hold,", point, columns);
            }
        }
        String problem = Covariances.problem(needed, 0, size, work);
        if (problem != null) {
            throw new RowException(0, "on this row, " + curve.part.key + " " + problem);
        }
    }
}
