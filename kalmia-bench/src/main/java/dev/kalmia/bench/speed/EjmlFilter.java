package dev.kalmia.bench.speed;

import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAdd;
import static org.ejml.dense.row.CommonOps_DDRM.multAddTransB;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The covariance form in EJML's procedural layer, with every matrix allocated once. It keeps no likelihood. */
final class EjmlFilter implements TimedFilter {
    private final Model model;
    private final DMatrixRMaj a;
    private final DMatrixRMaj q;
    private final DMatrixRMaj c;
    private final DMatrixRMaj r;
    private final DMatrixRMaj x;
    private final DMatrixRMaj p;
    private final DMatrixRMaj ax;
    private final DMatrixRMaj ap;
    private final DMatrixRMaj e;
    private final DMatrixRMaj pct;
    private final DMatrixRMaj f;
    private final DMatrixRMaj fInverse;
    private final DMatrixRMaj k;
    private final LinearSolverDense<DMatrixRMaj> cholesky;

    EjmlFilter(Model model) {
        this.model = model;
        int n = model.stateCount();
        int m = model.observationCount();
        a = new DMatrixRMaj(model.matrix(Coefficient.TRANSITION));
        q = new DMatrixRMaj(model.matrix(Coefficient.PROCESS_COVARIANCE));
        c = new DMatrixRMaj(model.matrix(Coefficient.OBSERVATION));
        r = new DMatrixRMaj(model.matrix(Coefficient.OBSERVATION_COVARIANCE));
        x = new DMatrixRMaj(n, 1);
        p = new DMatrixRMaj(n, n);
        ax = new DMatrixRMaj(n, 1);
        ap = new DMatrixRMaj(n, n);
        e = new DMatrixRMaj(m, 1);
        pct = new DMatrixRMaj(n, m);
        f = new DMatrixRMaj(m, m);
        fInverse = new DMatrixRMaj(m, m);
        k = new DMatrixRMaj(n, m);
        cholesky = LinearSolverFactory_DDRM.chol(m);
        reset();
    }

    @Override
    public void reset() {
        x.setTo(new DMatrixRMaj(model.prior().mean()));
        p.setTo(new DMatrixRMaj(model.prior().covariance()));
    }

    @Override
    public void step(double[] values) {
        mult(a, x, ax);
        x.setTo(ax);
        mult(a, p, ap);
        p.setTo(q);
        multAddTransB(ap, a, p);
        if (Double.isNaN(values[0])) {
            return;
        }
        System.arraycopy(values, 0, e.data, 0, values.length);
        multAdd(-1, c, x, e);
        multTransB(p, c, pct);
        f.setTo(r);
        multAdd(c, pct, f);
        if (!cholesky.setA(f)) {
            throw new IllegalStateException("EJML's innovation covariance is not positive definite");
        }
        cholesky.invert(fInverse);
        mult(pct, fInverse, k);
        multAdd(k, e, x);
        multAddTransB(-1, k, pct, p);
        mirror();
    }

    /** Nothing in this form damps asymmetry, which would otherwise grow over a long run. */
    private void mirror() {
        for (int i = 1; i < p.numRows; i++) {
            for (int j = 0; j < i; j++) {
                p.unsafe_set(i, j, p.unsafe_get(j, i));
            }
        }
    }

    @Override
    public double mean(int state) {
        return x.get(state);
    }

    @Override
    public double covariance(int first, int second) {
        return p.get(first, second);
    }
}
