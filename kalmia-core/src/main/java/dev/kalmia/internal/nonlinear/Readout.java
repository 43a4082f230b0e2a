package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.formula.Elementary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a belief says of the observed quantities and the outputs: their values at its mean, and their slopes there. */
final class Readout {
    private final NonlinearModel model;
    private final Curve sensors;
    private final Curve outputs;
    private final Spread spread;

    /** After {@link #extras}: why an output has no value although all that it reads is known, or null. */
    @Nullable
    String remark;

    Readout(NonlinearModel model) {
        this.model = model;
        sensors = new Curve(model, model.equations.sensors, model.n);
        outputs = new Curve(model, model.equations.outputs, model.n);
        spread = new Spread(model.n);
    }

    /** Returns quantities of which none is determined. */
    static Moments unknown(List<String> names) {
        Moments unknown = new Moments(names);
        for (int i = 0; i < names.size(); i++) {
            unknown.forget(i);
        }
        return unknown;
    }

    Moments signal(Belief belief, double[] columns) {
        Moments signal = read(sensors, model.model.observationNames(), belief, columns);
        for (int s = 0; s < model.m; s++) {
            signal.values[s] = model.sensorTurns[s] == NonlinearModel.TURN
                    ? Elementary.wrap(signal.values[s], NonlinearModel.TURN)
                    : signal.values[s];
        }
        return signal;
    }

    /** Returns each output and then its standard deviation, or NaN for one that has no value. */
    double[] extras(Belief belief, double[] columns) {
        double[] extras = new double[2 * model.outputNames.size()];
        remark = null;
        if (extras.length == 0) {
            return extras;
        }
        Moments moments = read(outputs, model.outputNames, belief, columns);
        for (int i = 0; i < moments.size(); i++) {
            boolean known = moments.isDetermined(i);
            boolean hasAll = !readsUndetermined(outputs, i);
            boolean hasValue = known || (hasAll && Double.isFinite(outputs.values[i]));
            extras[2 * i] = hasValue ? moments.values[i] : Double.NaN;
            extras[2 * i + 1] = known ? moments.standardDeviation(i) : Double.NaN;
            if (!known && hasAll && model.equations.missingColumn(outputs.part, i, columns, columns) == null) {
                remark = outputs.part.describe(i) + " has no finite " + (hasValue ? "slope" : "value")
                        + " at the estimate, so such rows leave " + (hasValue ? "its standard deviation" : "it")
                        + " empty";
            }
        }
        return extras;
    }

    private Moments read(Curve curve, List<String> names, Belief belief, double[] columns) {
        int n = model.n;
        if (belief.factored) {
            spread.locate(belief.factor);
        } else {
            System.arraycopy(belief.moments, 0, spread.mean, 0, n);
            Arrays.fill(spread.undetermined, false);
        }
        curve.differentiate(spread.mean, columns);
        Moments moments = Moments.of(names, belief, curve.slopes);
        for (int i = 0; i < names.size(); i++) {
            moments.values[i] = curve.values[i];
            if (!Double.isFinite(curve.values[i])
                    || !curve.hasFiniteSlopes(i)
                    || (!model.isAffine(curve.part, i) && readsUndetermined(curve, i))) {
                moments.forget(i);
            }
        }
        return moments;
    }

    private boolean readsUndetermined(Curve curve, int index) {
        for (int j = 0; j < model.n; j++) {
            if (spread.undetermined[j]
                    && model.equations.terms.get(curve.part.roots[index]).reads(j)) {
                return true;
            }
        }
        return false;
    }
}
