package dev.kalmia.internal.engine;

import dev.kalmia.internal.kernel.Kernel;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.LoopKernel;

/**
 * Takes the fast form's whole steps, and stops updating a covariance that has settled. A small change in one step
 * proves nothing when convergence is slow, so the covariance must hold still for a window of steps, to within one
 * rounding a step. The full recursion could then do no better.
 */
final class Settling {
    /** The {@link Frame#run} of a frame whose covariance has settled. */
    static final int SETTLED = -1;

    private static final int WINDOW = Layout.SETTLING_WINDOW;
    private static final double TOLERANCE = WINDOW * Math.ulp(1.0);

    Kernel kernel;

    private final Layout layout;
    private final Motion motion;
    private final Sensors sensors;
    private final double[] motionValues;
    private final double[] sensorValues;
    private final int sensorCount;
    private final double[][] trial;
    private final double[] trialOutcome;
    private final double[] frozenOutcome;
    private final double[] zeros;

    /**
     * Numbers the frozen covariances in twos. A frame with this number holds the latest and its gains, and one with the
     * number below holds the covariance alone.
     */
    private long freeze = 2;

    private long frozenVersion;

    Settling(Layout layout, Kernel kernel, Motion motion, Sensors sensors) {
        this.layout = layout;
        this.kernel = kernel;
        this.motion = motion;
        this.sensors = sensors;
        motionValues = motion.packed;
        sensorValues = sensors.independent.packed;
        sensorCount = sensors.independent.count;
        trial = new double[2][layout.momentsSize()];
        trialOutcome = new double[layout.value(sensorCount)];
        frozenOutcome = new double[layout.value(sensorCount)];
        zeros = new double[sensorCount];
    }

    boolean step(Frame from, Frame to, double[] z) {
        int run = from.run;
        if (run == SETTLED && coast(from, to, z)) {
            return true;
        }
        to.freeze = 0;
        if (!kernel.step(from.moments, to.moments, motionValues, sensorValues, z, to.outcome)) {
            return false;
        }
        run = to.outcome[Layout.COUNT] == sensorCount ? (run + 1) & (Layout.SETTLING_PERIOD - 1) : 0;
        to.run = run == WINDOW && freeze(to) ? SETTLED : run;
        return true;
    }

    /** Tells whether a frame's next rows would be taken by the same code as its own, on what it holds. */
    boolean canRepeat(Frame frame) {
        return !(kernel instanceof LoopKernel)
                && (frame.run != SETTLED
                        || (frame.freeze == freeze && frozenVersion == motion.version + sensors.version));
    }

    private boolean coast(Frame from, Frame to, double[] z) {
        boolean current = from.freeze >= freeze - 1 && frozenVersion == motion.version + sensors.version;
        if (!current && !freeze(from)) {
            return false;
        }
        if (to.freeze != freeze) {
            System.arraycopy(from.belief.moments, 0, to.belief.moments, 0, layout.momentsSize());
            System.arraycopy(frozenOutcome, 0, to.outcome, 0, frozenOutcome.length);
            to.freeze = freeze;
        }
        to.run = SETTLED;
        return kernel.coast(from.moments, to.moments, motionValues, sensorValues, z, to.outcome);
    }

    /** Runs the covariance ahead, and keeps its gains if it holds still. */
    private boolean freeze(Frame frame) {
        double[] start = frame.belief.moments;
        freeze += 2;
        for (int k = 0; k < WINDOW; k++) {
            double[] from = k == 0 ? start : trial[k & 1];
            double[] to = trial[~k & 1];
            if (!kernel.step(from, to, motionValues, sensorValues, zeros, k == 0 ? frozenOutcome : trialOutcome)
                    || !agree(start, to)) {
                return false;
            }
        }
        frozenVersion = motion.version + sensors.version;
        frame.freeze = freeze - 1;
        return true;
    }

    private boolean agree(double[] first, double[] second) {
        int n = layout.n();
        for (int i = 0; i < n; i++) {
            double scale = TOLERANCE * Math.sqrt(scaleOf(first, i));
            for (int j = 0; j <= i; j++) {
                int at = layout.covariance(i, j);
                if (!(Math.abs(first[at] - second[at]) <= scale * Math.sqrt(scaleOf(first, j)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A lower bound of the predicted variance, since the filtered one can be zero. */
    private double scaleOf(double[] moments, int i) {
        return Math.max(Math.abs(moments[layout.covariance(i, i)]), motionValues[layout.processNoise(i, i)]);
    }
}
