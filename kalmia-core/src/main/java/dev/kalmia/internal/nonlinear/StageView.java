package dev.kalmia.internal.nonlinear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.linalg.Matrices;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a filter's present stage. What the covariance form does not hold at hand is worked out once, when asked for. */
final class StageView implements Estimate {
    private final NonlinearModel model;
    private final NonlinearFilter filter;
    private final int n;
    private final Readout readout;
    private final Moments described;
    private final double[] identity;
    private final double[] work;
    private boolean hasState;
    private boolean hasExtras;
    private double[] extras = {};

    StageView(NonlinearModel model, NonlinearFilter filter) {
        this.model = model;
        this.filter = filter;
        n = model.n;
        readout = new Readout(model);
        described = new Moments(model.model.stateNames());
        identity = new double[n * n];
        Matrices.setIdentity(identity, n);
        work = new double[2 * n * n];
    }

    /** Hears that the stage has changed. */
    void forget() {
        hasState = false;
        hasExtras = false;
    }

    private Moments described() {
        if (!hasState) {
            Stage stage = filter.stage();
            if (stage.belief.factored) {
                stage.belief.factor.describe(identity, n, described.values, work);
            } else {
                System.arraycopy(stage.belief.moments, 0, described.values, 0, described.values.length);
            }
            for (int i = 0; stage.phase == Stage.WAITING && i < n; i++) {
                described.forget(i);
            }
            hasState = true;
        }
        return described;
    }

    @Override
    public int size() {
        return n;
    }

    @Override
    public boolean isDetermined(int index) {
        return described().isDetermined(index);
    }

    @Override
    public double mean(int index) {
        Stage stage = filter.stage();
        boolean atHand = !stage.belief.factored && stage.phase != Stage.WAITING;
        return atHand
                ? stage.belief.moments[Objects.checkIndex(index, n)]
                : described().mean(index);
    }

    @Override
    public double covariance(int first, int second) {
        return described().covariance(first, second);
    }

    Estimate snapshot() {
        return new Moments(model.model.stateNames(), described().values.clone());
    }

    Estimate signal() {
        Stage stage = filter.stage();
        return stage.phase == Stage.WAITING
                ? Readout.unknown(model.model.observationNames())
                : readout.signal(stage.belief, stage.columns);
    }

    double extra(int index) {
        Stage stage = filter.stage();
        if (!hasExtras) {
            extras = readout.extras(stage.belief, stage.columns);
            hasExtras = true;
        }
        return stage.phase == Stage.WAITING ? Double.NaN : extras[index];
    }

    /** Returns why an output has no value, or null. */
    @Nullable
    String remark() {
        if (model.outputNames.isEmpty()) {
            return null;
        }
        extra(0);
        return readout.remark;
    }
}
