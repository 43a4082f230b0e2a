package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Rounding;
import dev.kalmia.internal.factor.RoundingNoise;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.LoopUpdate;
import dev.kalmia.model.RowException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row's update in square-root form, with the same outcome that a kernel writes.
 *
 * <p>Bierman's U-D update: Bierman (1977), chapter V.
 */
public final class SquareRootUpdate {
    private final Layout layout;
    private final double[] work;

    /** The model's motion, if its predictions count their rounding as noise. */
    private final @Nullable Motion rounded;

    /** After {@link #apply}: whether rounding had cost a state all its digits. */
    boolean lostDigits;

    public SquareRootUpdate(Layout layout, double[] work, @Nullable Motion rounded) {
        this.rounded = rounded;
        this.layout = layout;
        this.work = work;
    }

    /** Applies a row, or refuses it. The sensors' names are empty for sensors that have only numbers. */
    public void require(Factor factor, Decorrelation row, double[] outcome, List<String> sensors, List<String> states) {
        int contradicted = apply(factor, row, outcome);
        if (contradicted >= 0) {
            String name = sensors.isEmpty() ? String.valueOf(contradicted) : sensors.get(contradicted);
            throw new RowException(
                    0,
                    "the observation " + name + " has no noise, but contradicts what is already known exactly by "
                            + Math.abs(factor.innovation) + "; correct it, or give it a positive variance");
        }
        requireFinite(factor, states);
        if (!(outcome[Layout.SQUARES] < Double.POSITIVE_INFINITY)) {
            throw new RowException(
                    0, "an observation is too far from its prediction to compute with; correct it, or check its unit");
        }
    }

    public static void requireFinite(Factor factor, List<String> states) {
        int state = factor.overflowed();
        if (state >= 0) {
            throw new RowException(0, Moments.overflow(states.get(state)));
        }
    }

    /** Returns -1, or stops at the first sensor that contradicts what is known exactly and returns that. */
    int apply(Factor factor, Decorrelation row, double[] outcome) {
        LoopUpdate.clearTotals(outcome);
        lostDigits = false;
        for (int s = 0; s < row.count; s++) {
            outcome[layout.value(s)] = row.values[s];
            LoopUpdate.clearSensor(layout, outcome, s);
            if (Double.isNaN(row.values[s])) {
                continue;
            }
            double noise = row.packed[layout.noise(s)];
            if (rounded != null && !factor.isDiffuse()) {
                lostDigits |= RoundingNoise.catchUp(
                        factor, rounded.factoredNoise(), row.packed, layout.row(s), row.values[s], noise, work);
                factor.rounding = Rounding.variance(row.sizes[s] + factor.sizeOf(row.packed, layout.row(s)));
            }
            factor.observe(row.packed, layout.row(s), row.values[s], noise, outcome, layout.gain(s), work);
            lostDigits |= factor.lostDigits;
            outcome[layout.innovation(s)] = factor.innovation;
            double size = row.sizes[s];
            if (rounded != null && noise == 0) {
                // A sensor that repeats the others has just corrected their rounding, and adds nothing else.
                size += shock(rounded, row, s);
                factor.snapVariance(size);
            }
            if (factor.wasContradicted(size)) {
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

    /** Returns how far a step's noise moves a sensor's terms: their size, even on a row where all are zero. */
    private double shock(Motion motion, Decorrelation row, int s) {
        double size = 0;
        for (int j = 0; j < layout.n(); j++) {
            size += Math.abs(row.packed[layout.row(s) + j])
                    * Math.sqrt(motion.factoredNoise().variance(j));
        }
        return size;
    }
}
