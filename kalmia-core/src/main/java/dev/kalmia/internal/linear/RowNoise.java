package dev.kalmia.internal.linear;

import dev.kalmia.internal.engine.RowMatrix;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;

/** The covariance of the noise drawn on a row: of v, and where S ties it to v, of the next step's w after it. */
final class RowNoise {
    private final int n;
    private final int m;
    private final RowMatrix observation;
    private final RowMatrix process;
    private final RowMatrix cross;
    private final Ldl factored;
    private final double[] joint;
    private final double[] work;
    private boolean stale = true;

    RowNoise(Model model) {
        n = model.uses(Coefficient.CROSS_COVARIANCE) ? model.stateCount() : 0;
        m = model.observationCount();
        observation = new RowMatrix(model, Coefficient.OBSERVATION_COVARIANCE);
        process = new RowMatrix(model, Coefficient.PROCESS_COVARIANCE);
        cross = new RowMatrix(model, Coefficient.CROSS_COVARIANCE);
        factored = new Ldl(size());
        joint = new double[size() * size()];
        work = new double[joint.length];
    }

    int size() {
        return m + n;
    }

    Ldl at(double[] inputs) {
        stale |= observation.fill(inputs);
        if (n > 0) {
            stale |= process.fill(inputs);
            stale |= cross.fill(inputs);
        }
        if (stale) {
            for (int j = 0; j < m; j++) {
                System.arraycopy(observation.values, j * m, joint, j * size(), m);
            }
            for (int i = 0; i < n; i++) {
                System.arraycopy(cross.values, i * m, joint, (m + i) * size(), m);
                System.arraycopy(process.values, i * n, joint, (m + i) * size() + m, n);
            }
            factored.factor(joint, 0, work);
            stale = false;
        }
        return factored;
    }
}
