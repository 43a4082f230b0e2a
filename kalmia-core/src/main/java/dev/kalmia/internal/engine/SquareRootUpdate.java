package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.LoopUpdate;

/**
 * A row's update in square-root form, with the same outcome that a kernel writes.
 *
 * <p>Bierman's U-D update: Bierman (1977), chapter V.
 */
final class SquareRootUpdate {
    private final Layout layout;
    private final double[] work;

    SquareRootUpdate(Layout layout, double[] work) {
        this.layout = layout;
        this.work = work;
    }

    /** Returns -1, or stops at the first sensor that contradicts what is known exactly and returns that. */
    int apply(Factor factor, Decorrelation row, double[] outcome) {
        LoopUpdate.clearTotals(outcome);
        for (int s = 0; s < row.count; s++) {
            outcome[layout.value(s)] = row.values[s];
            LoopUpdate.clearSensor(layout, outcome, s);
            if (Double.isNaN(row.values[s])) {
                continue;
            }
            double noise = row.packed[layout.noise(s)];
            factor.observe(row.packed, layout.row(s), row.values[s], noise, outcome, layout.gain(s), work);
            outcome[layout.innovation(s)] = factor.innovation;
            if (factor.wasContradicted(row.sizes[s])) {
                return s;
            }
            if (factor.variance == Double.POSITIVE_INFINITY && factor.isDiffuse()) {
                outcome[Layout.LOG_PART] += Likelihood.LOG_TWO_PI + factor.diffuseLog;
            } else if (factor.variance > 0) {
                outcome[layout.precision(s)] = 1 / factor.variance;
                outcome[Layout.SQUARES] += factor.innovation / factor.variance * factor.innovation;
                outcome[Layout.LOG_PART] += Math.log(factor.variance);
                outcome[Layout.COUNT]++;
            }
        }
        return -1;
    }
}
