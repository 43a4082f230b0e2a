package dev.kalmia.internal.engine;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Model;
import java.util.List;
import java.util.Objects;

/** Reads a frame's state. What the covariance form does not hold at hand is worked out once, when first asked for. */
final class StateView {
    private final List<String> names;
    private final int n;
    private final Stepper stepper;
    private final Moments described;
    private final double[] identity;
    private final double[] work;

    StateView(Model model, Belief prior, Stepper stepper) {
        this.stepper = stepper;
        names = model.stateNames();
        n = names.size();
        described = new Moments(names);
        identity = new double[n * n];
        Matrices.setIdentity(identity, n);
        work = new double[prior.factor.workToDescribe(n)];
    }

    private Moments describe(Frame frame) {
        if (!frame.viewed) {
            stepper.refined(frame).factor.describe(identity, n, described.values, work);
            frame.viewed = true;
        }
        return described;
    }

    boolean isDetermined(Frame frame, int index) {
        Objects.checkIndex(index, n);
        return !frame.belief.isDiffuse() || describe(frame).isDetermined(index);
    }

    boolean hasUndetermined(Frame frame) {
        for (int i = 0; i < n; i++) {
            if (!isDetermined(frame, i)) {
                return true;
            }
        }
        return false;
    }

    double mean(Frame frame, int index) {
        if (frame.belief.factored) {
            return describe(frame).mean(index);
        }
        return finite(frame.belief.moments[Objects.checkIndex(index, n)], index);
    }

    double covariance(Frame frame, int first, int second) {
        if (frame.belief.factored || frame.isLossy()) {
            return describe(frame).covariance(first, second);
        }
        int high = Objects.checkIndex(Math.max(first, second), n);
        int low = Objects.checkIndex(Math.min(first, second), n);
        double value = finite(frame.belief.moments[n + high * n + low], first);
        return first == second ? Math.max(0, value) : value;
    }

    Moments snapshot(Frame frame) {
        Belief belief = stepper.refined(frame);
        Moments snapshot = new Moments(names, (belief.factored ? describe(frame).values : belief.moments).clone());
        for (int i = 0; !frame.belief.factored && i < n; i++) {
            snapshot.values[i] = frame.belief.moments[i];
            finite(frame.belief.moments[n + i * n + i], i);
        }
        return snapshot;
    }

    private double finite(double value, int index) {
        if (!Double.isFinite(value)) {
            throw new KalmiaException(Moments.overflow(names.get(index)));
        }
        return value;
    }
}
