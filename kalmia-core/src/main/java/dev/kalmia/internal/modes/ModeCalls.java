package dev.kalmia.internal.modes;

import dev.kalmia.internal.road.Filter;
import dev.kalmia.model.RowException;
import java.util.Arrays;

/** Makes one call on every mode's filter, and weighs the modes by what they made of it. Not thread-safe. */
final class ModeCalls {
    private static final double[][] NO_MATRIX = {};

    /** What each mode's filter is asked to do. */
    enum Call {
        STEP,
        PREDICT,
        /** One step of a gap before a row, whose inputs it is given. */
        CROSS_GAP,
        UPDATE,
        OWN_SENSOR
    }

    private final Mode[] modes;
    private final ModeInputs inputs;
    private double[][] ownRows = NO_MATRIX;
    private double[][] ownNoise = NO_MATRIX;

    ModeCalls(Mode[] modes, ModeInputs inputs) {
        this.modes = modes;
        this.inputs = inputs;
    }

    void setOwnSensor(double[][] c, double[][] r) {
        ownRows = c;
        ownNoise = r;
    }

    /** A value that one mode rules out makes that mode impossible. It is a mistake only if they all do. */
    void make(Call call, double interval, double[] y, double[] u, ModeProbabilities next) {
        RowException refusal = null;
        boolean possible = false;
        for (int j = 0; j < modes.length; j++) {
            try {
                apply(j, call, interval, y, u);
            } catch (RowException problem) {
                if (!rulesOutValue(problem)) {
                    throw problem;
                }
                refusal = problem;
                double[] absent = new double[y.length];
                Arrays.fill(absent, Double.NaN);
                apply(j, call, interval, absent, u);
                next.weigh(j, 1, Double.NEGATIVE_INFINITY);
            }
            possible |= next.isPossible(j);
        }
        if (refusal != null && !possible) {
            throw refusal;
        }
    }

    private static boolean rulesOutValue(RowException problem) {
        return problem.problem().contains("contradicts what is already known")
                || problem.problem().contains("too far from its prediction");
    }

    private void apply(int mode, Call call, double elapsed, double[] y, double[] u) {
        Filter filter = modes[mode].filter();
        double interval = inputs.interval(mode, elapsed);
        if (call == Call.STEP) {
            filter.step(interval, y, inputs.of(mode, u, filter.rowCount()));
        } else if (call == Call.UPDATE) {
            filter.update(y, inputs.of(mode, u, filter.rowCount()));
        } else if (call == Call.OWN_SENSOR) {
            filter.update(y, ownRows, ownNoise);
        } else {
            boolean held = u.length == 0 || (call == Call.CROSS_GAP && !inputs.leadIntoRow(mode));
            filter.predict(interval, held ? ModeInputs.NONE : inputs.of(mode, u, filter.rowCount()));
        }
    }

    /**
     * Likelihoods of different numbers of values do not compare. A mode that is still diffuse cannot be judged, so the
     * row then weighs none; otherwise a mode that knew a value exactly is infinitely more likely than one that did not.
     *
     * @return how many values were predicted
     */
    int weigh(ModeProbabilities next) {
        int fewest = Integer.MAX_VALUE;
        int most = 0;
        for (int j = 0; j < modes.length; j++) {
            if (next.isPossible(j)) {
                int count = modes[j].filter().lastCount();
                fewest = Math.min(fewest, count);
                most = Math.max(most, count);
            }
        }
        boolean judged = fewest == most || !wasDiffuse();
        for (int j = 0; judged && j < modes.length; j++) {
            modes[j].weigh(next, j);
            if (modes[j].filter().lastCount() > fewest) {
                next.weigh(j, 1, Double.NEGATIVE_INFINITY);
            }
        }
        return fewest;
    }

    private boolean wasDiffuse() {
        for (Mode mode : modes) {
            if (mode.wasDiffuse()) {
                return true;
            }
        }
        return false;
    }
}
